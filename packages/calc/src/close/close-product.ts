import { allFinite } from "../base/finite.js";
import { InputError } from "../base/input-error.js";
import type { Model } from "../documents/model.js";
import type { Chunk } from "../portfolio/chunks.js";
import { policyIdAt } from "../portfolio/policy-columns.js";
import { ascending } from "../rate-cards/standard-grid.js";
import { sumOf } from "../valuation/adding.js";
import { cohortsOf, cohortSumsOf, yearRanges } from "../valuation/gaap-cohorts.js";
import type { GaapSums } from "../valuation/gaap-sums.js";
import type { History } from "../valuation/actuals.js";
import type { AssumptionsShare, GaapCohortMovement, ProductClose } from "./close-types.js";
import { cohortAt, type Stage, stageOn } from "./closing-policies.js";
import { deferredCostsMovementOf, InForceTally } from "./deferred-costs.js";
import { disclosuresOf, outlaysOf } from "./disclosures.js";
import { type CloseTerms, historiesOf, periodOf, refuseCarryoversInside, requireActuals } from "./period.js";
import {
  type CohortPeriod,
  deferredProfitMovementOf,
  liabilityMovementOf,
  type Period,
  remeasure,
  type Remeasured,
  type Sides,
} from "./rollforward.js";
import {
  type Blame,
  blamed,
  blockOn,
  chunksWhere,
  CLOSING,
  gaapSumsOf,
  isValued,
  type ModelBlock,
  OPENING,
} from "./side.js";
import { splitReserves, type SplitReserves, statutoryMovementOf, valuedIds } from "./statutory-movement.js";

export interface ProductCloseRequest extends CloseTerms {
  readonly product: string;
  /** All of the product's policies at each date. */
  readonly chunks: Readonly<Record<"opening" | "closing", readonly Chunk[]>>;
  /** The models that lead from the opening's to the closing's, to split the assumptions lines by. */
  readonly between?: readonly Model[] | undefined;
}

const OLD_MODEL: Blame = {
  model: "opening",
  data: "closing",
  because: "A close values this closing policy on the opening bases and products too.",
};

const BETWEEN: Blame = {
  model: "between",
  data: "closing",
  because: "A close values this closing policy after each change that took effect in the period.",
};

const issueYearsOf = (blocks: readonly ModelBlock[]): number[] =>
  ascending(blocks.flatMap(({ spans }) => spans.map(({ life }) => life.issueYear!)));

/** One date's policies on that date's own model: what its valuation has. */
interface End extends ReturnType<typeof cohortsOf> {
  readonly reserves: SplitReserves;
  readonly gaap: readonly GaapSums[];
}

function endOf(
  product: string,
  blocks: readonly ModelBlock[],
  history: History,
  continues: (chunk: Chunk, row: number) => boolean,
): End {
  const reserves = splitReserves(blocks, continues);
  const gaap = blocks.map((block) => gaapSumsOf(block));
  const { cohorts, warnings } = blocks[0]
    ? cohortsOf(product, gaap, { model: blocks[0].model, history })
    : { cohorts: [], warnings: [] };
  return {
    reserves,
    gaap,
    cohorts,
    warnings: [...reserves.warnings, ...gaap.flatMap((sums) => sums.warnings), ...warnings],
  };
}

/** One product's part of a close. No product's depends on another's. */
export function closeProduct(request: ProductCloseRequest): ProductClose {
  const { product, opening, closing, chunks, between = [] } = request;
  const period = periodOf(opening.date, closing.date);
  refuseCarryoversInside(request);
  const histories = historiesOf(request);
  const before = blamed(OPENING, () =>
    chunks.opening.map((chunk) => blockOn(chunk, opening.model, period.opening)),
  );
  const after = blamed(CLOSING, () =>
    chunks.closing.map((chunk) => blockOn(chunk, closing.model, period.closing)),
  );
  const oldYears = issueYearsOf(before);
  const years = ascending([...oldYears, ...issueYearsOf(after)]);
  requireActuals(product, histories, { opening: oldYears, closing: years });

  const openingIds = blamed(OPENING, () => valuedIds(before));
  const closingIds = blamed(CLOSING, () => valuedIds(after));
  const isIn =
    (ids: ReadonlySet<string>) =>
    (chunk: Chunk, row: number): boolean =>
      ids.has(policyIdAt(chunk, row));
  const first = blamed(OPENING, () => endOf(product, before, histories.opening, isIn(closingIds)));
  const last = blamed(CLOSING, () => endOf(product, after, histories.closing, isIn(openingIds)));

  const carried = {
    product,
    date: period.closing,
    continuing: chunksWhere(
      after,
      (block, row) => isValued(block, row) && isIn(openingIds)(block.chunk, row),
    ),
    ofOldCohorts: chunksWhere(after, ({ chunk }, row) => oldYears.includes(chunk.issueYear[row]!)),
  };
  const stages: Stage[] = [
    {
      model: closing.model,
      blame: CLOSING,
      reserves: last.reserves.continuing,
      cohorts: cohortSumsOf(last.gaap),
    },
  ];
  for (const model of between.toReversed()) stages.unshift(stageOn(carried, model, BETWEEN, stages[0]!));
  stages.unshift(stageOn(carried, opening.model, OLD_MODEL, stages[0]!));

  const inForce = new InForceTally(period.closing);
  for (const block of before) inForce.expect(block, "date");
  for (const block of after) inForce.observe(block);
  const issued = issuedIn(period, after, oldYears, opening.model, inForce);
  const outlays = outlaysOf(after);
  const openingSums = cohortSumsOf(first.gaap);

  const measured = years.map((issueYear) => {
    const actuals = histories.closing.of(product, issueYear);
    const flows = actuals.filter(({ date }) => date > period.opening);
    const issuances = issued.get(issueYear) ?? { benefits: 0, netPremiums: 0 };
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
      deferredCosts: deferredCostsMovementOf(...costsOf(request, cohort), inForce.of(issueYear)),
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

/** Each cohort's issuances, at issue, which are also added to what is expected in force. */
function issuedIn(
  period: Period,
  closing: readonly ModelBlock[],
  oldYears: readonly number[],
  oldModel: Model,
  inForce: InForceTally,
): Map<number, Sides> {
  const sums = [true, false].flatMap((isOld) =>
    blamed(isOld ? OLD_MODEL : CLOSING, () =>
      chunksWhere(closing, (block, row) => {
        const { issueDate, issueYear } = block.chunk;
        return (
          isValued(block, row) &&
          issueDate[row]! > period.opening &&
          oldYears.includes(issueYear[row]!) === isOld
        );
      }).map((chunk) => {
        const block = blockOn(chunk, isOld ? oldModel : closing[0]!.model, period.closing);
        inForce.expect(block, "issue");
        return gaapSumsOf(block);
      }),
    ),
  );
  return new Map(
    cohortSumsOf(sums).map(({ issueYear, benefitsAtIssue, premiumsAtIssue }) => [
      issueYear,
      { benefits: benefitsAtIssue, netPremiums: Math.min(benefitsAtIssue, premiumsAtIssue) },
    ]),
  );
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
      statutory: sumOf(years.map((year) => (reserves.get(year) ?? 0) - (earlier.get(year) ?? 0))),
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
