import type { TableDiff } from "./table-diff.js";

/** What the rows or columns of a grid count. Policy and claim years run from 1; a term is in years. */
export type Axis = "age" | "issueAge" | "policyYear" | "claimYear" | "calendarYear" | "term";

export type Measure =
  | "ultimate"
  | "select"
  | "improvement"
  | "xFactor"
  | "spot"
  | "lapse"
  | "shockLapse"
  | "atIssue"
  | "perPolicy"
  | "ofPremium"
  | "incidence"
  | "recovery";

/** Row by row: the cell at (r, c) is at r × max(1, columns.length) + c. `null` where there is no rate. */
export type Cells = readonly (number | null)[];

/** The frame of a curve (no columns) or a grid, for one segment of policies. */
export interface GridFrame {
  /**
   * Such as `mortality/sex=M,riskClass=smoker/select`. A cell's address adds `/rowAxis=row` and then any
   * `/columnAxis=column`: `mortality/sex=M,riskClass=smoker/select/issueAge=40/policyYear=3`.
   */
  readonly address: string;
  /** The document's key: `mortality`, `interest`, `cashValues`, … */
  readonly section: string;
  readonly measure: Measure;
  /** Such as "Ultimate mortality, before improvement". */
  readonly title: string;
  /** The policies that these rates apply to, such as "Male smoker, issues from 2017". */
  readonly segment: string;
  /** `rate` is a fraction; `amount` is money. */
  readonly unit: "rate" | "amount";
  readonly rowAxis: Axis;
  readonly rows: readonly number[];
  readonly columnAxis: Axis | null;
  readonly columns: readonly number[];
}

export interface RateGrid extends GridFrame {
  readonly values: Cells;
}

export interface GridChange extends GridFrame {
  readonly before: Cells;
  readonly after: Cells;
  readonly changedCells: number;
}

/** One thing that a document says, other than a grid's cells: a convention, a multiplier, a table's name. */
export interface Setting {
  /** Such as `conventions/claims` or `mortality/sex=M/multiplier`. */
  readonly address: string;
  readonly section: string;
  readonly label: string;
  /** As people read it: "92%", "at the moment of death". */
  readonly value: string;
}

export interface SettingChange extends Omit<Setting, "value"> {
  /** `null` where that version does not have it. */
  readonly before: string | null;
  readonly after: string | null;
}

export interface Sentence {
  readonly section: string;
  readonly text: string;
  /** The grids and settings that it sums up. */
  readonly addresses: readonly string[];
}

/** What changed between two versions of a basis, a product or the approval policy. */
export interface Diff {
  /** Empty only when the two say the same. */
  readonly sentences: readonly Sentence[];
  /** The rules and settings as written. */
  readonly settings: readonly SettingChange[];
  /** The final rates of each segment of policies whose rates differ. */
  readonly grids: readonly GridChange[];
  /** For an assumption table, which has no settings or grids. */
  readonly table?: TableDiff;
}

/** Everything that one version says. */
export interface Rates {
  readonly settings: readonly Setting[];
  readonly grids: readonly RateGrid[];
}

/** The number of the version that last changed each setting and each cell of `ratesOf`, by address. */
export interface LastChanges {
  readonly settings: readonly { readonly address: string; readonly version: number }[];
  readonly grids: readonly { readonly address: string; readonly versions: Cells }[];
}
