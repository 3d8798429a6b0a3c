import type { Basis, ProductTerms } from "../documents/model.js";
import type { Policy } from "../documents/policy.js";
import { conventionsOf } from "../rates/conventions.js";
import { discountFactor } from "../rates/curve.js";
import { incidenceRate } from "../rates/morbidity.js";
import { mortalityRates } from "../rates/mortality.js";
import { optionalRule, valueInYear } from "../rates/rules.js";

interface NaiveRequest {
  basis: Basis;
  product: ProductTerms;
  policy: Policy;
  month?: number;
  /** Completed months of claim, for a life on claim. */
  claimMonths?: number;
  /** On `currentInterest`, starting at `month`. */
  current?: boolean;
  /** At each anniversary, for the whole sum assured. */
  cashValues?: readonly number[];
}

const monthly = (rate: number) => 1 - (1 - rate) ** (1 / 12);

/** Simpson's rule over a month. It stays just inside the ends, where a stepped curve jumps. */
function integral(f: (u: number) => number) {
  const steps = 16;
  let sum = f(1e-12) + f(1 - 1e-12);
  for (let step = 1; step < steps; step++) sum += (step % 2 ? 4 : 2) * f(step / steps);
  return sum / (3 * steps);
}

/**
 * Present values by following one policy forward and discounting each payment as it falls: no columns, cells or
 * caches. It shares only the yearly rates and the discount factor with the code that it checks.
 */
export function naiveValues(request: NaiveRequest) {
  const { basis, product, policy, month: from = 0, claimMonths, current, cashValues = [] } = request;
  const { claims, fractionalAges, lapses, ageAt } = conventionsOf(basis);
  const {
    kind,
    deferralYears = 0,
    paymentsPerYear = 1,
    waitingMonths = 0,
    benefitMonths = Infinity,
  } = product;
  const q = mortalityRates(optionalRule(basis.mortality, policy)!, policy).rates;
  const term = deferralYears + (policy.termYears ?? product.termYears ?? Infinity);
  const end = 12 * Math.min(term, q.length);
  const premiumYears =
    policy.premiumYears ?? product.premiumYears ?? (kind === "annuity" ? Math.max(1, deferralYears) : term);
  const frequency = policy.premiumsPerYear ?? product.premiumsPerYear ?? 1;
  const expenseRule = optionalRule(basis.expenses, policy);
  const morbidity =
    kind === "disability-income" || kind === "long-term-care" ? basis.morbidity![0] : undefined;
  const curve = optionalRule(basis.interest, policy)!;
  const v = (month: number) =>
    current
      ? discountFactor(basis.currentInterest!, (month - from) / 12)
      : discountFactor(curve, month / 12) / discountFactor(curve, from / 12);

  /** The chance of surviving a fraction u of a month, and the density of death there. */
  function within(month: number, multiple = 1) {
    const early = ageAt === "month-end" && month % 12 === 11 && (month + 1) / 12 < q.length;
    const at = early ? month + 1 : month;
    const rate = Math.min(1, q[Math.floor(at / 12)]! * multiple);
    if (fractionalAges === "constant-force" && rate < 1) {
      const survival = (u: number) => (1 - rate) ** (u / 12);
      return { survival, density: (u: number) => (-Math.log(1 - rate) / 12) * survival(u) };
    }
    const sinceBirthday = (u: number) => 1 - (((at % 12) + u) / 12) * rate;
    return {
      survival: (u: number) => sinceBirthday(u) / sinceBirthday(0),
      density: () => rate / 12 / sinceBirthday(0),
    };
  }
  function instalment(month: number, multiple?: number) {
    if (frequency !== "continuous") return month % (12 / frequency) ? 0 : v(month) / frequency;
    return integral((u) => within(month, multiple).survival(u) * v(month + u)) / 12;
  }
  function cashValue(month: number) {
    const [year, part] = [Math.floor(month / 12), (month % 12) / 12];
    return (cashValues[year] ?? 0) * (1 - part) + (cashValues[year + 1] ?? 0) * part;
  }

  const pv = {
    benefits: 0,
    annuity: 0,
    commissions: 0,
    expenses: from === 0 ? (expenseRule?.atIssue ?? 0) : 0,
  };
  const benefit = policy.sumAssured;
  let active = claimMonths === undefined ? 1 : 0;
  let claimants = new Map(claimMonths === undefined ? [] : [[claimMonths, 1]]);
  if (from > end || (from === end && q[end / 12 - 1] === 1)) return pv;

  for (let month = from; month <= end; month++) {
    const year = Math.floor(month / 12);
    const sinceDeferral = month - 12 * deferralYears;
    const payable = product.timing === "immediate" ? sinceDeferral > 0 : sinceDeferral >= 0 && month < end;
    if (kind === "annuity" && payable && month % (12 / paymentsPerYear) === 0) {
      pv.benefits += (active * benefit * v(month)) / paymentsPerYear;
    }
    if (month === end) break;

    const paid = active * instalment(month);
    const expense =
      valueInYear(expenseRule?.perPolicy, year) * (1 + (expenseRule?.inflation ?? 0)) ** (month / 12);
    pv.expenses += expense * paid;
    if (year < premiumYears) {
      pv.annuity += paid;
      pv.commissions += paid * valueInYear(expenseRule?.ofPremium, year);
    }

    const { survival, density } = within(month);
    if (kind === "term" || kind === "whole-life" || kind === "endowment") {
      const paidAt = { "start-of-month": month, "end-of-month": month + 1, "end-of-year": 12 * year + 12 };
      const value =
        claims === "at-death"
          ? integral((u) => density(u) * v(month + u))
          : (1 - survival(1)) * v(paidAt[claims]);
      pv.benefits += active * benefit * value;
    }
    active *= survival(1);

    let recovered = 0;
    if (morbidity) {
      const starting = active * monthly(incidenceRate(morbidity, policy.issueAge, year));
      const next = new Map([[0, starting]]);
      const claimantSurvival = within(month, morbidity.claimantMortality).survival(1);
      const claimantInstalment = instalment(month, morbidity.claimantMortality);
      for (const [completed, lives] of claimants) {
        pv.expenses += expense * lives * claimantInstalment;
        const survivors = lives * claimantSurvival;
        if (completed >= waitingMonths) pv.benefits += (survivors * benefit * v(month + 1)) / 12;
        if (completed + 1 === waitingMonths + benefitMonths) continue;
        const recovering = survivors * monthly(valueInYear(morbidity.recovery, Math.floor(completed / 12)));
        recovered += recovering;
        next.set(completed + 1, survivors - recovering);
      }
      [active, claimants] = [active - starting, next];
    }

    const yearly = valueInYear(optionalRule(basis.lapse, policy)?.rates, year);
    const rate = lapses === "monthly" ? monthly(yearly) : month % 12 === 11 ? yearly : 0;
    const lapsing = month + 1 === 12 * term || (kind === "annuity" && sinceDeferral >= 0) ? 0 : active * rate;
    pv.benefits += lapsing * cashValue(month + 1) * v(month + 1);
    active += recovered - lapsing;
  }
  if (kind === "endowment" || kind === "pure-endowment") pv.benefits += active * benefit * v(end);
  return pv;
}
