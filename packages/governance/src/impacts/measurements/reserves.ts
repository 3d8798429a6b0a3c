import { combineComparison } from "@basisbook/calc";
import {
  addPortfolios,
  checkResult,
  type Finding,
  type ReserveImpacts,
  reserveRows,
} from "@basisbook/review";
import type { Holdings, PinnedPortfolio } from "../../portfolios/portfolio.js";
import { chunksFor } from "../../portfolios/stored-policies.js";
import { chunkComparer } from "../../valuations/chunk-work.js";
import { type Measurer, modelsOn, type Sides, sidesOf } from "./measurer.js";

export interface ReserveInputs extends Sides {
  readonly portfolios: readonly PinnedPortfolio[];
}

/** Every policy of every accepted portfolio, valued before and after. */
export const reserves: Measurer<ReserveInputs, ReserveImpacts> = {
  pin: async (_archive, impact) =>
    impact.portfolios.length > 0 ? [{ ...sidesOf(impact), portfolios: impact.portfolios }] : [],

  async plan(archive, inputs) {
    const { before, after } = await modelsOn(archive, inputs);
    const portfolios = await Promise.all(
      inputs.portfolios.map(async (portfolio) => {
        const { name, date, contentHash } = portfolio;
        const holdings = await archive.load<Holdings>(contentHash);
        const [chunks, { actuals }] = [chunksFor(portfolio, holdings, before, after), holdings];
        const terms = { before, after, date };
        return { name, actuals, chunks, terms, comparer: chunkComparer(archive, terms) };
      }),
    );
    return {
      parts: portfolios.flatMap(({ chunks, comparer }) =>
        chunks.map((entry) => () => comparer.prepare(entry)),
      ),
      async combine() {
        const comparisons = [];
        const moves = new Map<string, number>();
        for (const { name, actuals, chunks, terms, comparer } of portfolios) {
          const sums = await comparer.sums(chunks);
          for (const { product, statutoryMoves } of sums)
            moves.set(product, (moves.get(product) ?? 0) + statutoryMoves);
          comparisons.push({ name, comparison: combineComparison({ ...terms, sums, actuals }) });
        }
        return {
          ...addPortfolios(comparisons),
          statutoryMoves: [...moves].map(([product, amount]) => ({ product, amount })),
        };
      },
    };
  },

  everyComparison: true,
  origin: () => "recomputed",
  title: () => "Reserves",
  rows: reserveRows,
  checks: (values) => [
    checkResult(
      "net-premium-ratio",
      "No cohort that moves has its net premium ratio at the cap",
      cappedCohorts(values),
    ),
  ],
};

/** One finding for each product. A cohort that the change leaves alone is not this reviewer's concern. */
function cappedCohorts(reserves: ReserveImpacts): Finding[] {
  const capped = reserves.cohorts.filter(
    ({ capped, gaap }) => capped.after && (!capped.before || gaap.after !== gaap.before),
  );
  return [...new Set(capped.map(({ product }) => product))].map((code) => {
    const years = capped
      .filter(({ product }) => product === code)
      .map((cohort) => `${cohort.issueYear}${cohort.capped.before ? "" : " (newly)"}`);
    return {
      severity: "warning",
      path: `products.${code}`,
      message:
        `The net premium ratio of ${code} is at its cap of 100% for issues of ${[...new Set(years)].join(", ")}: ` +
        "benefits exceed premiums, so any further loss goes straight to income.",
    };
  });
}
