import { closest, listed, shown } from "../documents/wording.js";
import { InputError, type Problem } from "../base/input-error.js";
import type { Basis } from "../documents/model.js";
import { packDate } from "../portfolio/dates.js";
import { SEXES } from "../portfolio/policy-columns.js";
import type { Census } from "./census.js";
import { type Codes, distinctRows, distinctValues } from "./distinct-rows.js";
import { banded, isBanded, type Ranked, ranked, rankedColumn, rankedText } from "./group-values.js";
import { firstYearFrom, shareOfYear, yearHolding } from "./policy-years.js";
import { type RuledFields, ruledFieldsOf, studiedRules } from "./ruled-fields.js";
import { censusColumnsOf, type Grouping, groupingOf, type StudyTerms } from "./study-terms.js";

/** A field or census column, with a value for each cohort. */
export interface Attribute extends Ranked {
  readonly name: string;
  /** A census column is banded as it is read, and keeps those bands. */
  readonly banding?: Grouping;
}

/**
 * A census reduced to what any basis and any grouping need. A cohort is the policies that are alike in all
 * of these attributes, and it has one cell for each policy year from its first observed to its last.
 */
export interface Exposures {
  readonly decrement: StudyTerms["decrement"];
  /** The census's rows, and those of them that were exposed. */
  readonly rows: number;
  readonly exposedRows: number;
  readonly attributes: readonly Attribute[];
  readonly rating: Float64Array;
  readonly ruled?: RuledFields;
  /** For each cohort, the policy year (from 0) of its first cell, and where its cells end. */
  readonly firstYear: Uint32Array;
  readonly cellEnd: Uint32Array;
  readonly exposure: Float64Array;
  readonly claims: Float64Array;
  /** The same two × sum assured, and exposure × its square, which gives the variance. */
  readonly amounts: {
    readonly exposure: Float64Array;
    readonly claims: Float64Array;
    readonly squares: Float64Array;
  } | null;
  readonly warnings: readonly string[];
}

const MAX_CELLS = 5_000_000;
const LISTED_STATUSES = 10;

/** The exposed rows, each with its first and last policy year (from 0) and its exposure in the last. */
interface Spans {
  readonly rows: Uint32Array;
  readonly first: Uint16Array;
  readonly last: Uint16Array;
  readonly lastExposure: Float64Array;
  readonly claimed: Uint8Array;
  readonly warnings: readonly string[];
}

/** Exposure and claims by the annual exposure method. Face bands, level periods and attributes are kept as `basis` needs. */
export function exposuresOf(census: Census, terms: StudyTerms, basis?: Basis): Exposures {
  const spans = spansOf(census, terms, claimStatuses(census, terms));
  const { rows } = spans;
  const attributes = attributesOf(census, terms, rows);
  const columns: Codes[] = attributes.map(({ codes, values }) => ({ codes, size: values.length }));
  const rating = picked(census.policies.rating, rows);
  const ratings = distinctValues(rating);
  columns.push({ codes: ratings.numbers, size: ratings.firstRows.length });
  const ruled = basis && ruledFieldsOf(census, studiedRules(basis, terms.decrement));
  if (ruled) columns.push({ codes: rows.map((row) => ruled.codes[row]!), size: ruled.variants.length });
  const { numbers: cohorts, firstRows } = distinctRows(rows.length, columns);
  return {
    decrement: terms.decrement,
    rows: census.policies.length,
    exposedRows: rows.length,
    attributes: attributes.map((attribute) => ({
      ...attribute,
      codes: Uint32Array.from(firstRows, (row) => attribute.codes[row]!),
    })),
    rating: Float64Array.from(firstRows, (row) => rating[row]!),
    ...(ruled && {
      ruled: { ...ruled, codes: Uint32Array.from(firstRows, (row) => ruled.codes[rows[row]!]!) },
    }),
    ...cellsOf(census, spans, cohorts, firstRows.length),
    warnings: spans.warnings,
  };
}

/** Whether each of the census's statuses counts as a claim. */
function claimStatuses({ status, hasAges }: Census, { statuses, decrement }: StudyTerms): boolean[] {
  const plain = (text: string): string => text.trim().toLowerCase();
  const present = status.values.filter(Boolean).sort();
  const some = present.slice(0, LISTED_STATUSES).map(shown);
  const has = present.length > some.length ? `${some.join(", ")} and others` : listed(some, "and");
  const problems: Problem[] = statuses.flatMap((wanted, index) => {
    if (present.some((value) => plain(value) === plain(wanted))) return [];
    const meant = closest(wanted, present.slice(0, 1000));
    const fix = meant ? `Did you mean ${shown(meant)}?` : `Name one that it has: ${has || "it has none"}.`;
    const message = `No row of the census has the status ${shown(wanted)}. ${fix}`;
    return [{ path: `statuses[${index}]`, message }];
  });
  if (decrement === "death" && !hasAges) {
    problems.push({ path: "census", message: "A study of deaths needs ages. Add an issue_age column." });
  }
  if (problems.length) throw new InputError(problems);
  return status.values.map((value) => statuses.some((wanted) => plain(wanted) === plain(value)));
}

function spansOf(census: Census, terms: StudyTerms, isClaim: readonly boolean[]): Spans {
  const { termDate, status } = census;
  const { length, issueDate } = census.policies;
  const [start, end] = [packDate(terms.start, "start"), packDate(terms.end, "end")];
  const [first, last] = [new Uint16Array(length), new Uint16Array(length)];
  const [rows, lastExposure, claimed] = [
    new Uint32Array(length),
    new Float64Array(length),
    new Uint8Array(length),
  ];
  let exposed = 0;
  let earlyClaims = 0;
  for (let row = 0; row < length; row++) {
    const issue = issueDate[row]!;
    const exit = termDate[row]!;
    if (issue >= end) continue;
    const left = exit !== 0 && exit <= end;
    const claim = left && isClaim[status.index[row]!]!;
    const lastDay = left ? exit : end;
    const from = firstYearFrom(issue, start);
    const to = yearHolding(issue, lastDay);
    if (to < from) {
      if (claim && exit >= start) earlyClaims += 1;
      continue;
    }
    rows[exposed] = row;
    first[exposed] = from;
    last[exposed] = to;
    claimed[exposed] = Number(claim);
    lastExposure[exposed++] = claim ? 1 : shareOfYear(issue, to, lastDay);
  }
  const warnings = [];
  if (earlyClaims) {
    warnings.push(
      `A policy year that opened before ${terms.start} is left out, with its exposure and its ${terms.decrement}s. ` +
        `That leaves out ${earlyClaims.toLocaleString("en-US")} of the ${terms.decrement}s from that date on.`,
    );
  }
  if (!exposed)
    warnings.push(`No policy year opens between ${terms.start} and ${terms.end} with its policy in force.`);
  return { rows: rows.subarray(0, exposed), first, last, lastExposure, claimed, warnings };
}

function picked(column: ArrayLike<number>, rows: Uint32Array): Float64Array {
  const values = new Float64Array(rows.length);
  for (let index = 0; index < rows.length; index++) values[index] = column[rows[index]!]!;
  return values;
}

function rankedNumbers(column: Float64Array): Ranked {
  const { numbers, firstRows } = distinctValues(column);
  return ranked(
    firstRows.map((row) => column[row]!),
    numbers,
  );
}

function attributesOf(census: Census, terms: StudyTerms, rows: Uint32Array): Attribute[] {
  const exposed = ({ values, codes }: Ranked): Ranked => ({ values, codes: rows.map((row) => codes[row]!) });
  const { policies } = census;
  const numbers = (column: ArrayLike<number>): Ranked => rankedNumbers(picked(column, rows));
  const attributes: Attribute[] = [{ name: "issueYear", ...numbers(policies.issueYear) }];
  if (census.hasAges) attributes.push({ name: "issueAge", ...numbers(policies.issueAge) });
  const names = {
    product: policies.products,
    sex: SEXES.map((sex) => sex ?? ""),
    riskClass: policies.riskClasses,
  };
  for (const name of ["product", "sex", "riskClass"] as const) {
    const index = policies[name];
    if (index.some(Boolean))
      attributes.push({ name, ...exposed(rankedText({ values: names[name], index })) });
  }
  const columns = censusColumnsOf(terms);
  (terms.by ?? []).map(groupingOf).forEach((grouping, index) => {
    const { name } = grouping;
    let column: Ranked | undefined;
    if (name === "sumAssured" && census.hasAmounts) column = numbers(policies.sumAssured);
    if (columns.includes(name) && Object.hasOwn(census.columns, name)) {
      column = exposed(rankedColumn(census.columns[name]!));
    }
    if (!column) return;
    const banding = isBanded(grouping) ? grouping : undefined;
    attributes.push({ name, banding, ...banded(column, grouping, `by[${index}]`) });
  });
  return attributes;
}

type Cells = Pick<Exposures, "firstYear" | "cellEnd" | "exposure" | "claims" | "amounts">;

function cellsOf(census: Census, spans: Spans, cohorts: Uint32Array, cohortCount: number): Cells {
  const { count, sumAssured } = census.policies;
  const { rows, first, last, lastExposure, claimed } = spans;
  const firstYear = new Uint32Array(cohortCount).fill(0xffff);
  const lastYear = new Uint32Array(cohortCount);
  for (let index = 0; index < rows.length; index++) {
    const cohort = cohorts[index]!;
    firstYear[cohort] = Math.min(firstYear[cohort]!, first[index]!);
    lastYear[cohort] = Math.max(lastYear[cohort]!, last[index]!);
  }
  let cells = 0;
  const cellEnd = lastYear.map((year, cohort) => (cells += year - firstYear[cohort]! + 1));
  if (cells > MAX_CELLS) {
    throw InputError.at(
      "by",
      `This census splits into over ${MAX_CELLS.toLocaleString("en-US")} cells. Group by fewer census columns, band those that hold numbers, or shorten the study.`,
    );
  }

  const column = (): Float64Array => new Float64Array(cells);
  const [exposure, claims] = [column(), column()];
  const amounts = census.hasAmounts ? { exposure: column(), claims: column(), squares: column() } : null;
  for (let index = 0; index < rows.length; index++) {
    const cohort = cohorts[index]!;
    const policies = count[rows[index]!]!;
    const amount = sumAssured[rows[index]!]!;
    const yearZero = cellEnd[cohort]! - 1 - lastYear[cohort]!;
    const lastCell = yearZero + last[index]!;
    for (let cell = yearZero + first[index]!; cell <= lastCell; cell++) {
      const years = cell === lastCell ? policies * lastExposure[index]! : policies;
      exposure[cell]! += years;
      if (!amounts) continue;
      amounts.exposure[cell]! += years * amount;
      amounts.squares[cell]! += years * amount * amount;
    }
    if (!claimed[index]) continue;
    claims[lastCell]! += policies;
    if (amounts) amounts.claims[lastCell]! += policies * amount;
  }
  return { firstYear, cellEnd, exposure, claims, amounts };
}
