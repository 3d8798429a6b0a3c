import { expect, it } from "vitest";
import {
  chief,
  insurer,
  mortalityTimes,
  person,
  policiesCsv,
  refusedWith,
  reviewer,
} from "../insurer.fixture.js";
import { valuesOf } from "../impacts/result.js";
import { listValuedPolicies } from "../valuations/policy-values.js";
import { currentValuation } from "../taking-effect/current-valuation.js";
import { findValuation, stressValuation } from "../valuations/queries.js";
import { acceptPortfolio } from "../taking-effect/accepting.js";
import { reconcile } from "./reconciliation.js";

it("warns before acceptance of a date that no version has reached, and of rows that are not in force", async () => {
  const { installation, load } = await insurer();
  const early = await reconcile(installation.db, await load(policiesCsv(10), { date: "2017-12-31" }));
  expect(early!.warnings).toEqual([
    expect.stringMatching(/^No version of product TERM, basis \w+ or basis \w+ is in force on 2017-12-31/),
    expect.stringMatching(/^10 of the file's rows are issued after its date/),
  ]);
});

it("counts only once a reviewer who did not import it has accepted it, against the previous one", async () => {
  const { installation, ...company } = await insurer();
  const first = await company.accepted(policiesCsv(10));
  const importer = person("importer", "actuary", "reviewer");
  const shrunk = await company.load(policiesCsv(2), {}, importer);
  const proposal = await company.submit(mortalityTimes(1.1));
  const measuredOn = async () => (await company.impact(proposal)).inputs.portfolios.map(({ id }) => id);
  expect(await measuredOn()).toEqual([first.id]);
  expect(await reconcile(installation.db, shrunk)).toMatchObject({
    previous: { id: first.id },
    total: { previous: { count: 10, sumAssured: 1_000_000 }, current: { count: 2, annualPremium: 1800 } },
    warnings: ["TERM's number of policies falls 80%.", "TERM's sum assured falls 80%."],
  });

  await expect(acceptPortfolio(installation, importer, shrunk)).rejects.toEqual(refusedWith("FORBIDDEN"));
  await acceptPortfolio(installation, reviewer, shrunk);
  await expect(acceptPortfolio(installation, chief, shrunk)).rejects.toEqual(refusedWith("CONFLICT"));
  expect(await measuredOn()).toEqual([shrunk.id]);
});

it("adds up an impact over the portfolios of every name", async () => {
  const company = await insurer();
  await company.accepted(policiesCsv(5));
  await company.accepted(policiesCsv(3), { name: "acquired", date: "2025-06-30" });
  const totals = await Promise.all(
    ["acquired", "main"].map(
      async (name) =>
        (await currentValuation(company.installation, reviewer, name))!.result!.figures.gaap.total,
    ),
  );
  const reserves = valuesOf(
    (await company.impact(await company.submit(mortalityTimes(1.1)))).result,
    "reserves",
  );
  expect(reserves!.gaap.before).toBe(totals[0]! + totals[1]!);
  expect(new Set(reserves!.cohorts.map(({ portfolio }) => portfolio))).toEqual(new Set(["acquired", "main"]));
});

it("fails an import whole, with every problem, and cannot then be accepted", async () => {
  const company = await insurer();
  const text = `${policiesCsv(3)}\nTERM0,TERM,2020-01-01,40,M,1000,9\nX,WL,2020-01-01,40,M,1000,9`;
  const portfolio = await company.load(text, {
    actualsFileId: await company.upload("actuals.csv", "product,issue_year\nTERM,2020"),
  });
  expect(portfolio).toMatchObject({ job: { status: "FAILED" }, holdings: null });
  for (const place of [/row 5, column policy_id/, /row 6, column product/, /actuals\.csv/])
    expect(portfolio.job.error).toMatch(place);
  expect(await company.installation.db.chunk.count()).toBe(0);
  await expect(acceptPortfolio(company.installation, reviewer, portfolio)).rejects.toEqual(
    refusedWith("CONFLICT"),
  );
});

it("keeps a column mapping for the next import, which may also do without it", async () => {
  const company = await insurer();
  const odd = (count: number) => policiesCsv(count).replace("sum_assured", "Kapital X");
  expect((await company.load(odd(2))).job.status).toBe("FAILED");
  await company.load(odd(2), { policiesOptions: { columns: { sumAssured: "Kapital X" } } });
  expect((await company.load(odd(3))).holdings).toMatchObject({ policyCount: 3 });
  expect((await company.load(policiesCsv(4))).holdings).toMatchObject({ policyCount: 4 });
});

it("pages through policies whose reserves add up to the valuation, and stresses it", async () => {
  const { installation, ...company } = await insurer();
  await company.accepted(policiesCsv(7));
  const valuation = (await currentValuation(installation, reviewer, "main"))!;
  const list = (query: object) =>
    listValuedPolicies(installation, reviewer, valuation, { take: 4, ...query });
  const first = await list({});
  const all = [...first, ...(await list({ after: first.at(-1)!.cursor }))];
  expect(all.map(({ policy }) => policy.id).sort()).toEqual([0, 1, 2, 3, 4, 5, 6].map((n) => `TERM${n}`));
  const { total } = valuation.result!.figures.statutory;
  expect(all.reduce((sum, { value }) => sum + value.statutory!.total, 0)).toBeCloseTo(total, 8);
  expect((await list({ issueYear: 2020, search: "4" })).map(({ policy }) => policy.id)).toEqual(["TERM4"]);

  const stress = () =>
    stressValuation(installation, reviewer, { valuationId: valuation.id, shock: { mortality: 1.5 } });
  const { id } = await stress();
  await company.settle();
  expect((await findValuation(installation, reviewer, id))!.result!.figures.statutory.total).toBeGreaterThan(
    total,
  );
  expect((await stress()).id).toBe(id);
});

it("does not value again the policies that it valued to check them", async () => {
  const { installation, load, settle } = await insurer();
  const lines = policiesCsv(4).split("\n");
  const portfolio = await load(lines.map((line, row) => `${line},${row ? 10 : "level_years"}`).join("\n"));
  const valued = () => installation.db.chunkResult.count({ where: { json: { contains: "valuesHash" } } });
  expect(await valued()).toBe(1);
  await acceptPortfolio(installation, reviewer, portfolio);
  await settle();
  expect((await currentValuation(installation, reviewer, "main"))!.result).not.toBeNull();
  expect(await valued()).toBe(1);
});
