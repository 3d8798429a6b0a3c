import type { Model } from "../documents/model.js";
import type { Shock } from "../documents/policy.js";
import { compounded } from "../rates/curve.js";
import { sumFields, sumOf } from "./adding.js";
import { basisFor, type NamedBasis, productIn } from "./product-model.js";
import { NO_SOLVENCY_SUMS, solvencyDiscounting, type SolvencySums } from "./solvency-sums.js";
import type { SolvencyRisks, SolvencyTotals } from "./valuation-types.js";

const RISKS = ["mortality", "longevity", "expense", "lapse", "catastrophe"] as const;

/** In the order of `RISKS`: Article 136 of Delegated Regulation (EU) 2015/35. */
const CORRELATIONS = [
  [1, -0.25, 0.25, 0, 0.25],
  [-0.25, 1, 0.25, 0.25, 0],
  [0.25, 0.25, 1, 0.5, 0.25],
  [0, 0.25, 0.5, 1, 0.25],
  [0.25, 0, 0.25, 0.25, 1],
] as const;

function lifeCapitalOf(risks: SolvencyRisks): number {
  const terms = RISKS.flatMap((a, i) => RISKS.map((b, j) => CORRELATIONS[i]![j]! * risks[a] * risks[b]));
  return Math.sqrt(sumOf(terms));
}

export function addSolvencySums(parts: readonly SolvencySums[]): SolvencySums {
  const length = Math.max(0, ...parts.map(({ benefitsByYear }) => benefitsByYear.length));
  return {
    ...sumFields(NO_SOLVENCY_SUMS, parts),
    benefitsByYear: Array.from({ length }, (_, year) =>
      sumOf(parts.map((part) => part.benefitsByYear[year] ?? 0)),
    ),
    warnings: [...new Set(parts.flatMap(({ warnings }) => warnings))],
  };
}

/** The cost of holding, in every year, capital equal to the value then of the benefits still to be paid. */
function costOfRunOff(benefitsByYear: readonly number[], named: NamedBasis, shock?: Shock): number {
  const { costOfCapital = 0, decay = 1, floor = 0 } = named.basis.riskMargin ?? {};
  const factors = solvencyDiscounting(named, shock).startOfMonth;
  let [remaining, cost] = [0, 0];
  for (let year = benefitsByYear.length - 1; year >= 0; year--) {
    remaining += benefitsByYear[year]!;
    cost +=
      Math.max(year ? compounded(decay - 1, year) : 1, floor) *
      (remaining / factors[12 * year]!) *
      factors[12 * year + 12]!;
  }
  return costOfCapital * cost;
}

interface ProductSolvency {
  readonly product: string;
  readonly sums: SolvencySums;
}

/** Capital is for the whole portfolio. Each product bears its cost in proportion to its benefits, on its own basis. */
export function solvencyOf(
  products: readonly ProductSolvency[],
  model: Model,
  shock?: Shock,
): { totals: SolvencyTotals; warnings: string[] } {
  const all = addSolvencySums(products.map(({ sums }) => sums));
  const { bestEstimate, mortality, longevity, expense, catastrophe } = all;
  const lapseRisks = { up: all.lapseUp, down: all.lapseDown, mass: all.massLapse };
  const risks = { mortality, longevity, expense, lapse: Math.max(...Object.values(lapseRisks)), catastrophe };
  const lifeCapital = lifeCapitalOf(risks);

  const bases = products.map(({ product }) => basisFor(model, productIn(model, product), "solvency"));
  const cost = sumOf(
    products.map(({ sums }, index) => costOfRunOff(sums.benefitsByYear, bases[index]!, shock)),
  );
  const riskMargin = cost && (lifeCapital * cost) / sumOf(all.benefitsByYear);
  const unset = bases
    .filter(({ basis }) => !basis.riskMargin)
    .map(({ key }) => `Basis ${key} has no riskMargin, so its products add none.`);
  return {
    totals: { bestEstimate, risks, lapseRisks, lifeCapital, riskMargin, total: bestEstimate + riskMargin },
    warnings: [...all.warnings, ...unset],
  };
}
