import type { ApolloClient } from "@apollo/client";
import { type Subject, subjectName } from "@/versions/subject";
import { graphql } from "@/generated";
import type { DraftChange } from "./draft";

const BASIS = graphql(`
  query BasisToEdit($key: String!, $asOf: Date) {
    subject: basis(key: $key) {
      inForce(asOf: $asOf) {
        number
        document
      }
      first: version(number: 1) {
        number
        document
      }
    }
  }
`);

const PRODUCT = graphql(`
  query ProductToEdit($key: String!, $asOf: Date) {
    subject: product(code: $key) {
      inForce(asOf: $asOf) {
        number
        document
      }
      first: version(number: 1) {
        number
        document
      }
    }
  }
`);

const APPROVAL_POLICY = graphql(`
  query ApprovalPolicyToEdit($asOf: Date) {
    approvalPolicy {
      document
      inForce(asOf: $asOf) {
        number
        document
      }
      first: version(number: 1) {
        number
        document
      }
    }
  }
`);

/** The version in force on the date or, before there is one, the first. */
export async function startingPoint(
  client: ApolloClient,
  { kind, key }: Subject,
  date: string,
): Promise<DraftChange> {
  const asOf = date || null;
  if (kind === "APPROVAL_POLICY") {
    const policy = (await client.query({ query: APPROVAL_POLICY, variables: { asOf } })).data!.approvalPolicy;
    const version = policy.inForce ?? policy.first;
    return { kind, key, basedOn: version?.number ?? null, document: (version ?? policy).document };
  }
  const variables = { key, asOf };
  const { data } = await (kind === "BASIS"
    ? client.query({ query: BASIS, variables })
    : client.query({ query: PRODUCT, variables }));
  const version = data?.subject?.inForce ?? data?.subject?.first;
  if (!version) throw new Error(`${subjectName({ kind, key })} has no approved version to start from.`);
  return { kind, key, basedOn: version.number, document: version.document };
}
