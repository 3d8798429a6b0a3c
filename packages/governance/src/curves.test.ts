import { buffer } from "node:stream/consumers";
import { SYSTEM } from "@basisbook/ledger";
import { beforeAll, describe, expect, it } from "vitest";
import { closeChecklists } from "./closes/checklist.js";
import { completeRun, loadClose } from "./closes/close.js";
import { prepareClose } from "./closes/preparing.js";
import { signClose } from "./closes/signing.js";
import { closeEvidence } from "./evidence/close-evidence.js";
import { packOf } from "./evidence/pack.fixture.js";
import { valuationEvidence } from "./evidence/valuation-evidence.js";
import { verifyPack } from "./evidence/verify-pack.js";
import { writePack } from "./evidence/write-pack.js";
import { actuary, GAAP, insurer, policiesCsv, reviewer } from "./insurer.fixture.js";
import { premiumsOn, pricePolicy } from "./premiums/premiums.js";
import { publishedRates } from "./published/published-rows.js";
import { currentValuation } from "./taking-effect/current-valuation.js";
import { curvesUsed } from "./valuations/curves-used.js";
import { reportedValuation } from "./valuations/queries.js";
import { valuationReportOf } from "./valuations/reports.js";
import { curveRates } from "./versions/curves.js";

const [JUNE, SEPTEMBER, DECEMBER] = ["2025-06-30", "2025-09-30", "2025-12-31"];
const ACTUALS = [
  "product,issue_year,date,premiums,benefits",
  ...[2019, 2020, 2021].flatMap((year) => [
    `TERM,${year},2022-07-01,20000,3000`,
    `TERM,${year},2025-08-15,900,400`,
  ]),
].join("\n");
const spotAt = (level: number) => ({ 1: level, 5: level + 0.002, 30: level + 0.005 });
const curve = (date: string, spot: number | object, key = "treasury") => ({
  effectiveFrom: date,
  curves: [{ key, document: { date, spot: typeof spot === "number" ? spotAt(spot) : spot } }],
});

type Company = Awaited<ReturnType<typeof insurer>>;
const reasonsOf = async (company: Company, proposal: { id: string }) =>
  (await company.impact(proposal)).result!.materiality.reasons;
const verified = async ({ installation }: Company, evidence: Parameters<typeof writePack>[2]) =>
  verifyPack(await buffer(await writePack(installation, SYSTEM, evidence)));
async function editGaap(company: Company, sections: object, effectiveFrom?: string) {
  const { number, document } = await company.inForce("gaap");
  return company.submit({
    ...(effectiveFrom && { effectiveFrom }),
    bases: [{ key: "gaap", basedOn: number, document: { ...document, ...sections } }],
  });
}

// Each test takes up where the one before it left off.
describe("a current curve", () => {
  let company: Company;
  let september: Awaited<ReturnType<Company["accepted"]>>;
  const accept = async (date: string) =>
    company.accepted(policiesCsv(12), { date, actualsFileId: await company.upload("actuals.csv", ACTUALS) });
  const reported = async (portfolio = september, knownAt?: Date) =>
    (await reportedValuation(company.installation, portfolio, knownAt))!;
  const used = async ({ inputs }: Awaited<ReturnType<typeof reported>>) =>
    (await curvesUsed(company.installation, inputs))[0]!;
  const curveStep = async () => (await closeChecklists(company.installation, actuary))[0]!.steps[0];
  beforeAll(async () => {
    company = await insurer();
  });

  it("warns when it is written into a basis and has not changed since an earlier date", async () => {
    await company.approve(await editGaap(company, { currentInterest: { spot: spotAt(0.05) } }, "2025-03-31"));
    await company.approve(await editGaap(company, { pricing: { load: 0.1 } }, JUNE));
    expect(await used(await reported(await accept(JUNE)))).toMatchObject({
      version: undefined,
      unchangedSince: "2025-03-31",
      warning: expect.stringContaining("has not changed since 2025-03-31"),
    });
  });

  it("must exist by the date of a basis that names it, and is dated when it was observed", async () => {
    const named = { currentInterest: { curve: "treasury", spread: 0.01 } };
    await expect(editGaap(company, named)).rejects.toThrow('There is no curve "treasury"');
    await expect(company.submit({ ...curve(JUNE, 0.04), effectiveFrom: SEPTEMBER })).rejects.toThrow(
      `effective from ${JUNE}`,
    );
    await expect(company.submit(curve("2026-03-31", 0.04))).rejects.toThrow("cannot have been observed");
    await company.change(curve(JUNE, 0.04));
    await expect(editGaap(company, named, "2025-06-01")).rejects.toThrow(`which starts on ${JUNE}`);

    const proposal = await editGaap(company, named, JUNE);
    const { gaapBalanceSheet } = (await company.impact(proposal)).result!.measurements[0]!.values as any;
    // The curve and its spread come to the rates that were written out.
    expect(gaapBalanceSheet.after / gaapBalanceSheet.before).toBeCloseTo(1, 12);
    await company.approve(proposal);
  });

  it("is shown as last quarter's, in the workbook, the memo and the checklist, until this quarter's is loaded", async () => {
    september = await accept(SEPTEMBER);
    const valuation = await reported();
    const warning = `Basis gaap is on curve treasury at ${JUNE}, 92 days before the valuation date. Load the curve of ${SEPTEMBER}.`;
    expect(await used(valuation)).toMatchObject({
      date: JUNE,
      spread: 0.01,
      version: { number: 1 },
      warning,
    });
    const { sheets } = (await valuationReportOf(company.installation, actuary, valuation.id)).report;
    const rowsOf = (name: string) => [
      ...(sheets.find((sheet) => sheet.name === name)!.rows as Iterable<unknown[]>),
    ];
    expect(rowsOf("Current curves")).toEqual([["gaap", "curve treasury (version 1) + 100 bp", JUNE, null]]);
    expect(rowsOf("Warnings")[0]).toEqual([warning]);
    expect((await valuationEvidence(company.installation, actuary, valuation.id)).memo).toContain(warning);
    expect(await curveStep()).toEqual({ step: "CURVE", done: false, note: warning });
  });

  it("is loaded on one approval, however far reserves move, and revises the valuation beside the first", async () => {
    const [first, before] = [await reported(), company.now()];
    const proposal = await company.submit(curve(SEPTEMBER, 0.049));
    const { gaapBalanceSheet } = (await company.impact(proposal)).result!.measurements[0]!.values as any;
    expect(Math.abs(gaapBalanceSheet.after / gaapBalanceSheet.before - 1)).toBeGreaterThan(0.01);
    expect((await company.review(proposal, reviewer)).status).toBe("APPROVED");
    await company.settle();

    const revised = await reported();
    expect(revised.baseId).toBe(first.id);
    expect(revised.result!.figures.gaap.balanceSheet).toBe(gaapBalanceSheet.after);
    expect(revised.result!.figures.gaap.total).toBe(first.result!.figures.gaap.total);
    expect(await used(revised)).toMatchObject({ date: SEPTEMBER, warning: undefined });
    expect((await used(await reported(september, before))).date).toBe(JUNE);
    expect(await curveStep()).toMatchObject({ done: true });
    expect((await packOf(company, proposal)).verdict).toMatchObject({ sound: true });
    expect(
      await verified(company, await valuationEvidence(company.installation, actuary, revised.id)),
    ).toMatchObject({ sound: true });
  });

  it("is no step towards the materiality of a later change, and leaves a pro forma valuation on its own date", async () => {
    await company.change(curve(DECEMBER, 0.055));
    expect((await used((await currentValuation(company.installation, actuary, "main"))!)).date).toBe(
      SEPTEMBER,
    );
    const proposal = await editGaap(company, { pricing: { load: 0.101 } });
    const { inputs, result } = await company.impact(proposal);
    expect([inputs.timeline!.steps, result!.materiality.reasons]).toEqual([[], []]);
    expect(inputs.before).toContainEqual(expect.objectContaining({ kind: "curve", effectiveFrom: DECEMBER }));
    const { sheet } = await publishedRates(company.installation, actuary, { key: "gaap", asOf: SEPTEMBER });
    expect([...(sheet.rows as Iterable<unknown[]>)].find((row) => row.includes("currentInterest"))).toEqual(
      expect.arrayContaining([0.059, "treasury v2"]),
    );
  });

  it("is corrected by a new version for the same date, which leaves later dates alone and cannot creep", async () => {
    const correction = await company.submit(curve(SEPTEMBER, 0.048));
    expect(await reasonsOf(company, correction)).toEqual([]);
    await company.approve(correction);
    expect((await company.inForce("treasury", { asOf: SEPTEMBER })).number).toBe(4);
    expect((await company.inForce("treasury", { asOf: DECEMBER })).number).toBe(3);

    await company.change(curve("2026-01-15", 0.061));
    const odd = await company.submit(curve("2026-01-30", 0.067));
    expect(await reasonsOf(company, odd)).toEqual([
      expect.stringMatching(/differs by \+120 bp .* from version 3, of 2025-12-31/),
    ]);
    // Its inputs hold no finding, so verify has to find the odd move again.
    expect((await company.impact(odd)).inputs.circumstances).toBeUndefined();
    await company.approve(odd);
    expect((await packOf(company, odd)).verdict).toMatchObject({ sound: true });
  });

  it("is pinned by a close, as no change of assumptions, and is material once that is signed", async () => {
    const { installation } = company;
    const close = await prepareClose(installation, actuary, { closingDate: SEPTEMBER });
    await company.settle();
    const run = await completeRun(installation.db, await loadClose(installation.db, close.id));
    expect(run.inputs.steps).toEqual([]);
    expect(run.result!.unnamed).toEqual({ statutory: 0, benefits: 0, netPremiums: 0 });
    expect(run.inputs.closing.versions).toContainEqual(expect.objectContaining({ kind: "curve", number: 4 }));

    const late = await company.submit(curve(SEPTEMBER, 0.0481));
    expect(await reasonsOf(company, late)).toEqual([]);
    await signClose(installation, reviewer, { id: close.id, runId: run.id });
    await company.settle();
    expect(await reasonsOf(company, late)).toEqual([
      `Curve treasury at ${SEPTEMBER} reaches a period that is closed.`,
    ]);
    expect(await verified(company, await closeEvidence(installation, actuary, close.id))).toMatchObject({
      sound: true,
    });
  });

  it("cannot carry another change through with it, nor be retired while a basis names it", async () => {
    const { number, document } = await company.inForce("gaap");
    const bases = [{ key: "gaap", basedOn: number, document: { ...document, pricing: { load: 0.1001 } } }];
    expect(await reasonsOf(company, await company.submit({ ...curve("2026-02-27", 0.06), bases }))).toContain(
      "It is backdated.",
    );
    await expect(company.submit({ retire: [{ kind: "curve", key: "treasury" }] })).rejects.toThrow(
      "Basis gaap uses curve treasury",
    );
  });
});

it("takes the material quorum to bring back a retired curve", async () => {
  const company = await insurer();
  await company.change(curve("2026-02-27", 0.04));
  await company.change({ retire: [{ kind: "curve", key: "treasury" }] });
  expect(await reasonsOf(company, await company.submit(curve("2026-03-02", 0.041)))).toContain(
    "It brings back curve treasury, which was retired.",
  );
});

describe("a curve that is locked in", () => {
  let company: Company;
  const lock = (at: string, more = {}) => ({ interest: [{ curve: "treasury", at, spread: 0.005, ...more }] });
  const premium = async () =>
    premiumsOn(
      await pricePolicy(company.installation, actuary, { product: "TERM", issueAge: 40, sumAssured: 1e5 }),
      "gaap",
    ).netPremium;
  beforeAll(async () => {
    company = await insurer();
    await company.accepted(policiesCsv(6));
  });

  it("is read from a publisher's file, for the day that it is dated", async () => {
    const file = await company.upload(
      "yields.csv",
      "Date,6 Mo,1 Yr,2 Yr,10 Yr\n12/31/2025,4,4,4,4\n12/30/2025,3,3,3,3\n",
    );
    await expect(company.submit(curve(SEPTEMBER, { file, where: { Date: DECEMBER } }))).rejects.toThrow(
      `rates are those of ${DECEMBER}`,
    );
    const proposal = await company.submit(curve(DECEMBER, { file }));
    await company.approve(proposal);
    expect((await curveRates(company.installation, await company.inForce("treasury"))).spot[10]).toBeCloseTo(
      1.02 ** 2 - 1,
      12,
    );
    expect((await packOf(company, proposal)).verdict).toMatchObject({ sound: true });
  });

  it("needs a version for that date, which is written into the basis", async () => {
    await expect(editGaap(company, lock("2026-01-30"))).rejects.toThrow(
      `The last before it is of ${DECEMBER}`,
    );
    await expect(editGaap(company, lock(DECEMBER, { version: 7 }))).rejects.toThrow("has no version 7");
    await company.approve(await editGaap(company, { interest: [{ rate: 1.02 ** 2 - 1 + 0.005 }] }));
    const flat = await premium();
    await company.approve(await editGaap(company, lock(DECEMBER)));
    expect((await company.inForce("gaap")).document.interest).toEqual(
      lock(DECEMBER, { version: 1 }).interest,
    );
    expect(await premium()).toBeCloseTo(flat, 8);
  });

  it("stays as it is through a correction and a later edit, and moves only by a material change", async () => {
    const locked = await premium();
    const correction = await company.submit(curve(DECEMBER, { 1: 0.045, 10: 0.045 }));
    expect((await company.impact(correction)).result!.checks).toContainEqual(
      expect.objectContaining({ name: "curve-not-locked" }),
    );
    expect((await company.review(correction, reviewer)).status).toBe("APPROVED");
    await company.approve(await editGaap(company, { lapse: GAAP.lapse, pricing: { load: 0.01 } }));
    expect(await premium()).toBe(locked);

    const relocked = await editGaap(company, lock(DECEMBER));
    expect(await reasonsOf(company, relocked)).toContain(
      "It changes a valuation or locked-in rate for policies already issued.",
    );
    await company.approve(relocked);
    expect(await premium()).toBeLessThan(locked);
    expect((await packOf(company, relocked)).verdict).toMatchObject({ sound: true });
  });
});
