import { describe, expect, it } from "vitest";
import { packOf } from "../evidence/pack.fixture.js";
import {
  actuary,
  GAAP,
  insurer,
  lapses,
  mortalityTimes,
  policiesCsv,
  refusedWith,
  reviewer,
  TERM,
} from "../insurer.fixture.js";
import { currentPortfolios } from "../portfolios/portfolio.js";
import { reconcile } from "../portfolios/reconciliation.js";
import { priceListAt } from "../premiums/price-list.js";
import { acceptPortfolio } from "../taking-effect/accepting.js";
import { listUpcomingVersions } from "../versions/queries.js";
import { reviseProposal } from "./authoring.js";
import { checksOf } from "./queries.js";

type Company = Awaited<ReturnType<typeof insurer>>;

const TREM = { products: [{ document: { ...TERM, code: "TREM" } }] };
const RETIRE_TREM = { retire: [{ kind: "product", key: "TREM" }] };
const priced = async ({ installation }: Company, clocks = {}) =>
  (await priceListAt(installation, actuary, clocks)).model.products.map(({ code }) => code);
const warned = async (company: Company, proposal: { id: string }) =>
  (await checksOf(company.installation, await company.reload(proposal))).flatMap(({ status, name }) =>
    status === "warned" ? name : [],
  );
const reasons = async (company: Company, proposal: { id: string }) =>
  (await company.impact(proposal)).result!.materiality.reasons;

describe("retiring", () => {
  it("a portfolio's name takes its policies out of impacts, after warnings that were there to see", async () => {
    const company = await insurer();
    const { db } = company.installation;
    await company.accepted(policiesCsv(6));
    for (const name of ["Main", "mian"]) {
      const { warnings } = (await reconcile(
        db,
        await company.load(policiesCsv(6), { name, date: "2062-12-31" }),
      ))!;
      expect(warnings.slice(0, 3)).toEqual(
        [/already accepted as portfolio main/, /looks like main/, /Check the year/].map((words) =>
          expect.stringMatching(words),
        ),
      );
    }
    const twin = await company.accepted(policiesCsv(6), { name: "mian" });
    const waiting = await company.submit(lapses({ 0: 0.101 }));
    const proposal = await company.submit({ retirePortfolios: ["mian"] });
    expect(await reasons(company, proposal)).toEqual(["It retires portfolio mian."]);
    await company.approve(proposal);

    expect((await company.impact(waiting)).inputs.portfolios).toMatchObject([{ name: "main" }]);
    expect(await db.valuation.count({ where: { portfolioId: twin.id, kind: "REPORTED" } })).toBe(1);
    const { verdict, memo } = await packOf(company, proposal);
    expect([verdict.sound, memo.includes("Retires portfolio mian")]).toEqual([true, true]);
    await expect(company.submit({ retirePortfolios: ["mian"] })).rejects.toThrow(/none to retire/);

    const again = await company.load(policiesCsv(2), { name: "mian" });
    expect((await reconcile(db, again))!.warnings).toContainEqual(expect.stringContaining("brings it back"));
    await acceptPortfolio(company.installation, reviewer, again);
    expect(await currentPortfolios(db)).toMatchObject([{ name: "main" }, { id: again.id }]);
  });

  it("a product ends its quotes from then on, keeps its history, and is undone only knowingly", async () => {
    const company = await insurer();
    const mistake = await company.submit(TREM);
    expect(await warned(company, mistake)).toContain("names-are-distinct");
    await company.approve(mistake);
    const unaccepted = await company.load(policiesCsv(2, "TREM"));

    const proposal = await company.submit(RETIRE_TREM);
    await reviseProposal(company.installation, actuary, {
      ...proposal,
      input: company.input({ title: "Retire it" }),
    });
    company.turnTo("2026-03-05");
    await company.settle();
    const knownAt = company.now();
    expect(await priced(company)).toEqual(["TERM", "TREM"]);
    await company.approve(proposal);
    expect(await priced(company)).toEqual(["TERM"]);
    expect(await priced(company, { asOf: "2026-03-04" })).toEqual(["TERM", "TREM"]);
    expect(await priced(company, { knownAt })).toEqual(["TERM", "TREM"]);
    expect((await packOf(company, proposal)).verdict.sound).toBe(true);
    await expect(acceptPortfolio(company.installation, reviewer, unaccepted)).rejects.toEqual(
      refusedWith("CONFLICT"),
    );

    const edit = { products: [{ basedOn: 1, document: { ...TERM, code: "TREM", termYears: 12 } }] };
    await company.change({ ...edit, effectiveFrom: "2026-03-03" });
    expect(await priced(company)).toEqual(["TERM"]);
    const revival = await company.submit(edit);
    expect(await warned(company, revival)).toContain("nothing-revived");
    expect(await reasons(company, revival)).toContain("It brings back product TREM, which was retired.");
    await company.approve(revival);
    expect(await priced(company)).toEqual(["TERM", "TREM"]);
  });

  it("is refused while anything needs it, on any date, and nothing can come to need it afterwards", async () => {
    const company = await insurer();
    await company.accepted(policiesCsv(2));
    const retire = (kind: string, key: string, more = {}) =>
      company.submit({ retire: [{ kind, key }], ...more });
    await expect(retire("product", "TERM")).rejects.toThrow(/Portfolio main holds policies of product TERM/);
    await expect(retire("basis", "gaap")).rejects.toThrow(/Product TERM uses basis gaap/);
    await expect(retire("basis", "gap")).rejects.toThrow(/no version of basis gap/);

    await company.change({ bases: ["spare", "other"].map((key) => ({ key, document: GAAP })) });
    const using = (gaap: string) => ({
      products: [{ basedOn: 1, document: { ...TERM, bases: { ...TERM.bases, gaap } } }],
    });
    await company.approve(await retire("basis", "other", { effectiveFrom: "2026-09-01" }));
    await expect(company.submit(using("other"))).rejects.toThrow(
      /basis other, which would not be in force on 2026-09-01/,
    );
    await company.change({ ...using("spare"), effectiveFrom: "2026-06-01" });
    await expect(retire("basis", "spare")).rejects.toThrow(
      /basis spare, which would not be in force on 2026-06-01/,
    );
    await company.approve(await retire("basis", "gaap", { effectiveFrom: "2026-06-01" }));
    const moveBack = { cancel: [{ kind: "product", key: "TERM", number: 2 }], effectiveFrom: "2026-06-01" };
    await expect(company.submit(moveBack)).rejects.toThrow(/Product TERM uses basis gaap/);
  });
});

describe("cancelling a future version", () => {
  const cancel = (number: number, effectiveFrom: string) => ({
    cancel: [{ kind: "basis", key: "gaap", number }],
    effectiveFrom,
  });

  it("takes it off the schedule, with the copies that merging forward made of it", async () => {
    const company = await insurer();
    const mistake = await company.submit({ ...lapses({ 0: 0.101 }), effectiveFrom: "2062-03-01" });
    expect(await warned(company, mistake)).toContain("date-is-near");
    await company.approve(mistake);
    await company.change(lapses({ 1: 0.081 }));

    await expect(company.submit(cancel(4, "2026-03-02"))).rejects.toThrow(/starts on 2062-03-01/);
    await expect(company.submit(cancel(3, "2026-03-02"))).rejects.toThrow(/has taken effect/);
    const proposal = await company.submit(cancel(4, "2062-03-01"));
    expect(await reasons(company, proposal)).toContain("It cancels version 4 of basis gaap.");
    const knownAt = company.now();
    await company.approve(proposal);

    expect(await listUpcomingVersions(company.installation, actuary)).toEqual([]);
    expect(await company.versions("gaap")).toHaveLength(4);
    expect((await company.inForce("gaap", { asOf: "2063-01-01" })).number).toBe(3);
    expect((await company.inForce("gaap", { asOf: "2063-01-01", knownAt })).number).toBe(4);
    const { verdict, memo } = await packOf(company, proposal);
    expect([verdict.flaw, memo.includes("version 4 → 3")]).toEqual([null, true]);
  });

  it("is measured, takes its change out of the versions built on it, and never announces it", async () => {
    const company = await insurer();
    await company.change({ ...mortalityTimes(1.3), effectiveFrom: "2026-04-01" });
    await company.change({ ...lapses({ 0: 0.101 }), effectiveFrom: "2026-05-01" });
    const proposal = await company.submit(cancel(2, "2026-04-01"));
    expect(await reasons(company, proposal)).toContainEqual(expect.stringMatching(/premium.*falls/));
    await company.approve(proposal);

    company.turnTo("2026-05-01");
    await company.settle();
    expect((await company.inForce("gaap")).document).toEqual(lapses({ 0: 0.101 }).bases[0]!.document);
    const announced = (await company.events("version.effective")).map(({ details }) => JSON.parse(details));
    expect(announced.filter(({ key }) => key === "gaap").map(({ number }) => number)).toEqual([1, 4]);
  });
});
