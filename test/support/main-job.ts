import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "yaml";
import type { ApiClient } from "./api-client.js";
import { untilEnded } from "./until.js";

/** The made-up files that ship with Basisbook. */
export const example = (name: string) => fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));

export const today = () => new Date().toISOString().slice(0, 10);

export interface Team {
  readonly actuary: ApiClient;
  readonly reviewer: ApiClient;
  readonly chief: ApiClient;
}

export async function teamOf(server: { as(name: string): Promise<ApiClient> }): Promise<Team> {
  return {
    actuary: await server.as("actuary"),
    reviewer: await server.as("reviewer"),
    chief: await server.as("chief-actuary"),
  };
}

/** Reads a JSON or YAML document, uploads the files that it cites, and puts their ids in their place. */
export async function withUploads(client: ApiClient, path: string) {
  const document = parse(readFileSync(path, "utf8"));
  const uploadIn = async (value: any) => {
    if (typeof value?.file === "string")
      value.file = await uploadPath(client, resolve(dirname(path), value.file));
    if (typeof value === "object") for (const part of Object.values(value ?? {})) await uploadIn(part);
  };
  await uploadIn(document);
  return document;
}

export const uploadPath = (client: ApiClient, path: string) =>
  client.upload(basename(path), readFileSync(path));

const MOVEMENT = "{ before after attribution { section amount } }";
const IMPACT = `id status error statutory ${MOVEMENT} gaap ${MOVEMENT} gaapBalanceSheet ${MOVEMENT} solvency ${MOVEMENT}`;
export const VALUATION = "id status error statutory { total netPremiums } gaap { total netPremiums }";

/** Drafts and submits. Returns the proposal's id. */
export async function propose(actuary: ApiClient, input: object): Promise<string> {
  const { createProposal } = await actuary.graphql(
    "mutation ($input: ProposalInput!) { createProposal(input: $input) { id } }",
    { input: { title: "A change", rationale: "Experience has moved.", effectiveFrom: today(), ...input } },
  );
  await actuary.graphql(
    "mutation ($id: ID!) { submitProposal(id: $id, revision: 1) { id } }",
    createProposal,
  );
  return createProposal.id;
}

/** The proposal's current impact, once it has ended. */
export const impactOf = (client: ApiClient, id: string) =>
  untilEnded(
    async () =>
      (await client.graphql(`query ($id: ID!) { proposal(id: $id) { impact { ${IMPACT} } } }`, { id }))
        .proposal.impact,
  );

/** Waits for the impact, and has as many reviewers approve it as it needs. Returns the impact. */
export async function approve({ reviewer, chief }: Team, id: string) {
  const impact = await impactOf(reviewer, id);
  if (impact.error) throw new Error(impact.error);
  for (const client of [reviewer, chief]) {
    const { reviewProposal } = await client.graphql(
      "mutation ($id: ID!, $impactId: ID) { reviewProposal(id: $id, impactId: $impactId, decision: APPROVE) { status } }",
      { id, impactId: impact.id },
    );
    if (reviewProposal.status === "APPROVED") break;
  }
  return impact;
}

interface PortfolioFiles {
  readonly policies: string;
  readonly actuals?: string;
  readonly date?: string;
  readonly name?: string;
}

/** Imports the files at these paths, and has the reviewer accept them. Returns the portfolio's id. */
export async function acceptedPortfolio(
  { actuary, reviewer }: Team,
  { policies, actuals, ...rest }: PortfolioFiles,
) {
  const input = {
    date: "2025-12-31",
    policiesFileId: await uploadPath(actuary, policies),
    actualsFileId: actuals && (await uploadPath(actuary, actuals)),
    ...rest,
  };
  const { importPortfolio } = await actuary.graphql(
    "mutation ($input: PortfolioInput!) { importPortfolio(input: $input) { id } }",
    { input },
  );
  const { error } = await untilEnded(
    async () =>
      (await actuary.graphql("query ($id: ID!) { portfolio(id: $id) { status error } }", importPortfolio))
        .portfolio,
  );
  if (error) throw new Error(error);
  await reviewer.graphql("mutation ($id: ID!) { acceptPortfolio(id: $id) { id } }", importPortfolio);
  return importPortfolio.id as string;
}

export const currentValuation = (client: ApiClient) =>
  untilEnded(async () => (await client.graphql(`{ currentValuation { ${VALUATION} } }`)).currentValuation);

export const reportedValuation = (client: ApiClient, id: string) =>
  untilEnded(
    async () =>
      (await client.graphql(`query ($id: ID!) { portfolio(id: $id) { valuation { ${VALUATION} } } }`, { id }))
        .portfolio.valuation,
  );

/** The example bases and products, approved as from 2015, and the example portfolio, accepted. */
export async function setUpExamples(team: Team, { policies = example("policies.csv") } = {}) {
  const read = (name: string) => withUploads(team.actuary, example(name));
  const proposalId = await propose(team.actuary, {
    title: "The first bases and products",
    effectiveFrom: "2015-01-01",
    bases: [
      { key: "stat", document: await read("stat.yaml") },
      { key: "gaap", document: await read("gaap.yaml") },
    ],
    products: [{ document: await read("term.yaml") }, { document: await read("whole-life.yaml") }],
  });
  await approve(team, proposalId);
  const portfolioId = await acceptedPortfolio(team, { policies, actuals: example("actuals.csv") });
  return { proposalId, portfolioId };
}

/** Submits the example change to version 1 of the GAAP basis. Returns the proposal's id. */
export async function proposeExampleChange({ actuary }: Team) {
  const document = await withUploads(actuary, example("gaap-proposed.yaml"));
  return propose(actuary, {
    title: "Heavier nonsmoker mortality",
    bases: [{ key: "gaap", basedOn: 1, document }],
  });
}

export async function termPremium(client: ApiClient, asOf?: string) {
  const { premium } = await client.graphql(
    `query ($asOf: Date) {
      premium(asOf: $asOf, policy: { product: "TERM", issueAge: 45, issueYear: 2026, sex: M, riskClass: "nonsmoker", sumAssured: 250000 }) {
        statutory { basisVersion { number } netPremium }
        gaap { basisVersion { number } netPremium }
      }
    }`,
    { asOf },
  );
  return premium;
}

/** The whole job on the example files, against a server with workers. */
export async function mainJob(team: Team) {
  const { portfolioId } = await setUpExamples(team);
  const before = await currentValuation(team.actuary);
  const proposalId = await proposeExampleChange(team);
  const impact = await approve(team, proposalId);
  const after = await currentValuation(team.actuary);
  return { portfolioId, proposalId, impact, before, after, premium: await termPremium(team.actuary) };
}
