import type { Band } from "../documents/when.js";
import type { Grouping } from "./study-terms.js";

/** `null` is a blank in the census. */
export type GroupValue = number | string | Band | null;

/** Whether each policy counts once, or by its sum assured. */
export type Weight = "count" | "amount";

/** Actual against expected. A ratio is `null` where it would divide by zero. */
export interface Experience {
  /** In policy years, or sum assured × years. */
  readonly exposure: number;
  readonly claims: number;
  readonly expectedClaims: number;
  readonly observedRate: number | null;
  readonly expectedRate: number | null;
  readonly actualToExpected: number | null;
  /** The 95% confidence interval of `actualToExpected`. */
  readonly interval: { readonly low: number; readonly high: number } | null;
  /** From 0 to 1. */
  readonly credibility: number;
}

export interface StudyGroup extends Experience {
  /** Its value of each thing grouped by. */
  readonly by: Readonly<Record<string, GroupValue>>;
  /** The same in words, in the order of the grouping: "40–49", "M". */
  readonly labels: readonly string[];
  /** Too few claims, actual or expected, to read much into. */
  readonly thin: boolean;
  /** The same weighted by sum assured, where the census has it. */
  readonly byAmount: Experience | null;
}

export interface StudyResult {
  /** The names grouped by, in order. */
  readonly by: readonly string[];
  readonly total: StudyGroup;
  readonly groups: readonly StudyGroup[];
  readonly warnings: readonly string[];
}

/** Keeps the exposure whose value has one of these labels, and lies in this band. */
export interface StudyFilter {
  readonly name: string;
  readonly labels?: readonly string[];
  readonly band?: Band;
}

/** One way to look at a study's exposure. */
export interface StudyView {
  readonly by?: readonly (string | Grouping)[];
  readonly where?: readonly StudyFilter[];
}

/** Something that a finished study can be grouped or filtered by. */
export interface StudyDimension {
  readonly name: string;
  /** The least and greatest value, if it holds numbers that can be banded. */
  readonly range: readonly [number, number] | null;
  /** Its values in ascending order, if it does not. */
  readonly labels: readonly string[];
}
