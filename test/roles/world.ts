import { type Role, ROLES } from "@basisbook/ledger";
import type { ApiClient } from "../support/api-client.js";
import {
  acceptedPortfolio,
  approve,
  currentValuation,
  example,
  impactOf,
  propose,
  proposeExampleChange,
  setUpExamples,
  teamOf,
  uploadPath,
} from "../support/main-job.js";
import { startServer } from "../support/start-server.js";
import { untilEnded } from "../support/until.js";
import { studyOf } from "./matrix.js";

/** Written into working papers, where a reader must not find it. */
export const CONFIDENTIAL = "for-the-actuaries-only";

/** A real server that holds one of everything, and a client for each role. */
export async function buildWorld() {
  const server = await startServer({ env: { BASISBOOK_METRICS_TOKEN: "a-token-that-no-role-holds" } });
  const clients = {} as Record<Role, ApiClient>;
  for (const role of ROLES) clients[role] = await server.as(role);
  const { actuary, reviewer, admin } = clients;
  const team = await teamOf(server);
  await admin.graphql('mutation { createGroup(input: { name: "Committee", add: ["reviewer"] }) { name } }');
  const idOf = async (client: ApiClient, field: string) =>
    (await client.graphql(`mutation { made: ${field} { id } }`)).made.id as string;

  const { proposalId: approved, portfolioId: portfolio } = await setUpExamples(team);
  const lapse = async (rate: string) => actuary.upload("lapse.csv", `policy_year,rate\n1,${rate}\n2,0.05\n`);
  const bounds = [{ column: "rate", min: 0 }];
  const tableProposals = [];
  for (const change of [
    { fileId: await lapse("0.1"), edits: { bounds } },
    { basedOn: 1, fileId: await lapse("0.2") },
    { basedOn: 2, fileId: await lapse(CONFIDENTIAL), edits: { bounds: [{ column: "rate" }] } },
  ]) {
    const id = await propose(actuary, { tables: [{ key: "ul/lapse", ...change }] });
    if (change.basedOn !== 2) await approve(team, id);
    tableProposals.push(
      (await actuary.graphql(`{ proposal(id: ${id}) { changes { contentHash } } }`)).proposal,
    );
  }
  const [table, , proposedTable] = tableProposals.map(({ changes }): string => changes[0].contentHash);
  const curve = { key: "treasury", document: { date: "2025-12-31", spot: { 1: 0.04, 10: 0.045 } } };
  await approve(team, await propose(actuary, { effectiveFrom: "2025-12-31", curves: [curve] }));
  const valuation: string = (await currentValuation(actuary)).id;
  const file = await uploadPath(actuary, example("policies.csv"));
  const unaccepted = await idOf(
    actuary,
    `importPortfolio(input: { name: "${CONFIDENTIAL}", date: "2025-12-31", policiesFileId: "${file}" })`,
  );
  const stress = await idOf(actuary, `stressValuation(id: "${valuation}", massLapse: 0.4)`);
  await acceptedPortfolio(team, {
    policies: example("policies.csv"),
    actuals: example("actuals.csv"),
    date: "2024-12-31",
  });
  const close = await idOf(actuary, 'prepareClose(input: { closingDate: "2025-12-31" })');
  await untilEnded(
    async () => (await actuary.graphql(`{ close(id: "${close}") { run { status } } }`)).close.run,
  );
  const inReview = await proposeExampleChange(team);
  const impact: string = (await impactOf(actuary, inReview)).id;
  await idOf(reviewer, `addComment(input: { proposalId: "${inReview}", body: "${CONFIDENTIAL}" })`);
  await reviewer.graphql(
    `mutation { signOffBasis(key: "stat", version: 1, comment: "${CONFIDENTIAL}") { key } }`,
  );
  const census = await uploadPath(actuary, example("census.csv"));
  const study = await idOf(actuary, `runStudy(${studyOf(census)})`);
  for (const field of [
    `portfolio(id: "${unaccepted}")`,
    `valuation(id: "${stress}")`,
    `study(id: "${study}")`,
  ]) {
    await untilEnded(async () => (await actuary.graphql(`{ job: ${field} { status } }`)).job);
  }

  const { currentValuation: listed } = await actuary.graphql(
    "{ currentValuation { policies { nodes { status policy { policyId } } } } }",
  );
  const policy: string = listed.policies.nodes.find(({ status }: any) => status === "VALUED").policy.policyId;

  const password = "the bystander's password";
  const bystander = await idOf(
    admin,
    `createAccount(input: { name: "bystander", roles: [READER], password: "${password}" })`,
  );
  const { createToken } = await admin.graphql(
    'mutation { createToken(input: { accountName: "bystander" }) { credential { id } } }',
  );
  const token: string = createToken.credential.id;

  const document = {
    runner: "runner",
    inputs: { "lapse.csv": { table: "ul/lapse" } },
    measures: { reserve: {} },
    required: false,
  };
  await approve(team, await propose(actuary, { externalModels: [{ key: "ul", document }] }));
  await actuary.graphql('mutation { createAssumptionRelease(name: "first") { name } }');
  await idOf(
    actuary,
    `reconcileModel(input: { model: "ul", files: [{ path: "lapse.csv", fileId: "${await lapse(CONFIDENTIAL)}" }] })`,
  );
  const modelled = await propose(actuary, {
    tables: [{ key: "ul/lapse", basedOn: 2, fileId: await lapse("0.3") }],
  });
  const modelImpact: string = (await impactOf(actuary, modelled)).id;

  const ids = {
    modelImpact,
    approved,
    inReview,
    impact,
    table,
    proposedTable,
    portfolio,
    unaccepted,
    valuation,
    stress,
    close,
    file,
    census,
    study,
    policy,
    bystander,
    password,
    token,
  };
  return { server, clients: { ...clients, nobody: server.anonymous }, ids };
}

export type World = Awaited<ReturnType<typeof buildWorld>>;
