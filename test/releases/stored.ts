import { createHash } from "node:crypto";
import type { ApiClient } from "../support/api-client.js";
import { VALUATION } from "../support/main-job.js";

export const PASSWORD = "made-up data, known to all";

/** Ids within a release's backup. */
interface Landmarks {
  readonly proposalId: string;
  readonly portfolioId: string;
  readonly valuationId: string;
  readonly studyId: string;
  readonly fileId: string;
}

/** An evidence pack in a release's folder, as `NAME-evidence.zip`. */
export interface Pack {
  readonly name: string;
  readonly kind: "proposal" | "valuation" | "close";
  readonly id: string;
  readonly approvers: readonly string[];
}

/** The two that every release has. */
export const mainPacks = ({ proposalId, valuationId }: Landmarks): Pack[] => [
  { name: "proposal", kind: "proposal", id: proposalId, approvers: ["reviewer"] },
  { name: "valuation", kind: "valuation", id: valuationId, approvers: [] },
];

/** What was stored, which every later release has to give back unchanged. */
export async function storedIn(client: ApiClient, { fileId, ...ids }: Landmarks) {
  const records = await client.graphql(
    `query ($proposalId: ID!, $portfolioId: ID!, $valuationId: ID!, $studyId: ID!) {
      basis(key: "gaap") { inForce(asOf: "2020-01-01") { number contentHash document approvedAt } }
      proposal(id: $proposalId) {
        title status
        comments { body }
        attachments { note }
        reviews { reviewerName decision at }
        impact { id gaap { before after attribution { section amount } } }
      }
      study(id: $studyId) { title status exposedCount total { exposure claims expectedClaims } }
      portfolio(id: $portfolioId) { policyCount acceptedAt valuation { ${VALUATION} } }
      valuation(id: $valuationId) { ${VALUATION} policies(first: 3) { nodes { statutory { total } gaap { lockedIn } } } }
    }`,
    ids,
  );
  const upload = Buffer.from(await (await client.fetch(`/files/${fileId}`)).arrayBuffer());
  return { ...records, uploadHash: createHash("sha256").update(upload).digest("hex") };
}
