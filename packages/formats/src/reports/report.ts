/** A string is always written as text. `null` is an empty cell. */
export type ReportCell = string | number | boolean | Date | null | undefined;

/**
 * How a workbook shows a column; CSV always has the full figure. `money` has two decimals, `rate` six, and
 * `percent` shows a fraction as a percentage. `date` takes "YYYY-MM-DD" and `time` an ISO time, or either a Date.
 */
export type ColumnFormat =
  "text" | "integer" | "year" | "number" | "money" | "rate" | "percent" | "date" | "time";

export interface ReportColumn {
  readonly heading: string;
  readonly format?: ColumnFormat;
}

export interface ReportSheet {
  readonly name: string;
  readonly columns: readonly ReportColumn[];
  /** For stored values, which have to be read back bit for bit. */
  readonly exact?: boolean;
  /** Gone through once, so it may be a generator. */
  readonly rows: Iterable<readonly ReportCell[]> | AsyncIterable<readonly ReportCell[]>;
}

export interface Report {
  readonly title: string;
  readonly sheets: readonly ReportSheet[];
}

const BATCH_ROWS = 1000;

/** The rows in batches, since awaiting each of a million rows costs more than writing it. */
export async function* rowBatches({ rows }: ReportSheet): AsyncGenerator<(readonly ReportCell[])[]> {
  const batch: (readonly ReportCell[])[] = [];
  if (Symbol.iterator in rows) {
    for (const row of rows) if (batch.push(row) === BATCH_ROWS) yield batch.splice(0);
  } else {
    for await (const row of rows) if (batch.push(row) === BATCH_ROWS) yield batch.splice(0);
  }
  if (batch.length) yield batch;
}

/** A long run of zeros or nines just before a number's last digits, as binary arithmetic leaves in 0.1 + 0.2. */
const NOISE = /(?:0{6}|9{6})\d{1,3}(?:e|$)/;

/** Every digit of a number, unless the last ones are noise: 0.000483, not 0.0004829999999999999. */
export function numberText(value: number, exact = false): string {
  if (!Number.isFinite(value)) throw new RangeError(`A report cannot hold ${value}.`);
  const text = String(value);
  if (exact || text.length < 16 || Number.isInteger(value) || !NOISE.test(text)) return text;
  const short = Number(value.toPrecision(12));
  return Math.abs(value - short) <= 1e-12 * Math.abs(value) ? String(short) : text;
}
