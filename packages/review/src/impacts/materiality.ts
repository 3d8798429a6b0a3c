import type { BookMovements, Movement, RateCardChange } from "@basisbook/calc";
import type { ApprovalPolicy } from "../subjects/approval-policy.js";
import type { Subject } from "../subjects/version.js";
import type { ReserveImpacts } from "./reserves.js";

export interface Materiality {
  readonly material: boolean;
  /** Sentences. Empty for a change that is not material. */
  readonly reasons: readonly string[];
  readonly approvalsRequired: number;
  readonly chiefActuariesRequired: number;
}

/** A move of exactly the threshold counts, whichever way its division rounds. */
const ROUNDING_TOLERANCE = 1e-12;

const BOOKS = {
  statutory: "statutory reserve",
  gaap: "GAAP liability",
  gaapBalanceSheet: "GAAP balance sheet liability",
  solvency: "Solvency II figure",
} as const;
const PREMIUMS = { statutory: "statutory net", gaap: "GAAP net", gross: "gross" } as const;

interface Evidence {
  readonly reserves: Pick<ReserveImpacts, keyof typeof BOOKS | "products"> | null;
  readonly rateCard: readonly RateCardChange[];
  readonly touchesIssuedInterest: boolean;
}

export function assessMateriality(
  {
    approvalPolicy: policy,
    backdated,
    changes,
  }: {
    readonly approvalPolicy: ApprovalPolicy;
    readonly backdated: boolean;
    readonly changes: readonly Subject[];
  },
  { reserves, rateCard, touchesIssuedInterest }: Evidence,
): Materiality {
  const reasons = [
    ...(backdated ? ["It is backdated."] : []),
    ...(touchesIssuedInterest
      ? ["It changes a valuation or locked-in rate for policies already issued."]
      : []),
    ...(changes.some(({ kind }) => kind === "approval-policy") ? ["It changes the approval policy."] : []),
    ...(reserves ? movedBooks("The total", reserves, policy.totalThreshold) : []),
    ...(reserves?.products ?? []).flatMap((books) =>
      movedBooks(`${books.product}'s`, books, policy.productThreshold),
    ),
    ...movedPremiums(rateCard, policy.premiumThreshold),
  ];
  const material = reasons.length > 0;
  return {
    material,
    reasons,
    approvalsRequired: material ? policy.materialReviewers : policy.reviewers,
    chiefActuariesRequired: material ? policy.materialChiefActuaries : 0,
  };
}

/** As a fraction of where it started: infinite for any move from 0. */
function moveOf(before: number, after: number): number {
  return after === before ? 0 : (after - before) / Math.abs(before);
}

function reaches(move: number, threshold: number): boolean {
  return move !== 0 && Math.abs(move) >= threshold - ROUNDING_TOLERANCE;
}

function describeMove(move: number, threshold: number): string {
  const percent = (fraction: number): string => `${Number((100 * Math.abs(fraction)).toFixed(2))}%`;
  if (!Number.isFinite(move)) return "moves from zero";
  return `${move > 0 ? "rises" : "falls"} ${percent(move)} (threshold ${percent(threshold)})`;
}

function movedBooks(
  whose: string,
  books: BookMovements & { readonly solvency?: Movement },
  threshold: number,
): string[] {
  return Object.entries(BOOKS).flatMap(([book, name]) => {
    const movement = books[book as keyof typeof BOOKS];
    const move = movement ? moveOf(movement.before, movement.after) : 0;
    return reaches(move, threshold) ? [`${whose} ${name} ${describeMove(move, threshold)}.`] : [];
  });
}

/** The largest move of each product. A premium that had no price before has not moved. */
function movedPremiums(rateCard: readonly RateCardChange[], threshold: number): string[] {
  const largest = new Map<string, { size: number; reason: string }>();
  for (const row of rateCard) {
    for (const [premium, name] of Object.entries(PREMIUMS)) {
      const { before, after } = row[premium as keyof typeof PREMIUMS];
      if (before === null) continue;
      const move = after === null ? Infinity : moveOf(before, after);
      if (!reaches(move, threshold) || Math.abs(move) <= (largest.get(row.product)?.size ?? 0)) continue;
      const life = [`age ${row.issueAge}`, row.sex, row.riskClass].filter(Boolean).join(", ");
      const what = after === null ? "can no longer be worked out" : describeMove(move, threshold);
      largest.set(row.product, {
        size: Math.abs(move),
        reason: `${row.product}'s ${name} premium (${life}) ${what}.`,
      });
    }
  }
  return [...largest.values()].map(({ reason }) => reason);
}
