/** The company's bases and products on the day that it adopted Basisbook. Every rate is made up. */
import type { BasisDocument, CurveDocument, ProductDocument } from "@basisbook/calc";
import { type Family, LIVES, type TableName } from "./demo-tables.js";

/** The id of each table's upload. */
export type TableIds = Readonly<Record<TableName, string>>;

type Rules<Section extends keyof BasisDocument> = NonNullable<BasisDocument[Section]>;
type MortalityRule = Rules<"mortality">[number];

const TERM = ["TERM", "TERM-XXX"];
export const HEALTH = ["DI", "LTC"];
export const LEVEL_YEARS = 20;

/** VM-20 binds issues from 2020. A later demo's company was exempt for longer, and so still has policies under XXX. */
export const firstVm20Year = (year: number): number => Math.max(2020, year - 6);

/** A rule for each sex and class. Annuitants and health policies are not told apart by smoking. */
function mortality(
  ids: TableIds,
  family: Family,
  product: string | string[] | undefined,
  terms: Partial<MortalityRule> = {},
): MortalityRule[] {
  const byClass = family !== "annuitant" && product !== HEALTH;
  return LIVES.filter((life) => byClass || life.endsWith("nonsmoker")).map((life) => {
    const [sex, riskClass] = life.split(" ");
    return {
      when: { ...(product && { product }), sex: sex === "male" ? "M" : "F", ...(byClass && { riskClass }) },
      table: { file: ids[`${family} ${life}`] },
      ...structuredClone(terms),
    };
  });
}

/** Rates by issue year. Each runs from the year after the one before it, and the last goes on. */
function byIssueYear(
  product: string | undefined,
  bands: readonly (readonly [lastYear: number | null, rate: number])[],
): Rules<"interest"> {
  return bands.map(([last, rate], at) => ({
    when: { ...(product && { product }), issueYears: [at === 0 ? null : bands[at - 1]![0]! + 1, last] },
    rate,
  }));
}

/** Health is no longer sold, so a rate for a new issue year leaves it alone. */
const inRunOff = (rate: number): Rules<"interest">[number] => ({ when: { product: HEALTH }, rate });

function morbidity(multiplier: number): Rules<"morbidity"> {
  return [
    {
      when: { product: "DI" },
      incidence: { ultimate: { 18: 0.0018, 45: 0.0048, 70: 0.021 }, fill: "geometric" },
      multiplier,
      recovery: [0.42, 0.22, 0.09, 0.04],
      claimantMortality: 4.5,
    },
    {
      when: { product: "LTC" },
      incidence: { ultimate: { 18: 0.0001, 65: 0.0028, 100: 0.21 }, fill: "geometric" },
      multiplier,
      recovery: [0.12, 0.03],
      claimantMortality: 3.5,
    },
  ];
}

function bestEstimate(ids: TableIds, year: number): BasisDocument {
  const improvement = { baseYear: year - 10, rate: 0.005 };
  // Those who can buy new cover leave when the premium jumps, and the rest die sooner for a while.
  const adjustments: MortalityRule["adjustments"] = [
    { policyYears: [LEVEL_YEARS + 1, LEVEL_YEARS + 3], factor: 2.5 },
    { policyYears: [LEVEL_YEARS + 4, LEVEL_YEARS + 6], factor: 1.5 },
  ];
  const levelLapses = [0.08, 0.07, 0.06, 0.05, 0.045, ...Array<number>(LEVEL_YEARS - 5).fill(0.04)];
  return {
    method: "best-estimate",
    conventions: { claims: "end-of-month", lapses: "monthly" },
    mortality: [
      ...mortality(ids, "experience", TERM, { multiplier: 0.9, adjustments, improvement }),
      ...mortality(ids, "experience", "WL", { multiplier: 1, improvement }),
      ...mortality(ids, "annuitant", "SPIA", { multiplier: 1, improvement }),
      ...mortality(ids, "experience", HEALTH, { ultimateOnly: true, improvement }),
    ],
    interest: [{ rate: 0.045 }],
    lapse: [
      { when: { product: TERM }, rates: [...levelLapses, 0.45, 0.3, 0.2], shockLapse: 0.9 },
      { when: { product: "WL" }, rates: [0.09, 0.07, 0.05, 0.04, 0.035, 0.03] },
      { when: { product: "DI" }, rates: [0.09, 0.07, 0.06, 0.05] },
      { when: { product: "LTC" }, rates: [0.04, 0.02, 0.01] },
    ],
    expenses: [
      { when: { product: "SPIA" }, atIssue: 200, perPolicy: [50], ofPremium: [0.03], inflation: 0.025 },
      { atIssue: 250, perPolicy: [50], ofPremium: [0.9, 0.05], inflation: 0.025 },
    ],
    morbidity: morbidity(1),
  };
}

/** `year` is that of the adoption, so that the demo's history is always recent. */
export function openingBases(ids: TableIds, year: number): Record<string, BasisDocument> {
  const yields = (spread: number, product?: string): Rules<"interest"> =>
    byIssueYear(product, [
      [year - 7, (400 + spread) / 10_000],
      [year - 4, (310 + spread) / 10_000],
      [null, (500 + spread) / 10_000],
    ]);
  return {
    "best-estimate": bestEstimate(ids, year),
    gaap: {
      derivedFrom: "best-estimate",
      method: "ldti",
      interest: [inRunOff(0.04), ...yields(0)],
      currentInterest: { curve: "single-a" },
    },
    pricing: {
      derivedFrom: "best-estimate",
      interest: [...yields(-20, "SPIA"), { when: { product: "WL" }, rate: 0.03 }, { rate: 0.04 }],
      margins: [
        { when: { product: "SPIA" }, mortality: [{ factor: 0.97 }] },
        { when: { product: TERM }, mortality: [{ factor: 1.1 }] },
        { when: { product: "WL" }, mortality: [{ factor: 1.2 }] },
      ],
      pricing: { profit: 0.04 },
    },
    solvency: {
      derivedFrom: "best-estimate",
      currentInterest: { curve: "risk-free" },
      riskMargin: { costOfCapital: 0.06 },
    },
    // The law prescribes these, so they do not rest on the best estimate.
    stat: {
      method: "crvm",
      conventions: { claims: "at-death", reserves: "mean" },
      mortality: [
        ...mortality(ids, "annuitant", "SPIA", {
          multiplier: 0.9,
          improvement: { baseYear: year - 10, rate: 0.01 },
        }),
        // Those who live longer claim more care, so the prudent table is the annuitants'.
        ...mortality(ids, "annuitant", "LTC", { multiplier: 0.9 }),
        ...mortality(ids, "valuation", undefined, { ultimateOnly: true }),
      ],
      interest: [
        ...byIssueYear("SPIA", [
          [year - 7, 0.0375],
          [year - 4, 0.0275],
          [null, 0.0475],
        ]),
        inRunOff(0.035),
        ...byIssueYear(undefined, [
          [year - 5, 0.035],
          [year - 1, 0.03],
          [null, 0.035],
        ]),
      ],
      morbidity: morbidity(1.15),
    },
    "stat-xxx": {
      method: "xxx",
      conventions: { claims: "at-death", reserves: "mean" },
      mortality: mortality(ids, "valuation", undefined, { xFactors: [0.85] }),
      interest: [{ rate: 0.035 }],
    },
    "stat-vm20": {
      method: "vm20-npr",
      conventions: { reserves: "mean" },
      mortality: mortality(ids, "valuation", undefined),
      interest: byIssueYear(undefined, [
        [year - 5, 0.045],
        [year - 1, 0.0375],
        [null, 0.045],
      ]),
    },
  };
}

export function products(ids: TableIds): ProductDocument[] {
  const on = (statutory: string): ProductDocument["bases"] => ({
    statutory,
    gaap: "gaap",
    pricing: "pricing",
  });
  const renewable = {
    kind: "term",
    levelYears: LEVEL_YEARS,
    expiryAge: 95,
    policyFee: 75,
    renewalRates: mortality(ids, "valuation", undefined, { ultimateOnly: true, multiplier: 2.5 }),
  } as const;
  const cashValues = {
    mortality: mortality(ids, "valuation", undefined, { ultimateOnly: true }),
    // At most 125% of the lowest valuation rate of any issue year.
    rate: 0.0375,
  };
  const health = { waitingMonths: 3, bases: { ...on("stat"), solvency: "solvency" } };
  return [
    { code: "TERM", ...renewable, bases: on("stat-vm20") },
    { code: "TERM-XXX", ...renewable, bases: on("stat-xxx") },
    { code: "WL", kind: "whole-life", cashValues, bases: on("stat") },
    { code: "SPIA", kind: "annuity", paymentsPerYear: 12, timing: "immediate", bases: on("stat") },
    { code: "DI", kind: "disability-income", termYears: 20, benefitMonths: 60, ...health },
    { code: "LTC", kind: "long-term-care", benefitMonths: 36, ...health },
  ];
}

/** In basis points, by term. */
const RISK_FREE = { 1: 400, 2: 395, 5: 405, 10: 430, 20: 470, 30: 475 };
const CREDIT_SPREADS = { 1: 40, 2: 45, 5: 60, 10: 80, 20: 85, 30: 85 };

/** The two curves of a date, when rates stand so many basis points above those of the adoption. */
export function curvesAt(date: string, move: number): { key: string; document: CurveDocument }[] {
  const curve = (spreads: Record<string, number>): CurveDocument => ({
    date,
    spot: Object.fromEntries(
      Object.entries(RISK_FREE).map(([term, rate]) => [term, (rate + move + (spreads[term] ?? 0)) / 10_000]),
    ),
  });
  return [
    { key: "single-a", document: curve(CREDIT_SPREADS) },
    { key: "risk-free", document: curve({}) },
  ];
}
