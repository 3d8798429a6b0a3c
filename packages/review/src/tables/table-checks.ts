import {
  type AssumptionTable,
  counted,
  keyCells,
  repeatedRows,
  rowCount,
  type TableCell,
  type TableColumn,
} from "@basisbook/calc";
import { checkResult, type CheckResult, error, type Finding, warning } from "../checks/check.js";
import type { CheckName } from "../checks/problems.js";
import { figure } from "../diffs/figures.js";
import { looksLikeFormula } from "./edit-table.js";
import { tableChanges, type TableChanges } from "./table-changes.js";
import { cellWords, listWords, rowWords } from "./table-words.js";

interface TableCheck {
  readonly name: CheckName;
  readonly title: string;
  /** Paths are within the table. */
  find(changes: TableChanges): Finding[];
}

const ROWS_NAMED = 3;
const FINDINGS_FOR_A_TABLE = 10;
const FINDINGS_FOR_A_CHECK = 200;

function rowsWhere(cells: readonly TableCell[], test: (cell: TableCell, row: number) => boolean): number[] {
  const rows: number[] = [];
  cells.forEach((cell, row) => test(cell, row) && rows.push(row));
  return rows;
}

/** "5 for age 40; 6 for age 41, and 12 more" */
function examples(table: AssumptionTable, rows: readonly number[], column?: TableColumn): string {
  const each = rows
    .slice(0, ROWS_NAMED)
    .map((row) => `${column ? `${cellWords(column.cells[row]!)} for ` : ""}${rowWords(table, row)}`);
  return each.join("; ") + (rows.length > ROWS_NAMED ? `; and ${figure(rows.length - ROWS_NAMED)} more` : "");
}

const keysAreUnique: TableCheck = {
  name: "table-keys-unique",
  title: "No two rows of a table have the same key",
  find({ after }) {
    const rows = repeatedRows(after);
    return rows.length
      ? [
          error(
            "",
            `A key is repeated: ${examples(after, rows)}. Remove the extra rows, or add a key column.`,
          ),
        ]
      : [];
  },
};

const withinBounds: TableCheck = {
  name: "table-within-bounds",
  title: "Every cell is within its column's bounds",
  find: ({ after }) =>
    after.columns.flatMap((column) => {
      const { name, min, max } = column;
      if (min === undefined && max === undefined) return [];
      const rows = rowsWhere(
        column.cells,
        (cell) =>
          typeof cell === "string" || (cell !== null && (cell < (min ?? cell) || cell > (max ?? cell))),
      );
      const bounds = listWords([
        ...(min === undefined ? [] : [`at least ${min}`]),
        ...(max === undefined ? [] : [`at most ${max}`]),
      ]);
      return rows.length
        ? error(
            name,
            `This must be a number, ${bounds}, but is ${examples(after, rows, column)}. Correct it, or change the bounds.`,
          )
        : [];
    }),
};

/** The keys that a full grid would have and the table has not: their count, and the first. */
function missingKeys(table: AssumptionTable): { count: number; first: TableCell[] } {
  const keys = keyCells(table);
  const values = keys.map((cells) => new Set(cells));
  const distinct = rowCount(table) - repeatedRows(table).length;
  const count = values.reduce((size, { size: each }) => size * each, 1) - distinct;
  const first: TableCell[] = [];
  let rows = count > 0 ? Array.from(keys[0]!.keys()) : [];
  for (let at = 0; count > 0 && at < keys.length; at++) {
    const tally = new Map([...values[at]!].map((value) => [value, 0]));
    for (const row of rows) tally.set(keys[at]![row]!, tally.get(keys[at]![row]!)! + 1);
    const [scarcest] = [...tally].reduce((least, each) => (each[1] < least[1] ? each : least));
    first.push(scarcest);
    rows = rows.filter((row) => keys[at]![row] === scarcest);
  }
  return { count, first };
}

/** The first value that a key of whole numbers skips: nothing if its steps are even, and NaN for any other key. */
function gapIn(cells: readonly TableCell[]): number | undefined {
  if (!cells.every((cell) => Number.isInteger(cell))) return NaN;
  const values = Float64Array.from(new Set(cells as number[])).sort();
  const step = values.reduce(
    (least, value, at) => (at ? Math.min(least, value - values[at - 1]!) : least),
    Infinity,
  );
  const at = values.findIndex((value, index) => index > 0 && value - values[index - 1]! !== step);
  return at < 0 ? undefined : values[at - 1]! + step;
}

const noHoles: TableCheck = {
  name: "table-no-holes",
  title: "A table that was full has no holes",
  find({ before, after, columns, addedRows, removedRows }) {
    if (!rowCount(before)) return [];
    const findings = columns.flatMap(({ was, is }) => {
      const rows = was.cells.includes(null) ? [] : rowsWhere(is.cells, (cell) => cell === null);
      return rows.length
        ? warning(
            is.name,
            `This column was full, and is now empty for ${examples(after, rows)}. Fill it, unless the model expects a gap.`,
          )
        : [];
    });
    if (
      !(addedRows.length || removedRows.length) ||
      !after.keyColumns.length ||
      before.keyColumns.join() !== after.keyColumns.join()
    )
      return findings;
    if (!rowCount(after))
      return [...findings, warning("", "Every row is gone. Check that this is the right file.")];
    const { count, first } = missingKeys(after);
    if (count > 0 && missingKeys(before).count <= 0) {
      const key = after.keyColumns.map((name, at) => `${name} ${cellWords(first[at]!)}`).join(", ");
      findings.push(
        warning(
          "",
          `Every combination of keys had a row. Now ${counted(count, "row")} would be needed, such as ${key}. Add what is missing.`,
        ),
      );
    }
    const earlier = keyCells(before);
    keyCells(after).forEach((cells, at) => {
      const gap = gapIn(cells);
      if (gap !== undefined && !Number.isNaN(gap) && gapIn(earlier[at]!) === undefined)
        findings.push(
          warning(
            after.keyColumns[at]!,
            `This key ran in even steps, and now skips ${gap}. Add the row, unless the model expects a gap.`,
          ),
        );
    });
    return findings;
  },
};

/** Digits that are kept as text are a code, such as 007. */
const isWords = (cell: TableCell): boolean => typeof cell === "string" && !/^\d+$/.test(cell);

const numbersStayNumbers: TableCheck = {
  name: "table-numbers-stay-numbers",
  title: "No column of numbers has text in it",
  find({ after, columns, matches }) {
    const earlier = new Map(columns.map(({ was }) => [was.name, was.cells]));
    return after.columns.flatMap((column) => {
      const was = earlier.get(column.name);
      const rows = rowsWhere(column.cells, (cell, row) => isWords(cell) && was?.[matches[row]!] !== cell);
      if (!rows.length) return [];
      const formulas = rows.filter((row) => looksLikeFormula(column.cells[row]!));
      if (formulas.length)
        return warning(
          column.name,
          `A spreadsheet would run this text as a formula: ${examples(after, formulas, column)}. Give the value.`,
        );
      const judged = was ?? column.cells;
      const isNumbers =
        rowsWhere(judged, (cell) => typeof cell === "number").length > rowsWhere(judged, isWords).length;
      return isNumbers
        ? warning(
            column.name,
            `This column of numbers has text: ${examples(after, rows, column)}. Give a number.`,
          )
        : [];
    });
  },
};

/** A slip of two decimal places, with room for the slope of the table around it. */
const SLIP = 50;

const noSlips: TableCheck = {
  name: "table-no-slips",
  title: "No change is a hundred times its neighbours",
  find({ after, columns, matches, addedRows }) {
    const edited = columns.filter(
      ({ is, rows }) => (rows.length || addedRows.length) && !after.keyColumns.includes(is.name),
    );
    // A row's neighbours are those above and below it that differ from it in one key alone.
    const keys = edited.length ? keyCells(after) : [];
    const adjoin = (row: number, other: number): boolean =>
      keys.filter((cells) => cells[row] !== cells[other]).length <= 1;
    return edited.flatMap(({ was, is, rows: changed }) => {
      const size = (cell: TableCell | undefined): number => (typeof cell === "number" ? Math.abs(cell) : 0);
      const step = (row: number): number => {
        const [from, to] = [was.cells[matches[row]!], is.cells[row]];
        return typeof from === "number" && typeof to === "number" ? Math.abs(to - from) : 0;
      };
      const apart = (one: number, other: number): boolean =>
        one > 0 && other > 0 && (one >= SLIP * other || other >= SLIP * one);
      const isSlip = (row: number): boolean => {
        const [value, old] = [size(is.cells[row]), size(was.cells[matches[row]!])];
        const near = [row - 1, row + 1].filter((other) => size(is.cells[other]) > 0);
        const unlike = (figure: number): boolean =>
          near.length > 0 && near.every((other) => apart(figure, size(is.cells[other])));
        if (apart(value, old)) return !unlike(old) || unlike(value);
        if (!old) return unlike(value) && near.some((other) => adjoin(row, other));
        return near.length === 2 && near.every((other) => step(other) > 0 && step(row) >= 99.5 * step(other));
      };
      const rows = [...changed, ...addedRows].filter(isSlip);
      return rows.length
        ? warning(
            is.name,
            `This is about a hundred times off what it was, or its neighbours: ${examples(after, rows, is)}. Check for a percentage typed as a number.`,
          )
        : [];
    });
  },
};

const TABLE_CHECKS: readonly TableCheck[] = [
  keysAreUnique,
  withinBounds,
  noHoles,
  numbersStayNumbers,
  noSlips,
];

/** What each check finds in one table, in the order of `tableCheckResults`. `before` is `null` for a new table. */
export function tableFindings(
  key: string,
  before: AssumptionTable | null,
  after: AssumptionTable,
): Finding[][] {
  const changes = tableChanges(before, after);
  return TABLE_CHECKS.map((check) =>
    limited(check.find(changes), FINDINGS_FOR_A_TABLE).map((finding) => ({
      ...finding,
      path: [`tables.${key}`, finding.path].filter(Boolean).join("."),
    })),
  );
}

function limited(findings: readonly Finding[], limit: number): readonly Finding[] {
  const rest = findings.slice(limit);
  if (!rest.length) return findings;
  const found = rest.some(({ severity }) => severity === "error") ? error : warning;
  return [...findings.slice(0, limit), found("", `And ${figure(rest.length)} more like these.`)];
}

/** A result for each check, over the findings of any number of tables. With no table, no check has been made. */
export function tableCheckResults(tables: readonly (readonly (readonly Finding[])[])[]): CheckResult[] {
  if (!tables.length) return [];
  return TABLE_CHECKS.map(({ name, title }, at) =>
    checkResult(
      name,
      title,
      limited(
        tables.flatMap((findings) => findings[at]!),
        FINDINGS_FOR_A_CHECK,
      ),
    ),
  );
}
