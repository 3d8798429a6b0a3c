import { remembered } from "../base/remembered.js";
import { PRODUCT_KINDS } from "../documents/product-kinds.js";
import type { PremiumsPerYear } from "../documents/product.js";
import type { Conventions } from "../rates/conventions.js";
import { type Annuity, byMonth, ContractFlows } from "./contract-flows.js";
import type { Cover } from "./cover.js";
import type { Persistency } from "./persistency.js";
import { MAX_YEARS } from "./workspace.js";
import type { Payment } from "./year-weights.js";
import { YearlyStream } from "./yearly-stream.js";

const EVERY_MONTH = byMonth(() => 1);
const EVERY_YEAR = new Float64Array(MAX_YEARS + 2).fill(1);

const onDeath = (timing: Conventions["claims"]): Payment => ({ to: "dying", timing, amounts: EVERY_MONTH });
const CLAIMS: Readonly<Record<Conventions["claims"], Payment>> = {
  "start-of-month": onDeath("start-of-month"),
  "end-of-year": onDeath("end-of-year"),
  "end-of-month": onDeath("end-of-month"),
  "at-death": onDeath("at-death"),
};

/** A cash value is linear between anniversaries, so a surrender is paid a share of each of the two. */
const onLapse = (shareAfter: (months: number) => number): Payment => ({
  to: "lapsing",
  timing: "end-of-month",
  amounts: byMonth((month) => shareAfter((month % 12) + 1)),
});
const OF_OPENING_VALUE = onLapse((months) => (12 - months) / 12);
const OF_CLOSING_VALUE = onLapse((months) => months / 12);

const instalmentsOf = remembered((_yearlyAmounts: Float64Array) => new Map<number, Payment>());

/** A yearly amount paid in advance, in instalments or continuously, from policy month `first`. */
function instalments(frequency: PremiumsPerYear | number, yearlyAmounts = EVERY_MONTH, first = 0): Payment {
  const known = instalmentsOf(yearlyAmounts);
  const key = 16 * first + (frequency === "continuous" ? 0 : frequency);
  let payment = known.get(key);
  if (!payment) {
    const step = frequency === "continuous" ? 1 : 12 / frequency;
    const timing = frequency === "continuous" ? frequency : "start-of-month";
    const amounts = byMonth((month) =>
      month >= first && month % step === 0 ? (yearlyAmounts[month]! * step) / 12 : 0,
    );
    known.set(key, (payment = { to: "living", timing, amounts }));
  }
  return payment;
}

/** The payments of `expectLife` and `Flows`, for a cover that can be summed a year at a time. */
export class YearlyFlows extends ContractFlows<YearlyStream> {
  readonly benefits: readonly YearlyStream[];
  /** The mortality rate in each year, and 0 in the year that starts as cover ends. */
  readonly rates: Float64Array;
  readonly #persistency: Persistency;

  constructor(cover: Cover) {
    super(cover);
    const { contract, cashValues } = cover.request;
    const { line, paysOnDeath, paysAtMaturity } = PRODUCT_KINDS[contract.kind];
    const years = (cover.months / 12) | 0;
    const given = cover.yearlyMortality.rates;
    const rates = (this.rates = cover.workspace.years());
    for (let year = 0; year < years; year++) rates[year] = given[year]!;
    rates[years] = 0;
    this.#persistency = cover.persistency();

    const benefits: YearlyStream[] = [];
    if (paysOnDeath) benefits.push(this.#stream(CLAIMS[cover.conventions.claims], EVERY_YEAR, 0, years));
    if (paysAtMaturity) benefits.push(this.#stream(instalments(1), EVERY_YEAR, years, years + 1));
    if (line === "annuity") {
      const { paymentsPerYear, deferralYears, timing } = contract;
      const arrears = timing === "immediate" ? 12 / paymentsPerYear : 0;
      const payment = instalments(paymentsPerYear, EVERY_MONTH, 12 * deferralYears + arrears);
      benefits.push(this.#stream(payment, EVERY_YEAR, 0, years));
      if (arrears) {
        const last = cover.workspace.years();
        last[years] = 1 / paymentsPerYear;
        benefits.push(this.#stream(instalments(1), last, years, years + 1));
      }
    }
    if (cover.canLapse && cashValues) {
      const end = Math.min(years, (cashValues.months / 12) | 0);
      benefits.push(this.#stream(OF_OPENING_VALUE, cashValues.opening, 0, end));
      benefits.push(this.#stream(OF_CLOSING_VALUE, cashValues.closing, 0, end));
    }
    this.benefits = benefits;
  }

  /** The chance that a life who was alive at the last anniversary reaches a month. */
  survivalTo(month: number): number {
    return 1 - ((month % 12) * this.rates[(month / 12) | 0]!) / 12;
  }

  protected streamsOf({ frequency, from, end, yearlyAmounts, renewal }: Annuity): readonly YearlyStream[] {
    const [first, years] = [(from / 12) | 0, (end / 12) | 0];
    let amounts = EVERY_YEAR as Float64Array;
    if (renewal) {
      amounts = this.cover.workspace.years();
      for (let year = first; year < years; year++) amounts[year] = renewal.rates[year] ?? 1;
    }
    return [this.#stream(instalments(frequency, yearlyAmounts), amounts, first, years)];
  }

  #stream(payment: Payment, amounts: Float64Array, from: number, end: number): YearlyStream {
    return new YearlyStream(this.rates, this.#persistency, payment, amounts, from, end);
  }
}
