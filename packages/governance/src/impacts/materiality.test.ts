import { InputError } from "@basisbook/calc";
import { contentHash, databaseArchive } from "@basisbook/ledger";
import { DEFAULT_APPROVAL_POLICY, partImpacts } from "@basisbook/review";
import { describe, expect, it } from "vitest";
import { packOf } from "../evidence/pack.fixture.js";
import {
  actuary,
  chief,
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
import { acceptPortfolio } from "../taking-effect/accepting.js";
import { confirmPortfolio } from "../taking-effect/confirming.js";
import { planImpact } from "./measure.js";
import { valuesOf } from "./result.js";

type Company = Awaited<ReturnType<typeof insurer>>;

async function measured(company: Company, change: object) {
  const proposal = await company.submit(change);
  const { result, inputs, job } = await company.impact(proposal);
  expect(job.error).toBeNull();
  const warnings = (name: string) =>
    result!.checks.find((check) => check.name === name)!.findings.map(({ message }) => message);
  return { proposal, inputs, warnings, ...result!, ...result!.materiality };
}

/** Approves it with one reviewer, who must be enough. */
async function routine(company: Company, change: object) {
  const { proposal, reasons } = await measured(company, change);
  expect(reasons).toEqual([]);
  expect((await company.review(proposal, reviewer)).status).toBe("APPROVED");
  return proposal.id;
}

const basis = (key: string, document: object, basedOn?: number) => ({ bases: [{ key, basedOn, document }] });
const heavier = (multiplier: number) => ({ ...GAAP, mortality: [{ ...GAAP.mortality[0], multiplier }] });
const moveTo = (gaap: string, basedOn = 1) => ({
  products: [{ basedOn, document: { ...TERM, bases: { ...TERM.bases, gaap } } }],
});
const matching = (pattern: RegExp) => expect.arrayContaining([expect.stringMatching(pattern)]);

describe("later dates", () => {
  it("measures and checks a spare basis on the day that a product is due to move to it", async () => {
    const company = await insurer();
    await company.accepted(policiesCsv(6));
    await routine(company, basis("spare", GAAP));
    await routine(company, { ...moveTo("spare"), effectiveFrom: "2026-03-22" });

    const { laterDates, reasons, proposal, ...impact } = await measured(
      company,
      basis("spare", heavier(0.97), 1),
    );
    const today = valuesOf(impact, "reserves")!.gaap;
    expect(today.after).toBe(today.before);
    expect(laterDates.map(({ date }) => date)).toEqual(["2026-03-22"]);
    const { before, after } = laterDates[0]!.rows.find(({ figure }) => figure === "gaap")!;
    expect(before).toBe(today.before);
    expect(after! / before!).toBeLessThan(0.99);
    expect(reasons).toEqual([
      expect.stringMatching(/^From 2026-03-22: The total GAAP liability falls/),
      expect.stringMatching(/balance sheet/),
    ]);
    expect((await company.review(proposal, reviewer)).status).toBe("IN_REVIEW");

    const womenOnly = { ...GAAP, mortality: [{ ...GAAP.mortality[0], when: { sex: "F" } }] };
    const refusal = await company.submit(basis("spare", womenOnly, 1)).catch((error) => error);
    expect(refusal).toBeInstanceOf(InputError);
    expect(refusal.message).toMatch(/From 2026-03-22: No rule matches 6 policies in force/);
  });

  it("does so whichever is approved first, and voids an approval when a later date appears", async () => {
    const company = await insurer();
    await company.accepted(policiesCsv(6));
    await routine(company, basis("spare", GAAP));
    const move = await measured(company, { ...moveTo("spare"), effectiveFrom: "2026-03-10" });
    expect(move.material).toBe(false);
    await routine(company, { ...basis("spare", heavier(0.97), 1), effectiveFrom: "2026-03-22" });
    await company.settle();
    const { result, reason } = await company.impact(move.proposal);
    expect(reason).toBe("A related change was approved.");
    expect(result!.materiality.reasons).toEqual(matching(/^From 2026-03-22: The total GAAP liability falls/));
  });
});

describe("small steps", () => {
  it("become material when they add up, are listed, and count from nothing after the material quorum", async () => {
    const company = await insurer();
    const steps = [
      await routine(company, mortalityTimes(1.02)),
      await routine(company, mortalityTimes(1.04, "gaap", 2)),
    ];
    const third = await measured(company, mortalityTimes(1.06, "gaap", 3));
    expect(third.reasons).toEqual([
      expect.stringMatching(
        `^Together with proposals ${steps.join(" and ")}, which no material quorum has seen: TERM's .* rises 6%`,
      ),
    ]);
    expect(third.inputs.timeline!.steps.map(({ proposalId }) => proposalId)).toEqual(steps);
    expect(third.cumulativeMoves.map((move) => move.steps)).toEqual([steps, steps.slice(1)]);
    expect((await company.review(third.proposal, reviewer)).status).toBe("IN_REVIEW");
    await company.review(third.proposal, chief);

    await routine(company, mortalityTimes(1.1, "gaap", 4));
  });

  it("count from the peak, and are not cleared by a material approval of something else", async () => {
    const company = await insurer();
    await routine(company, mortalityTimes(1.04));
    const down = await routine(company, mortalityTimes(1, "gaap", 2));
    await company.change({
      approvalPolicy: { document: { ...DEFAULT_APPROVAL_POLICY, productThreshold: 0.06 } },
    });
    const { reasons } = await measured(company, mortalityTimes(0.97, "gaap", 3));
    expect(reasons).toEqual([expect.stringMatching(`^Together with proposal ${down}, .* falls 6\\.`)]);
  });

  it("count through moves from one basis to another", async () => {
    const company = await insurer();
    await routine(company, basis("a", heavier(1.03)));
    await routine(company, basis("b", heavier(1.06)));
    await routine(company, moveTo("a"));
    expect((await measured(company, moveTo("b", 2))).reasons).toEqual([
      expect.stringMatching(/^Together with .* rises 6%/),
    ]);
  });

  it("add up in the total over bases that share no product, and over dates in any order", async () => {
    const company = await insurer();
    await company.change({
      effectiveFrom: "2018-01-01",
      ...basis("other", GAAP),
      products: [{ document: { ...TERM, code: "TWIN", bases: { statutory: "stat", gaap: "other" } } }],
    });
    await company.accepted(`${policiesCsv(6)}\n${policiesCsv(6, "TWIN").split("\n").slice(1).join("\n")}`);
    await routine(company, { ...mortalityTimes(1.013), effectiveFrom: "2026-04-01" });
    const { reasons } = await measured(company, basis("other", heavier(1.013), 1));
    expect(reasons[0]).toMatch(
      /^From 2026-04-01, together with proposal \d+, .* The total GAAP liability rises 1\.\d/,
    );
  });
});

describe("rates that no figure reaches", () => {
  it("are not measured, and are judged by their own size", async () => {
    const company = await insurer();
    await company.accepted(policiesCsv(6));
    const tail = (rate: number, first = 0.1) =>
      basis(
        "gaap",
        { ...GAAP, lapse: [{ rates: [first, 0.08, 0.06, ...Array(6).fill(0.05), rate, 0.05] }] },
        1,
      );

    // A small change that is measured does not hide it.
    for (const first of [0.1, 0.1001]) {
      const shock = await measured(company, tail(0.85, first));
      expect(shock.unmeasured).toMatchObject([
        { key: "gaap", what: expect.stringContaining("lapse rate in policy year 10"), material: true },
      ]);
      expect(shock.reasons).toEqual([
        expect.stringMatching(/is not measured, and changes by up to 1600% \(threshold 5%\)/),
      ]);
      expect(shock.warnings("rates-measured")).toHaveLength(1);
    }
    const slight = await measured(company, tail(0.051));
    expect(slight).toMatchObject({ material: false, unmeasured: [{ size: expect.closeTo(0.02) }] });

    const late = [{ ...GAAP.mortality[0], adjustments: [{ policyYears: [11, null], factor: 0.1 }] }];
    expect((await measured(company, basis("gaap", { ...GAAP, mortality: late }, 1))).reasons).toEqual([
      expect.stringMatching(/^Basis gaap: ultimate mortality .* is not measured, and changes by up to 90%/),
    ]);

    await routine(company, {
      ...basis("spare", GAAP),
      bases: [...basis("spare", GAAP).bases, { ...tail(0.85).bases[0]!, key: "trap", basedOn: undefined }],
    });
    expect((await measured(company, basis("spare", heavier(1.3), 1))).reasons).toEqual(
      matching(/^Basis spare: .* 30%/),
    );
    expect((await measured(company, moveTo("trap"))).reasons).toEqual(
      matching(/^Product TERM: on its move to basis trap, lapse rate/),
    );

    await routine(company, basis("spare", heavier(1.04), 1));
    expect((await measured(company, basis("spare", heavier(1.08), 2))).reasons).toEqual([
      expect.stringMatching(/^Together with .* Basis spare: .* 8%/),
    ]);

    const ordinary = await measured(company, lapses({ 3: 0.0502 }));
    expect(ordinary).toMatchObject({ material: false, unmeasured: [] });
    expect(ordinary.checks.filter(({ status }) => status !== "passed")).toEqual([]);
  });

  it("are found through a derived basis, in its margins and in a shock lapse that nothing renews on", async () => {
    const company = await insurer();
    await routine(company, basis("child", { derivedFrom: "gaap" }));
    await routine(company, moveTo("child"));
    const parent = await measured(company, lapses({ 0: 0.11 }));
    expect(parent.unmeasured).toEqual([]);
    expect(valuesOf(parent, "premiums")!.some(({ gaap }) => gaap.after !== gaap.before)).toBe(true);

    const mortality = [
      { policyYears: [1, 1], factor: 1.001 },
      { policyYears: [11, null], factor: 0.1 },
    ];
    expect(
      (await measured(company, basis("child", { derivedFrom: "gaap", margins: [{ mortality }] }, 1))).reasons,
    ).toEqual(matching(/^Basis child: the margin on ultimate mortality .* 90%/));
    const lapse = [{ rates: [0.1001, 0.08, 0.06, 0.05], shockLapse: 0.85 }];
    expect((await measured(company, basis("gaap", { ...GAAP, lapse }, 1))).reasons).toEqual(
      matching(/^Basis gaap: .*shock lapse .* is not measured/),
    );
  });

  it("include a new product and a new risk class, which are material", async () => {
    const company = await insurer();
    expect((await measured(company, { products: [{ document: { ...TERM, code: "NEW" } }] })).reasons).toEqual(
      ["Product NEW is new."],
    );
    const mortality = [{ ...GAAP.mortality[0], when: { riskClass: "elite" } }, ...GAAP.mortality];
    expect((await measured(company, basis("gaap", { ...GAAP, mortality }, 1))).reasons).toEqual([
      "Basis gaap has a new risk class: elite.",
    ]);
  });
});

it("adds moves without signs, among cohorts and within one", async () => {
  const company = await insurer();
  const rows = [2020, 2021].flatMap((year) =>
    ["M", "F"].map((sex) => `${year}${sex},TERM,${year}-03-15,50,${sex},100000,9000`),
  );
  await company.accepted([policiesCsv(0), ...rows].join("\n"));
  const split = (key: string, document: typeof STAT, up: object, down: object) => {
    const [rule] = document.mortality;
    const mortality = [
      { ...rule, when: up, multiplier: 1.04 },
      { ...rule, when: down, multiplier: 0.96 },
      rule,
    ];
    return measured(company, basis(key, { ...document, mortality }, 1));
  };
  const cohorts = await split("gaap", GAAP, { issueYears: [2020, 2020] }, { issueYears: [2021, 2021] });
  const { before, after } = valuesOf(cohorts, "reserves")!.gaap;
  expect(Math.abs(after / before - 1)).toBeLessThan(0.01);
  expect(cohorts.reasons[0]).toMatch(
    /^The total GAAP liability moves [34].*% when the rises and falls within it are added without signs/,
  );

  // Inputs as release 1.0.0 pinned them are judged by its tests, so that its packs verify.
  const old = await planImpact(databaseArchive(company.installation.db), { ...cohorts.inputs, format: 1 });
  expect((await old.combine()).materiality.material).toBe(false);

  const sexes = await split(
    "stat",
    STAT,
    { sex: "M", issueYears: [null, 2021] },
    { sex: "F", issueYears: [null, 2021] },
  );
  expect(sexes.reasons).toEqual([
    expect.stringMatching(/^The total statutory reserve moves .* without signs/),
  ]);
});

describe("the portfolio", () => {
  it("is said to be missing or old", async () => {
    const company = await insurer();
    const small = lapses({ 0: 0.1001 });
    expect((await measured(company, small)).warnings("portfolio-present")).toEqual([
      expect.stringContaining("no accepted portfolio"),
    ]);
    await company.accepted(policiesCsv(6), { date: "2024-12-31" });
    const { warnings, material } = await measured(company, small);
    expect(warnings("portfolio-present")).toEqual([]);
    expect(warnings("portfolio-recent")).toEqual([
      expect.stringMatching(/main at 2024-12-31 is old: more than 12 months/),
    ]);
    expect(material).toBe(false);
  });

  it("makes every change material while it has shrunk, until a chief actuary confirms it", async () => {
    const company = await insurer();
    const { installation } = company;
    const reasons = async () =>
      (await company.settle(), await company.impact(proposal)).result!.materiality.reasons;
    await company.accepted(policiesCsv(12));
    const proposal = await company.submit(lapses({ 0: 0.1001 }));

    await company.accepted(policiesCsv(10));
    expect(await reasons()).toEqual([]);
    // Neither shrinking by steps nor accepting the small file twice gets round it.
    await company.accepted(policiesCsv(8));
    const importer = person("importing chief", "actuary", "chief-actuary");
    const small = await acceptPortfolio(
      installation,
      reviewer,
      await company.load(policiesCsv(8), {}, importer),
    );
    expect(await reasons()).toEqual([
      expect.stringMatching(
        /no chief actuary has confirmed it: its number of policies is 33% below .*\(8 against 12\)/,
      ),
    ]);
    expect((await company.review(proposal, reviewer)).status).toBe("IN_REVIEW");

    for (const actor of [reviewer, actuary, importer])
      await expect(confirmPortfolio(installation, actor, small)).rejects.toEqual(refusedWith("FORBIDDEN"));
    await confirmPortfolio(installation, chief, { id: small.id, comment: "A block was sold." });
    await expect(confirmPortfolio(installation, chief, small)).rejects.toEqual(refusedWith("CONFLICT"));
    expect(await reasons()).toEqual([]);

    const next = await company.accepted(policiesCsv(7));
    expect(await reasons()).toEqual([]);
    await expect(confirmPortfolio(installation, chief, next)).rejects.toEqual(refusedWith("CONFLICT"));
    await acceptPortfolio(installation, chief, await company.load(policiesCsv(1)));
    expect(await reasons()).toEqual([]);
    expect(await company.events("portfolio.confirmed")).toHaveLength(2);

    expect((await company.review(proposal, reviewer)).status).toBe("APPROVED");
    expect((await packOf(company, proposal)).verdict.flaw).toBeNull();
  });

  it("is judged by the approval policy's limits, whose defaults are not written into it", async () => {
    const company = await insurer();
    const document = { ...DEFAULT_APPROVAL_POLICY, portfolioShrinkThreshold: 0.6 };
    await company.change({ approvalPolicy: { document } });
    expect((await company.inForce("approval-policy")).contentHash).toBe(contentHash(document));
    await company.accepted(policiesCsv(6));
    await company.accepted(policiesCsv(3));
    const { material, warnings } = await measured(company, {
      ...lapses({ 0: 0.1001 }),
      effectiveFrom: "2027-01-01",
    });
    expect([material, warnings("portfolio-recent").length]).toEqual([false, 1]);
  });
});

it("shows the parts of each book, a change in valuation basis, and a best estimate that is left behind", async () => {
  const company = await insurer();
  const solvency = {
    ...GAAP,
    method: "best-estimate",
    currentInterest: { rate: 0.03 },
    riskMargin: { costOfCapital: 0.06 },
  };
  await company.change({
    effectiveFrom: "2018-01-01",
    ...basis("best", solvency),
    products: [{ basedOn: 1, document: { ...TERM, bases: { ...TERM.bases, solvency: "best" } } }],
  });
  await company.accepted(policiesCsv(6).replaceAll(",900", ",150"));

  const statutory = await measured(company, mortalityTimes(1.2, "stat"));
  const reserves = valuesOf(statutory, "reserves")!;
  const parts = partImpacts(reserves);
  for (const [book, total] of [
    ["statutory", reserves.statutory],
    ["gaap", reserves.gaapBalanceSheet],
    ["solvency", reserves.solvency!],
  ] as const) {
    for (const side of ["before", "after"] as const)
      expect(
        parts.filter((part) => part.book === book).reduce((sum, part) => sum + part[side], 0),
      ).toBeCloseTo(total[side], 6);
  }
  expect(parts.find(({ part }) => part === "deficiency")!.share).toBeGreaterThan(0.5);
  expect(statutory.warnings("valuation-basis")).toEqual([
    expect.stringContaining(
      "statutory mortality of TERM policies already issued, which is a change in valuation basis",
    ),
  ]);
  expect(statutory.warnings("best-estimates-in-step")).toEqual([]);

  const interest = [{ when: { issueYears: [null, 2025] }, rate: 0.035 }, { rate: 0.034 }];
  expect(
    (await measured(company, basis("stat", { ...STAT, interest }, 1))).warnings("valuation-basis"),
  ).toEqual([]);

  expect((await measured(company, lapses({ 0: 0.11 }))).warnings("best-estimates-in-step")).toEqual([
    expect.stringMatching(/^GAAP lapses change for TERM, and the Solvency II best estimate does not/),
  ]);
  const both = {
    bases: [
      ...lapses({ 0: 0.11 }).bases,
      ...basis("best", { ...solvency, lapse: [{ rates: [0.11, 0.05] }] }, 1).bases,
    ],
  };
  expect((await measured(company, both)).warnings("best-estimates-in-step")).toEqual([]);
});
