import { endingWords } from "../kinds/endings.js";
import { nameOf } from "../kinds/kinds.js";
import type { ApprovalPolicy } from "../subjects/approval-policy.js";
import type { Ending, Subject } from "../subjects/version.js";
import { type ImpactRow, largestOfSegments, moveOf } from "./rows.js";

/** A move of exactly the threshold counts, whichever way its division rounds. */
const ROUNDING_TOLERANCE = 1e-12;

export interface MeasuredChange {
  readonly approvalPolicy: ApprovalPolicy;
  readonly backdated: boolean;
  readonly changes: readonly Subject[];
  readonly endings?: readonly Ending[];
  /** The retired subjects that it puts back in force. */
  readonly revived?: readonly Subject[];
  readonly touchesIssuedInterest: boolean;
  readonly measurements: readonly { readonly rows: readonly ImpactRow[] }[];
}

/** Why a change is material, as sentences. With none, it is not. */
export function materialityReasons(change: MeasuredChange): string[] {
  const { approvalPolicy, backdated, changes, touchesIssuedInterest, measurements } = change;
  return [
    ...(backdated ? ["It is backdated."] : []),
    ...(change.endings ?? []).map((ending) => `It ${endingWords(ending)}.`),
    ...(change.revived ?? []).map((subject) => `It brings back ${nameOf(subject)}, which was retired.`),
    ...(touchesIssuedInterest
      ? ["It changes a valuation or locked-in rate for policies already issued."]
      : []),
    ...(changes.some(({ kind }) => kind === "approval-policy") ? ["It changes the approval policy."] : []),
    ...measurements.flatMap(({ rows }) => materialMoves(rows, approvalPolicy)),
  ];
}

/** Among a product's segments, one reason is enough: the largest move. */
function materialMoves(rows: readonly ImpactRow[], policy: ApprovalPolicy): string[] {
  const material = rows.filter(
    (row) => sizeOf(row) > 0 && sizeOf(row) >= policy[row.threshold] - ROUNDING_TOLERANCE,
  );
  return largestOfSegments(material, ({ scope }) => scope.product ?? "", sizeOf).map((row) => {
    const { product, segment } = row.scope;
    const whose = product !== undefined ? `${product}'s` : segment === undefined ? "The total" : "The";
    const where = segment === undefined ? "" : ` (${segment})`;
    return `${whose} ${row.label}${where} ${describeMove(row, policy[row.threshold])}.`;
  });
}

/** A figure that could not be worked out before has not moved. One that no longer can be has moved without limit. */
function sizeOf({ before, after }: ImpactRow): number {
  if (before === null) return 0;
  return after === null ? Infinity : Math.abs(moveOf(before, after));
}

function describeMove(row: ImpactRow, threshold: number): string {
  const percent = (fraction: number): string => `${Number((100 * fraction).toFixed(2))}%`;
  if (row.after === null) return "can no longer be worked out";
  if (!Number.isFinite(sizeOf(row))) return "moves from zero";
  return `${row.after > row.before! ? "rises" : "falls"} ${percent(sizeOf(row))} (threshold ${percent(threshold)})`;
}
