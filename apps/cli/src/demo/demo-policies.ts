/** Every policy that the company has sold, and what became of it. Its extracts, actuals and census all come from these. */
import {
  type Basis,
  incidenceRate,
  log,
  log1p,
  matchRule,
  mortalityRates,
  pow,
  type Product,
  quote,
  quotePremiums,
  type Rule,
  type Sex,
  valueInYear,
} from "@basisbook/calc";
import { type DemoCalendar, monthOf, yearOf } from "./demo-calendar.js";
import { firstVm20Year } from "./demo-documents.js";

export interface Pricing {
  readonly bestEstimate: Basis;
  readonly pricing: Basis;
  readonly products: readonly Product[];
}

interface Life {
  readonly product: string;
  readonly issueYear: number;
  readonly issueAge: number;
  readonly sex: Sex;
  readonly riskClass: string;
}

type Cause = "Death" | "Lapse" | "Claim";

export interface DemoPolicy extends Life {
  readonly id: string;
  /** Months are calendar months, as `monthOf` counts them. Whatever ends a policy comes just after that month's `day`. */
  readonly issueMonth: number;
  readonly day: number;
  readonly sumAssured: number;
  readonly annualPremium: number;
  /** Infinity if it outlasts the history. A health claim starts in `claimMonth`, and the policy ends with it. */
  readonly exitMonth: number;
  readonly claimMonth: number;
  readonly cause: Cause | undefined;
  /** What its death or surrender cost. */
  readonly paidOnExit: number;
}

const YEARS_OF_BUSINESS = 14;

/** How many are sold in a year, for how many years, at which ages, and in multiples of which amount. */
const SALES = {
  TERM: { yearly: 2700, years: YEARS_OF_BUSINESS, ages: [30, 35, 40, 45, 50, 55, 60], unit: 50_000 },
  WL: { yearly: 1100, years: YEARS_OF_BUSINESS, ages: [35, 45, 55, 65, 70], unit: 7500 },
  SPIA: { yearly: 70, years: YEARS_OF_BUSINESS, ages: [65, 70, 75], unit: 1200 },
  DI: { yearly: 300, years: 4, ages: [35, 45], unit: 4200 },
  LTC: { yearly: 200, years: 4, ages: [55, 65], unit: 6000 },
};

/** What really happens to life policies, as a multiple of the best estimate. The annual review's studies find it. */
const TRUTH = {
  Death: ({ sex }: Life): number => (sex === "M" ? 1.2 : 1.06),
  Lapse: (_life: Life, year: number): number => (year < 2 ? 1.05 : year < 5 ? 0.95 : 0.86),
};
const MEAN_CLAIM_MONTHS = 24;

/** Park and Miller's generator, so that every demo holds the same policies. */
export function seededRandom(seed: number): () => number {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

function remembered<T>(make: (life: Life) => T, keyOf: (life: Life) => unknown): (life: Life) => T {
  const known = new Map<string, T>();
  return (life) => {
    const key = `${life.product} ${life.issueAge} ${life.sex} ${life.riskClass} ${String(keyOf(life))}`;
    if (!known.has(key)) known.set(key, make(life));
    return known.get(key)!;
  };
}

/** Each cause's force, by policy year. */
function forcesOf(basis: Basis, life: Life): [Cause, number[]][] {
  const ruleIn = <R extends Rule>(rules: readonly R[] = []): R | undefined => rules[matchRule(rules, life)];
  const [lapse, morbidity] = [ruleIn(basis.lapse), ruleIn(basis.morbidity)];
  const deaths = mortalityRates(ruleIn(basis.mortality)!, life, { years: YEARS_OF_BUSINESS }).rates;
  const isLife = life.product !== "SPIA" && !morbidity;
  const forces = (rate: (year: number) => number, truth?: (typeof TRUTH)["Lapse"]): number[] =>
    deaths.map((_, year) => -log1p(-rate(year) * (truth && isLife ? truth(life, year) : 1)));
  return [
    ["Death", forces((year) => deaths[year]!, TRUTH.Death)],
    ["Lapse", forces((year) => (lapse ? valueInYear(lapse.rates, year) : 0), TRUTH.Lapse)],
    ["Claim", forces((year) => (morbidity ? incidenceRate(morbidity, life.issueAge, year) : 0))],
  ];
}

/** The whole months that pass before a cause strikes, for a draw between 0 and 1. */
function monthsUntil(forces: readonly number[], draw: number): number {
  let left = -log(draw);
  for (const [year, force] of forces.entries()) {
    if (left < force) return Math.floor(12 * (year + left / force));
    left -= force;
  }
  return Infinity;
}

/** A premium is a fee and a rate. Only the annuity is repriced as yields move. */
function tariffOf(
  { pricing: basis }: Pricing,
  product: Product,
  life: Life,
): [fee: number, rate: number, cashValues: readonly number[]] {
  const { product: _code, ...policy } = life;
  const large = quote({ basis, product, policy: { ...policy, sumAssured: 2e6 } });
  const small = quotePremiums({ basis, product, policy: { ...policy, sumAssured: 1e6 } });
  const rate = (large.grossPremium - small.grossPremium) / 1e6;
  return [small.grossPremium - 1e6 * rate, rate, large.cashValues?.map((value) => value / 2e6) ?? []];
}

export function demoPolicies(model: Pricing, { adoption, lastClose }: DemoCalendar): DemoPolicy[] {
  const firstMonth = monthOf(lastClose) + 1 - 12 * YEARS_OF_BUSINESS;
  const vm20From = firstVm20Year(yearOf(adoption));
  const productOf = ({ product }: Life): Product => model.products.find(({ code }) => code === product)!;
  const forces = remembered(
    (life) => forcesOf(model.bestEstimate, life),
    (life) => life.issueYear,
  );
  const tariff = remembered(
    (life) => tariffOf(model, productOf(life), life),
    (life) => life.product === "SPIA" && life.issueYear,
  );
  const random = seededRandom(20_260);

  return Object.entries(SALES).flatMap(([line, { yearly, years, ages, unit }]) =>
    Array.from({ length: yearly * years }, (_, index): DemoPolicy => {
      const issueMonth = firstMonth + Math.floor((12 * index) / yearly);
      const issueYear = Math.floor(issueMonth / 12);
      const life: Life = {
        product: line === "TERM" && issueYear < vm20From ? "TERM-XXX" : line,
        issueYear,
        issueAge: ages[Math.floor(random() * ages.length)]!,
        sex: random() < 0.56 ? "M" : "F",
        riskClass: random() < 0.12 && (line === "TERM" || line === "WL") ? "smoker" : "nonsmoker",
      };
      const sumAssured = unit * Math.ceil(1 + 14 * pow(random(), 2));
      let [cause, months]: [Cause | undefined, number] = [undefined, Infinity];
      for (const [each, byYear] of forces(life)) {
        const until = monthsUntil(byYear, random());
        if (until < months) [cause, months] = [each, until];
      }
      const { waitingMonths = 0, benefitMonths = 0 } = productOf(life);
      const onClaim = Math.min(waitingMonths + benefitMonths, Math.ceil(-MEAN_CLAIM_MONTHS * log(random())));
      const [fee, rate, cashValues] = tariff(life);
      const [year, part] = [Math.floor(months / 12), ((months % 12) + 1) / 12];
      const cashValue = (1 - part) * (cashValues[year] ?? 0) + part * (cashValues[year + 1] ?? 0);
      const isInsured = line === "TERM" || line === "WL";
      return {
        ...life,
        id: `${line}-${String(index + 1).padStart(5, "0")}`,
        issueMonth,
        day: 1 + Math.floor(25 * random()),
        sumAssured,
        annualPremium: Math.round(100 * (fee + rate * sumAssured)) / 100,
        cause,
        claimMonth: cause === "Claim" ? issueMonth + months : Infinity,
        exitMonth: issueMonth + months + (cause === "Claim" ? onClaim : 0),
        paidOnExit: sumAssured * (cause === "Death" ? Number(isInsured) : cause === "Lapse" ? cashValue : 0),
      };
    }),
  );
}
