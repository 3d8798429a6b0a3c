import {
  type Basis,
  basisKeyFor,
  conventionsOf,
  type CoveredLife,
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

const PREMIUMS = [
  ["statutory", "statutory"],
  ["gaap", "gaap"],
  ["gross", "pricing"],
] as const;

const moved = (figure?: { before: number | null; after: number | null }): boolean =>
  figure !== undefined && figure.before !== null && figure.after !== null && figure.before !== figure.after;

export function measuredLives(after: Model, { rateCard, reserves, inForce }: Measured): MeasuredLife[] {
  const priced = rateCard.flatMap((row) => {
    return PREMIUMS.filter(([premium]) => moved(row[premium])).map(([, purpose]) => ({
      ...lifeOnRateCard(productIn(after, row.product), row),
      purpose,
      inForce: false,
    }));
  });

  const books = new Set<string>();
  for (const { product, issueYear, statutory, gaap, gaapBalanceSheet } of reserves?.cohorts ?? []) {
    if (moved(statutory)) books.add(`statutory ${issueYear} ${product}`);
    if (moved(gaap) || moved(gaapBalanceSheet)) books.add(`gaap ${issueYear} ${product}`);
    if (moved(reserves!.solvency)) books.add(`solvency ${issueYear} ${product}`);
  }
  const valued = inForce.flatMap((life) =>
    (["statutory", "gaap", "solvency"] as const)
      .filter((book) => books.has(`${book} ${life.policy.issueYear} ${life.policy.product}`))
      .map((purpose) => ({ ...life, purpose, inForce: true })),
  );
  return [...priced, ...valued].flatMap((life) => {
    const basisKey = basisKeyFor(productIn(after, life.policy.product!), life.purpose);
    return basisKey === undefined ? [] : { ...life, basisKey, method: after.bases[basisKey]!.method };
  });
}

/** The policy years, from 1, over which lives of one issue age read a section's rates. */
export interface Reach {
  readonly issueAge: number;
  readonly from: number;
  readonly to: number;
}

export function reachesOf(lives: readonly MeasuredLife[], section: string, basis?: Basis): Reach[] {
  // Lapses at anniversaries stop one year short: nobody lapses as the term ends.
  const lapseYears = basis && conventionsOf(basis).lapses === "monthly" ? Math.ceil : Math.floor;
  const distinct = new Map<string, Reach>();
  for (const {
    policy: { issueAge },
    purpose,
    currentYear,
    lastYear,
    lastLapseMonth,
  } of lives) {
    const from = purpose === "solvency" ? currentYear : 1;
    const to = section === "lapse" ? lapseYears(lastLapseMonth / 12) : lastYear;
    if (from <= to) distinct.set(`${issueAge} ${from} ${to}`, { issueAge, from, to });
  }
  return [...distinct.values()];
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
