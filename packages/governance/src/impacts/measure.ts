import {
  combineComparison,
  compareRateCards,
  type ComparisonSums,
  InputError,
  type RateCardChange,
} from "@basisbook/calc";
import type { Archive } from "@basisbook/ledger";
import {
  addPortfolios,
  assessMateriality,
  type CheckResult,
  checkResult,
  type Finding,
  type Materiality,
  type ReserveImpacts,
  touchesIssuedInterest,
} from "@basisbook/review";
import type { Holdings } from "../portfolios/portfolio.js";
import { comparedChunk } from "../valuations/chunk-work.js";
import { checkChange, errorsOf, type LoadedInputs, loadInputs } from "./checking.js";
import type { ImpactInputs } from "./inputs.js";

export interface ImpactResult {
  readonly format: 1;
  /** Null where there is no portfolio. */
  readonly reserves: ReserveImpacts | null;
  readonly rateCard: readonly RateCardChange[];
  readonly checks: readonly CheckResult[];
  readonly materiality: Materiality;
}

/** An impact, in pieces that can be done in any order, anywhere. */
export interface ImpactPlan {
  readonly parts: readonly (() => Promise<unknown>)[];
  combine(): Promise<ImpactResult>;
}

export async function planImpact(archive: Archive, inputs: ImpactInputs): Promise<ImpactPlan> {
  const loaded = await loadInputs(archive, inputs);
  const { before, after } = loaded;
  const portfolios = await Promise.all(
    inputs.portfolios.map(async ({ name, date, contentHash }) => {
      const { chunks, actuals } = await archive.load<Holdings>(contentHash);
      const parts = chunks.map((entry) => () => comparedChunk(archive, entry, { before, after, date }));
      return { name, date, actuals, parts };
    }),
  );
  const examine = (): Promise<Examination> =>
    archive.reuse({ examined: inputs }, async () => examineDocuments(loaded));

  return {
    parts: [examine, ...portfolios.flatMap(({ parts }) => parts)],
    async combine() {
      const { checks, ...evidence } = await examine();
      const comparisons = [];
      for (const { name, date, actuals, parts } of portfolios) {
        const sums: ComparisonSums[] = [];
        for (const part of parts) sums.push(await part());
        comparisons.push({ name, comparison: combineComparison({ sums, before, after, date, actuals }) });
      }
      const reserves = comparisons.length > 0 ? addPortfolios(comparisons) : null;
      const capped = checkResult(
        "net-premium-ratio",
        "No cohort that moves has its net premium ratio at the cap",
        cappedCohorts(reserves),
      );
      return {
        format: 1,
        reserves,
        rateCard: evidence.rateCard,
        checks: reserves ? [...checks, capped] : checks,
        materiality: assessMateriality(inputs, { reserves, ...evidence }),
      };
    },
  };
}

/** All that can be said of a change without valuing a policy. */
interface Examination {
  readonly checks: readonly CheckResult[];
  readonly rateCard: readonly RateCardChange[];
  readonly touchesIssuedInterest: boolean;
}

function examineDocuments(loaded: LoadedInputs): Examination {
  const { before, after, groups, inputs } = loaded;
  const checks = checkChange(loaded);
  // They passed at submission, but a later merge or portfolio can make them fail.
  const errors = errorsOf(checks);
  if (errors.length > 0) throw new InputError(errors.map(({ path, message }) => ({ path, message })));
  return {
    checks,
    rateCard: compareRateCards(before, after, inputs.issueYear),
    touchesIssuedInterest: touchesIssuedInterest(before, after, groups),
  };
}

/** One finding for each product. A cohort that the change leaves alone is not this reviewer's concern. */
function cappedCohorts(reserves: ReserveImpacts | null): Finding[] {
  const capped = (reserves?.cohorts ?? []).filter(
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
