import { placed } from "../base/input-error.js";
import type { LapseRule, MorbidityRule } from "../documents/model.js";
import { isHealth, PRODUCT_KINDS } from "../documents/product-kinds.js";
import type { Conventions } from "../rates/conventions.js";
import { isPrescribed, NO_LAPSES, type PrescribedLapses, shockLapseRate } from "../rates/lapse.js";
import { type MortalityOptions, type MortalityRates, mortalityRates } from "../rates/mortality.js";
import { requiredRule } from "../rates/rules.js";
import type { CashValues } from "./cash-values.js";
import type { Cell } from "./cell.js";
import { lastLapseMonth, renews } from "./contract.js";
import type { Flows } from "./flows.js";
import type { HealthFlows } from "./health-flows.js";
import { type MonthlyMortality, monthlyMortality } from "./monthly-rates.js";
import { type Morbidity, morbidityOf, suits } from "./morbidity-rates.js";
import { type Persistency, persistencyOf } from "./persistency.js";
import type { Workspace } from "./workspace.js";
import type { YearValues } from "./year-values.js";
import type { YearlyFlows } from "./yearly-flows.js";

/** What a reserving method puts in place of the basis's own rates and timing. */
export interface Prescribed extends Pick<MortalityOptions, "ultimateFrom" | "withXFactors"> {
  readonly lapses?: PrescribedLapses;
  readonly conventions?: Partial<Conventions>;
}

type CoverRequest = Pick<
  Cell,
  "rules" | "product" | "contract" | "life" | "cashValues" | "stress" | "prescribed"
>;

/** One life's mortality, which covers that differ only in their lapses or morbidity share. */
interface Deaths {
  readonly yearly: MortalityRates;
  /** Filled in as they are asked for. */
  monthly: MonthlyMortality | undefined;
  lives: Float64Array | undefined;
  readonly scaledLives: { readonly amounts: readonly number[]; readonly scaled: Float64Array }[];
  /** The last that was built on it. */
  morbidity: Morbidity | undefined;
}

/** One life's contract with its decrements: all that does not depend on interest or premium frequency. */
export class Cover {
  readonly morbidityRule: MorbidityRule | undefined;
  readonly deaths: Deaths;
  /** To the end of the term, or of the first year whose mortality rate is 1. */
  readonly months: number;
  /** It ends with a rate of 1, so nobody is left at its end. */
  readonly endsInDeath: boolean;
  /** It reaches the year at 1 that closes a table which ends below 1. */
  readonly closed: boolean;
  readonly canLapse: boolean;
  /** The share that leaves as the level period ends, which `lapses` includes. */
  readonly shockLapse: number;
  readonly morbidity: Morbidity | undefined;
  /** Its values can be summed a year at a time: see `year-weights.ts`. */
  readonly sumsByYear: boolean;
  /** Filled in as they are asked for. */
  yearlyFlows: YearlyFlows | undefined = undefined;
  flowsFromIssue: Flows | undefined = undefined;
  /** Those that start later, by month and months of claim. */
  laterFlows: Map<number, Flows> | undefined = undefined;
  /** By months of claim, from `ACTIVE`. */
  healthFlows: HealthFlows[] | undefined = undefined;
  /** One for each curve and premium frequency. A `WeakMap` would keep each past the young generation. */
  yearValues: YearValues[] | undefined = undefined;
  /** Where this is a product's nonforfeiture cover: the cash values that it gives. */
  cashValuesOnIt: CashValues | undefined = undefined;
  private monthlyLapses: Float64Array | undefined = undefined;

  constructor(
    readonly request: CoverRequest,
    readonly conventions: Conventions,
    readonly lapseRule: LapseRule | undefined,
    readonly workspace: Workspace,
    sameDeaths: Deaths | undefined,
  ) {
    const { rules, life, contract, stress } = request;
    const morbidityRule = (this.morbidityRule = isHealth(contract.kind)
      ? (rules.morbidity ?? requiredRule(rules.basis.morbidity, life, "morbidity"))
      : undefined);
    this.deaths = sameDeaths ?? {
      yearly: yearlyMortality(request, conventions),
      monthly: undefined,
      lives: undefined,
      scaledLives: [],
      morbidity: undefined,
    };
    const { rates, closed } = this.deaths.yearly;
    const years = Math.min(rates.length, contract.years) | 0;
    this.months = 12 * years;
    this.endsInDeath = rates[years - 1] === 1;
    this.closed = closed;
    this.canLapse =
      lastLapseMonth(contract) > 0 &&
      (isPrescribed(lapseRule)
        ? lapseRule !== NO_LAPSES
        : lapseRule !== undefined || (stress?.lapseShift ?? 0) > 0);
    this.shockLapse = renews(contract) ? shockLapseRate(lapseRule, stress, rules.lapseMargin) : 0;
    if (morbidityRule && !suits(this.deaths.morbidity, morbidityRule, contract)) {
      this.deaths.morbidity = placed(
        () => `morbidity[${rules.basis.morbidity!.indexOf(morbidityRule)}].incidence`,
        () => morbidityOf(morbidityRule, request, rates, years, conventions, workspace),
      );
    }
    this.morbidity = morbidityRule && this.deaths.morbidity;
    this.sumsByYear =
      !morbidityRule &&
      conventions.fractionalAges === "udd" &&
      conventions.ageAt === "month-start" &&
      !PRODUCT_KINDS[contract.kind].shareInForce;
  }

  get yearlyMortality(): MortalityRates {
    return this.deaths.yearly;
  }

  get mortality(): MonthlyMortality {
    const { deaths, months, conventions, workspace } = this;
    return (deaths.monthly ??= monthlyMortality(deaths.yearly.rates, months / 12, conventions, workspace));
  }

  /** The chance that a life who survives each policy month lapses at its end. Undefined where no policy can lapse. */
  get lapses(): Float64Array | undefined {
    if (!this.canLapse || this.monthlyLapses) return this.monthlyLapses;
    const { months, request, workspace } = this;
    const lapses = workspace.months();
    lapses.set(this.persistency().lapses.subarray(0, months));
    return (this.monthlyLapses = lapses.fill(0, Math.min(lastLapseMonth(request.contract), months), months));
  }

  /** A lapse in the term's very last month matters only to a payment made then, so other contracts share across terms. */
  persistency(): Persistency {
    const { rules, contract, cashValues, stress } = this.request;
    const { paysOnDeath, paysAtMaturity } = PRODUCT_KINDS[contract.kind];
    const endMatters = cashValues !== undefined || paysAtMaturity || !paysOnDeath;
    return persistencyOf(
      this.canLapse ? this.lapseRule : NO_LAPSES,
      stress,
      rules.lapseMargin,
      this.conventions.lapses,
      this.canLapse && this.shockLapse > 0 ? contract.levelYears : 0,
      this.canLapse && endMatters ? lastLapseMonth(contract) : Infinity,
    );
  }
}

function yearlyMortality(request: CoverRequest, conventions: Conventions): MortalityRates {
  const { rules, life, contract, stress, prescribed } = request;
  return placed(
    () => `mortality[${rules.basis.mortality.indexOf(rules.mortality)}]`,
    () =>
      mortalityRates(rules.mortality, life, {
        years: contract.years + (conventions.ageAt === "month-end" ? 1 : 0),
        shock: stress?.mortality,
        margin: rules.mortalityMargin,
        ultimateFrom: prescribed?.ultimateFrom,
        withXFactors: prescribed?.withXFactors,
      }),
  );
}

/** The cover for a request, shared with every earlier request for that life that has the same decrements. */
export function coverOf(request: CoverRequest, workspace: Workspace): Cover {
  const { rules, prescribed } = request;
  const conventions = prescribed?.conventions
    ? { ...rules.conventions, ...prescribed.conventions }
    : rules.conventions;
  const lapseRule = rules.lapsesPrescribed ? (prescribed?.lapses ?? NO_LAPSES) : rules.lapse;
  const covers = coversOfLife(request, workspace);
  let sameDeaths: Deaths | undefined;
  for (let index = covers.length - 1; index >= 0; index--) {
    const cover = covers[index]!;
    if (!diesAlike(cover, request, conventions)) continue;
    if (cover.lapseRule === lapseRule && isOtherwiseAlike(cover, request, conventions)) return cover;
    sameDeaths = cover.deaths;
  }
  const cover = new Cover(request, conventions, lapseRule, workspace, sameDeaths);
  covers.push(cover);
  return cover;
}

/** A workspace keeps, for each mortality rule and issue age, the covers of the last life that had them. */
function coversOfLife({ rules: { mortality, improves }, life }: CoverRequest, workspace: Workspace): Cover[] {
  let lives = workspace.covers.get(mortality);
  if (!lives) workspace.covers.set(mortality, (lives = []));
  let at = 0;
  while (at < lives.length && lives[at]!.life.issueAge !== life.issueAge) at++;
  const last = at < lives.length ? lives[at]!.life : undefined;
  const isSameLife =
    last !== undefined && last.rating === life.rating && (last.issueYear === life.issueYear || !improves);
  if (!isSameLife) lives[at] = { life, covers: [] };
  return lives[at]!.covers;
}

function diesAlike(cover: Cover, request: CoverRequest, conventions: Conventions): boolean {
  const { rules, stress, prescribed, contract } = cover.request;
  return (
    (stress === request.stress || stress?.mortality === request.stress?.mortality) &&
    rules.mortalityMargin === request.rules.mortalityMargin &&
    contract.years === request.contract.years &&
    prescribed?.ultimateFrom === request.prescribed?.ultimateFrom &&
    prescribed?.withXFactors === request.prescribed?.withXFactors &&
    cover.conventions.fractionalAges === conventions.fractionalAges &&
    cover.conventions.ageAt === conventions.ageAt
  );
}

function isOtherwiseAlike(cover: Cover, request: CoverRequest, conventions: Conventions): boolean {
  const { stress, product, cashValues, contract, rules } = cover.request;
  return (
    stress === request.stress &&
    product === request.product &&
    cashValues === request.cashValues &&
    contract.premiumYears === request.contract.premiumYears &&
    contract.levelYears === request.contract.levelYears &&
    rules.lapseMargin === request.rules.lapseMargin &&
    (!cover.morbidityRule || cover.morbidityRule === request.rules.morbidity) &&
    cover.conventions.claims === conventions.claims &&
    cover.conventions.lapses === conventions.lapses
  );
}

/** A portfolio's policy that stands at the end of its level period has yet to face the shock lapse. */
export const shareStaying = ({ request, shockLapse }: Cover, month: number): number =>
  month === 12 * request.contract.levelYears ? 1 - shockLapse : 1;
