import { expect, it } from "vitest";
import { valuesOf } from "../impacts/result.js";
import { insurer, mortalityTimes, policiesCsv, reviewer } from "../insurer.fixture.js";
import { currentValuation } from "./current-valuation.js";
import { reportedValuation } from "../valuations/queries.js";

it("answers as known at a time the same after later and backdated approvals", async () => {
  const company = await insurer();
  await company.change({ ...mortalityTimes(1.01), effectiveFrom: "2026-06-01" });
  const knownAt = company.now();
  const numbers = (clocks: object) =>
    Promise.all(
      ["2025-06-30", "2026-03-02", "2026-06-01"].map(
        async (asOf) => (await company.inForce("gaap", { asOf, ...clocks })).number,
      ),
    );
  expect(await numbers({ knownAt })).toEqual([1, 1, 2]);

  await company.change({ ...mortalityTimes(1.02), effectiveFrom: "2025-01-01", untilNextVersion: true });
  await company.change({ ...mortalityTimes(1.03, "gaap", 2), effectiveFrom: "2026-06-01" });
  expect(await numbers({ knownAt })).toEqual([1, 1, 2]);
  expect(await numbers({})).toEqual([3, 3, 4]);
});

it("takes effect at 00:00 UTC on its date, once, and revalues", async () => {
  const company = await insurer();
  await company.accepted(policiesCsv(6));
  const current = async () =>
    (await currentValuation(company.installation, reviewer, "main"))!.result!.figures.statutory.total;
  const before = await current();
  const proposal = await company.submit({ ...mortalityTimes(1.1, "stat"), effectiveFrom: "2026-04-01" });
  const { after } = valuesOf((await company.impact(proposal)).result, "reserves")!.statutory;
  await company.approve(proposal);

  company.turnTo("2026-03-31");
  await company.settle();
  expect([(await company.inForce("stat")).number, await current()]).toEqual([1, before]);
  for (const date of ["2026-04-01", "2026-04-02"]) {
    company.turnTo(date);
    await company.settle();
    expect([(await company.inForce("stat")).number, await current()]).toEqual([2, after]);
  }
  const announced = (await company.events("version.effective")).filter(
    ({ proposalId }) => proposalId === proposal.id,
  );
  expect(announced.map(({ at }) => at.toISOString().slice(0, 16))).toEqual(["2026-04-01T00:00"]);
});

it("revises a reported valuation only for a backdated version, and keeps the original", async () => {
  const { installation, ...company } = await insurer();
  const portfolio = await company.accepted(policiesCsv(6));
  const original = (await reportedValuation(installation, portfolio))!;
  await company.change(mortalityTimes(1.1, "stat"));
  expect(await reportedValuation(installation, portfolio)).toEqual(original);

  const knownAt = company.now();
  await company.change({
    ...mortalityTimes(1.2, "stat"),
    effectiveFrom: "2025-12-31",
    untilNextVersion: true,
  });
  const restated = (await reportedValuation(installation, portfolio))!;
  expect(restated.baseId).toBe(original.id);
  expect(restated.result!.figures.statutory.total).toBeGreaterThan(original.result!.figures.statutory.total);
  expect(await reportedValuation(installation, portfolio, knownAt)).toEqual(original);
});

it("measures a proposal again, as backdated, if its date passes while it is in review", async () => {
  const company = await insurer();
  const proposal = await company.submit(mortalityTimes(1.001));
  company.turnTo("2026-03-03");
  await expect(company.review(proposal, reviewer)).rejects.toThrow(/now backdated/);
  await company.settle();
  expect((await company.impact(proposal)).result!.materiality.approvalsRequired).toBe(2);
});
