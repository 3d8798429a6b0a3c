import type { Table } from "../documents/table.js";
import { InputError } from "../base/input-error.js";
import { remembered } from "../base/remembered.js";
import { exp, expm1 } from "../math/exp.js";
import { log } from "../math/log.js";

const LAST_MAKEHAM_AGE = 130;

/** A table laid out for look-up. */
interface RateTable {
  /** For messages: "the table", with its name where it has one. */
  readonly label: string;
  /** By attained age; NaN where there is no rate. */
  readonly ultimate: Float64Array;
  /** Which ultimate rates were filled in between the ages given. */
  readonly filled: readonly boolean[];
  readonly firstAge: number;
  /** The last age with an ultimate rate, or −1. */
  readonly lastAge: number;
  readonly select: Table["select"];
  readonly selectYears: number;
  readonly selectByAttainedAge: boolean;
}

/** One year's rate under the force of mortality a + b·cˣ. */
function makehamRate({ a, b, c }: NonNullable<Table["makeham"]>, age: number): number {
  const growthOverYear = c === 1 ? 1 : (c - 1) / log(c);
  return -expm1(-a - (b && b * exp(age * log(c)) * growthOverYear));
}

export const rateTableOf = remembered((table: Table): RateTable => {
  const { makeham, select } = table;
  const given: [age: number, rate: number][] = makeham
    ? Array.from({ length: LAST_MAKEHAM_AGE + 1 }, (_, age) => [age, makehamRate(makeham, age)])
    : Object.entries(table.ultimate ?? {}).map(([age, rate]) => [Number(age), rate]);
  const lastAge = given.at(-1)?.[0] ?? -1;
  const ultimate = new Float64Array(lastAge + 1).fill(NaN);
  const filled: boolean[] = [];
  given.forEach(([age, rate], index) => {
    ultimate[age] = rate;
    const [nextAge, nextRate] = given[index + 1] ?? [age, rate];
    // No geometric progression joins zero to another rate, so such a gap stays open.
    if (!table.fill || (rate === 0) !== (nextRate === 0)) return;
    for (let between = age + 1; between < nextAge; between++) {
      ultimate[between] = rate && rate * exp((log(nextRate / rate) * (between - age)) / (nextAge - age));
      filled[between] = true;
    }
  });
  return {
    label: table.source ? `the table "${table.source.name}"` : "the table",
    ultimate,
    filled,
    firstAge: given[0]?.[0] ?? 0,
    lastAge,
    select,
    selectYears: Math.max(0, ...Object.values(select ?? {}).map((row) => row.length)),
    selectByAttainedAge: table.selectRows === "attained-age",
  };
});

/** Where a rate stands. `closing` is the year at 1 that follows a table that ends below 1. */
export type TablePart = "select" | "ultimate" | "closing";

/** The age that heads the select row which holds a policy year (from 0). */
export function selectRowAge(table: RateTable, issueAge: number, year: number): number {
  return table.selectByAttainedAge ? issueAge + year : issueAge;
}

export function tablePart(table: RateTable, issueAge: number, year: number, ultimateOnly = false): TablePart {
  const pastTheEnd = year > 0 && table.lastAge >= 0 && issueAge + year > table.lastAge;
  if (!ultimateOnly && year < table.selectYears) {
    const row = table.select![selectRowAge(table, issueAge, year)];
    if (pastTheEnd ? row?.[year] != null : !row || year < row.length) return "select";
  }
  return pastTheEnd ? "closing" : "ultimate";
}

export function rateIn(
  table: RateTable,
  part: TablePart,
  issueAge: number,
  year: number,
): number | undefined {
  if (part === "closing") return 1;
  const rate =
    part === "select"
      ? table.select![selectRowAge(table, issueAge, year)]?.[year]
      : table.ultimate[issueAge + year];
  return rate == null || Number.isNaN(rate) ? undefined : rate;
}

/** The rate for a policy year (from 0). A missing rate is refused: no neighbour stands in. */
export function tableRate(table: RateTable, part: TablePart, issueAge: number, year: number): number {
  const rate = rateIn(table, part, issueAge, year);
  if (rate === undefined) throw missingRate(table, part, issueAge, year);
  return rate;
}

/** A table's own rates, for showing and comparing. Where it has none the answer is `undefined`. */
interface TableLookup extends Pick<RateTable, "firstAge" | "lastAge" | "selectYears"> {
  ultimate(age: number): number | undefined;
  /** `year` counts from 0. */
  rate(issueAge: number, year: number, ultimateOnly?: boolean): number | undefined;
}

export function tableLookup(given: Table): TableLookup {
  const table = rateTableOf(given);
  return {
    firstAge: table.firstAge,
    lastAge: table.lastAge,
    selectYears: table.selectYears,
    ultimate: (age) => rateIn(table, "ultimate", age, 0),
    rate(issueAge, year, ultimateOnly) {
      const part = tablePart(table, issueAge, year, ultimateOnly);
      return part === "closing" ? undefined : rateIn(table, part, issueAge, year);
    },
  };
}

export function missingRate(table: RateTable, part: TablePart, issueAge: number, year: number): InputError {
  const age = issueAge + year;
  const place = `age ${age} (issue age ${issueAge}, policy year ${year + 1}) in ${table.label}`;
  const inside = age >= table.firstAge && age <= table.lastAge;
  if (part === "select") {
    const fix = inside ? ', or set "ultimateOnly": true' : "";
    const rows = Object.keys(table.select!);
    return InputError.at(
      "",
      `There is no select rate at ${place}. Its select rows run from age ${rows[0]} to ${rows.at(-1)}. ` +
        `Check the age, or use a table that covers it${fix}.`,
    );
  }
  const fix = inside
    ? 'Give the rate, or add "fill": "geometric" to fill a gap between two rates above 0.'
    : table.lastAge < 0
      ? "Add the ultimate rates that follow the select period."
      : `It covers ages ${table.firstAge} to ${table.lastAge}. Check the age, or use a table that covers it.`;
  return InputError.at("", `There is no rate at ${place}. ${fix}`);
}
