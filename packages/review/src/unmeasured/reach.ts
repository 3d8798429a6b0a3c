import {
  type Basis,
  basisKeyFor,
  conventionsOf,
  type CoveredLife,
  groupedBy,
  type Model,
  lifeOnRateCard,
  productIn,
  type Purpose,
  type RateCardChange,
} from "@basisbook/calc";
import type { Axis, GridFrame } from "../diffs/diff.js";
import type { ReserveImpacts } from "../impacts/reserves.js";

/** A policy whose figure for some purpose was measured, and moved. One that did not move shows nothing of any rate. */
export interface MeasuredLife extends CoveredLife {
  readonly purpose: Purpose;
  readonly inForce: boolean;
  /** The key of the basis that it takes for the purpose. */
  readonly basisKey: string;
  readonly method: Basis["method"];
}

interface Measured {
  readonly rateCard: readonly RateCardChange[];
  readonly reserves: ReserveImpacts | undefined;
  readonly inForce: readonly CoveredLife[];
}

type Cohort = ReserveImpacts["cohorts"][number];

const PREMIUMS = [
  ["statutory", "statutory"],
  ["gaap", "gaap"],
  ["gross", "pricing"],
] as const;

const moved = (figure?: { before: number | null; after: number | null }): boolean =>
  figure !== undefined && figure.before !== null && figure.after !== null && figure.before !== figure.after;

export function measuredLives(after: Model, { rateCard, reserves, inForce }: Measured): MeasuredLife[] {
  const priced = rateCard.flatMap((row) => {
    const purposes = PREMIUMS.filter(([premium]) => moved(row[premium]));
    if (purposes.length === 0) return [];
    const life = lifeOnRateCard(productIn(after, row.product), row);
    return purposes.map(([, purpose]) => ({ life, purpose, inForce: false }));
  });

  const hasMoved = {
    statutory: ({ statutory }: Cohort) => moved(statutory),
    gaap: ({ gaap, gaapBalanceSheet }: Cohort) => moved(gaap) || moved(gaapBalanceSheet),
    solvency: () => moved(reserves!.solvency),
  };
  const cohorts = groupedBy(reserves?.cohorts ?? [], ({ product }) => product);
  const valued = inForce.flatMap((life) =>
    (["statutory", "gaap", "solvency"] as const).flatMap((purpose) => {
      const own = cohorts.get(life.policy.product!) ?? [];
      const issueYears = new Set(own.filter(hasMoved[purpose]).map(({ issueYear }) => issueYear));
      const years = life.years.filter((each) => issueYears.has(each[0]));
      return years.length > 0 ? { life: { ...life, years }, purpose, inForce: true } : [];
    }),
  );
  return [...priced, ...valued].flatMap(({ life: { policy, renews, years }, purpose, inForce }) => {
    const basisKey = basisKeyFor(productIn(after, policy.product!), purpose);
    if (basisKey === undefined) return [];
    return { policy, renews, years, purpose, inForce, basisKey, method: after.bases[basisKey]!.method };
  });
}

/** The policy years, from 1, over which lives of one issue age read a section's rates. */
export interface Reach {
  readonly issueAge: number;
  readonly from: number;
  readonly to: number;
}

/** One that lies within another of its issue age reads nothing more, and is left out. */
export function reachesOf(lives: readonly MeasuredLife[], section: string, basis?: Basis): Reach[] {
  // Lapses at anniversaries stop one year short: nobody lapses as the term ends.
  const lapseYears = basis && conventionsOf(basis).lapses === "monthly" ? Math.ceil : Math.floor;
  const byAge = new Map<number, Reach[]>();
  for (const { purpose, years } of lives) {
    for (const [, issueAge, currentYear, lastYear, lastLapseMonth] of years) {
      const from = purpose === "solvency" ? currentYear : 1;
      const to = section === "lapse" ? lapseYears(lastLapseMonth / 12) : lastYear;
      const others = byAge.get(issueAge) ?? [];
      if (from > to || others.some((other) => other.from <= from && other.to >= to)) continue;
      byAge.set(issueAge, [
        ...others.filter((other) => other.from < from || other.to > to),
        { issueAge, from, to },
      ]);
    }
  }
  return [...byAge.values()].flat();
}

interface Place {
  readonly row: number;
  readonly column: number | undefined;
  readonly frame: GridFrame;
  /** The select rates that come before this grid's, if it is of ultimate rates. */
  readonly select: GridFrame | undefined;
}

/** Whether lives read a cell, by what its grid's rows count. */
export const READS: Readonly<Record<Axis, (reach: Reach, place: Place) => boolean>> = {
  age: ({ issueAge, from, to }, { row, select }) => {
    const year = row - issueAge + 1;
    return (
      year >= from &&
      year <= to &&
      !(select && year <= select.columns.length && select.rows.includes(issueAge))
    );
  },
  issueAge: ({ issueAge, from, to }, { row, column }) => row === issueAge && column! >= from && column! <= to,
  // The last value of a list goes on for ever.
  policyYear: ({ from, to }, { row, frame }) => row <= to && (row >= from || row === frame.rows.at(-1)),
  claimYear: ({ to }, { row }) => row <= to,
  term: ({ from, to }, { row }) => row <= to - from + 1,
  calendarYear: () => false,
};
