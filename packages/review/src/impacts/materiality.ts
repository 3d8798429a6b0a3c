import { endingWords } from "../kinds/endings.js";
import { nameOf } from "../kinds/kinds.js";
import { areasOf, type PolicyForChange } from "../subjects/approval-policy.js";
import type { Ending, Subject } from "../subjects/version.js";
import { type ImpactRow, largestOfSegments, moveOf } from "./rows.js";

/** A move of exactly the threshold counts, whichever way its division rounds. */
const ROUNDING_TOLERANCE = 1e-12;

interface MeasuredChange extends PolicyForChange {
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
  const { backdated, changes, touchesIssuedInterest, measurements } = change;
  return [
    ...(backdated ? ["It is backdated."] : []),
    ...(change.endings ?? []).map((ending) => `It ${endingWords(ending)}.`),
    ...(change.revived ?? []).map((subject) => `It brings back ${nameOf(subject)}, which was retired.`),
    ...(touchesIssuedInterest
      ? ["It changes a valuation or locked-in rate for policies already issued."]
      : []),
    ...(changes.some(({ kind }) => kind === "approval-policy") ? ["It changes the approval policy."] : []),
    ...changes
      .filter(({ kind }) => kind === "external-model")
      .map(({ key }) => `It sets what model ${key} reads and reports.`),
    ...measurements.flatMap(({ rows }) => materialMoves(rows, change)),
  ];
}

export function reaches(size: number, threshold: number): boolean {
  return size > 0 && size >= threshold - ROUNDING_TOLERANCE;
}

export function percentWords(fraction: number): string {
  return `${Number((100 * fraction).toFixed(2))}%`;
}

/** Among a product's segments, one reason is enough: the largest move. */
export function materialMoves(rows: readonly ImpactRow[], policy: PolicyForChange): string[] {
  const material = rows.filter((row) => limitReached(row, policy) !== undefined);
  return largestOfSegments(material, ({ scope }) => scope.product ?? "", sizeOf).map((row) => {
    const { product, segment } = row.scope;
    const whose = product !== undefined ? `${product}'s` : segment === undefined ? "The total" : "The";
    const where = segment === undefined ? "" : ` (${segment})`;
    return `${whose} ${row.label}${where} ${describeMove(row, policy)}.`;
  });
}

type Limit = NonNullable<ImpactRow["limits"]> & { readonly area?: string };

/** The amount that an area may set beside each fraction. A premium has none: it is for one policy. */
const AMOUNTS = {
  totalThreshold: "totalAmount",
  productThreshold: "productAmount",
  premiumThreshold: null,
} as const;

/** The policy's own, and then those of the areas that the change touches, which can only add to it. */
function limitsOf(row: ImpactRow, policy: PolicyForChange): Limit[] {
  const own: Limit = row.limits ?? { threshold: policy.approvalPolicy[row.threshold] };
  if (own.threshold === undefined && own.amount === undefined) return [];
  const amount = AMOUNTS[row.threshold];
  return [
    own,
    ...areasOf(policy).map((area) => ({
      area: area.name,
      threshold: area[row.threshold],
      amount: amount ? area[amount] : undefined,
    })),
  ];
}

/** In words, or nothing if the move is not material. */
function limitReached(row: ImpactRow, policy: PolicyForChange): string | undefined {
  if (sizeOf(row) === 0) return undefined;
  const moved = Math.max(Math.abs((row.after ?? Infinity) - row.before!), row.unsignedMove ?? 0);
  for (const { threshold, amount, area } of limitsOf(row, policy)) {
    const whose = area === undefined ? "" : ` for ${area}`;
    if (threshold !== undefined && reaches(sizeOf(row), threshold))
      return `threshold ${percentWords(threshold)}${whose}`;
    if (amount !== undefined && moved >= amount - ROUNDING_TOLERANCE * Math.abs(row.before!)) {
      const by = moved.toLocaleString(
        "en-US",
        area === undefined ? {} : { maximumFractionDigits: row.decimals },
      );
      return `by ${by}, against a limit of ${amount.toLocaleString("en-US")}${whose}`;
    }
  }
  return undefined;
}

/** A figure that could not be worked out before has not moved. One that no longer can be has moved without limit. */
function netSizeOf({ before, after }: ImpactRow): number {
  if (before === null) return 0;
  return after === null ? Infinity : Math.abs(moveOf(before, after));
}

function sizeOf(row: ImpactRow): number {
  return Math.max(netSizeOf(row), row.unsignedMove ? row.unsignedMove / Math.abs(row.before!) : 0);
}

function describeMove(row: ImpactRow, policy: PolicyForChange): string {
  if (row.after === null) return "can no longer be worked out";
  if (!Number.isFinite(sizeOf(row))) return "moves from zero";
  const net = limitReached({ ...row, unsignedMove: 0 }, policy);
  return net
    ? `${row.after > row.before! ? "rises" : "falls"} ${percentWords(netSizeOf(row))} (${net})`
    : `moves ${percentWords(sizeOf(row))} when the rises and falls within it are added without signs (${limitReached(row, policy)!})`;
}
