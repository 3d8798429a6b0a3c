import { buffer } from "node:stream/consumers";
import { SYSTEM } from "@basisbook/ledger";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { closeEvidence } from "../evidence/close-evidence.js";
import { verifyPack } from "../evidence/verify-pack.js";
import { writePack } from "../evidence/write-pack.js";
import {
  actuary,
  chief,
  GAAP,
  insurer,
  mortalityTimes,
  person,
  policiesCsv,
  refusedWith,
  reviewer,
  TERM,
} from "../insurer.fixture.js";
import { closedThrough, isClosed } from "../portfolios/closed-periods.js";
import { currentPortfolios } from "../portfolios/portfolio.js";
import { reportedValuation } from "../valuations/queries.js";
import { attributionOf } from "./attribution.js";
import { closeChecklists } from "./checklist.js";
import { completeRun, loadClose } from "./close.js";
import { type CloseInput, prepareClose, withdrawClose } from "./preparing.js";
import { yearToDateOf } from "./queries.js";
import { closeReportOf } from "./report.js";
import { signClose } from "./signing.js";

const [START, FIRST, SECOND] = ["2025-06-30", "2025-09-30", "2025-12-31"];
const ACTUALS = [
  "product,issue_year,date,premiums,benefits",
  ...[2019, 2020, 2021].flatMap((year) => [
    `TERM,${year},2022-07-01,20000,3000`,
    `TERM,${year},2025-08-15,900,400`,
    `TERM,${year},2025-11-15,900,700`,
  ]),
].join("\n");

// Each test takes up where the one before it left off.
describe("a company's closes", () => {
  let company: Awaited<ReturnType<typeof insurer>>;
  let first: { id: string };
  const db = () => company.installation.db;
  const accept = async (date: string, count: number) =>
    company.accepted(policiesCsv(count), {
      date,
      actualsFileId: await company.upload("actuals.csv", ACTUALS),
    });
  const runOf = async ({ id }: { id: string }) => completeRun(db(), await loadClose(db(), id));
  async function prepare(input: CloseInput, actor = actuary) {
    const close = await prepareClose(company.installation, actor, input);
    await company.settle();
    return close;
  }
  const sign = async (close: { id: string }, actor = reviewer) =>
    signClose(company.installation, actor, { id: close.id, runId: (await runOf(close)).id });
  const left = async () =>
    (await closeChecklists(company.installation, actuary))[0]!.steps
      .filter(({ done }) => !done)
      .map(({ step }) => step);
  async function raiseMortality(key: string, factor: number, effectiveFrom: string) {
    const { number, document } = await company.inForce(key, { asOf: effectiveFrom });
    const [rule] = document.mortality;
    const mortality = [{ ...rule, multiplier: (rule.multiplier ?? 1) * factor }];
    const proposal = await company.submit({
      effectiveFrom,
      bases: [{ key, basedOn: number, document: { ...document, mortality } }],
    });
    await company.approve(proposal);
    return proposal.id;
  }
  const packOf = async (evidence: Awaited<ReturnType<typeof closeEvidence>>) =>
    verifyPack(await buffer(await writePack(company.installation, SYSTEM, evidence)));

  beforeAll(async () => {
    company = await insurer();
    await accept(START, 12);
  });

  it("need accepted policies at two dates in order, with ids and the period's actuals", async () => {
    expect(await left()).toEqual(["POLICIES", "ACTUALS", "CLOSE", "SIGNATURE"]);
    await expect(prepare({ closingDate: FIRST })).rejects.toThrow("No portfolio main at 2025-09-30");
    await expect(prepare({ openingDate: FIRST, closingDate: START })).rejects.toThrow(
      "must be after 2025-09-30",
    );
    await company.accepted(policiesCsv(11).replace(/^[^,]*,/gm, ""), { date: FIRST });
    const close = await prepare({ closingDate: FIRST });
    expect((await runOf(close)).job.error).toMatch(/no ids of their own[^]*No actuals are dated after/);
    await expect(sign(close)).rejects.toEqual(refusedWith("CONFLICT"));
    await expect(prepare({ closingDate: FIRST })).rejects.toThrow("still preliminary");
    expect((await withdrawClose(company.installation, actuary, close)).state).toBe("WITHDRAWN");
  });

  it("are redone as their inputs change, until someone else signs what they saw", async () => {
    const both = person("both", "actuary", "reviewer");
    const deferredCostsFileId = await company.upload(
      "costs.csv",
      "product,issue_year,balance\nTERM,2020,900",
    );
    first = await prepare({ closingDate: FIRST, deferredCostsFileId }, both);
    const portfolio = await accept(FIRST, 11);
    const seen = await runOf(first);
    expect(seen.result!.figures.statutory.assumptions).toBe(0);
    expect(await left()).toEqual(["SIGNATURE"]);

    await raiseMortality("stat", 1.1, "2025-08-01");
    const valuation = (await reportedValuation(company.installation, portfolio))!;
    expect(valuation).toMatchObject({ baseId: expect.any(String), restated: false });
    const { result, inputs } = await runOf(first);
    expect(result!.figures.statutory.closing).toBeCloseTo(valuation.result!.figures.statutory.total, 6);
    // Its reviewers saw these very policies, none of which is new.
    const [share] = attributionOf(inputs, result!);
    expect(share).toMatchObject({ approvedBy: ["reviewer", "chief"], approved: { date: FIRST } });
    expect(share!.statutory).toBeGreaterThan(1);
    expect(share!.statutory).toBeCloseTo(share!.approved!.statutory, 6);

    await expect(signClose(company.installation, reviewer, { id: first.id, runId: seen.id })).rejects.toThrow(
      "not its latest",
    );
    await expect(sign(first, both)).rejects.toEqual(refusedWith("FORBIDDEN"));
    expect(await closedThrough(db())).toBeUndefined();
    expect((await sign(first)).state).toBe("FINAL");
    await expect(sign(first, chief)).rejects.toEqual(refusedWith("CONFLICT"));
    await expect(withdrawClose(company.installation, actuary, first)).rejects.toEqual(
      refusedWith("CONFLICT"),
    );
    expect([await isClosed(db(), { date: FIRST }), await isClosed(db(), { date: SECOND })]).toEqual([
      true,
      false,
    ]);
  });

  it("stand once final, with corrections beside them that do not displace a later quarter", async () => {
    const signed = await runOf(first);
    const newest = await accept(SECOND, 10);
    const corrected = await accept(FIRST, 9);
    expect((await currentPortfolios(db())).map(({ id }) => id)).toEqual([newest.id]);
    expect((await reportedValuation(company.installation, corrected))!.restated).toBe(true);

    const { close, id, result } = await runOf(first);
    expect([id, result]).toEqual([signed.id, signed.result]);
    const restated = await completeRun(db(), close, close.runs.at(-1));
    expect(restated.state).toBe("RESTATED");
    expect(restated.result!.figures.statutory.closing).toBeLessThan(result!.figures.statutory.closing);
  });

  it("open from the last signed balances, and share the assumptions among proposals in order", async () => {
    const backdated = await raiseMortality("stat", 1.05, "2025-09-01");
    const factors = fc.sample(fc.double({ min: 1.02, max: 1.3, noNaN: true }), { seed: 19, numRuns: 3 });
    const late = await raiseMortality("gaap", factors[0]!, SECOND);
    const sameDay = await raiseMortality("gaap", factors[1]!, SECOND);
    const early = await raiseMortality("stat", factors[2]!, "2025-11-01");
    await raiseMortality("stat", 1.2, "2026-01-01");
    await expect(prepare({ openingDate: START, closingDate: SECOND })).rejects.toThrow(
      "closed to 2025-09-30",
    );

    const second = await runOf(await prepare({ closingDate: SECOND }));
    const [before, { statutory, gaap }] = [(await runOf(first)).result!.figures, second.result!.figures];
    expect(statutory.opening).toBeCloseTo(before.statutory.closing, 6);
    expect(gaap.benefits.opening).toBe(before.gaap.benefits.closing);
    expect(gaap.deferredCosts.opening).toBe(before.gaap.deferredCosts.closing);
    expect(gaap.deferredCosts.opening).toBeGreaterThan(100);

    const shares = attributionOf(second.inputs, second.result!);
    expect(
      shares.map((share) => [share.proposalId, share.backdated, share.statutory !== 0, share.gaap !== 0]),
    ).toEqual([
      [backdated, true, true, false],
      [early, false, true, false],
      [late, false, false, true],
      [sameDay, false, false, true],
    ]);
    const sum = (book: "statutory" | "gaap") => shares.reduce((total, share) => total + share[book], 0);
    expect(sum("statutory")).toBeCloseTo(statutory.assumptions, 6);
    expect(sum("gaap")).toBeCloseTo(gaap.benefits.assumptions - gaap.netPremiums.assumptions, 6);

    const year = (await yearToDateOf(db(), second))!;
    expect(year.openingDate).toBe(START);
    expect(year.gaap.remeasurement).toBeCloseTo(before.gaap.remeasurement + gaap.remeasurement, 6);
    const { report } = await closeReportOf(company.installation, actuary, second.closeId);
    expect(report.sheets.map(({ name }) => name)).toEqual(
      expect.arrayContaining(["Assumptions", "GAAP, year to date"]),
    );

    const evidence = await closeEvidence(company.installation, actuary, second.id);
    expect(evidence.memo).toContain("Preliminary close of main");
    expect(await packOf(evidence)).toMatchObject({
      sound: true,
      approvedBy: [],
      recomputation: { outcome: "exact" },
    });
  });

  it("have a pack that names the signer, and fails if its inputs are not the signed ones", async () => {
    const evidence = await closeEvidence(company.installation, actuary, first.id);
    expect(await packOf(evidence)).toMatchObject({
      sound: true,
      approvedBy: ["reviewer"],
      recomputation: { outcome: "exact" },
    });
    const forged = JSON.stringify({ ...(await runOf(first)).inputs, steps: [] });
    async function* files() {
      for await (const file of evidence.files())
        yield file.path === "inputs.json" ? { ...file, content: forged } : file;
    }
    expect((await packOf({ ...evidence, files })).flaw?.message).toMatch(/inputs.json is not what event/);
  });
});

it("names the change to a basis that was then retired within the period", async () => {
  const company = await insurer();
  const accept = async (date: string) =>
    company.accepted(policiesCsv(6), {
      date,
      actualsFileId: await company.upload("actuals.csv", ACTUALS.replaceAll("2025-11-15", date)),
    });
  await accept(SECOND);
  await company.change(mortalityTimes(1.1));
  company.turnTo("2026-03-10");
  await company.change({
    bases: [{ key: "new", document: GAAP }],
    products: [{ basedOn: 1, document: { ...TERM, bases: { ...TERM.bases, gaap: "new" } } }],
    retire: [{ kind: "basis", key: "gaap" }],
  });
  company.turnTo("2026-04-10");
  await accept("2026-03-31");
  const { db } = company.installation;
  const { id } = await prepareClose(company.installation, actuary, { closingDate: "2026-03-31" });
  await company.settle();

  const { job, inputs, result } = await completeRun(db, await loadClose(db, id));
  expect(job.error).toBeNull();
  const [raised, moved, ...others] = attributionOf(inputs, result!);
  expect(Math.abs(raised!.gaap)).toBeGreaterThan(1);
  expect(moved!.gaap).toBeCloseTo(-raised!.gaap, 6);
  expect(others).toEqual([]);
});
