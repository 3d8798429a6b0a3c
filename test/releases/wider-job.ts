// Beyond the main job: one of each other kind of stored data, and the queries that read it back.
import { join } from "node:path";
import type { ApiClient } from "../support/api-client.js";
import {
  acceptedPortfolio,
  approve,
  example,
  propose,
  reportedValuation,
  type Team,
  today,
  uploadPath,
  withUploads,
} from "../support/main-job.js";
import type { Server } from "../support/start-server.js";
import { modelJob } from "../support/universal-life.js";
import { untilEnded } from "../support/until.js";
import type { Pack } from "./stored.js";

const GROUP = "Life committee";

/** Sends a mutation whose one argument is `input`, and returns its result. */
async function send(client: ApiClient, mutation: string, type: string, input: object, fields = "id") {
  const query = `mutation ($input: ${type}!) { result: ${mutation}(input: $input) { ${fields} } }`;
  return (await client.graphql(query, { input })).result;
}

async function approved(team: Team, input: object) {
  const id = await propose(team.actuary, input);
  await approve(team, id);
  return id;
}

/** The currency, and a group that must approve every later change to a basis or a table. */
async function setUpCommittee(server: Server, team: Team) {
  const admin = await server.as("admin");
  await admin.graphql('mutation { stateCurrency(code: "USD") }');
  await send(admin, "createGroup", "GroupInput", { name: GROUP, add: ["reviewer"] }, "name");
  const document = {
    ...{ reviewers: 1, materialReviewers: 2, materialChiefActuaries: 1 },
    ...{ totalThreshold: 0.01, productThreshold: 0.05, premiumThreshold: 0.05 },
    areas: [{ name: "Life", covers: [{ kind: "basis" }, { kind: "table" }], group: GROUP, approvals: 1 }],
  };
  await approved(team, { title: "Approval by area", approvalPolicy: { document } });
}

/** Moves whole life to two derived bases in mid-2025: one with a margin, and one that follows a dated curve. */
async function deriveBases(team: Team) {
  const date = "2025-06-30";
  await approved(team, {
    title: "The curve at mid-year",
    effectiveFrom: date,
    curves: [{ key: "treasury", document: { date, spot: { 1: 0.035, 10: 0.04, 30: 0.045 } } }],
  });
  const product = await withUploads(team.actuary, example("whole-life.yaml"));
  const margins = [{ mortality: [{ factor: 1.1 }] }];
  const currentInterest = { curve: "treasury", spread: 0.008 };
  return approved(team, {
    title: "Bases of its own for whole life",
    effectiveFrom: date,
    bases: [
      { key: "stat-wl", document: { derivedFrom: "stat", method: "crvm", margins } },
      { key: "gaap-wl", document: { derivedFrom: "gaap", method: "ldti", currentInterest } },
    ],
    products: [{ basedOn: 1, document: { ...product, bases: { statutory: "stat-wl", gaap: "gaap-wl" } } }],
  });
}

async function signedClose(team: Team) {
  const { actuary, reviewer } = team;
  const files = { policies: example("policies.csv"), actuals: example("actuals.csv") };
  await reportedValuation(actuary, await acceptedPortfolio(team, { ...files, date: "2024-12-31" }));
  const { id } = await send(actuary, "prepareClose", "CloseInput", {
    openingDate: "2024-12-31",
    closingDate: "2025-12-31",
    deferredCostsFileId: await uploadPath(actuary, example("deferred-costs.csv")),
  });
  const run = await untilEnded(
    async () => (await actuary.graphql(`{ close(id: "${id}") { run { id status error } } }`)).close.run,
  );
  if (run.error) throw new Error(run.error);
  await reviewer.graphql(
    `mutation { signClose(id: "${id}", runId: "${run.id}", comment: "Agreed.") { id } }`,
  );
  return { closeId: id as string, runId: run.id as string };
}

/** A change that a runner measures, a release, and production's files with one cell altered. */
async function releasedModel(server: Server) {
  const { ul, proposalId } = await modelJob(server);
  const { actuary } = ul.team;
  await actuary.graphql('mutation { createAssumptionRelease(name: "Q1") { name } }');
  await ul.command(actuary, "pull", "ul", "--release", "Q1", "--out", "production");
  ul.edit(join("production", "lapse.csv"), "direct,3,0.085", "direct,3,0.058");
  const { code, stderr } = await ul.command(actuary, "reconcile", "ul", "production", "--release", "Q1");
  if (code !== 1) throw new Error(`The altered cell was not found. ${stderr}`);
  return proposalId;
}

async function fillRegister(team: Team) {
  const about = { basis: "stat", section: "mortality" };
  await approved(team, {
    title: "Who owns statutory mortality",
    register: [{ ...about, owner: "Valuation", riskTier: "HIGH", source: "Made up.", reviewEveryMonths: 6 }],
  });
  await team.reviewer.graphql(
    'mutation { signOffBasis(key: "stat", version: 1, sections: ["mortality"], comment: "It holds.") { key } }',
  );
  const judgement = { ...about, decision: "No improvement.", reason: "The data are too few." };
  await send(team.actuary, "recordJudgement", "JudgementInput", judgement);
}

/** All that ends approved. It leaves the bases `stat` and `gaap` as they were. */
export async function widerJob(server: Server, team: Team) {
  await setUpCommittee(server, team);
  const derivedId = await deriveBases(team);
  const { closeId, runId } = await signedClose(team);
  const modelId = await releasedModel(server);
  await fillRegister(team);

  const packs: Pack[] = [
    { name: "area", kind: "proposal", id: derivedId, approvers: ["reviewer"] },
    { name: "model", kind: "proposal", id: modelId, approvers: ["reviewer"] },
    { name: "close", kind: "close", id: runId, approvers: ["reviewer"] },
  ];
  // Nothing here may follow the day on which it is asked, as `overdue` and `stale` do, or be Basisbook's own wording.
  const version = "number effectiveFrom approvedAt contentHash";
  const queries = [
    "{ currency groups { name members { name since } } }",
    `{ approvalPolicy { versions { ${version} document } } }`,
    `{ curve(key: "treasury") { versions { ${version} document spot { term rate } } } }`,
    ...["stat-wl", "gaap-wl"].map(
      (key) => `{ basis(key: "${key}") { versions { ${version} document parent { key number } } } }`,
    ),
    `{ proposal(id: "${derivedId}") {
      status areas reviews { reviewerName groups }
      impact { measurements { kind origin mainRows { figure before after } } }
    } }`,
    `{ assumptionTable(key: "ul/lapse") { versions { ${version} content { keyColumns columns { name } rows } } } }`,
    `{ externalModel(key: "ul") {
      versions { ${version} document }
      runs { status by inputsHash fingerprint finishedAt }
      files(release: "Q1") { path sha256 }
      reconciliations { release matches reconciledBy files { path status differences { key column expected found } } }
    } }`,
    `{ proposal(id: "${modelId}") {
      status impact { externalModels { key status measures { name before after segments { name before after } } } }
    } }`,
    '{ assumptionRelease(name: "Q1") { asOf contentHash versions { kind key number } } }',
    `{ close(id: "${closeId}") {
      state openingDate closingDate preparedByName outcome { at byName comment }
      run(id: "${runId}") {
        state attribution { proposalId statutory gaap }
        figures { total { tables(keys: ["statutory", "benefits"]) { key lines { key amount } } } }
      }
    } }`,
    `{ register(key: "stat") {
      section owner riskTier source reviewEveryMonths lastReviewedAt nextReviewOn
      reviews { at signOff { comment sections } }
      judgements { at authorName decision reason }
    } }`,
  ];
  return { packs, queries };
}

/** Asks the group to review an open proposal, and measures it together with a draft. Returns the queries. */
export async function workInProgress({ actuary }: Team, proposalId: string) {
  const request = { proposalId, group: GROUP, dueOn: today(), note: "For the next meeting." };
  await send(actuary, "requestReview", "ReviewRequestInput", request);
  const document = { ...(await withUploads(actuary, example("stat.yaml"))), interest: [{ rate: 0.0275 }] };
  const draft = await send(actuary, "createProposal", "ProposalInput", {
    title: "Left as a draft",
    rationale: "To see what it would cost.",
    effectiveFrom: today(),
    bases: [{ key: "stat", basedOn: 1, document }],
  });
  const { measureTogether } = await actuary.graphql(
    "mutation ($ids: [ID!]!) { measureTogether(ids: $ids) { id } }",
    { ids: [proposalId, draft.id] },
  );
  const combined = `{ combinedImpact(id: "${measureTogether.id}") {
    status error date proposals { proposalId revision }
    figures { figure scope { product segment } before after interaction shares { proposalId alone amount } }
  } }`;
  const { error } = await untilEnded(async () => (await actuary.graphql(combined)).combinedImpact);
  if (error) throw new Error(error);
  return [
    combined,
    `{ proposal(id: "${proposalId}") { reviewRequests { askedByName at group dueOn note } } }`,
  ];
}
