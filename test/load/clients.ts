import type { Role } from "@basisbook/ledger";
import type { ApiClient } from "../support/api-client.js";
import { example, propose, termPremium, VALUATION, withUploads } from "../support/main-job.js";

/** `turn` counts up, and starts at another number for each client. */
type Task = (client: ApiClient, turn: number) => Promise<unknown>;

const MAX_IN_REVIEW = 5;

const policy = (turn: number) => ({
  product: "TERM",
  issueAge: 25 + (turn % 35),
  issueYear: 2026,
  sex: turn % 2 ? "M" : "F",
  riskClass: "nonsmoker",
  sumAssured: 100_000 + turn,
});

async function download(client: ApiClient, path: string) {
  const response = await client.fetch(path);
  await response.arrayBuffer();
  if (!response.ok) throw new Error(`${path} got ${response.status}.`);
}

async function oneOf(client: ApiClient, status: string, turn: number) {
  const { proposals } = await client.graphql(
    `{ proposals(statuses: [${status}], first: 10) { nodes { id impact { id status } } } }`,
  );
  return proposals.nodes[turn % proposals.nodes.length];
}

const DOWNSTREAM: Record<string, Task> = {
  premium: (client) => termPremium(client),
  "100 premiums": (client, turn) =>
    client.graphql(
      "query ($policies: [PolicyInput!]!) { premiums(policies: $policies) { gaap { netPremium } } }",
      {
        policies: Array.from({ length: 100 }, (_, index) => policy(turn + index)),
      },
    ),
  valuation: (client) => client.graphql(`{ currentValuation { ${VALUATION} } }`),
  page: (client) => download(client, "/sign-in"),
};

const ACTUARY: Record<string, Task> = {
  upload: (client, turn) => client.upload("note.txt", `Note ${turn}`),
  async propose(client, turn) {
    const { basis, proposals } = await client.graphql(
      '{ basis(key: "gaap") { inForce { number } } proposals(statuses: [IN_REVIEW]) { nodes { id } } }',
    );
    // Every approval has all the others measured again, so a long queue would never be reviewed.
    if (proposals.nodes.length >= MAX_IN_REVIEW) return;
    const document = await withUploads(client, example("gaap.yaml"));
    document.mortality[0].multiplier += (turn + 1) / 100_000;
    await propose(client, { bases: [{ key: "gaap", basedOn: basis.inForce.number, document }] });
  },
  async comment(client, turn) {
    const proposal = await oneOf(client, "IN_REVIEW", turn);
    if (!proposal) return;
    await client.graphql("mutation ($input: CommentInput!) { addComment(input: $input) { id } }", {
      input: { proposalId: proposal.id, body: `Remark ${turn}` },
    });
  },
  policies: (client) =>
    client.graphql("{ currentValuation { policies(first: 100) { nodes { gaap { lockedIn } } } } }"),
};

const REVIEWER: Record<string, Task> = {
  async approve(client, turn) {
    const { id, impact } = (await oneOf(client, "IN_REVIEW", turn)) ?? {};
    if (impact?.status !== "SUCCEEDED") return;
    await client.graphql(
      "mutation ($id: ID!, $impactId: ID) { reviewProposal(id: $id, impactId: $impactId, decision: APPROVE) { id } }",
      { id, impactId: impact.id },
    );
  },
  queue: (client) =>
    client.graphql("{ proposals(waitingForMe: true, first: 10) { nodes { title checks { __typename } } } }"),
};

const AUDITOR: Record<string, Task> = {
  events: (client) =>
    client.graphql("{ auditEvents(first: 100, newestFirst: true) { nodes { summary hash } } }"),
  export: (client) => download(client, "/exports/audit.jsonl"),
  async evidence(client, turn) {
    const { id } = await oneOf(client, "APPROVED", turn);
    await download(client, `/exports/proposals/${id}/evidence.zip`);
  },
};

/** Fifty in all. Each goes round its tasks with no pause. */
export const CLIENTS: { role: Role; count: number; tasks: Record<string, Task> }[] = [
  { role: "reader", count: 34, tasks: DOWNSTREAM },
  { role: "actuary", count: 8, tasks: ACTUARY },
  { role: "reviewer", count: 3, tasks: REVIEWER },
  { role: "chief-actuary", count: 2, tasks: REVIEWER },
  { role: "auditor", count: 3, tasks: AUDITOR },
];
