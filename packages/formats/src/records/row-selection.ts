import { type Cell, folded, indexOfName, isBlank, ownCopy, textOf } from "../cells/row.js";
import { InputError } from "@basisbook/calc";
import { withCommas } from "../input/limits.js";
import { type Choice, listed, quoted } from "../input/question.js";
import type { Field } from "./fields.js";
import type { PolicyFileOptions } from "./file-options.js";
import type { LeftOut } from "./record-reading.js";
import type { RowReader } from "./row-reader.js";
import { endsPolicy, isEnded, isEndedFlag, isInForce, isNotPaying, mayHoldStatuses } from "./statuses.js";

type Values = string | number | boolean | readonly (string | number | boolean)[];
type Tally = { -readonly [Key in keyof LeftOut]: LeftOut[Key] };

/** No system has more statuses, so a column that does holds something else. */
const MAX_STATUSES = 200;
const REMEMBERED = 10_000;

/** Case counts for nothing, and a spreadsheet may have turned the code 01 into 1. Punctuation counts: A+ is not A. */
const keyOf = (value: Cell | boolean): string =>
  String(value)
    .trim()
    .toLowerCase()
    .replace(/^0*(\d+)(\.0+)?$/, "$1");
const keysOf = (values: Values): Map<string, string> =>
  new Map([values].flat().map((value) => [keyOf(value), String(value)]));
const shown = (value: string): string => value || "(blank)";
const rowCount = (rows: number): string => `${withCommas(rows)} ${rows === 1 ? "row" : "rows"}`;

/** The rows that have one value in one column. */
interface Group {
  readonly key: string;
  readonly value: string;
  rows: number;
}

/** A column's values, each worked out once however many rows have it. */
class ValueColumn {
  readonly groups = new Map<string, Group>();
  private readonly byCell = new Map<Cell, Group>();

  constructor(
    readonly at: number,
    readonly heading: string,
  ) {}

  groupOf(cells: readonly Cell[]): Group {
    const cell = cells[this.at] ?? "";
    const known = this.byCell.get(cell);
    if (known) return known;
    const own = ownCopy(cell);
    const key = keyOf(own);
    const group = this.groups.get(key) ?? { key, value: textOf(own), rows: 0 };
    if (this.byCell.size < REMEMBERED) {
      this.byCell.set(own, group);
      this.groups.set(key, group);
    }
    return group;
  }

  /** Those that were counted, commonest first. */
  counted(): Group[] {
    return [...this.groups.values()].filter(({ rows }) => rows).sort((one, other) => other.rows - one.rows);
  }
}

const choicesOf = (groups: readonly Group[]): Choice[] =>
  groups.map(({ value, rows }) => ({ value, label: `${shown(value)} (${rowCount(rows)})` }));
const labelsOf = (groups: readonly Group[]): string =>
  listed(
    choicesOf(groups).map(({ label }) => label),
    "and",
  );

/** Decides which rows are left out, by `inForce` and `exclude`, and adds up what they held. */
export class RowSelection {
  private readonly status: ValueColumn | undefined;
  private readonly inForce: ReadonlyMap<string, string> | undefined;
  private readonly excluded: { column: ValueColumn; values: ReadonlyMap<string, string> }[];
  /** Columns beside the status that may also say that a policy has ended. */
  private readonly watched: ValueColumn[];
  private readonly tallies = new Map<string, Tally>();

  /** `arePolicies`: the rows are to be valued, so their statuses matter. */
  constructor(
    private readonly reader: RowReader,
    { inForce, exclude = {}, columns }: PolicyFileOptions,
    private readonly arePolicies: boolean,
    private readonly place: string,
  ) {
    const { found, mapping } = reader;
    const columnAt = (at: number): ValueColumn => new ValueColumn(at, found.headings[at]!);
    this.status = arePolicies && mapping.status !== undefined ? columnAt(mapping.status) : undefined;
    if (inForce !== undefined && !this.status) {
      throw InputError.at(
        place,
        arePolicies
          ? "The statuses in force were given, but no column holds the status. Set columns.status to its heading, or leave inForce out."
          : "Only a file of policies to value has statuses in force. To leave rows out, set exclude in place of inForce.",
      );
    }
    this.inForce = inForce === undefined ? undefined : keysOf(inForce);
    this.excluded = Object.entries(exclude).map(([name, values]) => ({
      column: columnAt(this.indexOf(name)),
      values: keysOf(values),
    }));
    const used = this.excluded.map(({ column }) => column.heading);
    found.ignored = found.ignored.filter((heading) => !used.includes(heading));
    this.watched = found.headings.flatMap((heading, at) =>
      arePolicies &&
      columns?.status !== null &&
      found.ignored.includes(heading) &&
      (isEndedFlag(heading) ||
        mayHoldStatuses(
          heading,
          found.top.map(({ cells }) => textOf(cells[at])),
        ))
        ? [columnAt(at)]
        : [],
    );
  }

  /** Whether the reader's row is left out. It is counted once: under its status, or else the first column that excludes it. */
  leavesOut(): boolean {
    const { cells } = this.reader.row;
    const status = this.status?.groupOf(cells);
    const isUnlisted = status && this.inForce && !this.inForce.has(status.key);
    if (isUnlisted && status.key) return this.count("not-in-force", this.status!, status);
    for (const { column, values } of this.excluded) {
      const group = column.groupOf(cells);
      if (values.has(group.key)) return this.count("excluded", column, group);
    }
    if (status) status.rows += 1;
    for (const column of this.watched) column.groupOf(cells).rows += 1;
    return false;
  }

  /** Adds to the findings what was left out, and the questions and warnings that the statuses leave. */
  finish(): void {
    const { found } = this.reader;
    const leftOut = (found.leftOut = [...this.tallies.values()].sort(
      (one, other) => other.reason.localeCompare(one.reason) || other.rows - one.rows,
    ));
    if (this.status) this.checkStatuses(this.status, leftOut);
    for (const column of this.watched) {
      const ended = column.counted().filter(({ value }) => endsPolicy(column.heading, value));
      if (ended.length) this.askToExclude(column, ended, `Column ${column.heading} says ${labelsOf(ended)}.`);
    }
    for (const { column, values } of found.partial ? [] : this.excluded) {
      const unused = [...values].filter(([key]) => !this.tallies.has(`${column.at} ${key}`));
      if (unused.length)
        found.warnings.push(
          `No row was left out for having ${listed(unused.map(([, value]) => quoted(value)))} in column ${column.heading}.`,
        );
    }
    const rows = leftOut.reduce((sum, reason) => sum + reason.rows, 0);
    if (!rows) return;
    const reasons = leftOut.map(
      ({ column, value, rows, sumAssured }) =>
        `${column} is ${shown(value)} in ${rowCount(rows)}${sumAssured ? ` (sum assured ${withCommas(Math.round(sumAssured))})` : ""}`,
    );
    found.warnings.unshift(
      `Left out ${withCommas(rows)} of ${rowCount(found.rows)}: ${listed(reasons, "and")}.`,
    );
    if (rows === found.rows && !found.partial)
      throw InputError.at(this.place, `Every row was left out: ${listed(reasons, "and")}. Leave out fewer.`);
  }

  private checkStatuses(column: ValueColumn, leftOut: readonly LeftOut[]): void {
    const { found } = this.reader;
    const { heading } = column;
    const kept = column.counted();
    const [first] = kept;
    // One code throughout is the mark of an extract that holds only what is in force.
    const isUniform =
      kept.length === 1 && (!isEnded(first!.value) || (first!.key === "0" && /stat/.test(folded(heading))));
    if (!this.inForce && !kept.every(({ value }) => isInForce(value))) {
      if (!isUniform) return this.askInForce(heading, kept);
      if (first!.value)
        found.warnings.push(
          `Every row has ${quoted(first!.value)} in column ${heading}, and was taken as in force.`,
        );
    }
    const blank = kept.filter(({ key }) => this.inForce && !this.inForce.has(key));
    if (blank.length)
      this.askToExclude(column, blank, `Column ${heading} gives no status in ${rowCount(blank[0]!.rows)}.`);
    found.codes.push(...kept.map(({ value }) => ({ column: heading, code: value, meaning: "in force" })));
    const doubtful = leftOut.filter(({ reason, value }) => reason === "not-in-force" && !isEnded(value));
    if (doubtful.length)
      found.warnings.push(
        `Check that the policies whose ${heading} is ${listed(doubtful.map(({ value }) => value))} have ended: they were left out as not in force.`,
      );
    const unpaid = kept.filter(({ value }) => isNotPaying(value));
    if (unpaid.length)
      found.warnings.push(
        `Column ${heading} says ${labelsOf(unpaid)}. These are valued as other policies are: a status does not stop their premiums.`,
      );
  }

  private askInForce(heading: string, statuses: readonly Group[]): void {
    if (statuses.length > MAX_STATUSES) {
      const prompt = `Column ${heading} has over ${MAX_STATUSES} different values, too many for a status. Which column holds the status?`;
      return this.reader.ask({
        option: "columns",
        key: "status",
        prompt,
        message: `${prompt} Set columns.status to its heading, or to null.`,
        choices: [{ value: null, label: "None" }],
      });
    }
    const prompt = `Which statuses in column ${heading} are in force?`;
    const labels = choicesOf(statuses).map(({ label }) => label);
    this.reader.ask({
      option: "inForce",
      multiple: true,
      prompt: `${prompt} Rows with any other are left out.`,
      message: `${prompt} It has ${labels.join(", ")}. Set inForce to a list of those that are, and the rest are left out.`,
      choices: choicesOf(statuses),
    });
  }

  private askToExclude(column: ValueColumn, groups: readonly Group[], fact: string): void {
    const values = JSON.stringify(groups.slice(0, MAX_STATUSES).map(({ value }) => value));
    const isStatus = column === this.status;
    this.reader.ask({
      option: "exclude",
      key: column.heading,
      multiple: true,
      prompt: `${fact} ${isStatus ? "Leave them out here, or add the blank to the statuses in force below." : "Which of these rows are to be left out?"}`,
      message: `${fact} To leave those rows out, set exclude.${column.heading} to ${values}. To value them, ${isStatus ? 'add "" to inForce' : "set it to []"}.`,
      choices: choicesOf(groups.slice(0, MAX_STATUSES)),
    });
  }

  /** A column is named by its heading or by the field that it holds. */
  private indexOf(name: string): number {
    const { found, mapping } = this.reader;
    const headed = indexOfName(found.headings, name);
    const at = headed >= 0 ? headed : Object.hasOwn(mapping, name) ? mapping[name as Field] : undefined;
    if (at !== undefined && found.headings.lastIndexOf(found.headings[at]!) === at) return at;
    throw InputError.at(
      this.place,
      at === undefined
        ? `Rows are to be left out by column ${quoted(name)}, but there is no such column. In exclude, name ${listed(found.headings.filter(Boolean))}.`
        : `Two columns are headed ${quoted(name)}. Delete or rename one.`,
    );
  }

  private count(reason: LeftOut["reason"], { at, heading }: ValueColumn, { key, value }: Group): true {
    const { reader } = this;
    let tally = this.tallies.get(`${at} ${key}`);
    if (!tally) {
      if (this.tallies.size >= REMEMBERED)
        throw InputError.at(
          `${this.place}, column ${heading}`,
          `Rows are left out for over ${withCommas(REMEMBERED)} different values. Use a column with fewer.`,
        );
      tally = { reason, column: heading, value, rows: 0, count: 0, sumAssured: 0, annualPremium: 0 };
      this.tallies.set(`${at} ${key}`, tally);
    }
    const amount = (field: Field, otherwise: number): number => {
      const number = reader.peekNumber(field);
      if (number === undefined && !isBlank(reader.cell(field)))
        reader.oddity(
          `this row was left out, and its ${reader.heading(field)} is no number, so it is not in the sums.`,
        );
      return number ?? otherwise;
    };
    const count = amount("count", 1);
    tally.rows += 1;
    tally.count += count;
    tally.sumAssured += count * amount("sumAssured", 0);
    tally.annualPremium += count * amount("annualPremium", 0);
    return true;
  }
}
