import { buffer } from "node:stream/consumers";
import { beforeAll, describe, expect, it } from "vitest";
import { checkRunTies } from "../evidence/model-evidence.js";
import { openPack } from "../evidence/open-pack.js";
import { proposalEvidence } from "../evidence/proposal-evidence.js";
import { verifyPack } from "../evidence/verify-pack.js";
import { writePack } from "../evidence/write-pack.js";
import {
  actuary,
  chief,
  GAAP,
  lapses,
  mortalityTimes,
  person,
  policiesCsv,
  refusedWith,
  reviewer,
} from "../insurer.fixture.js";
import { reportsIn } from "../impacts/result.js";
import type { ModelReport } from "../model-runs/run-state.js";
import { withdrawProposal } from "../proposals/authoring.js";
import { retryImpact } from "../proposals/reviewing.js";
import { enterResults, inputsOfImpact } from "./entering.js";
import { CODE, modellingInsurer, NEW_CODE, rates, resultsOf, runner, textsOf } from "./model.fixture.js";
import { runsOf } from "./queries.js";
import { abandonRun, claimRun, finishRun, inputsOfLease, LEASE_SECONDS, renewRun } from "./runners.js";

let company: Awaited<ReturnType<typeof modellingInsurer>>;
beforeAll(async () => void (company = await modellingInsurer()));

const RESULTS = "measure,value\nreserve,1\n";
const materiality = async (proposal: { id: string }) => (await company.impact(proposal)).result!.materiality;
async function packOf({ id }: { id: string }) {
  const evidence = await proposalEvidence(company.installation, actuary, id);
  return { memo: evidence.memo, zip: await buffer(await writePack(company.installation, actuary, evidence)) };
}
async function verified(proposal: { id: string }) {
  const { memo, zip } = await packOf(proposal);
  return { memo, ...(await verifyPack(zip)) };
}

describe("a change to what a model reads", () => {
  it("needs no run in the model's first version, which is material", async () => {
    const { baseline, key } = await company.newModel();
    expect((await materiality(baseline)).reasons).toContain(`It sets what model ${key} reads and reports.`);
    expect(await company.figures(baseline)).toBeUndefined();
  });

  it("cannot be approved before both runs, and then has the quorum that their figures set", async () => {
    const model = await company.newModel();
    const proposal = await model.propose({ lapse: rates(0.11) });
    await expect(company.review(proposal, reviewer)).rejects.toEqual(refusedWith("CONFLICT"));
    await model.announce();
    await finishRun(company.installation, runner, {
      id: (await model.claim())!.id,
      fingerprint: CODE,
      results: "reserve,a,30000\nreserve,b,20000",
    });
    await company.settle();
    await expect(company.review(proposal, reviewer)).rejects.toThrow("has not finished");

    expect(await model.drain()).toEqual([{ "lapse.csv": rates(0.11), "coi.csv": rates(0.5) }]);
    expect((await company.figures(proposal)).measures).toMatchObject([
      {
        name: "reserve",
        before: 50_000,
        after: 55_000,
        segments: [{ name: "a", before: 30_000, after: 33_000 }, { name: "b" }],
      },
    ]);
    expect(await materiality(proposal)).toMatchObject({
      approvalsRequired: 2,
      reasons: [`The total reserve of model ${model.key} rises 10% (threshold 1%).`],
    });
    await company.approve(proposal);
    const { flaw, reported, memo } = await verified(proposal);
    expect({ flaw, reported }).toEqual({
      flaw: null,
      reported: [{ model: model.key, by: "ul-runner", fingerprint: CODE, runCount: 2 }],
    });
    expect(memo).toContain("Reported by a runner");
  });

  it("is material by amount alone, and is not when under both limits", async () => {
    const model = await company.newModel({ measures: { reserve: { threshold: 0.5, amount: 100 } } });
    const [small, large] = [
      await model.propose({ lapse: rates(0.1001) }),
      await model.propose({ lapse: rates(0.1002) }),
    ];
    // One "before" serves both.
    expect(await model.drain()).toHaveLength(3);
    expect(await materiality(small)).toMatchObject({ material: false, approvalsRequired: 1 });
    expect((await materiality(large)).reasons).toEqual([
      expect.stringContaining("by 100, against a limit of 100"),
    ]);
  });

  it("is material once small steps add up in the model's figures, and starts again after the material quorum", async () => {
    const model = await company.newModel();
    const step = async (texts: Record<string, string>) => {
      const proposal = await model.propose(texts);
      await model.drain();
      const { reasons } = await materiality(proposal);
      await company.approve(proposal);
      return { proposal, reasons };
    };
    const first = await step({ lapse: rates(0.1006) });
    expect(first.reasons).toEqual([]);
    const second = await step({ coi: rates(0.503) });
    expect(second.reasons).toEqual([
      expect.stringMatching(`^Together with proposal ${first.proposal.id}, .* rises 1.2%`),
    ]);
    expect((await verified(second.proposal)).flaw).toBeNull();
    expect((await step({ coi: rates(0.506) })).reasons).toEqual([]);
  });

  it("is not measured by a run that it does not move, and is judged by its own size, with earlier steps", async () => {
    const model = await company.newModel();
    const measured = async (texts: Record<string, string>) => {
      const proposal = await model.propose(texts);
      await model.drain();
      return { proposal, ...(await company.impact(proposal)).result! };
    };
    // The model reads only the first rate of each table.
    const large = await measured({ lapse: rates(0.1, 0.85), coi: rates(0.5001) });
    expect(large.unmeasured).toMatchObject([{ key: `${model.key}/lapse`, material: true }]);
    await withdrawProposal(company.installation, actuary, large.proposal.id);

    const first = await measured({ lapse: rates(0.1, 0.052) });
    expect(first.materiality.reasons).toEqual([]);
    await company.approve(first.proposal);
    const second = await measured({ lapse: rates(0.1, 0.054) });
    expect(second.materiality.reasons).toEqual([expect.stringMatching(/^Together with .* by up to 8%/)]);
    await company.approve(second.proposal);
    expect((await verified(second.proposal)).flaw).toBeNull();
  });

  it("is refused where it leaves an input unwritable on a later date, whichever is approved first", async () => {
    const model = await company.newModel({ runner: undefined, measures: undefined });
    const reading = (basis: string) =>
      model.revised({ inputs: { "q.csv": { basis, section: "mortality", for: { sex: "M" } } } });
    const forWomen = (key: string) => ({
      bases: [
        { key, basedOn: 1, document: { ...GAAP, mortality: [{ ...GAAP.mortality[0], when: { sex: "F" } }] } },
      ],
    });
    const effectiveFrom = "2026-09-01";
    await company.change({ bases: ["one", "two"].map((key) => ({ key, document: GAAP })) });

    await company.change({ ...forWomen("one"), effectiveFrom });
    await expect(company.submit(await reading("one"))).rejects.toThrow(/From 2026-09-01: .* No rule gives/);
    await company.change({ ...(await reading("two")), effectiveFrom });
    await expect(company.submit(forWomen("two"))).rejects.toThrow(/From 2026-09-01: .* No rule gives/);
  });

  it("is shared among several tables by a walk, which passes over a state that the model cannot run", async () => {
    const model = await company.newModel();
    const proposal = await model.propose({ lapse: rates(0.2), coi: rates(0.6) });
    const steps = async () =>
      (await company.figures(proposal)).measures[0]!.attribution.map(({ changes, amount }) => [
        changes.map(({ key }) => key.split("/")[1]),
        amount,
      ]);
    expect(await model.drain()).toHaveLength(3);
    expect(await steps()).toEqual([
      [["coi"], 10_000],
      [["lapse"], 60_000],
    ]);

    await model.drain(
      (files) =>
        files["lapse.csv"] === rates(0.1) && files["coi.csv"] === rates(0.6) ? "" : resultsOf(files),
      NEW_CODE,
    );
    expect(await steps()).toEqual([[["coi", "lapse"], 70_000]]);
    await company.approve(proposal);
    expect((await verified(proposal)).flaw).toBeNull();
  });

  it("still needs its run, from the approved runner, if the same proposal says otherwise", async () => {
    const model = await company.newModel();
    const proposal = await model.propose(
      { lapse: rates(0.2) },
      await model.revised({ required: false, runner: "mine" }),
    );
    expect(await company.figures(proposal)).toMatchObject({
      required: true,
      status: "QUEUED",
      runner: { name: "ul-runner" },
    });
    await expect(model.announce(CODE, person("mine", "runner"))).rejects.toEqual(refusedWith("FORBIDDEN"));
  });

  it("does not wait for an advisory model, whose figures set no quorum", async () => {
    const model = await company.newModel({ required: false });
    const proposal = await model.propose({ lapse: rates(0.1001) });
    const { id, job } = await company.impact(proposal);
    expect([job.status, (await company.figures(proposal)).status]).toEqual(["SUCCEEDED", "QUEUED"]);
    await model.drain();
    expect((await company.figures(proposal)).measures).toMatchObject([{ before: 50_000, after: 50_050 }]);
    expect(await company.impact(proposal)).toMatchObject({ id, result: { measurements: [] } });
  });

  it("is refused where an input names nothing", async () => {
    const model = await company.newModel();
    await expect(
      company.submit(await model.revised({ inputs: { "a.csv": { table: "ul/none" } } })),
    ).rejects.toThrow("There is no table ul/none");
  });
});

describe("a pack", () => {
  it("is unsound if its figures are not those that the named runner gave for its inputs", async () => {
    const model = await company.newModel();
    const proposal = await model.propose({ lapse: rates(0.2) });
    await model.drain();
    await company.approve(proposal);
    const { inputs, result } = await company.impact(proposal);
    const pack = await openPack((await packOf(proposal)).zip, {});
    const [report] = reportsIn(result) as [ModelReport];
    const tied = (changes: object, pinned = {}) =>
      checkRunTies(pack, { ...inputs, models: [{ ...inputs.models![0]!, ...pinned }] }, [
        { ...report, ...pinned, ...changes },
      ]);

    await expect(tied({})).resolves.toHaveLength(1);
    await expect(tied({ runs: report.runs.toReversed() })).rejects.toThrow(
      "No event in it reports these figures",
    );
    await expect(tied({ fingerprint: NEW_CODE })).rejects.toThrow("different code or data");
    await expect(tied({}, { runner: "another" })).rejects.toThrow("is not its runner");
    await expect(tied({}, { steps: report.steps.toReversed() })).rejects.toThrow("not run on the inputs");
    await expect(checkRunTies(pack, inputs, [])).rejects.toThrow("lacks the figures of a required model");
    await expect(checkRunTies(pack, { ...inputs, models: undefined }, [])).rejects.toThrow(
      "not run on the inputs",
    );
  });
});

describe("a result", () => {
  it("is refused from another account, after its lease, and under another fingerprint", async () => {
    const model = await company.newModel();
    const proposal = await model.propose({ lapse: rates(0.2) });
    await model.announce();
    const { id } = (await model.claim())!;
    const report = { id, fingerprint: CODE, results: RESULTS };
    const stranger = person("other-runner", "runner");

    for (const actor of [stranger, actuary]) {
      await expect(model.claim(CODE, actor)).rejects.toEqual(refusedWith("FORBIDDEN"));
      await expect(inputsOfLease(company.installation, actor, id)).rejects.toEqual(refusedWith("FORBIDDEN"));
      await expect(finishRun(company.installation, actor, report)).rejects.toEqual(refusedWith("FORBIDDEN"));
    }
    await expect(
      finishRun(company.installation, runner, { ...report, fingerprint: NEW_CODE }),
    ).rejects.toThrow("another fingerprint");
    await model.announce(NEW_CODE);
    await expect(finishRun(company.installation, runner, report)).rejects.toThrow(
      "not the fingerprint that was last announced",
    );
    await model.announce(CODE);
    company.turnTo("2026-03-03");
    await expect(finishRun(company.installation, runner, report)).rejects.toThrow("expired");

    const again = (await model.claim())!;
    expect(again).toMatchObject({
      inputsHash: (await company.figures(proposal)).runs[0]!.inputsHash,
      attempts: 2,
    });
    await expect(renewRun(company.installation, runner, { id })).rejects.toThrow("given out again");
    await withdrawProposal(company.installation, actuary, proposal.id);
    await expect(finishRun(company.installation, runner, { ...report, id: again.id })).rejects.toThrow(
      "No open impact needs",
    );
    expect(await company.installation.db.modelRun.count({ where: { modelKey: model.key } })).toBe(0);
  });

  it("is held by one runner at a time, shows its log, and is recorded once", async () => {
    const model = await company.newModel();
    await model.propose({ lapse: rates(0.2) });
    await model.announce();
    const leases = (await Promise.all([model.claim(), model.claim(), model.claim()])).filter(
      (lease) => !!lease,
    );
    expect(new Set(leases.map(({ inputsHash }) => inputsHash)).size).toBe(leases.length);
    expect(leases).toHaveLength(2);
    await renewRun(company.installation, runner, { id: leases[0]!.id, log: "Half way" });
    await abandonRun(company.installation, runner, leases[1]!.id);
    const runs = await runsOf(company.installation, actuary, model.key);
    expect(runs.map(({ status, log }) => status + log).sort()).toEqual(["QUEUED", "RUNNINGHalf way"]);
    const finish = () =>
      finishRun(company.installation, runner, { id: leases[0]!.id, fingerprint: CODE, results: RESULTS });
    expect(await finish()).toEqual(await finish());
  });

  it("fails the impact by row if it cannot be read, and only the failed run is tried again", async () => {
    const model = await company.newModel();
    const proposal = await model.propose({ lapse: rates(0.2) });
    await model.drain((files) =>
      files["lapse.csv"] === rates(0.2) ? "measure,value\nreserve,NaN\n" : resultsOf(files),
    );
    expect((await company.impact(proposal)).job).toMatchObject({
      status: "FAILED",
      error: expect.stringMatching(/after the change failed.*row 2/),
    });
    await expect(company.review(proposal, reviewer)).rejects.toThrow("The impact failed");
    await retryImpact(company.installation, actuary, proposal.id);
    expect(await model.drain()).toHaveLength(1);
    expect(await company.status(proposal)).toBe("SUCCEEDED");
  });

  it("is never compared with one of another fingerprint, which voids approvals", async () => {
    const model = await company.newModel();
    const proposal = await model.propose({ lapse: rates(0.2) });
    await model.announce();
    await finishRun(company.installation, runner, {
      id: (await model.claim())!.id,
      fingerprint: CODE,
      results: RESULTS,
    });
    expect(await model.drain(resultsOf, NEW_CODE)).toHaveLength(2);
    expect((await company.figures(proposal)).measures[0]!.before).toBe(50_000);

    await company.review(proposal, reviewer);
    await model.announce(CODE);
    await expect(company.review(proposal, chief)).rejects.toThrow("has not finished");
    await model.drain();
    expect((await company.review(proposal, chief)).status).toBe("IN_REVIEW");
  });

  it("outlives an unrelated import, and a change to a part of a basis that the model does not read", async () => {
    const model = await company.newModel({}, { "gaap_lapse.csv": { basis: "gaap", section: "lapse" } });
    const proposal = await company.submit(lapses({ 0: 0.2 }));
    const given = await model.drain();
    expect(given.map((files) => files["gaap_lapse.csv"]!.split("\n")[1])).toEqual(["1,0.1", "1,0.2"]);
    const { id } = await company.impact(proposal);

    await company.accepted(policiesCsv(3));
    await company.change(mortalityTimes(1.001));
    const { id: now, result } = await company.impact(proposal);
    expect(now).not.toBe(id);
    expect(result!.measurements.map(({ kind, origin }) => `${kind} ${origin}`)).toEqual(
      expect.arrayContaining(["reserves recomputed", "external-model reported"]),
    );
    expect(await model.drain()).toEqual([]);
    await company.approve(proposal);
    expect((await verified(proposal)).flaw).toBeNull();
  });

  it("is entered by hand only where there is no runner, by someone who then cannot approve", async () => {
    const both = person("both", "actuary", "reviewer");
    const [byHand, byRunner] = [await company.newModel({ runner: undefined }), await company.newModel()];
    const enter = async (model: typeof byHand, proposal: { id: string }, compute = resultsOf) => {
      const wanted = { impactId: (await company.impact(proposal)).id, model: model.key };
      const run = async (side: "before" | "after") =>
        company.upload(
          `${side}.csv`,
          compute(await textsOf(await inputsOfImpact(company.installation, both, wanted, side))),
        );
      await enterResults(company.installation, both, {
        ...wanted,
        beforeFileId: await run("before"),
        afterFileId: await run("after"),
      });
      await company.settle();
    };
    await expect(enter(byRunner, await byRunner.propose({ lapse: rates(0.2) }))).rejects.toEqual(
      refusedWith("FORBIDDEN"),
    );

    const proposal = await byHand.propose({ lapse: rates(0.2), coi: rates(0.6) });
    await expect(enter(byHand, proposal, () => "measure,value\nprofit,1")).rejects.toThrow(
      /row 2: "profit" is not a measure/,
    );
    expect(await company.status(proposal)).toBe("QUEUED");
    await enter(byHand, proposal, () => RESULTS);
    await enter(byHand, proposal);
    expect((await company.impact(proposal)).result!.measurements).toMatchObject([
      { origin: "entered", values: [{ before: 50_000, after: 120_000 }] },
    ]);
    await expect(company.review(proposal, both)).rejects.toEqual(refusedWith("FORBIDDEN"));
    await company.approve(proposal);
    expect(await verified(proposal)).toMatchObject({
      flaw: null,
      reported: [{ by: "both", fingerprint: null }],
    });
  });

  it("fails once its runner has died on it five times", async () => {
    const model = await company.newModel();
    const proposal = await model.propose({ lapse: rates(0.2) });
    await model.announce();
    const claimAfter = (deaths: number) =>
      claimRun(company.later(deaths * (LEASE_SECONDS + 1)), runner, { model: model.key, fingerprint: CODE });
    for (let deaths = 0; deaths < 5; deaths++) expect((await claimAfter(deaths))!.attempts).toBe(deaths + 1);
    expect(await claimAfter(5)).toBeUndefined();
    await company.settle();
    expect((await company.impact(proposal)).job.error).toContain("stopped answering 5 times");
  });
});
