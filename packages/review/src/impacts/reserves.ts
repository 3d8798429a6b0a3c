import {
  addComparisons,
  type CohortComparison,
  type Comparison,
  type Movers,
  type PolicyMovement,
} from "@basisbook/calc";

export interface CohortImpact extends CohortComparison {
  readonly portfolio: string;
}

export interface PolicyImpact extends PolicyMovement {
  readonly portfolio: string;
}

/** Every portfolio's comparison, added up. Cohorts and policies stay apart, since each portfolio is valued alone. */
export interface ReserveImpacts extends Omit<Comparison, "date" | "cohorts" | "movers" | "notValued"> {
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

export function addPortfolios(
  portfolios: readonly { name: string; comparison: Comparison }[],
): ReserveImpacts {
  const { sections, statutory, gaap, gaapBalanceSheet, solvency, products, warnings } = addComparisons(
    portfolios.map(({ comparison }) => comparison),
  );
  const gathered = <T>(listOf: (comparison: Comparison) => readonly T[]): (T & { portfolio: string })[] =>
    portfolios.flatMap(({ name, comparison }) =>
      listOf(comparison).map((item) => ({ ...item, portfolio: name })),
    );
  return {
    ...{ sections, statutory, gaap, gaapBalanceSheet, solvency, products, warnings },
    cohorts: gathered(({ cohorts }) => cohorts),
    movers: {
      statutory: gathered(({ movers }) => movers.statutory),
      gaap: gathered(({ movers }) => movers.gaap),
      solvency: gathered(({ movers }) => movers.solvency),
    },
  };
}
