import type { Question } from "../input/question.js";
import type { Row } from "../cells/row.js";
import type { Field } from "./fields.js";

export interface ColumnReading {
  readonly field: Field;
  readonly label: string;
  readonly required: boolean;
  /** null if no column holds this field. */
  readonly heading: string | null;
  /** Such as "decimal comma" or "day-first", where the column could have been read another way. */
  readonly format?: string;
}

/** The rows that were left out for one value in one column. */
export interface LeftOut {
  readonly reason: "not-in-force" | "excluded";
  readonly column: string;
  readonly value: string;
  readonly rows: number;
  /** The policies that those rows stand for, by which the amounts are multiplied. */
  readonly count: number;
  readonly sumAssured: number;
  readonly annualPremium: number;
}

/** What one of the file's own codes was taken to mean. */
export interface CodeReading {
  readonly column: string;
  readonly code: string;
  readonly meaning: string;
}

/** How a file of policies or actuals, or a census, was read. Plain JSON. */
export interface FileReading {
  readonly format: "csv" | "xlsx" | "prophet";
  readonly sheet?: string;
  readonly encoding?: string;
  readonly delimiter?: string;
  /** With those that were left out. */
  readonly rows: number;
  readonly leftOut: readonly LeftOut[];
  readonly codes: readonly CodeReading[];
  readonly columns: readonly ColumnReading[];
  /** The headings of the columns that were not read. Those that may change a reserve come first. */
  readonly ignored: readonly string[];
  readonly warnings: readonly string[];
}

/** What a reader has found so far, so that a preview can show it even when the file is then refused. */
export interface Findings extends Omit<{ -readonly [Key in keyof FileReading]: FileReading[Key] }, "format"> {
  format?: FileReading["format"];
  sheets: string[];
  headings: string[];
  /** The first rows, as they stand. */
  top: readonly Row[];
  /** Of a preview: the values of each column that has few, by heading. */
  readonly values: Map<string, Set<string>>;
  readonly codes: CodeReading[];
  /** The first rows, as they were understood. */
  readonly records: object[];
  readonly warnings: string[];
  readonly questions: Question[];
  /** Questions that need no answer, by the code that each is about. */
  readonly offers: Map<string, Question>;
  /** A preview stops after this many rows, and then the findings are `partial`. */
  readonly mostRows: number;
  partial: boolean;
}

export const SAMPLE_ROWS = 10;

export const noFindings = (mostRows = Infinity): Findings => ({
  rows: 0,
  columns: [],
  ignored: [],
  sheets: [],
  headings: [],
  top: [],
  values: new Map(),
  leftOut: [],
  codes: [],
  records: [],
  warnings: [],
  questions: [],
  offers: new Map(),
  mostRows,
  partial: false,
});

export function readingOf({
  format,
  sheet,
  encoding,
  delimiter,
  rows,
  leftOut,
  codes,
  columns,
  ignored,
  warnings,
}: Findings): FileReading {
  return {
    format: format!,
    ...(sheet && { sheet }),
    ...(delimiter && { encoding, delimiter }),
    rows,
    leftOut,
    codes,
    columns,
    ignored,
    warnings,
  };
}
