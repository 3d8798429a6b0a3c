import type { ApolloClient } from "@apollo/client";
import { type Subject, subjectName } from "@/versions/subject";
import { graphql } from "@/generated";
import type { SubjectKind } from "@/generated/graphql";
import type { DraftChange } from "./draft";
import { KIND_EDITORS } from "./kind-editors";

export const BASIS = graphql(`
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

const EXTERNAL_MODEL = graphql(`
  query ModelToEdit($key: String!, $asOf: Date) {
    subject: externalModel(key: $key) {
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

const CURVE = graphql(`
  query CurveToEdit($key: String!, $asOf: Date) {
    subject: curve(key: $key) {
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

const TABLE = graphql(`
  query TableToEdit($key: String!, $asOf: Date) {
    subject: assumptionTable(key: $key) {
      inForce(asOf: $asOf) {
        number
        contentHash
      }
      first: version(number: 1) {
        number
        contentHash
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

interface Start {
  readonly number: number | null;
  readonly document: object;
}

type FindStart = (
  client: ApolloClient,
  variables: { key: string; asOf: string | null },
) => Promise<Start | null>;

const inForceOrFirst = (subject?: { inForce: Start | null; first: Start | null } | null): Start | null =>
  subject?.inForce ?? subject?.first ?? null;

const STARTS: Readonly<Record<SubjectKind, FindStart>> = {
  BASIS: async (client, variables) =>
    inForceOrFirst((await client.query({ query: BASIS, variables })).data?.subject),
  PRODUCT: async (client, variables) =>
    inForceOrFirst((await client.query({ query: PRODUCT, variables })).data?.subject),
  EXTERNAL_MODEL: async (client, variables) =>
    inForceOrFirst((await client.query({ query: EXTERNAL_MODEL, variables })).data?.subject),
  CURVE: async (client, variables) =>
    inForceOrFirst((await client.query({ query: CURVE, variables })).data?.subject),
  async TABLE(client, variables) {
    const subject = (await client.query({ query: TABLE, variables })).data?.subject;
    const version = subject?.inForce ?? subject?.first;
    return version ? { number: version.number, document: { contentHash: version.contentHash } } : null;
  },
  async APPROVAL_POLICY(client, { asOf }) {
    const policy = (await client.query({ query: APPROVAL_POLICY, variables: { asOf } })).data!.approvalPolicy;
    return inForceOrFirst(policy) ?? { number: null, document: policy.document };
  },
};

/** The version in force on the date or, before there is one, the first. An empty key asks for a new one. */
export async function startingPoint(
  client: ApolloClient,
  { kind, key }: Subject,
  date: string,
): Promise<DraftChange> {
  const { blank } = KIND_EDITORS[kind];
  if (!key && blank) return { kind, key, basedOn: null, document: blank };
  const start = await STARTS[kind](client, { key, asOf: date || null });
  if (!start) throw new Error(`${subjectName({ kind, key })} has no approved version to start from.`);
  return { kind, key, basedOn: start.number, document: start.document };
}
