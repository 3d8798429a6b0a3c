import { sumOf } from "../valuation/adding.js";
import type { BookMovements, Movement, Section } from "./comparison-types.js";

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

function bitsIn(mask: number): number {
  let bits = 0;
  for (let rest = mask; rest; rest >>= 1) bits += rest & 1;
  return bits;
}

/**
 * A movement from a total under every combination of `sections`, indexed by mask. Each section gets its Shapley
 * value: its effect averaged over every order of applying them. The rest of `reported` get 0.
 */
export function movementOf(
  totals: readonly number[],
  sections: readonly Section[],
  reported: readonly Section[],
): Movement {
  const { length } = sections;
  const shareOfOrders = sections.map(
    (_, earlier) => (factorial(earlier) * factorial(length - earlier - 1)) / factorial(length),
  );
  const shapleyValue = (bit: number): number =>
    totals.reduce(
      (sum, total, mask) =>
        mask & bit ? sum : sum + shareOfOrders[bitsIn(mask)]! * (totals[mask | bit]! - total),
      0,
    );
  const shares = reported.map((section) => {
    const index = sections.indexOf(section);
    return [section, index < 0 ? 0 : shapleyValue(1 << index)] as const;
  });
  return { before: totals[0]!, after: totals.at(-1)!, attribution: Object.fromEntries(shares) };
}

/** Shapley values are linear, so those of a sum are the sums of those of its parts. */
function addMovements(parts: readonly Movement[], sections: readonly Section[]): Movement {
  const shares = sections.map((section) => [
    section,
    sumOf(parts.map((part) => part.attribution[section] ?? 0)),
  ]);
  return {
    before: sumOf(parts.map(({ before }) => before)),
    after: sumOf(parts.map(({ after }) => after)),
    attribution: Object.fromEntries(shares) as Movement["attribution"],
  };
}

/** Adds each book, and `solvency` where any part has it. */
export function addBooks(
  parts: readonly (BookMovements & { readonly solvency?: Movement })[],
  sections: readonly Section[],
): BookMovements & { readonly solvency?: Movement } {
  const add = (book: keyof BookMovements | "solvency"): Movement =>
    addMovements(
      parts.flatMap((part) => part[book] ?? []),
      sections,
    );
  return {
    statutory: add("statutory"),
    gaap: add("gaap"),
    gaapBalanceSheet: add("gaapBalanceSheet"),
    ...(parts.some(({ solvency }) => solvency) && { solvency: add("solvency") }),
  };
}
