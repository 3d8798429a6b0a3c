import { remembered } from "../base/remembered.js";
import type { MorbidityRule } from "../documents/model.js";
import type { Conventions } from "../rates/conventions.js";
import { monthlyEquivalent } from "../rates/lapse.js";
import { incidenceRate } from "../rates/morbidity.js";
import { valueInYear } from "../rates/rules.js";
import type { Contract } from "./contract.js";
import { type MonthlyMortality, monthlyMortality } from "./monthly-rates.js";
import { MAX_MONTHS, type Workspace } from "./workspace.js";

/** Months of claim that are alike: they have one rate of recovery, and all or none of them are paid. */
export interface ClaimBand {
  /** The months of claim that have been completed on leaving it. */
  readonly end: number;
  /** Monthly. */
  readonly recovery: number;
  /** 1, or 0 in the waiting period. */
  readonly paid: number;
  /** 1, or 0 where the band's last payment ends the policy. */
  readonly onward: number;
  /** By policy month: the chance that a claim which began `end` months ago has lasted, up to this month's recoveries. */
  readonly lasting: Float64Array;
}

export interface Morbidity {
  readonly rule: MorbidityRule;
  readonly contract: Contract;
  /** The chance that an active life who survives each policy month starts a claim at its end. */
  readonly incidence: Float64Array;
  readonly claimantMortality: MonthlyMortality;
  /** Monthly, by year of claim. The last goes on for ever. */
  readonly recovery: readonly number[];
  /** At least three, of which the last may be ones that nobody enters. */
  readonly bands: readonly ClaimBand[];
}

/** Whether one that was made for the same life and mortality serves another cover. */
export const suits = (made: Morbidity | undefined, rule: MorbidityRule, contract: Contract): boolean =>
  made?.rule === rule &&
  made.contract.waitingMonths === contract.waitingMonths &&
  made.contract.benefitMonths === contract.benefitMonths;

const NOBODY = new Float64Array(MAX_MONTHS + 2);

const monthlyRatesOf = remembered((rule: MorbidityRule) => ({
  recovery: (rule.recovery ?? [0]).map(monthlyEquivalent),
  /** By issue age, for as many years as any cover has needed. */
  incidence: [] as { rates: Float64Array; years: number }[],
}));

function incidenceOf(rule: MorbidityRule, issueAge: number, years: number): Float64Array {
  const known = (monthlyRatesOf(rule).incidence[issueAge] ??= {
    rates: new Float64Array(MAX_MONTHS),
    years: 0,
  });
  for (; known.years < years; known.years++) {
    const rate = monthlyEquivalent(incidenceRate(rule, issueAge, known.years));
    known.rates.fill(rate, 12 * known.years, 12 * known.years + 12);
  }
  return known.rates;
}

/** `mortality` is the yearly rates of an active life. A refusal's path is within the rule's incidence. */
export function morbidityOf(
  rule: MorbidityRule,
  { life, contract }: { readonly life: { readonly issueAge: number }; readonly contract: Contract },
  mortality: readonly number[],
  years: number,
  conventions: Conventions,
  workspace: Workspace,
): Morbidity {
  const incidence = incidenceOf(rule, life.issueAge, years);
  const { recovery } = monthlyRatesOf(rule);
  const onClaim = mortality.map((rate) => Math.min(1, rate * (rule.claimantMortality ?? 1)));
  const claimantMortality = monthlyMortality(onClaim, years, conventions, workspace);

  const bands = bandsOf(contract, recovery, claimantMortality.rates, 12 * years, workspace);
  return { rule, contract, incidence, claimantMortality, recovery, bands };
}

function bandsOf(
  { waitingMonths, benefitMonths }: Contract,
  recoveries: readonly number[],
  deaths: Float64Array,
  months: number,
  workspace: Workspace,
): ClaimBand[] {
  const limit = waitingMonths + benefitMonths;
  const bands: ClaimBand[] = [];
  let unrecovered = 1;
  for (let from = 0, end = 0; from < limit && end <= months; from = end) {
    const year = Math.floor(from / 12);
    const recovery = valueInYear(recoveries, year);
    const paid = from < waitingMonths ? 0 : 1;
    const nextRate = year + 1 < recoveries.length ? 12 * year + 12 : Infinity;
    end = Math.min(paid ? limit : waitingMonths, nextRate, months + 1);

    for (let month = from + 1; month < end; month++) unrecovered *= 1 - recovery;
    const lasting = end < months ? survivingFor(end | 0, deaths, months | 0, unrecovered, workspace) : NOBODY;
    bands.push({ end: end | 0, recovery, paid, onward: end < limit ? 1 : 0, lasting });
    unrecovered *= 1 - recovery;
  }
  while (bands.length < 3) bands.push({ end: months + 1, recovery: 0, paid: 0, onward: 0, lasting: NOBODY });
  return bands;
}

/**
 * For each month, `scale` × the chance of surviving the `length` months that end with it. Time is cut into
 * blocks of that length, so that each such run is the end of one block and the start of the next. Dividing one chance
 * of survival by another would fail after a rate of 1.
 */
function survivingFor(
  length: number,
  rates: Float64Array,
  months: number,
  scale: number,
  workspace: Workspace,
): Float64Array {
  const into = workspace.months().fill(0, 0, length);
  for (let block = length; block < months; block += length) {
    let before = scale;
    for (let back = 1; back <= length; back++) {
      if (block + length - back < months) into[block + length - back] = before;
      before *= 1 - rates[block - back]!;
    }
    let within = 1;
    const end = Math.min(months, block + length);
    for (let month = block; month < end; month++) into[month]! *= within *= 1 - rates[month]!;
  }
  return into;
}
