import { readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { beforeAll, describe, expect, it } from "vitest";
import { SYSTEM } from "../../packages/ledger/src/actor.js";
import { proposalEvidence } from "../../packages/governance/src/evidence/proposal-evidence.js";
import { verifyPack } from "../../packages/governance/src/evidence/verify-pack.js";
import { writePack } from "../../packages/governance/src/evidence/write-pack.js";
import { textIn } from "../evidence/pack-files.js";
import { basisbook } from "../support/basisbook.js";
import {
  approve,
  example,
  propose,
  setUpExamples,
  type Team,
  teamOf,
  today,
  uploadPath,
} from "../support/main-job.js";
import { type Server, startServer } from "../support/start-server.js";
import { untilEnded } from "../support/until.js";

const FIGURES = "labels exposure claims expectedClaims actualToExpected interval { low high } credibility";
const BY = [{ name: "channel" }, { name: "policyYear", bands: [{ from: 1, to: 2 }, { from: 3 }] }];
const RUN = "mutation ($input: StudyInput!) { runStudy(input: $input) { id } }";

let server: Server;
let team: Team;
let input: object;
let id: string;

async function ran(changes: object = {}) {
  const { runStudy } = await team.actuary.graphql(RUN, { input: { ...input, ...changes } });
  const query = "query ($id: ID!) { study(id: $id) { id status problems { path message } result { by } } }";
  return untilEnded<any>(async () => (await team.actuary.graphql(query, runStudy)).study);
}
const study = async (fields: string) =>
  (await team.reviewer.graphql(`{ study(id: "${id}") { ${fields} } }`)).study;
const drift = async () =>
  (
    await team.reviewer.graphql(
      '{ basis(key: "gaap") { inventory { drift { basisVersion study { id } } } } }',
    )
  ).basis.inventory.drift;

beforeAll(async () => {
  server = await startServer();
  team = await teamOf(server);
  await setUpExamples(team);
  input = {
    title: "Lapses <b>by channel</b>",
    censusFileId: await uploadPath(team.actuary, example("census.csv")),
    basisKey: "gaap",
    start: "2015-01-01",
    end: "2024-12-31",
    decrement: "LAPSE",
    statuses: ["Lapse"],
    by: BY,
  };
  ({ id } = await ran());
});

describe("a study on the server", () => {
  it("gives the very figures of the command, on the page and in its download", async () => {
    const { groups } = JSON.parse((await basisbook(["study", example("study.yaml"), "--json"])).stdout);
    const { result } = await study(`result { groups { ${FIGURES} byAmount { claims actualToExpected } } }`);
    expect(groups).toMatchObject(result.groups);
    const csv = await (await team.reviewer.fetch(`/exports/studies/${id}.csv`)).text();
    expect(csv).toContain(`agent,1–2,${groups[0].exposure},35,`);
  });

  it("previews a census with a product that has not been set up, since the study will take it", async () => {
    const census = "policy_id,product,issue_date,status,term_date\nA,OLD,2016-01-01,Lapse,2017-01-01";
    const file = await team.actuary.upload("old.csv", census);
    const { inspectFile } = await team.actuary.graphql(`{ inspectFile(id: "${file}", purpose: CENSUS) }`);
    expect(inspectFile).toMatchObject({ usable: true, statuses: ["Lapse"] });
  });

  it("is regrouped and filtered without its census", async () => {
    const { all, some } = await study(`
      all: result(by: [{ name: "sex" }]) { groups { labels claims exposure } }
      some: result(by: [], where: [{ name: "sex", labels: ["M"] }]) { total { claims exposure } }`);
    expect(all.groups[1]).toEqual({ labels: ["M"], ...some.total });
    await expect(study('result(by: [{ name: "region" }]) { by }')).rejects.toThrow(
      /region is not in this study/,
    );
  });

  it("fails on a bad census with each problem by row, and can then be neither cited nor proposed from", async () => {
    const census =
      "policy_id,issue_date,status,term_date,channel\nA,2016-01-01,Lapse,2015-01-01,x\nB,2016-01-01,Lapse,,x";
    const failed = await ran({ censusFileId: await team.actuary.upload("bad.csv", census) });
    expect(failed).toMatchObject({
      status: "FAILED",
      result: null,
      problems: [2, 3].map((row) => ({ path: `bad.csv, row ${row}, column term_date` })),
    });
    await expect(
      team.actuary.graphql(`mutation { proposeFromStudy(id: "${failed.id}") { id } }`),
    ).rejects.toMatchObject({ code: "CONFLICT" });
    await expect(propose(team.actuary, { studyId: failed.id })).rejects.toThrow(/studyId.*no result yet/);
    await expect(propose(team.actuary, { studyId: "none" })).rejects.toThrow(/studyId.*There is no study/);
  });

  it.each([
    ["basisKey", { basisKey: "ifrs" }],
    ["basisVersion", { basisVersion: 9 }],
    ["censusFileId", { censusFileId: "none" }],
    ["end", { end: "2014-01-01" }],
    ["by[0].width", { by: [{ name: "policyYear", width: 0 }] }],
  ])("refuses a wrong %s before it queues anything", async (path, changes) => {
    const { errors } = await team.actuary.request(RUN, { input: { ...input, ...changes } });
    expect(errors![0]!.extensions).toMatchObject({ code: "BAD_USER_INPUT", problems: [{ path }] });
  });

  it("is run only by an actuary, and kept from readers", async () => {
    await expect(team.reviewer.graphql(RUN, { input })).rejects.toMatchObject({ code: "FORBIDDEN" });
    const reader = await server.as("reader");
    await expect(reader.graphql("{ studies { nodes { id } } }")).rejects.toMatchObject({ code: "FORBIDDEN" });
    expect((await reader.fetch(`/exports/studies/${id}.xlsx`)).status).toBe(403);
  });
});

describe("a proposal from a study", () => {
  const COMPARED =
    "studyComparisons(by: []) { basisKey currentVersion current { total { actualToExpected } } proposed { total { actualToExpected } } }";
  let proposal: any;
  let flagged: unknown;
  let pack: Buffer;

  beforeAll(async () => {
    flagged = await drift();
    ({ proposeFromStudy: proposal } = await team.actuary.graphql(
      `mutation { proposeFromStudy(id: "${id}", by: [{ name: "policyYear", bands: [{ from: 1, to: 2 }] }], effectiveFrom: "${today()}") {
        id status rationale study { id } ${COMPARED} } }`,
    ));
    await team.actuary.graphql(`mutation { submitProposal(id: "${proposal.id}", revision: 1) { id } }`);
    await approve(team, proposal.id);
    pack = Buffer.from(
      await (await team.reviewer.fetch(`/exports/proposals/${proposal.id}/evidence.zip`)).arrayBuffer(),
    );
  });

  it("is an ordinary draft that cites it, and brings A/E toward 1", async () => {
    expect(proposal).toMatchObject({
      status: "DRAFT",
      study: { id },
      studyComparisons: [{ basisKey: "gaap", currentVersion: 1 }],
    });
    expect(proposal.rationale).toMatch(
      /150 lapses[^]*\n- policy year 1–2: A\/E 120\.3%, Z 0\.24, factor 1\.04/,
    );
    const { current, proposed } = proposal.studyComparisons[0];
    expect(proposed.total.actualToExpected).toBeLessThan(current.total.actualToExpected - 0.05);
    expect(proposed.total.actualToExpected).toBeGreaterThan(1);
    expect((await study("proposals { id status }")).proposals).toEqual([
      { id: proposal.id, status: "APPROVED" },
    ]);
  });

  it("keeps showing what its reviewers saw, while a new draft starts from the new version", async () => {
    const now = await team.reviewer.graphql(`{ proposal(id: "${proposal.id}") { ${COMPARED} } }`);
    expect(now.proposal.studyComparisons).toEqual(proposal.studyComparisons);
    const { draft } = await study("draft { basedOn { number } factors { group { actualToExpected } } }");
    expect(draft).toEqual({
      basedOn: { number: 2 },
      factors: [{ group: proposal.studyComparisons[0].proposed.total }],
    });
  });

  it("has the study in its pack, and verify recomputes that", async () => {
    expect(textIn(pack, "study/census/census.csv")).toBe(readFileSync(example("census.csv"), "utf8"));
    expect(textIn(pack, "memo.html")).toMatch(
      /<h2>Experience<\/h2>[^]*Lapses &#60;b&#62;by channel[^]*agent, 1–2/,
    );
    expect(await verifyPack(pack)).toMatchObject({ flaw: null, recomputation: { differences: [] } });
  });

  /** A pack that the server itself signed, with one file changed or left out. */
  const reissued = (path: string, edit?: (text: string) => string) =>
    server.withInstallation(async (installation) => {
      const real = await proposalEvidence(installation, SYSTEM, proposal.id);
      async function* files() {
        for await (const file of real.files()) {
          if (file.path !== path) yield file;
          else if (edit) yield { path, content: edit(file.content as string) };
        }
      }
      return verifyPack(await buffer(await writePack(installation, SYSTEM, { ...real, files })));
    });

  it("is unsound with a flattering A/E, or with no census", async () => {
    const flattered = await reissued("study/comparisons.json", (text) =>
      text.replace(/"actualToExpected":[\d.]+/, '"actualToExpected":1'),
    );
    expect(flattered).toMatchObject({
      sound: false,
      recomputation: { differences: [{ path: "study.comparisons[0].current.groups[0].actualToExpected" }] },
    });
    expect((await reissued("study/census/census.csv")).flaw?.message).toMatch(/lacks an input/);
  });

  it("leaves the basis flagged for drift until the version in force fits its latest study", async () => {
    expect(flagged).toEqual([{ basisVersion: 1, study: { id } }]);
    expect(await drift()).toEqual([{ basisVersion: 2, study: { id } }]);
    const { document } = (await team.actuary.graphql('{ basis(key: "gaap") { inForce { document } } }')).basis
      .inForce;
    for (const rule of document.lapse) rule.rates = rule.rates.map((rate: number) => rate * 1.2);
    await approve(team, await propose(team.actuary, { bases: [{ key: "gaap", basedOn: 2, document }] }));
    expect(await drift()).toEqual([]);
  });

  it("takes a second study's factors, and its pack then holds both", async () => {
    const deaths = await ran({ title: "Deaths", decrement: "DEATH", statuses: ["Death"], by: [] });
    const draft = async (study: string, more = "") =>
      (
        await team.actuary.graphql(`mutation { proposeFromStudy(id: "${study}", ${more}) {
          id revision studies { id } diffs { diff { sentences { text } } } } }`)
      ).proposeFromStudy;
    const first = await draft(deaths.id);
    const into = (revision: number) => `into: { id: "${first.id}", revision: ${revision} }`;
    const both = await draft(id, into(1));
    expect(both).toMatchObject({ id: first.id, revision: 2, studies: [{ id: deaths.id }, { id }] });
    expect(JSON.stringify(both.diffs)).toMatch(/ortality.*Lapse rate/);
    await expect(draft(id, into(2))).rejects.toThrow(/already changes the lapse rates/);
    await expect(propose(team.actuary, { studyIds: [id, id] })).rejects.toThrow(/studyIds\[1\].*twice/);
    expect((await study("proposals { id }")).proposals).toContainEqual({ id: first.id });

    // A program that knows of one study sends back the one that it read.
    const { changes } = (
      await team.actuary.graphql(`{ proposal(id: "${first.id}") { changes { key basedOn document } } }`)
    ).proposal;
    const { reviseProposal } = await team.actuary.graphql(
      `mutation ($input: ProposalInput!) { reviseProposal(id: "${first.id}", revision: 2, input: $input) {
        studies { id } studyComparisons(studyId: "${id}", by: []) { proposed { total { claims } } } } }`,
      {
        input: {
          title: "Both",
          rationale: "Both.",
          effectiveFrom: today(),
          bases: changes,
          studyId: deaths.id,
        },
      },
    );
    expect(reviseProposal).toEqual({
      studies: both.studies,
      studyComparisons: [{ proposed: { total: { claims: 150 } } }],
    });

    await team.actuary.graphql(`mutation { submitProposal(id: "${first.id}", revision: 3) { id } }`);
    await approve(team, (proposal = first).id);
    expect((await reissued("none")).flaw).toBeNull();
    const flattered = await reissued("study-2/comparisons.json", (text) =>
      text.replace(/"actualToExpected":[\d.]+/, '"actualToExpected":1'),
    );
    expect(flattered.recomputation!.differences[0]!.path).toMatch(/^study-2\.comparisons/);
  });

  it("is packed against a derived basis's parent as it is now, and not as it was studied", async () => {
    const bases = [{ key: "gaap-child", document: { derivedFrom: "gaap", method: "ldti" } }];
    proposal = { id: await propose(team.actuary, { bases, studyIds: [id] }) };
    await approve(team, proposal.id);
    expect(await reissued("none")).toMatchObject({ flaw: null, recomputation: { differences: [] } });
  });
});
