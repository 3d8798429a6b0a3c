import { remembered } from "../base/remembered.js";
import { PRODUCT_KINDS } from "../documents/product-kinds.js";
import type { PremiumsPerYear } from "../documents/product.js";
import type { Conventions } from "../rates/conventions.js";
import { type Annuity, byMonth, ContractFlows, TOO_FEW_LEFT } from "./contract-flows.js";
import type { Cover } from "./cover.js";
import type { Persistency } from "./persistency.js";
import type { Payment } from "./year-weights.js";
import { YearlyStream } from "./yearly-stream.js";

const EVERY_MONTH = byMonth(() => 1);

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

const lastInstalments = new Map<number, Payment>();

/** One instalment of 1 a year, on an anniversary: an annuity in arrears pays it as its term ends. */
function lastInstalment(perYear: number): Payment {
  if (!lastInstalments.has(perYear))
    lastInstalments.set(
      perYear,
      instalments(
        1,
        byMonth(() => 1 / perYear),
      ),
    );
  return lastInstalments.get(perYear)!;
}

/** For each year, and for the one that starts as cover ends: the chances from issue of surviving it and of dying in it. */
function livesOf({ yearlyMortality: { rates }, months, workspace }: Cover): Float64Array {
  const years = (months / 12) | 0;
  const lives = workspace.years();
  let alive = 1;
  for (let year = 0; year < years; year++) {
    const q = rates[year]!;
    lives[2 * year + 1] = alive * q;
    lives[2 * year] = alive *= 1 - q;
  }
  lives[2 * years] = alive;
  lives[2 * years + 1] = 0;
  return lives;
}

/** Undefined where the cover must be followed month by month, as under a run of rates near 1. */
export function yearlyFlowsOf(cover: Cover): YearlyFlows | undefined {
  if (cover.yearlyFlows || !cover.sumsByYear) return cover.yearlyFlows;
  const lives = (cover.deaths.lives ??= livesOf(cover));
  const last = (cover.months / 6 - 2) | 0;
  if (lives[last]! + lives[last + 1]! < TOO_FEW_LEFT) return undefined;
  return (cover.yearlyFlows = new YearlyFlows(cover, lives));
}

/** The payments of `expectLife` and `Flows`, for a cover that can be summed a year at a time. */
export class YearlyFlows extends ContractFlows<YearlyStream> {
  readonly benefits: readonly YearlyStream[];
  private readonly persistency: Persistency;

  constructor(
    cover: Cover,
    private readonly lives: Float64Array,
  ) {
    super(cover);
    const { contract, cashValues } = cover.request;
    const { line, paysOnDeath, paysAtMaturity } = PRODUCT_KINDS[contract.kind];
    const years = (cover.months / 12) | 0;
    this.persistency = cover.persistency();

    const benefits: YearlyStream[] = [];
    if (paysOnDeath) benefits.push(this.benefit(CLAIMS[cover.conventions.claims], 0, years));
    if (paysAtMaturity) benefits.push(this.benefit(instalments(1), years, years + 1));
    if (line === "annuity") {
      const { paymentsPerYear, deferralYears, timing } = contract;
      const arrears = timing === "immediate" ? 12 / paymentsPerYear : 0;
      benefits.push(
        this.benefit(instalments(paymentsPerYear, EVERY_MONTH, 12 * deferralYears + arrears), 0, years),
      );
      if (arrears) benefits.push(this.benefit(lastInstalment(paymentsPerYear), years, years + 1));
    }
    if (cover.canLapse && cashValues) {
      const end = Math.min(years, (cashValues.months / 12) | 0);
      benefits.push(this.benefit(OF_OPENING_VALUE, 0, end, cashValues.opening));
      benefits.push(this.benefit(OF_CLOSING_VALUE, 0, end, cashValues.closing));
    }
    this.benefits = benefits;
  }

  /** The chance of being alive at a month, with no lapses. */
  survivalTo(month: number): number {
    const year = (month / 12) | 0;
    return this.lives[2 * year]! + (this.lives[2 * year + 1]! * (12 * year + 12 - month)) / 12;
  }

  protected streamsOf({ frequency, from, end, yearlyAmounts, renewal }: Annuity): readonly YearlyStream[] {
    const lives = renewal ? scaledLives(this.cover, this.lives, renewal.rates) : this.lives;
    const payment = instalments(frequency, yearlyAmounts);
    return [new YearlyStream(lives, this.persistency, payment, (from / 12) | 0, (end / 12) | 0, false)];
  }

  /** Each year's payments are multiplied by any `amounts`. */
  private benefit(payment: Payment, from: number, end: number, amounts?: readonly number[]): YearlyStream {
    const lives = amounts ? scaledLives(this.cover, this.lives, amounts) : this.lives;
    return new YearlyStream(lives, this.persistency, payment, from, end, true);
  }
}

/** Times an amount for each year, which is 1 once they run out. */
function scaledLives(
  { deaths, months, workspace }: Cover,
  lives: Float64Array,
  amounts: readonly number[],
): Float64Array {
  for (const known of deaths.scaledLives) if (known.amounts === amounts) return known.scaled;
  const scaled = workspace.years();
  for (let year = 0; 12 * year < months; year++) {
    const amount = year < amounts.length ? amounts[year]! : 1;
    scaled[2 * year] = amount * lives[2 * year]!;
    scaled[2 * year + 1] = amount * lives[2 * year + 1]!;
  }
  deaths.scaledLives.push({ amounts, scaled });
  return scaled;
}
