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

export function finite(value: number): number {
  if (!Number.isFinite(value)) throw new RangeError(`A report cannot hold ${value}.`);
  return value;
}
