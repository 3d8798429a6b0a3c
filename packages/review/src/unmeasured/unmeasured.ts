import { groupedBy } from "@basisbook/calc";
import { percentWords, reaches } from "../impacts/materiality.js";
import { nameOf } from "../kinds/kinds.js";
import { capitalised } from "../segments/segment-words.js";
import { areasOf, type PolicyForChange } from "../subjects/approval-policy.js";
import type { Subject } from "../subjects/version.js";

/** Something that changes and reaches no measured figure. */
export interface UnmeasuredChange extends Subject {
  /** As it reads within a sentence, such as "lapse rate in policy year 11 (all policies)". */
  readonly what: string;
  /** Its largest move, as a fraction of where it started. Null for a new subject, of which nothing moves. */
  readonly size: number | null;
}

/** As it is stored. */
export interface Unmeasured extends UnmeasuredChange {
  /** Null also where it has no limit, which is material. */
  readonly size: number | null;
  readonly material: boolean;
}

const thresholdOf = (policy: PolicyForChange): number =>
  Math.min(
    ...[policy.approvalPolicy, ...areasOf(policy)].map(({ premiumThreshold = 1 }) => premiumThreshold),
  );

/** With no figure to go by, a change is judged by its own size, as if it were a premium's. Largest first. */
export function judgeUnmeasured(changes: readonly UnmeasuredChange[], policy: PolicyForChange): Unmeasured[] {
  return changes
    .toSorted((one, other) => Math.sign((other.size ?? 0) - (one.size ?? 0)) || 0)
    .map(({ kind, key, what, size }) => ({
      ...{ kind, key, what },
      size: size === Infinity ? null : size,
      material: reaches(size ?? 0, thresholdOf(policy)),
    }));
}

/** One for each subject: its largest. */
export function unmeasuredReasons(unmeasured: readonly Unmeasured[], policy: PolicyForChange): string[] {
  const bySubject = groupedBy(
    unmeasured.filter(({ material }) => material),
    nameOf,
  );
  return [...bySubject].map(([name, [largest]]) => {
    const { what, size } = largest!;
    const by =
      size === null
        ? "and is too different to be given a size"
        : `and changes by up to ${percentWords(size)} (threshold ${percentWords(thresholdOf(policy))})`;
    return `${capitalised(name)}: ${what} is not measured, ${by}.`;
  });
}
