import { dueJobs, nextRun, runStep } from "@basisbook/ledger";
import { beforeAll, describe, expect, it } from "vitest";
import { rowsOf } from "../impacts/measurements/kinds.js";
import {
  actuary,
  GAAP,
  insurer,
  lapses,
  mortalityTimes,
  person,
  policiesCsv,
  refusedWith,
  reviewer,
  STAT,
  TERM,
} from "../insurer.fixture.js";
import { JOB_DEFINITIONS } from "../job-definitions.js";
import { createProposal, reviseProposal, submitProposal, withdrawProposal } from "../proposals/authoring.js";
import { reviewProposal } from "../proposals/reviewing.js";
import {
  combinedImpactsOf,
  combinedStaleness,
  findCombinedImpact,
  measureTogether,
} from "./combined-impacts.js";
import { draftImpactOf, draftStaleness, measureDraft } from "./draft-impacts.js";
import { overlapsOf } from "./overlaps.js";
import { shareOut } from "./shares.js";

let company: Awaited<ReturnType<typeof insurer>>;
const draft = (changes: object) => createProposal(company.installation, actuary, company.input(changes));
const basis = (key: string, document: object, basedOn?: number) => ({ bases: [{ key, basedOn, document }] });
const table = async (rate: number, basedOn?: number) => ({
  tables: [{ key: "ul/lapse", basedOn, fileId: await company.upload("lapse.csv", `year,rate\n1,${rate}\n`) }],
});

beforeAll(async () => {
  company = await insurer();
  await company.accepted(policiesCsv(6));
  const document = { inputs: { "lapse.csv": { table: "ul/lapse" } }, measures: { reserve: {} } };
  await company.change({
    ...(await table(0.1)),
    ...basis("spare", GAAP),
    externalModels: [{ key: "ul", document }],
  });
});

describe("proposals that are measured together", () => {
  async function together(...proposals: { id: string }[]) {
    const ids = proposals.map(({ id }) => id);
    const { id } = await measureTogether(company.installation, reviewer, ids);
    await company.settle();
    return (await findCombinedImpact(company.installation, reviewer, id))!;
  }
  const gaapOf = ({ result }: Awaited<ReturnType<typeof together>>) =>
    result!.figures.find(({ figure, scope }) => figure === "gaap" && !scope.product)!;

  it("have the impact of one proposal that holds all their changes, in shares that add up, in any order", async () => {
    const parts = [
      await company.submit(lapses({ 3: 0.2 })),
      await draft(mortalityTimes(1.5)),
      await draft(mortalityTimes(1.2, "stat")),
    ];
    const combined = await together(...parts);
    const { mortality } = mortalityTimes(1.5).bases[0]!.document;
    const [lapsing] = lapses({ 3: 0.2 }).bases;
    const one = await company.submit({
      bases: [
        { ...lapsing, document: { ...lapsing!.document, mortality } },
        ...mortalityTimes(1.2, "stat").bases,
      ],
    });
    const { measurements } = (await company.impact(one)).result!;
    expect(measurements.map(({ kind }) => kind)).toEqual(["reserves", "premiums"]);
    expect(combined.result!.measurements.map(rowsOf)).toEqual(measurements.map(rowsOf));

    for (const { before, after, shares } of combined.result!.figures)
      expect(shares.reduce((sum, { amount }) => sum + amount!, 0)).toBeCloseTo(after! - before!, 8);
    const { shares, interaction } = gaapOf(combined);
    const own = rowsOf((await company.impact(parts[0]!)).result!.measurements[0]!).rows[1]!;
    expect(shares[0]!.alone).toBe(own.after! - own.before!);
    expect(Math.abs(interaction!)).toBeGreaterThan(1);
    expect(shares[2]).toMatchObject({ alone: 0, amount: 0 });
    expect((await together(...parts.toReversed())).id).toBe(combined.id);
    expect(await combinedImpactsOf(company.installation, [parts[1]!.id, one.id])).toEqual([[combined], []]);

    expect(await combinedStaleness(company.installation, combined)).toBeUndefined();
    await reviseProposal(company.installation, actuary, {
      ...parts[1]!,
      input: company.input(mortalityTimes(2)),
    });
    expect(await combinedStaleness(company.installation, combined)).toBe(
      `Proposal ${parts[1]!.id} was revised.`,
    );
    for (const { id } of [parts[0]!, one]) await withdrawProposal(company.installation, actuary, id);
    expect(await combinedStaleness(company.installation, combined)).toMatch(/has been withdrawn/);
    await expect(together(...parts)).rejects.toEqual(refusedWith("CONFLICT"));
  });

  it("have no figures where they conflict, and name the two and the place", async () => {
    const [one, bystander, other] = [
      await draft(lapses({ 1: 0.2 })),
      await draft(lapses({ 2: 0.2 })),
      await draft(lapses({ 1: 0.3 })),
    ];
    const { inputs, result } = await together(one, bystander, other);
    expect(inputs.conflicts).toMatchObject([
      { proposalIds: [one.id, other.id], key: "gaap", label: expect.stringMatching(/Lapse.*policy year 2/) },
    ]);
    expect(result).toMatchObject({ figures: [], measurements: [] });

    const retiring = await draft({ retire: [{ kind: "basis", key: "spare" }] });
    const changing = await draft(basis("spare", { ...GAAP, interest: [{ rate: 0.05 }] }, 1));
    expect((await together(retiring, changing)).inputs.conflicts).toMatchObject([
      { key: "spare", label: expect.stringContaining("retires it") },
    ]);
    const using = await draft({
      products: [{ basedOn: 1, document: { ...TERM, bases: { statutory: "stat", gaap: "spare" } } }],
    });
    expect((await together(retiring, using)).job).toMatchObject({
      status: "FAILED",
      error: expect.stringContaining("basis spare"),
    });
  });

  it("give no share of 0 to a table or a retirement, and say what is left out", async () => {
    const tabled = await draft(await table(0.2, 1));
    const retiring = await draft({ retire: [{ kind: "basis", key: "spare" }] });
    const combined = await together(
      tabled,
      retiring,
      await draft({ ...lapses({ 3: 0.1 }), effectiveFrom: "2026-09-01" }),
    );
    const { before, after, shares } = gaapOf(combined);
    expect(shares.map(({ amount }) => amount)).toEqual([null, null, after! - before!]);
    expect(combined.inputs.date).toBe("2026-09-01");
    for (const words of [
      /What it does before 2026-09-01/,
      /changes table ul\/lapse/,
      /retires basis spare/,
      /model ul/,
    ])
      expect(combined.inputs.notMeasured.join(" ")).toMatch(words);
    expect((await together(tabled, retiring)).result).toMatchObject({ figures: [], measurements: [] });
  });

  it("reach a derived basis, and have no shares where one needs another", async () => {
    const deriving = await draft(basis("child", { derivedFrom: "gaap" }));
    const moving = await draft({
      products: [{ basedOn: 1, document: { ...TERM, bases: { statutory: "stat", gaap: "child" } } }],
    });
    const changing = await draft(mortalityTimes(1.5));
    const combined = await together(deriving, moving, changing);
    const { before, after, shares, interaction } = gaapOf(combined);
    expect(after! - before!).toBeCloseTo(shares[2]!.alone!, 8);
    expect(after).not.toBe(before);
    expect([interaction, shares[1]!.alone, ...shares.map(({ amount }) => amount)]).toEqual(
      Array(5).fill(null),
    );
    expect(combined.result!.notMeasured).toEqual([expect.stringContaining(`Proposal ${moving.id} cannot`)]);
  });

  it("are at least two that exist, asked for by someone who may run calculations", async () => {
    const { id } = await draft(lapses({ 0: 0.3 }));
    await expect(together({ id }, { id })).rejects.toThrow(/from 2 to 20/);
    await expect(together({ id }, { id: "999" })).rejects.toEqual(refusedWith("NOT_FOUND"));
    await expect(
      measureTogether(company.installation, person("auditor", "auditor"), ["1", id]),
    ).rejects.toEqual(refusedWith("FORBIDDEN"));
  });

  it("share an interaction by the sizes of their moves, or equally where none moves alone", () => {
    expect(shareOut(28, [30, -10, 0])).toEqual({ interaction: 8, amounts: [36, -8, 0] });
    expect(shareOut(10, [0, 0])).toEqual({ interaction: 10, amounts: [5, 5] });
  });
});

it("names the other open proposals that touch the same subjects, and the sections that both change", async () => {
  const [own, same, apart, elsewhere, retiring, closed] = [
    await draft(lapses({ 0: 0.11 })),
    await draft(lapses({ 1: 0.12 })),
    await draft(mortalityTimes(1.1)),
    await draft(mortalityTimes(1.1, "stat")),
    await draft({ retire: [{ kind: "basis", key: "gaap" }] }),
    await withdrawProposal(company.installation, actuary, (await draft(lapses({ 0: 0.13 }))).id),
  ];
  const reviewing = await draft({ register: [{ basis: "gaap", section: "lapse", review: true }] });
  const [overlaps, ofClosed] = await overlapsOf(company.installation, [own, closed]);
  const sharedWith = ({ id }: { id: string }) =>
    overlaps!.find(({ proposal }) => proposal.id === id)?.subjects;
  expect([same, apart, retiring, reviewing].map(sharedWith)).toEqual(
    [["lapse"], [], null, ["lapse"]].map((sections) => [{ kind: "basis", key: "gaap", sections }]),
  );
  expect([own, elsewhere, closed].map(sharedWith)).toEqual([undefined, undefined, undefined]);
  expect(ofClosed).toEqual([]);
});

describe("a draft's impact", () => {
  const shown = async (proposal: { id: string }) =>
    (await draftImpactOf(company.installation, await company.reload(proposal)))!;
  async function measured(changes: object) {
    const proposal = await measureDraft(company.installation, reviewer, await draft(changes));
    await company.settle();
    return { proposal, drafted: await shown(proposal) };
  }
  const resultHashOf = async (id: string) =>
    (await company.installation.db.result.findUniqueOrThrow({ where: { id } })).contentHash;
  /** Submits it, and gives the parts that its impact's job is cut into. */
  async function partsOnSubmitting(proposal: { id: string; revision: number }) {
    const { installation } = company;
    const { impactId } = await submitProposal(installation, actuary, proposal);
    const run = (await nextRun(
      installation,
      (await dueJobs(installation)).find(({ id }) => id === impactId)!,
    ))!;
    return runStep(installation, { ...run, step: "start" }, JOB_DEFINITIONS);
  }

  it("cannot be approved, makes nobody an author, and is the result of submitting, with no work redone", async () => {
    const { installation } = company;
    const { proposal, drafted } = await measured(lapses({ 2: 0.15 }));
    expect(await company.reload(proposal)).toMatchObject({
      status: "DRAFT",
      impactId: null,
      authorIds: ["actuary"],
    });
    expect(drafted.impact.result!.measurements).toHaveLength(2);
    await measureDraft(installation, actuary, proposal);
    expect((await shown(proposal)).impact.id).toBe(drafted.impact.id);
    const approve = () =>
      reviewProposal(installation, reviewer, {
        id: proposal.id,
        impactId: drafted.impact.id,
        decision: "APPROVE",
      });
    await expect(approve()).rejects.toThrow(/is a draft/);

    const input = company.input({ ...lapses({ 2: 0.15 }), title: "Better worded" });
    const reworded = await reviseProposal(installation, actuary, { ...proposal, input });
    expect(await draftStaleness(installation, await shown(proposal))).toBeUndefined();
    const kept = await installation.db.chunkResult.count();
    expect(await partsOnSubmitting(reworded)).toEqual([]);
    const { id, job } = await company.impact(proposal);
    expect(job.status).toBe("SUCCEEDED");
    expect(await resultHashOf(id)).toBe(await resultHashOf(drafted.impact.id));
    expect(await installation.db.chunkResult.count()).toBe(kept);
    await expect(approve()).rejects.toThrow(/not this proposal's current impact/);
    await expect(measureDraft(installation, actuary, reworded)).rejects.toThrow(/is in review/);
    await withdrawProposal(installation, actuary, proposal.id);
  });

  it("is refused for a draft that fails a check", async () => {
    const failing = await draft({
      products: [{ basedOn: 1, document: { ...TERM, bases: { statutory: "none", gaap: "gaap" } } }],
    });
    await expect(measureDraft(company.installation, actuary, failing)).rejects.toThrow(/none/);
  });

  it("says that it lacks a model's figures, and does not stand in for them", async () => {
    const { proposal, drafted } = await measured(await table(0.3, 1));
    expect(drafted.impact.job.status).toBe("SUCCEEDED");
    expect(drafted.notMeasured.join(" ")).toMatch(/model ul are left out.*not known whether/);
    await submitProposal(company.installation, actuary, proposal);
    await company.settle();
    expect(await company.impact(proposal)).toMatchObject({ job: { waiting: true }, result: null });
  });

  it("is stale once it is revised or an input moves, and is then not reused", async () => {
    const { installation } = company;
    const revised = await measured(lapses({ 2: 0.16 }));
    await reviseProposal(installation, actuary, {
      ...revised.proposal,
      input: company.input(lapses({ 2: 0.17 })),
    });
    expect(await draftStaleness(installation, await shown(revised.proposal))).toBe("It was revised.");

    const { proposal, drafted } = await measured(lapses({ 2: 0.18 }));
    await company.change(basis("stat", { ...STAT, interest: [{ rate: 0.03 }] }, 1));
    expect(await draftStaleness(installation, drafted)).toBe("A version that it rests on was replaced.");
    expect(await partsOnSubmitting(proposal)).not.toEqual([]);
    await company.settle();
    const statutory = ({ result }: typeof drafted.impact) => rowsOf(result!.measurements[0]!).rows[0]!.before;
    expect(statutory(await company.impact(proposal))).not.toBe(statutory(drafted.impact));
  });
});
