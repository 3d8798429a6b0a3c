import { allFinite } from "../base/finite.js";
import { InputError } from "../base/input-error.js";
import type { Model } from "../documents/model.js";
import type { Chunk } from "../portfolio/chunks.js";
import type { History } from "../valuation/actuals.js";
import { sumOf } from "../valuation/adding.js";
import { cohortsOf, cohortSumsOf, lockedInCurve, yearRanges } from "../valuation/gaap-cohorts.js";
import { type CohortSums, NO_COHORT_SUMS } from "../valuation/gaap-sums.js";
import { basisFor, productIn } from "../valuation/product-model.js";
import { type ChunkClose, closeChunk, type Valued } from "./close-chunk.js";
import type { AssumptionsShare, GaapCohortMovement, ProductClose } from "./close-types.js";
import { deferredCostsMovementOf, insuranceOf } from "./deferred-costs.js";
import { disclosuresOf } from "./disclosures.js";
import { outlaysOf } from "./outlays.js";
import { type CloseTerms, type End, historiesOf, periodOf } from "./period.js";
import { type MatchedPolicies, PolicyMatcher, type ProductCloseTerms } from "./policy-matcher.js";
import {
  type CohortPeriod,
  deferredProfitMovementOf,
  liabilityMovementOf,
  type OnModel,
  remeasure,
  type Remeasured,
  type Sides,
} from "./rollforward.js";
import { type Blame, blamed, CLOSING, earlierModels, OPENING } from "./side.js";
import { reservesOf, type SplitReserves, statutoryMovementOf } from "./statutory-movement.js";

/** One product's part of a close, given all of its policies at each date. No product's depends on another's. */
export function closeProduct(
  request: ProductCloseTerms & { readonly chunks: Readonly<Record<End, readonly Chunk[]>> },
): ProductClose {
  const { chunks } = request;
  const matcher = new PolicyMatcher(request);
  for (const end of ["opening", "closing"] as const) for (const chunk of chunks[end]) matcher.add(end, chunk);
  const matched = matcher.finish();
  const closed = (end: End): ChunkClose[] =>
    chunks[end].map((chunk, index) => closeChunk({ ...request, matched, end, index, chunk }));
  return combineChunkCloses(request, matched, { opening: closed("opening"), closing: closed("closing") });
}

/** Some policies on one model: for the closing policies, one of those from the opening's to the closing's. */
interface Stage {
  readonly model: Model;
  readonly blame: Blame;
  readonly reserves: readonly SplitReserves[];
  readonly cohorts: readonly CohortSums[];
}

const sumsOf = (chunks: readonly Valued[]): Pick<Stage, "reserves" | "cohorts"> => ({
  reserves: chunks.map(({ reserves }) => reserves),
  cohorts: cohortSumsOf(chunks.map(({ gaap }) => gaap)),
});

/** One date's policies on that date's own model: what its valuation has. */
function endOf(
  product: string,
  chunks: readonly Valued[],
  model: Model,
  history: History,
): ReturnType<typeof cohortsOf> & Pick<Stage, "reserves"> {
  const gaap = chunks.map((chunk) => chunk.gaap);
  const reserves = chunks.map((chunk) => chunk.reserves);
  const { cohorts, warnings } = chunks.length
    ? cohortsOf(product, gaap, { model, history })
    : { cohorts: [], warnings: [] };
  return {
    reserves,
    cohorts,
    warnings: [...[...reserves, ...gaap].flatMap((each) => each.warnings), ...warnings],
  };
}

/** `chunks` are in the order in which they were matched. */
export function combineChunkCloses(
  request: ProductCloseTerms,
  { oldYears, years, changes }: MatchedPolicies,
  chunks: Readonly<Record<End, readonly ChunkClose[]>>,
): ProductClose {
  const { product, opening, closing } = request;
  const period = periodOf(opening.date, closing.date);
  const histories = historiesOf(request);
  const first = blamed(OPENING, () => endOf(product, chunks.opening, opening.model, histories.opening));
  const last = blamed(CLOSING, () => endOf(product, chunks.closing, closing.model, histories.closing));

  const stages: Stage[] = [{ model: closing.model, blame: CLOSING, ...sumsOf(chunks.closing) }];
  for (const [stage, on] of [...earlierModels(request).entries()].reverse()) {
    const sums = changes[stage]
      ? sumsOf(chunks.closing.flatMap(({ earlier }) => earlier[stage] ?? []))
      : stages[0]!;
    stages.unshift({ ...sums, ...on });
  }
  const inForce = [...chunks.opening, ...chunks.closing].flatMap((chunk) => chunk.inForce);
  const issued = cohortSumsOf(chunks.closing.flatMap((chunk) => chunk.issued));
  const outlays = outlaysOf(chunks.closing.flatMap((chunk) => chunk.outlays ?? []));
  const openingSums = sumsOf(chunks.opening).cohorts;

  const measured = years.map((issueYear) => {
    const actuals = histories.closing.of(product, issueYear);
    const flows = actuals.filter(({ date }) => date > period.opening);
    const issuances = issuancesOf(issued.find((sums) => sums.issueYear === issueYear));
    const cohort = { product, issueYear, period, actuals, flows, issuances };
    const index = oldYears.indexOf(issueYear);
    const opened = index < 0 ? undefined : { sums: openingSums[index]!, cohort: first.cohorts[index]! };
    const walk = walkOf(cohort, opened ? stages : stages.map(() => stages.at(-1)!));
    const now = walk.at(-1)!;
    const movement: GaapCohortMovement = {
      product,
      issueYear,
      openingNetPremiumRatio: opened?.cohort.netPremiumRatio ?? null,
      netPremiumRatio: now.ratio,
      ...liabilityMovementOf(cohort, opened, walk[0]!, now),
      deferredProfit: blamed(CLOSING, () => deferredProfitMovementOf(cohort, opened, now)),
      deferredCosts: deferredCostsMovementOf(...costsOf(request, cohort), insuranceOf(inForce, issueYear)),
      disclosures: disclosuresOf(now.sums, now.ratio, outlays.get(issueYear)),
    };
    return { movement, walk };
  });

  const gaap = measured.map(({ movement }) => movement);
  return allFinite({
    product,
    statutory: years.map((issueYear) => ({
      product,
      issueYear,
      ...statutoryMovementOf(issueYear, first.reserves, stages[0]!.reserves, last.reserves),
    })),
    gaap,
    steps: stepsOf(
      stages,
      years,
      measured.map(({ walk }) => walk),
    ),
    warnings: [...new Set([...first.warnings, ...last.warnings, ...unmeasuredProfit(product, gaap)])],
  });
}

/** The cohort at each stage. */
function walkOf(cohort: CohortPeriod, stages: readonly Stage[]): Remeasured[] {
  const { product, issueYear } = cohort;
  const walk: Remeasured[] = [];
  for (const stage of stages) {
    const on = cohortAt(stage, product, issueYear, walk.at(-1));
    walk.push(blamed(CLOSING, () => remeasure(cohort, on)));
  }
  return walk;
}

/** A cohort with no policy left has present values of 0, and its curve from `otherwise` if the stage has none for it. */
function cohortAt(stage: Stage, code: string, issueYear: number, otherwise?: OnModel): OnModel {
  const found = stage.cohorts.find((cohort) => cohort.issueYear === issueYear);
  const sums = found ?? { issueYear, ...NO_COHORT_SUMS };
  try {
    return blamed(stage.blame, () => {
      const product = productIn(stage.model, code);
      const curve = lockedInCurve(basisFor(stage.model, product, "gaap"), code, issueYear);
      return { sums, kind: product.kind, curve };
    });
  } catch (error) {
    if (found || !otherwise || !(error instanceof InputError)) throw error;
    return { ...otherwise, sums };
  }
}

/** At issue. */
function issuancesOf({ benefitsAtIssue, premiumsAtIssue } = NO_COHORT_SUMS): Sides {
  return { benefits: benefitsAtIssue, netPremiums: Math.min(benefitsAtIssue, premiumsAtIssue) };
}

function costsOf(
  { deferredCosts = [] }: CloseTerms,
  { product, issueYear, flows }: CohortPeriod,
): [opening: number, capitalized: number] {
  const own = deferredCosts.filter((cohort) => cohort.product === product && cohort.issueYear === issueYear);
  const opening = sumOf(own.map(({ balance }) => balance));
  const capitalized = sumOf(flows.map(({ acquisitionCosts = 0 }) => acquisitionCosts));
  if (opening + capitalized >= 0) return [opening, capitalized];
  throw InputError.at(
    "closing.actuals",
    `The period's acquisition_costs of ${product} ${issueYear} take its deferred costs below 0. Write costs as positive amounts.`,
  );
}

function stepsOf(
  stages: readonly Stage[],
  years: readonly number[],
  walks: readonly (readonly Remeasured[])[],
): AssumptionsShare[] {
  return stages.slice(1).map(({ reserves }, step) => {
    const moved = (side: keyof Sides): number =>
      sumOf(walks.map((walk) => walk[step + 1]!.adjustedOpening[side] - walk[step]!.adjustedOpening[side]));
    const earlier = stages[step]!.reserves;
    return {
      statutory: sumOf(
        years.map(
          (year) => reservesOf(reserves, "continuing", year) - reservesOf(earlier, "continuing", year),
        ),
      ),
      benefits: moved("benefits"),
      netPremiums: moved("netPremiums"),
    };
  });
}

function unmeasuredProfit(product: string, cohorts: readonly GaapCohortMovement[]): string[] {
  const years = cohorts.filter((cohort) => cohort.deferredProfit.remeasurement === null);
  return years.length
    ? [
        `The actuals of ${product} do not all give in_force for issues of ${yearRanges(years.map(({ issueYear }) => issueYear))}, so the remeasurement of their deferred profit is not worked out.`,
      ]
    : [];
}
