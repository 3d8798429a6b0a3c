import type { BookMovements, Movement, RateCardChange } from "@basisbook/calc";
import type { ReserveImpacts } from "./reserves.js";
import type { ImpactRow } from "./rows.js";

type Books = BookMovements & { readonly solvency?: Movement };

const BOOKS = [
  ["statutory", "statutory reserve"],
  ["gaap", "GAAP liability"],
  ["gaapBalanceSheet", "GAAP balance sheet liability"],
  ["solvency", "Solvency II figure"],
] as const;

const PREMIUMS = [
  ["statutory", "statutory net premium"],
  ["gaap", "GAAP net premium"],
  ["gross", "gross premium"],
] as const;

/** Each book in total, and then for each product. */
export function reserveRows(reserves: ReserveImpacts): ImpactRow[] {
  return [
    ...bookRows(reserves, reserves),
    ...reserves.products.flatMap((books) => bookRows(reserves, books, books.product)),
  ];
}

/** Statutory reserves are added by policy. A GAAP liability belongs to a cohort, and a best estimate is kept by product. */
function unsignedMove(reserves: ReserveImpacts, book: keyof Books, product?: string): number | undefined {
  const { statutoryMoves, cohorts, products } = reserves;
  if (!statutoryMoves) return undefined;
  const sum = <Piece extends { product: string }>(
    pieces: readonly Piece[],
    size: (piece: Piece) => number,
  ): number =>
    pieces.reduce(
      (total, piece) => total + (piece.product === (product ?? piece.product) ? size(piece) : 0),
      0,
    );
  const sizeOf = (movement?: Movement): number => (movement ? Math.abs(movement.after - movement.before) : 0);
  if (book === "statutory") return sum(statutoryMoves, ({ amount }) => amount);
  if (book === "solvency") return sum(products, ({ solvency }) => sizeOf(solvency));
  return sum(cohorts, (cohort) => sizeOf(cohort[book]));
}

function bookRows(reserves: ReserveImpacts, books: Books, product?: string): ImpactRow[] {
  return BOOKS.flatMap(([book, label]): ImpactRow[] => {
    const movement = books[book];
    if (!movement) return [];
    const isTotal = product === undefined;
    return [
      {
        figure: book,
        label,
        scope: isTotal ? {} : { product },
        note: book === "solvency" && !isTotal ? "best estimate, with no risk margin" : undefined,
        before: movement.before,
        after: movement.after,
        unsignedMove: unsignedMove(reserves, book, product),
        decimals: 0,
        threshold: isTotal ? "totalThreshold" : "productThreshold",
      },
    ];
  });
}

/** Each yearly premium of each policy on the rate card. */
export function premiumRows(rateCard: readonly RateCardChange[]): ImpactRow[] {
  return rateCard.flatMap((policy) => {
    const { product, issueAge, sex, riskClass, termYears, sumAssured } = policy;
    const segment = [`age ${issueAge}`, sex, riskClass].filter(Boolean).join(", ");
    const note = `${sumAssured.toLocaleString("en-US")} for ${termYears === null ? "life" : `${termYears} years`}`;
    return PREMIUMS.map(([premium, label]): ImpactRow => ({
      figure: `${premium}Premium`,
      label,
      scope: { product, segment },
      note,
      before: policy[premium].before,
      after: policy[premium].after,
      decimals: 2,
      threshold: "premiumThreshold",
    }));
  });
}
