// npm run release-data: writes test/releases/VERSION/ from made-up data. Run it last before a release, and never after.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import type { ApiClient } from "../support/api-client.js";
import {
  approve,
  currentValuation,
  example,
  impactOf,
  mainJob,
  propose,
  type Team,
  teamOf,
  termPremium,
  today,
  uploadPath,
  withUploads,
} from "../support/main-job.js";
import { startServer } from "../support/start-server.js";
import { untilEnded } from "../support/until.js";
import { wholeTrail } from "../support/whole-trail.js";
import { freezeInterface } from "./interface/freeze.js";
import { mainPacks, PASSWORD, storedIn } from "./stored.js";
import { widerJob, workInProgress } from "./wider-job.js";

const EXPORTS = { proposal: "proposals", valuation: "valuations", close: "closes" };

async function ranStudy(actuary: ApiClient, terms: object) {
  const input = { basisKey: "gaap", start: "2015-01-01", end: "2024-12-31", ...terms };
  const { runStudy: study } = await actuary.graphql(
    "mutation ($input: StudyInput!) { runStudy(input: $input) { id } }",
    { input },
  );
  await untilEnded(
    async () => (await actuary.graphql("query ($id: ID!) { study(id: $id) { status } }", study)).study,
  );
  return study;
}

/** A lapse and a mortality study, and the approved proposal that cites them, with a comment and an attachment. */
async function changeFromStudy(team: Team) {
  const { actuary, reviewer } = team;
  const fileId = await uploadPath(actuary, example("census.csv"));
  const study = await ranStudy(actuary, {
    title: "Lapses",
    censusFileId: fileId,
    decrement: "LAPSE",
    statuses: ["Lapse"],
  });
  const deaths = await ranStudy(actuary, {
    title: "Deaths",
    censusFileId: fileId,
    decrement: "DEATH",
    statuses: ["Death"],
  });
  const { proposeFromStudy: proposal } = await actuary.graphql(
    "mutation ($id: ID!, $date: Date) { proposeFromStudy(id: $id, effectiveFrom: $date) { id } }",
    { ...study, date: today() },
  );
  await actuary.graphql(
    "mutation ($id: ID!, $into: ID!) { proposeFromStudy(id: $id, into: { id: $into, revision: 1 }) { id } }",
    { ...deaths, into: proposal.id },
  );
  await actuary.graphql(
    `mutation ($id: ID!, $fileId: ID!) {
      attachEvidence(input: { proposalId: $id, fileId: $fileId, note: "The census." }) { __typename }
      submitProposal(id: $id, revision: 2) { id }
    }`,
    { ...proposal, fileId },
  );
  await reviewer.graphql(
    'mutation ($id: ID!) { addComment(input: { proposalId: $id, body: "Is this credible?" }) { id } }',
    proposal,
  );
  await approve(team, proposal.id);
  return { studyId: study.id, proposalId: proposal.id, fileId };
}

async function save(client: ApiClient, path: string, file: string) {
  const response = await client.fetch(path);
  expect(response.status, path).toBe(200);
  writeFileSync(file, Buffer.from(await response.arrayBuffer()));
}

it(`writes the data of release ${manifest.version}`, async () => {
  const folder = fileURLToPath(new URL(manifest.version, import.meta.url));
  const server = await startServer();
  const team = await teamOf(server);
  const { actuary } = team;
  const auditor = await server.as("auditor", ["auditor"], PASSWORD);

  const { portfolioId } = await mainJob(team);
  const change = await changeFromStudy(team);
  const { packs, queries } = await widerJob(server, team);
  const landmarks = { ...change, portfolioId, valuationId: (await currentValuation(actuary)).id };
  const document = await withUploads(actuary, example("gaap.yaml"));
  const inReviewId = await propose(actuary, {
    title: "Left in review",
    bases: [{ key: "gaap", basedOn: 3, document }],
  });
  await impactOf(actuary, inReviewId);
  const answers = [];
  const cited = `{ proposal(id: "${change.proposalId}") { studies { title } } }`;
  for (const query of [cited, ...queries, ...(await workInProgress(team, inReviewId))])
    answers.push({ query: query.replace(/\s+/g, " "), answer: await actuary.graphql(query) });

  rmSync(folder, { recursive: true, force: true });
  await freezeInterface(folder);
  for (const { name, kind, id } of [...mainPacks(landmarks), ...packs])
    await save(auditor, `/exports/${EXPORTS[kind]}/${id}/evidence.zip`, join(folder, `${name}-evidence.zip`));
  await save(auditor, "/exports/audit.jsonl", join(folder, "audit.jsonl"));
  const trail = await wholeTrail(auditor);
  expect(await server.command("backup", join(folder, "installation.backup"))).toMatchObject({ code: 0 });
  const facts = {
    date: today(),
    publicKey: (await auditor.graphql("{ auditCheckpoint { publicKey } }")).auditCheckpoint.publicKey,
    tokens: { actuary: actuary.token, reviewer: team.reviewer.token, chief: team.chief.token },
    landmarks,
    inReviewId,
    trail: { size: trail.length, lastHash: trail.at(-1)!.hash },
    premium: await termPremium(auditor),
    stored: await storedIn(auditor, landmarks),
    packs,
    answers,
  };
  writeFileSync(join(folder, "facts.json"), `${JSON.stringify(facts, null, 2)}\n`);
});
