import type { BasisDocument, ProductDocument } from "@basisbook/calc";
import { type Life, LIVES } from "../../../apps/cli/src/demo/demo-tables.js";

/** The id of each table's upload. */
export type TableIds = Readonly<Record<Life, string>>;

type WholeBasis = BasisDocument & Required<Pick<BasisDocument, "method" | "mortality" | "interest">>;
type MortalityRule = WholeBasis["mortality"][number];
type DemoBases = Record<"stat" | "gaap" | "solvency", WholeBasis>;

function mortality(
  ids: TableIds,
  lives: Partial<MortalityRule>,
  annuitants?: Partial<MortalityRule>,
): MortalityRule[] {
  const rules = LIVES.map((life): MortalityRule => {
    const [sex, riskClass] = life.split(" ");
    return { when: { sex: sex === "male" ? "M" : "F", riskClass }, table: { file: ids[life] }, ...lives };
  });
  const ofAnnuitants = rules
    .filter(({ when }) => annuitants && when!.riskClass === "nonsmoker")
    .map(({ when, table }) => ({
      when: { product: "SPIA", sex: when!.sex },
      table,
      ultimateOnly: true,
      ...annuitants,
    }));
  return [...ofAnnuitants, ...rules];
}

function morbidity(multiplier: number): NonNullable<BasisDocument["morbidity"]> {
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

/** `year` is that of the demo's first start, so that its history is always recent. */
export function openingBases(ids: TableIds, year: number): DemoBases {
  const improvement = { baseYear: year - 10, rate: 0.005 };
  const expected = {
    mortality: mortality(ids, { multiplier: 0.92, improvement }, { multiplier: 0.8, improvement }),
    lapse: [
      { when: { product: "TERM" }, rates: [0.09, 0.075, 0.065, 0.055, 0.05] },
      { when: { product: "LTC" }, rates: [0.04, 0.02, 0.01] },
      { rates: [0.07, 0.055, 0.045, 0.035, 0.03] },
    ],
    expenses: [
      { when: { product: "SPIA" }, atIssue: 200, perPolicy: [40], ofPremium: [0.03], inflation: 0.02 },
      { atIssue: 180, perPolicy: [55], ofPremium: [0.7, 0.04], inflation: 0.02 },
    ],
    morbidity: morbidity(1),
  };
  const conventions = { claims: "end-of-month", lapses: "monthly" } as const;
  return {
    stat: {
      method: "crvm",
      conventions: { claims: "at-death" },
      mortality: mortality(ids, { ultimateOnly: true }, { multiplier: 0.65, improvement }),
      interest: [{ when: { issueYears: [null, year - 7] }, rate: 0.0375 }, { rate: 0.035 }],
      morbidity: morbidity(1.15),
    },
    gaap: {
      method: "ldti",
      conventions,
      ...expected,
      interest: [
        { when: { issueYears: [null, year - 5] }, rate: 0.04 },
        { spot: { 1: 0.039, 10: 0.045, 30: 0.048 } },
      ],
      currentInterest: { spot: { 1: 0.042, 5: 0.044, 10: 0.048, 20: 0.052, 30: 0.053 } },
      pricing: { profit: 0.12 },
    },
    solvency: {
      method: "best-estimate",
      conventions,
      ...expected,
      interest: [{ rate: 0.03 }],
      currentInterest: { spot: { 1: 0.023, 5: 0.024, 10: 0.026, 20: 0.028, 60: 0.031 } },
      riskMargin: { costOfCapital: 0.06 },
    },
  };
}

export function products(ids: TableIds): ProductDocument[] {
  const bases = { statutory: "stat", gaap: "gaap", solvency: "solvency" };
  const cashValues = { mortality: mortality(ids, { ultimateOnly: true }), rate: 0.045 };
  return [
    { code: "TERM", kind: "term", termYears: 20, bases },
    { code: "WL", kind: "whole-life", cashValues, bases },
    { code: "WL20", kind: "whole-life", premiumYears: 20, cashValues, bases },
    { code: "SPIA", kind: "annuity", paymentsPerYear: 12, timing: "immediate", bases },
    {
      code: "DI",
      kind: "disability-income",
      termYears: 20,
      waitingMonths: 3,
      benefitMonths: 60,
      premiumsPerYear: 12,
      bases,
    },
    { code: "LTC", kind: "long-term-care", waitingMonths: 3, benefitMonths: 36, bases },
  ];
}
