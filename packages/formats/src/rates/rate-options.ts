import type { Citation, FileReference, Scale, SpotRates, Table } from "@basisbook/calc";
import type { Row, Sheet } from "../cells/row.js";
import type { CurvePublisher } from "./curve-publishers.js";

export type RateKind = Citation["expects"];

/** `expects` says what the rates are wanted for. A file that says it holds something else is refused. */
export type RateOptions = Omit<FileReference, "file"> & { readonly expects?: RateKind };

/** What a file of rates holds, less where it came from. */
export type Rates =
  | Pick<Table, "ultimate" | "select" | "selectRows">
  | { readonly rates: readonly number[] }
  | { readonly spot: SpotRates }
  | { readonly scale: Scale };

/** One reading of a file. Its readers add what they find on the way, so that it is known even if they then refuse. */
export interface Reading {
  readonly options: RateOptions;
  /** What was assumed or left out. */
  readonly notes: string[];
  format?: "xtbml" | "soa-csv" | "csv" | "xlsx" | "prophet" | "eiopa" | CurvePublisher["format"];
  sheets?: string[];
  sheet?: Sheet;
  /** The first rows of the sheet. */
  top?: readonly Row[];
  /** The table's own title. One that has none takes its file's name. */
  name?: string;
  /** What tells these rates from others under the same title, such as their column. */
  chosen?: string[];
  provider?: string;
  /** The calendar year that the table says its rates are for. */
  baseYear?: number | undefined;
  parts?: { readonly value: number; readonly label: string }[];
  /** The columns that hold rates. */
  columns?: string[];
  /** The values that `where` can choose among, by key. */
  readonly where: Record<string, (string | number)[]>;
}

export const KIND_NAMES: Readonly<Record<RateKind, string>> = {
  mortality: "mortality rates",
  incidence: "claim incidence rates",
  lapse: "lapse rates",
  improvement: "mortality improvement rates",
  spot: "spot interest rates",
};
