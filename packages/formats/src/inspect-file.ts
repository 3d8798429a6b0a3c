import { type Census, type FileRates, InputError, type Problem } from "@basisbook/calc";
import { RowProblems, type RowProblem } from "./input/problem-report.js";
import { type Choice, OpenQuestions, type Question } from "./input/question.js";
import type { RateOptions, Reading } from "./rates/rate-options.js";
import { readRatesInto } from "./rates/read-rates.js";
import { actualsFile } from "./records/read-actuals.js";
import { censusFile, type CensusOptions } from "./records/read-census.js";
import { policyFile, type PolicyOptions } from "./records/read-policies.js";
import { MAX_VALUES_OFFERED, readRecords, type RecordKind } from "./records/read-records.js";
import {
  type CodeReading,
  type ColumnReading,
  type LeftOut,
  noFindings,
  SAMPLE_ROWS,
} from "./records/record-reading.js";
import { type Row, textOf } from "./cells/row.js";
import type { Source } from "./input/source.js";

export type FilePurpose = "rates" | "policies" | "actuals" | "census";

/** What a file holds and what stands in the way of using it. Plain JSON. */
export interface FilePreview {
  readonly purpose: FilePurpose;
  /** Nothing that was read is in doubt or wrong. */
  readonly usable: boolean;
  /** Only the first `rows` rows were read, so the rest may yet have problems. */
  readonly partial: boolean;
  readonly format?: NonNullable<Reading["format"]>;
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly sheets: readonly string[];
  readonly sheet?: string;
  readonly headings: readonly string[];
  /** The first rows, as they stand in the file. */
  readonly sample: readonly (readonly string[])[];
  readonly questions: readonly Question[];
  /** The file can be used with these unanswered, as with a risk class that no rule names. */
  readonly optionalQuestions: readonly Question[];
  readonly problems: readonly (Problem & Partial<Omit<RowProblem, "message">>)[];
  /** The questions and problems in full sentences, as an import would refuse the file. */
  readonly refusal?: string;
  readonly warnings: readonly string[];

  /** Of policies, actuals or a census: how many were read, each field's column, and the first as they were understood. */
  readonly rows: number;
  readonly columns: readonly ColumnReading[];
  readonly ignored: readonly string[];
  readonly leftOut: readonly LeftOut[];
  readonly codes: readonly CodeReading[];
  /** The values of each column that has few, by which rows can be left out. */
  readonly values: readonly { readonly column: string; readonly values: readonly string[] }[];
  readonly records: readonly Readonly<Record<string, string | number>>[];

  /** Of a census that can be used: the statuses in the rows that were read. */
  readonly statuses: readonly string[];

  /** Of rates: what was read, and what `part`, `column` and `where` can choose among. */
  readonly rates?: FileRates;
  readonly parts: readonly Choice[];
  readonly rateColumns: readonly string[];
  /** The calendar year that a table says its rates are for. */
  readonly baseYear?: number;
  readonly where: Readonly<Record<string, readonly (string | number)[]>>;
}

const PREVIEW_ROWS = 5000;
const SHOWN_COLUMNS = 200;
const NOTHING = {
  partial: false,
  headings: [],
  rows: 0,
  columns: [],
  ignored: [],
  optionalQuestions: [],
  leftOut: [],
  codes: [],
  values: [],
  records: [],
  statuses: [],
  parts: [],
  rateColumns: [],
  where: {},
};

/** Reads a file as its import would, but only the start of a long one, and reports bad input without throwing. */
export async function inspectFile(
  source: Source,
  purpose: FilePurpose,
  options: RateOptions & PolicyOptions & CensusOptions = {},
): Promise<FilePreview> {
  const kinds = { policies: policyFile, actuals: actualsFile, census: censusFile };
  const preview =
    purpose === "rates"
      ? await inspectRates(source, options)
      : await inspectRecords(source, kinds[purpose](options), options);
  // Through JSON, which drops the keys that are undefined.
  return JSON.parse(JSON.stringify({ purpose, ...NOTHING, ...preview })) as FilePreview;
}

async function inspectRates(source: Source, options: RateOptions): Promise<Partial<FilePreview>> {
  const reading: Reading = { options, notes: [], where: {} };
  const { result: rates, ...outcome } = await attempt(readRatesInto(reading, source), []);
  const { format, sheets = [], sheet, top = [], notes, parts = [], columns = [], where } = reading;
  return {
    ...outcome,
    format,
    sheets,
    sheet: sheet?.name,
    delimiter: sheet?.delimiter,
    encoding: sheet?.encoding?.(),
    sample: asText(top.slice(0, SAMPLE_ROWS)),
    warnings: notes,
    rates,
    parts,
    rateColumns: columns,
    baseYear: reading.baseYear,
    where,
  };
}

async function inspectRecords(
  source: Source,
  kind: RecordKind<object, unknown>,
  options: PolicyOptions,
): Promise<Partial<FilePreview>> {
  const found = noFindings(PREVIEW_ROWS);
  const { result, ...outcome } = await attempt(readRecords(source, options, kind, found), found.questions);
  const { mostRows, top, values, offers, records, ...shown } = found;
  const statuses = (result as Partial<Census> | undefined)?.status?.values ?? [];
  return {
    ...shown,
    ...outcome,
    statuses,
    optionalQuestions: [...offers.values()],
    sample: asText(top.slice(0, SAMPLE_ROWS)),
    values: [...values].flatMap(([column, seen]) =>
      column && seen.size <= MAX_VALUES_OFFERED ? [{ column, values: [...seen].sort() }] : [],
    ),
    records: records as FilePreview["records"],
  };
}

async function attempt<Result>(
  reading: Promise<Result>,
  asked: readonly Question[],
): Promise<Pick<FilePreview, "usable" | "questions" | "problems" | "refusal"> & { result?: Result }> {
  try {
    return { result: await reading, usable: true, questions: [], problems: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const refused = { usable: false, refusal: error.message };
    if (error instanceof OpenQuestions) return { ...refused, questions: error.questions, problems: [] };
    return {
      ...refused,
      questions: asked,
      problems: error instanceof RowProblems ? error.groups : error.problems,
    };
  }
}

const asText = (rows: readonly Row[]): string[][] =>
  rows.map(({ cells }) => cells.slice(0, SHOWN_COLUMNS).map((cell) => textOf(cell).slice(0, 200)));
