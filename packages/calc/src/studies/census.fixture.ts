import type { Basis } from "../documents/model.js";
import { packDate } from "../portfolio/dates.js";
import type { PolicyRecord } from "../portfolio/policy-columns.js";
import { policyColumnsOf } from "../portfolio/policy-columns-builder.js";
import { lapseRate } from "../rates/lapse.js";
import { mortalityRates } from "../rates/mortality.js";
import { optionalRule } from "../rates/rules.js";
import type { Census } from "./census.js";
import type { StudyTerms } from "./study-terms.js";

export type Row = Partial<PolicyRecord> & {
  issueDate: string;
  status?: string;
  left?: string;
  region?: string;
};

const makeham = { makeham: { a: 0.00022, b: 2.7e-6, c: 1.124 } };

export const BASIS = {
  method: "net-level",
  mortality: [{ when: { sex: "F" }, table: makeham, multiplier: 0.8 }, { table: makeham }],
  interest: [{ rate: 0.04 }],
  lapse: [{ rates: [0.1, 0.07, 0.04] }],
} satisfies Basis;

export const DEATHS: StudyTerms = {
  start: "2010-01-01",
  end: "2019-12-31",
  decrement: "death",
  statuses: ["Death"],
};
export const LAPSES: StudyTerms = { ...DEATHS, decrement: "lapse", statuses: ["Lapse"] };

export function censusOf(rows: readonly Row[]): Census {
  const coded = (texts: string[]) => {
    const values = [...new Set(texts)];
    return { values, index: Uint16Array.from(texts, (text) => values.indexOf(text)) };
  };
  const status = coded(rows.map((row) => row.status ?? "Active"));
  return {
    policies: policyColumnsOf(
      rows.map((row, id) => ({ id: String(id), issueAge: 60, sumAssured: 1000, ...row })),
    ),
    hasAges: true,
    hasAmounts: true,
    termDate: Uint32Array.from(rows, ({ left }) => (left ? packDate(left, "left") : 0)),
    status: { ...status, values: [...status.values, "Death", "Lapse"] },
    columns: { region: coded(rows.map((row) => row.region ?? "")) },
  };
}

/** Uniform on [0, 1), by a Weyl sequence and a mixing step. */
export function seeded(seed: number): () => number {
  let state = Math.imul(seed, 0x85ebca6b);
  return () => {
    let mixed = (state = (state + 0x9e3779b9) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** Policies that leave by one decrement alone, at a multiple of BASIS, and are followed past the study's end. */
export function simulated(
  seed: number,
  size: number,
  { decrement, statuses }: StudyTerms,
  multiple: (row: Row) => number,
): Row[] {
  const random = seeded(seed);
  const pick = <T>(choices: readonly T[]) => choices[Math.floor(random() * choices.length)]!;
  return Array.from({ length: size }, () => {
    const issueYear = 2005 + Math.floor(random() * 14);
    const row = {
      // Issued on 1 January, every policy year in the study is whole, so the method's estimate is unbiased.
      issueDate: `${issueYear}-01-01`,
      issueAge: 55 + Math.floor(random() * 25),
      sex: pick(["M", "F"] as const),
      product: pick(["TERM", "WL"]),
      sumAssured: pick([10_000, 10_000, 50_000, 250_000]),
      region: pick(["north", "south", ""]),
    };
    const deaths = mortalityRates(optionalRule(BASIS.mortality, row)!, row, { years: 16 }).rates;
    for (let year = 0; year < 16; year++) {
      const rate = decrement === "death" ? deaths[year]! : lapseRate(BASIS.lapse[0], year);
      if (random() < rate * multiple(row))
        return { ...row, status: statuses[0], left: `${issueYear + year}-07-01` };
    }
    return row;
  });
}
