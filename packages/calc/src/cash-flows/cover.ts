import { placed } from "../base/input-error.js";
import { METHODS } from "../documents/methods.js";
import type {
  Basis,
  LapseRule,
  MarginRule,
  MorbidityRule,
  MortalityRule,
  ProductTerms,
} from "../documents/model.js";
import type { Life } from "../documents/policy.js";
import { isHealth } from "../documents/product-kinds.js";
import { type Conventions, conventionsOf } from "../rates/conventions.js";
import {
  isPrescribed,
  lapseRate,
  monthlyEquivalent,
  NO_LAPSES,
  type PrescribedLapses,
  shockLapseRate,
  type Stress,
} from "../rates/lapse.js";
import { incidenceRate } from "../rates/morbidity.js";
import { type MortalityOptions, type MortalityRates, mortalityRates } from "../rates/mortality.js";
import { optionalRule, requiredRule, valueInYear } from "../rates/rules.js";
import type { CashValues } from "./cash-values.js";
import { type Contract, lastLapseMonth, renews } from "./contract.js";
import type { Flows } from "./flows.js";
import { monthlyLapses, type MonthlyMortality, monthlyMortality } from "./monthly-rates.js";
import type { Workspace } from "./workspace.js";

/** What a reserving method puts in place of the basis's own rates and timing. */
export interface Prescribed extends Pick<MortalityOptions, "ultimateFrom" | "withXFactors"> {
  readonly lapses?: PrescribedLapses;
  readonly conventions?: Partial<Conventions>;
}

export interface CoverRequest {
  readonly basis: Basis;
  readonly product: ProductTerms;
  readonly contract: Contract;
  readonly life: Life;
  readonly cashValues?: CashValues | undefined;
  readonly stress?: Stress | undefined;
  readonly prescribed?: Prescribed | undefined;
}

export interface Morbidity {
  /** The chance that an active life who survives each policy month starts a claim at its end. */
  readonly incidence: Float64Array;
  readonly claimantMortality: MonthlyMortality;
  /**
   * Monthly, by completed months of claim. With a limit on benefits, the last state is the one whose payment ends
   * the policy. With none, it stands for itself and every later month, which are alike.
   */
  readonly recovery: readonly number[];
}

/** One life's contract with its monthly decrements: all that does not depend on interest or premium frequency. */
export interface Cover {
  readonly request: CoverRequest;
  readonly conventions: Conventions;
  readonly mortalityRule: MortalityRule;
  readonly lapseRule: LapseRule | undefined;
  readonly morbidityRule: MorbidityRule | undefined;
  readonly mortalityMargin: MarginRule["mortality"];
  readonly lapseMargin: number | undefined;
  /** To the end of the term, or of the first year whose mortality rate is 1. */
  readonly months: number;
  /** It ends with a rate of 1, so nobody is left at its end. */
  readonly endsInDeath: boolean;
  /** It reaches the year at 1 that closes a table which ends below 1. */
  readonly closed: boolean;
  readonly yearlyMortality: MortalityRates;
  readonly mortality: MonthlyMortality;
  /** Undefined where no policy can lapse. */
  readonly lapses: Float64Array | undefined;
  /** The share that leaves as the level period ends, which `lapses` includes. */
  readonly shockLapse: number;
  readonly morbidity: Morbidity | undefined;
  readonly workspace: Workspace;
  /** Filled in as they are asked for. */
  flowsFromIssue: Flows | undefined;
  /** Those that start later, by month and months of claim. */
  laterFlows: Map<number, Flows> | undefined;
  readonly cashValuesOnIt: Map<object, CashValues>;
}

/** The cover for a request, shared with every earlier request in the workspace that has the same decrements. */
export function coverOf(request: CoverRequest, workspace: Workspace): Cover {
  const { basis, life, contract, prescribed } = request;
  const conventions = prescribed?.conventions
    ? { ...conventionsOf(basis), ...prescribed.conventions }
    : conventionsOf(basis);
  const mortalityRule = requiredRule(basis.mortality, life, "mortality");
  const lapseRule = METHODS[basis.method].termOnly
    ? (prescribed?.lapses ?? NO_LAPSES)
    : optionalRule(basis.lapse, life);
  const margins = optionalRule(basis.margins, life);
  const [mortalityMargin, lapseMargin] = [margins?.mortality, margins?.lapse];
  const morbidityRule = isHealth(contract.kind)
    ? requiredRule(basis.morbidity, life, "morbidity")
    : undefined;
  let sameDeaths: Cover | undefined;
  let sameLapses: Cover | undefined;
  for (let index = workspace.covers.length - 1; index >= 0; index--) {
    const cover = workspace.covers[index]!;
    const diesAlike =
      cover.mortalityRule === mortalityRule &&
      cover.mortalityMargin === mortalityMargin &&
      cover.request.prescribed?.ultimateFrom === prescribed?.ultimateFrom &&
      cover.request.prescribed?.withXFactors === prescribed?.withXFactors &&
      (!mortalityRule.improvement || cover.request.life.issueYear === life.issueYear);
    const lapsesAlike = cover.lapseRule === lapseRule && cover.lapseMargin === lapseMargin;
    if (!diesAlike && (!lapsesAlike || sameLapses)) continue;
    if (!sameContractAndLife(cover.request, request) || !sameTiming(cover.conventions, conventions)) continue;
    if (diesAlike && lapsesAlike && cover.morbidityRule === morbidityRule) return cover;
    if (diesAlike) sameDeaths = cover;
    if (lapsesAlike) sameLapses = cover;
  }
  const matched = { conventions, mortalityRule, lapseRule, morbidityRule, mortalityMargin, lapseMargin };
  const cover = newCover(request, matched, workspace, sameDeaths, sameLapses);
  workspace.covers.push(cover);
  return cover;
}

/** A portfolio's policy that stands at the end of its level period has yet to face the shock lapse. */
export const shareStaying = ({ request, shockLapse }: Cover, month: number): number =>
  month === 12 * request.contract.levelYears ? 1 - shockLapse : 1;

function sameContractAndLife(a: CoverRequest, b: CoverRequest): boolean {
  return (
    a.product === b.product &&
    a.stress === b.stress &&
    a.cashValues === b.cashValues &&
    a.contract.years === b.contract.years &&
    a.contract.premiumYears === b.contract.premiumYears &&
    a.contract.levelYears === b.contract.levelYears &&
    a.life.issueAge === b.life.issueAge &&
    a.life.rating === b.life.rating
  );
}

function sameTiming(a: Conventions, b: Conventions): boolean {
  return (
    a.claims === b.claims &&
    a.fractionalAges === b.fractionalAges &&
    a.lapses === b.lapses &&
    a.ageAt === b.ageAt
  );
}

type Matched = Pick<
  Cover,
  "conventions" | "mortalityRule" | "lapseRule" | "morbidityRule" | "mortalityMargin" | "lapseMargin"
>;

/** It takes its deaths and its lapses from covers that have the same, where there are any. */
function newCover(
  request: CoverRequest,
  matched: Matched,
  workspace: Workspace,
  sameDeaths: Cover | undefined,
  sameLapses: Cover | undefined,
): Cover {
  const { basis, life, contract, stress, prescribed } = request;
  const { conventions, mortalityRule, lapseRule, morbidityRule, mortalityMargin, lapseMargin } = matched;
  const yearsNeeded = contract.years + (conventions.ageAt === "month-end" ? 1 : 0);
  const yearlyMortality =
    sameDeaths?.yearlyMortality ??
    placed(
      () => `mortality[${basis.mortality.indexOf(mortalityRule)}]`,
      () =>
        mortalityRates(mortalityRule, life, {
          years: yearsNeeded,
          shock: stress?.mortality,
          margin: mortalityMargin,
          ultimateFrom: prescribed?.ultimateFrom,
          withXFactors: prescribed?.withXFactors,
        }),
    );
  const { rates, closed } = yearlyMortality;
  const years = Math.min(rates.length, contract.years) | 0;
  const lastLapse = lastLapseMonth(contract);
  const canLapse =
    lastLapse > 0 &&
    (isPrescribed(lapseRule)
      ? lapseRule !== NO_LAPSES
      : lapseRule !== undefined || (stress?.lapseShift ?? 0) > 0);
  const shockLapse = renews(contract) ? shockLapseRate(lapseRule, stress, lapseMargin) : 0;
  const lapsesByMonth = (): Float64Array => {
    const rateInYear = (year: number): number => lapseRate(lapseRule, year, stress, lapseMargin);
    const monthly = monthlyLapses(rateInYear, 12 * years, lastLapse, conventions, workspace);
    const last = 12 * contract.levelYears - 1;
    if (shockLapse > 0 && last < 12 * years) monthly[last] = 1 - (1 - monthly[last]!) * (1 - shockLapse);
    return monthly;
  };
  return {
    request,
    conventions,
    mortalityRule,
    lapseRule,
    morbidityRule,
    mortalityMargin,
    lapseMargin,
    months: 12 * years,
    endsInDeath: rates[years - 1] === 1,
    closed,
    yearlyMortality,
    mortality: sameDeaths?.mortality ?? monthlyMortality(rates, years, conventions, workspace),
    lapses: canLapse
      ? ((sameLapses?.months === 12 * years ? sameLapses.lapses : undefined) ?? lapsesByMonth())
      : undefined,
    shockLapse,
    morbidity:
      morbidityRule &&
      placed(
        () => `morbidity[${basis.morbidity!.indexOf(morbidityRule)}].incidence`,
        () => morbidityOf(morbidityRule, request, rates, years, conventions, workspace),
      ),
    workspace,
    flowsFromIssue: undefined,
    laterFlows: undefined,
    cashValuesOnIt: new Map(),
  };
}

function morbidityOf(
  rule: MorbidityRule,
  { life, contract }: CoverRequest,
  mortality: readonly number[],
  years: number,
  conventions: Conventions,
  workspace: Workspace,
): Morbidity {
  const incidence = workspace.months();
  for (let year = 0; year < years; year++) {
    incidence.fill(monthlyEquivalent(incidenceRate(rule, life.issueAge, year)), 12 * year, 12 * year + 12);
  }
  const onClaim = mortality.map((rate) => Math.min(1, rate * (rule.claimantMortality ?? 1)));
  return {
    incidence,
    claimantMortality: monthlyMortality(onClaim, years, conventions, workspace),
    recovery: recoveryByClaimMonth(rule, contract),
  };
}

function recoveryByClaimMonth(rule: MorbidityRule, { waitingMonths, benefitMonths }: Contract): number[] {
  const byYear = (rule.recovery ?? [0]).map(monthlyEquivalent);
  const states =
    benefitMonths < Infinity
      ? waitingMonths + benefitMonths
      : Math.max(waitingMonths, 12 * (byYear.length - 1)) + 1;
  const byMonth: number[] = [];
  for (let months = 0; months < states; months++) byMonth.push(valueInYear(byYear, Math.floor(months / 12)));
  return byMonth;
}
