import { groupedBy, sumOf } from "../valuation/adding.js";
import type {
  Close,
  Disclosures,
  FutureAmounts,
  GaapCohortMovement,
  GaapMovement,
  Movements,
  Rollforward,
  StatutoryCohortMovement,
  StatutoryMovement,
} from "./close-types.js";
import { byText } from "../portfolio/chunks.js";

function added<Key extends string>(
  parts: readonly Readonly<Record<NoInfer<Key>, number>>[],
  keys: readonly Key[],
): Record<Key, number> {
  const sums = keys.map((key) => [key, sumOf(parts.map((part) => part[key]))]);
  return Object.fromEntries(sums) as Record<Key, number>;
}

const addStatutory = (parts: readonly StatutoryMovement[]): StatutoryMovement =>
  added(parts, ["opening", "exits", "ageing", "assumptions", "newBusiness", "closing"]);

const addRollforwards = (parts: readonly Rollforward[]): Rollforward =>
  added(parts, [
    "opening",
    "openingLockedIn",
    "assumptions",
    "variances",
    "adjustedOpening",
    "issuances",
    "interest",
    "payments",
    "closingLockedIn",
    "discountRate",
    "closing",
  ]);

function addDisclosures(parts: readonly Disclosures[]): Disclosures {
  const amounts = (key: "benefits" | "grossPremiums"): FutureAmounts =>
    added(
      parts.map((part) => part[key]),
      ["undiscounted", "lockedIn", "current"],
    );
  function weighted(key: "duration" | "lockedInRate" | "currentRate"): number | null {
    const known = parts.filter((part) => part[key] !== null);
    const weight = sumOf(known.map((part) => part.lockedInLiability));
    return weight > 0 ? sumOf(known.map((part) => part[key]! * part.lockedInLiability)) / weight : null;
  }
  return {
    benefits: amounts("benefits"),
    grossPremiums: amounts("grossPremiums"),
    ...added(parts, ["lockedInLiability"]),
    duration: weighted("duration"),
    lockedInRate: weighted("lockedInRate"),
    currentRate: weighted("currentRate"),
  };
}

function addGaap(parts: readonly GaapMovement[]): GaapMovement {
  const each = <Key extends keyof GaapMovement>(key: Key): GaapMovement[Key][] =>
    parts.map((part) => part[key]);
  const remeasurements = each("deferredProfit").map(({ remeasurement }) => remeasurement);
  const { opening, closing } = added(each("deferredProfit"), ["opening", "closing"]);
  return {
    netPremiums: addRollforwards(each("netPremiums")),
    benefits: addRollforwards(each("benefits")),
    ...added(parts, [
      "openingLiability",
      "remeasurement",
      "flooring",
      "liability",
      "otherComprehensiveIncome",
      "benefitExpense",
      "grossPremiums",
    ]),
    deferredProfit: {
      opening,
      remeasurement: remeasurements.every((amount) => amount !== null) ? sumOf(remeasurements) : null,
      closing,
    },
    deferredCosts: added(each("deferredCosts"), [
      "opening",
      "capitalized",
      "amortization",
      "experience",
      "closing",
    ]),
    disclosures: addDisclosures(each("disclosures")),
  };
}

type Cohorts = { readonly [Book in keyof Movements]: Pick<Close[Book], "cohorts"> };

/** Any group of a close's cohorts, added up. */
function totalOf(
  { statutory, gaap }: Cohorts,
  inGroup: (cohort: { readonly product: string; readonly issueYear: number }) => boolean = () => true,
): Movements {
  return {
    statutory: addStatutory(statutory.cohorts.filter(inGroup)),
    gaap: addGaap(gaap.cohorts.filter(inGroup)),
  };
}

/** Cohorts, with their totals for each product and in all. */
export function withTotals(
  statutory: readonly StatutoryCohortMovement[],
  gaap: readonly GaapCohortMovement[],
): Pick<Close, "statutory" | "gaap" | "products"> {
  const cohorts = { statutory: { cohorts: statutory }, gaap: { cohorts: gaap } };
  const total = totalOf(cohorts);
  return {
    statutory: { ...total.statutory, cohorts: statutory },
    gaap: { ...total.gaap, cohorts: gaap },
    products: [...new Set(gaap.map(({ product }) => product))].map((product) => ({
      product,
      ...totalOf(cohorts, (cohort) => cohort.product === product),
    })),
  };
}

function rollforwardOver(periods: readonly Rollforward[]): Rollforward {
  const sum = addRollforwards(periods);
  const { opening, openingLockedIn } = periods[0]!;
  const { closingLockedIn, discountRate, closing } = periods.at(-1)!;
  const adjustedOpening = openingLockedIn + sum.assumptions + sum.variances;
  return { ...sum, opening, openingLockedIn, adjustedOpening, closingLockedIn, discountRate, closing };
}

function gaapOver(periods: readonly GaapCohortMovement[]): GaapCohortMovement {
  const [first, last, sum] = [periods[0]!, periods.at(-1)!, addGaap(periods)];
  const ends = (key: "deferredProfit" | "deferredCosts"): { opening: number; closing: number } => ({
    opening: first[key].opening,
    closing: last[key].closing,
  });
  return {
    ...last,
    ...sum,
    openingNetPremiumRatio: first.openingNetPremiumRatio,
    netPremiums: rollforwardOver(periods.map(({ netPremiums }) => netPremiums)),
    benefits: rollforwardOver(periods.map(({ benefits }) => benefits)),
    openingLiability: first.openingLiability,
    flooring: last.flooring,
    liability: last.liability,
    deferredProfit: { ...sum.deferredProfit, ...ends("deferredProfit") },
    deferredCosts: { ...sum.deferredCosts, ...ends("deferredCosts") },
    disclosures: last.disclosures,
  };
}

/** Closes that follow each other, as one: each movement is the sum of theirs, and the balances are those at the ends. */
export function yearToDate(closes: readonly Close[]): Close {
  function byCohort<Cohort extends StatutoryCohortMovement | GaapCohortMovement>(
    cohorts: Cohort[],
  ): Cohort[][] {
    return [...groupedBy(cohorts, ({ product, issueYear }) => `${issueYear} ${product}`).values()].sort(
      ([a], [b]) => byText(a!.product, b!.product) || a!.issueYear - b!.issueYear,
    );
  }
  const statutory = byCohort(closes.flatMap((close) => close.statutory.cohorts)).map((periods) => ({
    ...periods[0]!,
    ...addStatutory(periods),
    opening: periods[0]!.opening,
    closing: periods.at(-1)!.closing,
  }));
  return {
    openingDate: closes[0]!.openingDate,
    closingDate: closes.at(-1)!.closingDate,
    ...withTotals(statutory, byCohort(closes.flatMap((close) => close.gaap.cohorts)).map(gaapOver)),
    warnings: [...new Set(closes.flatMap(({ warnings }) => warnings))],
  };
}
