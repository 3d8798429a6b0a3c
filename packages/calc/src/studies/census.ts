import type { PolicyColumns } from "../portfolio/policy-columns.js";

/** A column of text: each distinct value once, and for each row the index of its value. A blank is "". */
export interface Coded {
  readonly values: readonly string[];
  readonly index: Uint8Array | Uint16Array | Uint32Array;
}

/** Every policy of a block, in force or not. Each has an issue date. */
export interface Census {
  readonly policies: PolicyColumns;
  /** Whether the policies' issue ages and sums assured were given. */
  readonly hasAges: boolean;
  readonly hasAmounts: boolean;
  /** The day on which each policy left, as the number YYYYMMDD, or 0. */
  readonly termDate: Uint32Array;
  readonly status: Coded;
  /** Further columns to group by, under the names that the study gives them. */
  readonly columns: Readonly<Record<string, Coded>>;
}
