import type { ApiClient } from "../support/api-client.js";
import { untilEnded } from "../support/until.js";

interface Staff {
  readonly actuary: ApiClient;
  readonly reviewer: ApiClient;
  readonly chief: ApiClient;
}

const makeham = (age: number) => 1 - Math.exp(-0.00022 - 2.9e-6 * 1.124 ** age);
const TABLE = [
  "age,q",
  ...Array.from({ length: 101 }, (_, row) => `${row + 20},${row < 100 ? makeham(row + 20).toFixed(6) : 1}`),
];

function policyFile(count: number) {
  const rows = Array.from({ length: count }, (_, row) =>
    [
      `P${row + 1}`,
      row % 3 ? "TERM" : "WL",
      `${2020 + (row % 4)}-0${1 + (row % 9)}-15`,
      25 + ((row * 7) % 36),
      row % 5 < 2 ? "F" : "M",
      50_000 * (1 + (row % 7)),
      (row % 3 ? 150 : 900) * (1 + (row % 7)),
    ].join(),
  );
  return ["policy_id,product,issue_date,issue_age,sex,sum_assured,annual_premium", ...rows].join("\n");
}

function bases(file: string, { multiplier = 1, lapse = 0.05, basedOn = undefined as number | undefined }) {
  const mortality = (margin: number) => [
    { when: { sex: "F" }, table: { file }, multiplier: 0.8 * margin },
    { table: { file }, multiplier: multiplier * margin },
  ];
  const experience = {
    mortality: mortality(1),
    interest: [{ rate: 0.04 }],
    currentInterest: { rate: 0.045 },
    lapse: [{ rates: [0.1, lapse] }],
  };
  return Object.entries({
    stat: { method: "crvm", mortality: mortality(1.25), interest: [{ rate: 0.035 }] },
    gaap: { method: "ldti", ...experience, pricing: { load: 0.3 } },
    solvency: { method: "best-estimate", ...experience, riskMargin: { costOfCapital: 0.06 } },
  }).map(([key, document]) => ({ key, document, basedOn }));
}

const BOOKS = { statutory: "stat", gaap: "gaap", solvency: "solvency" };
const PRODUCTS = [
  { code: "TERM", kind: "term", termYears: 20, bases: BOOKS },
  { code: "WL", kind: "whole-life", bases: BOOKS },
];

/** What a job made, once it has succeeded. */
async function finished(read: () => Promise<any>) {
  const made = await untilEnded(read);
  if (made.status !== "SUCCEEDED") throw new Error(made.error);
  return made;
}

/** A made-up company's short history, through the API: opening bases, a portfolio, and one reviewed change. */
export async function runSmallCompany(
  { actuary, reviewer, chief }: Staff,
  { policyCount = 60, remark = "Why men only?" } = {},
) {
  const mutate = async (client: ApiClient, field: string, type: string, input: object) =>
    (await client.graphql(`mutation ($input: ${type}!) { made: ${field}(input: $input) { id } }`, { input }))
      .made.id as string;
  const submit = (id: string, revision: number) =>
    actuary.graphql(`mutation { submitProposal(id: "${id}", revision: ${revision}) { id } }`);
  async function review(client: ApiClient, id: string, decision: string, comment?: string) {
    const impact = await finished(
      async () =>
        (await client.graphql(`{ proposal(id: "${id}") { impact { id status error } } }`)).proposal.impact,
    );
    await client.graphql(
      `mutation ($comment: String) { reviewProposal(id: "${id}", impactId: "${impact.id}", decision: ${decision}, comment: $comment) { id } }`,
      { comment },
    );
  }

  const file = await actuary.upload("illustrative mortality.csv", TABLE.join("\n"));
  const opening = await mutate(actuary, "createProposal", "ProposalInput", {
    title: "Opening bases and products",
    rationale: "Illustrative rates, from a Makeham formula.",
    effectiveFrom: "2020-01-01",
    bases: bases(file, {}),
    products: PRODUCTS.map((document) => ({ document })),
  });
  await submit(opening, 1);
  for (const client of [reviewer, chief]) await review(client, opening, "APPROVE");

  const policiesFileId = await actuary.upload("policies.csv", policyFile(policyCount));
  const portfolio = await mutate(actuary, "importPortfolio", "PortfolioInput", {
    date: "2024-12-31",
    policiesFileId,
  });
  await finished(
    async () => (await actuary.graphql(`{ portfolio(id: "${portfolio}") { status error } }`)).portfolio,
  );
  await reviewer.graphql(
    `mutation { acceptPortfolio(id: "${portfolio}", comment: "Agrees with the ledger.") { id } }`,
  );

  const draft = (multiplier: number) => ({
    title: "Heavier male mortality and lower lapses",
    rationale:
      "Male claims have run above the table for three years.\n\nLapses after the first year have settled lower.",
    effectiveFrom: "2025-01-01",
    bases: bases(file, { multiplier, lapse: 0.04, basedOn: 1 }),
  });
  const change = await mutate(actuary, "createProposal", "ProposalInput", draft(1.125));
  const fileId = await actuary.upload("claims note.txt", "Made-up claims ran at 106% of the table.");
  await mutate(actuary, "attachEvidence", "AttachmentInput", {
    proposalId: change,
    fileId,
    note: "Three years of claims.",
  });
  await submit(change, 1);
  const replyTo = await mutate(reviewer, "addComment", "CommentInput", { proposalId: change, body: remark });
  await mutate(actuary, "addComment", "CommentInput", {
    proposalId: change,
    replyTo,
    body: "Female claims are as expected.",
  });
  await review(reviewer, change, "APPROVE");
  await review(chief, change, "REQUEST_CHANGES", "The note supports about 6%, not 12.5%.");
  await actuary.graphql(
    `mutation ($input: ProposalInput!) { reviseProposal(id: "${change}", revision: 1, input: $input) { id } }`,
    { input: draft(1.0625) },
  );
  await submit(change, 2);
  await review(reviewer, change, "APPROVE");
  await review(chief, change, "APPROVE", "In line with the evidence.");

  const valuation = await finished(
    async () => (await actuary.graphql("{ currentValuation { id status error } }")).currentValuation,
  );
  return { opening, change, portfolio, valuation: valuation.id as string, draft };
}
