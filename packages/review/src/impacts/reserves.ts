import {
  addComparisons,
  type CohortComparison,
  type Comparison,
  type Book,
  type Movers,
  PART_KEYS,
  type Part,
  PARTS,
  type Parts,
  type PolicyMovement,
} from "@basisbook/calc";

export interface CohortImpact extends CohortComparison {
  readonly portfolio: string;
}

export interface PolicyImpact extends PolicyMovement {
  readonly portfolio: string;
}

/** Every portfolio's comparison, added up. Cohorts and policies stay apart, since each portfolio is valued alone. */
export interface ReserveImpacts extends Omit<
  Comparison,
  "date" | "cohorts" | "movers" | "notValued" | "parts"
> {
  /** Release 1.0.0 kept neither of these two. */
  readonly parts?: Parts;
  /** For each product, the moves of its policies' statutory reserves, added without signs. */
  readonly statutoryMoves?: readonly { readonly product: string; readonly amount: number }[];
  readonly cohorts: readonly CohortImpact[];
  readonly movers: Readonly<Record<keyof Movers, readonly PolicyImpact[]>>;
}

const MOVERS_LISTED = 50;

export function moversOf(
  { movers }: ReserveImpacts,
  book: keyof Movers,
  product?: string | null,
): PolicyImpact[] {
  return movers[book]
    .filter((policy) => !product || policy.product === product)
    .sort((one, other) => Math.abs(other.after - other.before) - Math.abs(one.after - one.before))
    .slice(0, MOVERS_LISTED);
}

export interface PartImpact {
  readonly book: Book;
  readonly part: Part;
  readonly label: string;
  readonly before: number;
  readonly after: number;
  /** Of the change in its book's parts together. Null where they do not move. */
  readonly share: number | null;
}

/** The parts of each book that was valued. */
export function partImpacts({ parts, solvency }: ReserveImpacts): PartImpact[] {
  if (!parts) return [];
  const moveIn = (part: Part): number => parts[part].after - parts[part].before;
  return PART_KEYS.filter((part) => solvency || PARTS[part].book !== "solvency").map((part) => {
    const ofBook = PART_KEYS.filter((other) => PARTS[other].book === PARTS[part].book);
    const whole = ofBook.reduce((sum, other) => sum + moveIn(other), 0);
    return { part, ...PARTS[part], ...parts[part], share: whole === 0 ? null : moveIn(part) / whole + 0 };
  });
}

export function addPortfolios(
  portfolios: readonly { name: string; comparison: Comparison }[],
): ReserveImpacts {
  const { sections, statutory, gaap, gaapBalanceSheet, solvency, parts, products, warnings } = addComparisons(
    portfolios.map(({ comparison }) => comparison),
  );
  const gathered = <T>(listOf: (comparison: Comparison) => readonly T[]): (T & { portfolio: string })[] =>
    portfolios.flatMap(({ name, comparison }) =>
      listOf(comparison).map((item) => ({ ...item, portfolio: name })),
    );
  return {
    ...{ sections, statutory, gaap, gaapBalanceSheet, solvency, parts, products, warnings },
    cohorts: gathered(({ cohorts }) => cohorts),
    movers: {
      statutory: gathered(({ movers }) => movers.statutory),
      gaap: gathered(({ movers }) => movers.gaap),
      solvency: gathered(({ movers }) => movers.solvency),
    },
  };
}
