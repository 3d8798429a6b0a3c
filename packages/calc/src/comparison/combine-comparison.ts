import { allFinite } from "../base/finite.js";
import type { Actual } from "../portfolio/policy-columns.js";
import { type History, historyOf } from "../valuation/actuals.js";
import { byProduct, sumOf } from "../valuation/adding.js";
import { leftOutOfSolvency, valuationWarnings } from "../valuation/combine-valuation.js";
import { cohortsOf } from "../valuation/gaap-cohorts.js";
import { addNotValued } from "../valuation/not-valued.js";
import { addSolvencySums, solvencyOf } from "../valuation/solvency-capital.js";
import type { SolvencySums } from "../valuation/solvency-sums.js";
import type { GaapCohort } from "../valuation/valuation-types.js";
import type { ComparisonSums, Variants } from "./compare-chunk.js";
import type {
  CohortComparison,
  Comparison,
  ComparisonTerms,
  Movement,
  ProductComparison,
  Section,
} from "./comparison-types.js";
import { addBooks, movementOf } from "./movements.js";
import { addMovers } from "./movers.js";
import { type PartAmounts, partsOf } from "./parts.js";
import { maskOf, masksOf, partlyChanged, sectionsChanged, sectionsIn } from "./sections.js";

interface CombineComparisonRequest extends ComparisonTerms {
  readonly sums: readonly ComparisonSums[];
  readonly actuals?: readonly Actual[] | undefined;
}

/** One product under one combination of its sections. */
interface Outcome {
  readonly statutory: number;
  readonly statutoryByYear: ReadonlyMap<number, number>;
  readonly cohorts: readonly GaapCohort[];
  readonly solvency: SolvencySums | undefined;
  readonly amounts: readonly PartAmounts[];
  readonly warnings: readonly string[];
}

interface ProductOutcomes {
  readonly product: string;
  readonly policies: number;
  readonly sections: readonly Section[];
  /** By mask. */
  readonly outcomes: readonly Outcome[];
}

function outcomesOf(
  product: string,
  chunks: readonly ComparisonSums[],
  { before, after }: ComparisonTerms,
  history: History,
): ProductOutcomes {
  const { sections } = chunks[0]!;
  const outcomes = masksOf(sections).map((mask): Outcome => {
    const under = <Sums>({ distinct, indexes }: Variants<Sums>): Sums => distinct[indexes[mask]!]!;
    const statutory = chunks.map((chunk) => under(chunk.statutory));
    const gaap = chunks.map((chunk) => under(chunk.gaap));
    const solvency = chunks.flatMap((chunk) => under(chunk.solvency) ?? []);
    const model = partlyChanged(before, after, sectionsIn(mask, sections));
    const { cohorts, warnings } = cohortsOf(product, gaap, { model, history });
    const inYear = (year: number): number =>
      sumOf(statutory.map(({ byIssueYear }) => byIssueYear[year] ?? 0));
    return {
      statutory: sumOf(statutory.map(({ total }) => total)),
      statutoryByYear: new Map(cohorts.map(({ issueYear }) => [issueYear, inYear(issueYear)])),
      cohorts,
      amounts: [...statutory, ...cohorts],
      solvency: solvency.length ? addSolvencySums(solvency) : undefined,
      warnings: [...warnings, ...[...statutory, ...gaap].flatMap((sums) => sums.warnings)],
    };
  });
  return { product, policies: sumOf(chunks.map(({ policies }) => policies)), sections, outcomes };
}

function compareProduct(part: ProductOutcomes, reported: readonly Section[]): ProductComparison {
  const { product, policies, sections, outcomes } = part;
  const movement = (totalOf: (outcome: Outcome) => number): Movement =>
    movementOf(outcomes.map(totalOf), sections, reported);
  return {
    product,
    policies,
    statutory: movement(({ statutory }) => statutory),
    gaap: movement(({ cohorts }) => sumOf(cohorts.map(({ total }) => total))),
    gaapBalanceSheet: movement(({ cohorts }) => sumOf(cohorts.map(({ balanceSheet }) => balanceSheet))),
    ...(outcomes.some(({ solvency }) => solvency) && {
      solvency: movement(({ solvency }) => solvency?.bestEstimate ?? 0),
    }),
  };
}

/** A change of term can bring a cohort into force or end it, so a cohort may be missing on one side. */
function compareCohorts(
  { product, sections, outcomes }: ProductOutcomes,
  reported: readonly Section[],
): CohortComparison[] {
  const years = new Set(outcomes.flatMap(({ cohorts }) => cohorts.map(({ issueYear }) => issueYear)));
  const movement = (totals: readonly (number | undefined)[]): Movement =>
    movementOf(
      totals.map((total) => total ?? 0),
      sections,
      reported,
    );
  return [...years]
    .sort((a, b) => a - b)
    .map((issueYear) => {
      const steps = outcomes.map(({ cohorts }) => cohorts.find((cohort) => cohort.issueYear === issueYear));
      const [before, after] = [steps[0], steps.at(-1)];
      return {
        product,
        issueYear,
        policies: after?.policies ?? 0,
        netPremiumRatio: { before: before?.netPremiumRatio ?? 0, after: after?.netPremiumRatio ?? 0 },
        capped: { before: before?.capped ?? false, after: after?.capped ?? false },
        statutory: movement(outcomes.map(({ statutoryByYear }) => statutoryByYear.get(issueYear))),
        gaap: movement(steps.map((cohort) => cohort?.total)),
        gaapBalanceSheet: movement(steps.map((cohort) => cohort?.balanceSheet)),
      };
    });
}

/** Capital does not add up over products, so the whole portfolio is put together under each combination. */
function compareSolvency(
  parts: readonly ProductOutcomes[],
  { before, after }: ComparisonTerms,
  reported: readonly Section[],
): { movement: Movement; amounts: PartAmounts[]; warnings: string[] } {
  const sections = reported.filter((section) => parts.some((part) => part.sections.includes(section)));
  const steps = masksOf(sections).map((mask) => {
    const applied = sectionsIn(mask, sections);
    const products = parts.flatMap(({ product, outcomes, sections: own }) => {
      const sums = outcomes[maskOf(applied, own)]!.solvency;
      return sums ? [{ product, sums }] : [];
    });
    return solvencyOf(products, partlyChanged(before, after, applied));
  });
  const uncovered = parts.filter(({ outcomes }) => !outcomes.at(-1)!.solvency).map(({ product }) => product);
  const totals = steps.map((step) => step.totals.total);
  return {
    movement: movementOf(totals, sections, reported),
    amounts: steps.map((step) => step.totals),
    warnings: [...steps.at(-1)!.warnings, ...leftOutOfSolvency(uncovered)],
  };
}

/** Adds up the chunks, in any order. The warnings are those of the valuation after the change. */
export function combineComparison(request: CombineComparisonRequest): Comparison {
  const { sums, before, after, date, actuals = [] } = request;
  const history = historyOf(actuals, date, after);
  const sections = sectionsChanged(before, after);
  const parts = byProduct(sums).map(([product, chunks]) => outcomesOf(product, chunks, request, history));
  const products = parts.map((part) => compareProduct(part, sections));
  const books = addBooks(products, sections);
  const solvency = books.solvency && compareSolvency(parts, request, sections);
  const warnings = [
    ...history.warnings,
    ...parts.flatMap(({ outcomes }) => outcomes.at(-1)!.warnings),
    ...(solvency?.warnings ?? []),
  ];
  const amountsAt = (step: 0 | -1): PartAmounts[] => [
    ...parts.flatMap(({ outcomes }) => outcomes.at(step)!.amounts),
    solvency?.amounts.at(step) ?? {},
  ];
  return allFinite({
    date,
    sections,
    ...books,
    ...(solvency && { solvency: solvency.movement }),
    parts: partsOf(amountsAt(0), amountsAt(-1)),
    products,
    cohorts: parts.flatMap((part) => compareCohorts(part, sections)),
    movers: addMovers(sums.map(({ movers }) => movers)),
    notValued: addNotValued(sums.map(({ notValued }) => notValued)),
    warnings: valuationWarnings(warnings, solvency !== undefined, after, products),
  });
}
