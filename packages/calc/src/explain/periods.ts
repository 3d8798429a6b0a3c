import type { PresentValues } from "../cash-flows/present-values.js";
import type { RenewalStreams } from "../cash-flows/contract-flows.js";
import type { Stream } from "../cash-flows/stream.js";
import { isAnnuity, isHealth, paysAtMaturity, paysOnDeath } from "../documents/product-kinds.js";
import type { Period } from "./explanation-types.js";

/** The engine's own present values, cut into policy years or months. Each column adds up to its present value. */
export function periodsOf(pv: PresentValues, sumAssured: number, monthly: boolean): Period[] {
  const { cell, flows, current, divisor, month: start } = pv;
  if (!flows) return [];
  const { cover, contract, expenses, renewal } = cell;
  const { kind, premiumsPerYear } = contract;
  const { active, onClaim } = flows.expected;
  const [discounting, origin] = current ? [current, start] : [cell.discounting, 0];
  const reached = (flows.start === start ? 1 : active[start]!) / pv.share;
  const discount = (month: number): number =>
    discounting.startOfMonth[month - origin]! / discounting.startOfMonth[start - origin]!;

  // The model lists its benefits in this order.
  const benefits = [...flows.expected.benefits];
  const death = benefits.splice(0, paysOnDeath(kind) ? 1 : 0);
  const survival = benefits.splice(0, paysAtMaturity(kind) || isAnnuity(kind) ? 1 : 0);
  const health = benefits.splice(0, isHealth(kind) ? 1 : 0);
  // A maturity or a payment in arrears belongs to the period that it closes.
  const lag = isAnnuity(kind) && contract.timing === "due" ? 0 : 1;

  function periodOf(opens: number, closes: number): Period {
    const valueOf = (streams: readonly Stream[], from = opens, to = closes): number =>
      streams.reduce((sum, stream) => sum + stream.sum(discounting, origin, from, to), 0) / divisor;
    const charged = ({ rates, fee }: RenewalStreams<Stream>): number =>
      sumAssured * valueOf(rates) + contract.policyFee * valueOf(fee);
    let [deaths, lapses] = [0, 0];
    for (let month = opens; month < closes; month++) {
      const dying = active[month]! * cover.mortality.rates[month]!;
      deaths += dying + (onClaim ? onClaim[month]! * cover.morbidity!.claimantMortality.rates[month]! : 0);
      lapses +=
        (active[month]! - dying) *
        (1 - (cover.morbidity?.incidence[month] ?? 0)) *
        (cover.lapses?.[month] ?? 0);
    }
    return {
      policyYear: Math.floor(opens / 12) + 1,
      month: opens,
      inForce: active[opens]! / reached,
      onClaim: onClaim ? onClaim[opens]! : null,
      deaths: deaths / reached,
      lapses: lapses / reached,
      openingDiscount: discount(opens),
      closingDiscount: discount(closes),
      pvDeathBenefits: sumAssured * valueOf(death),
      pvSurvivalBenefits: sumAssured * valueOf(survival, opens === start ? opens : opens + lag, closes + lag),
      pvSurrenders: sumAssured * valueOf(benefits),
      pvHealthBenefits: sumAssured * valueOf(health),
      premiumAnnuity: valueOf(flows!.premiums(premiumsPerYear)),
      pvExpenses:
        valueOf(flows!.expenses(premiumsPerYear, expenses)) + (opens === 0 ? (expenses?.atIssue ?? 0) : 0),
      commissionAnnuity: valueOf(flows!.commissions(premiumsPerYear, expenses)),
      ...(renewal && {
        renewalAnnuity: valueOf(flows!.renewals(premiumsPerYear, renewal).fee),
        pvRenewalPremiums: charged(flows!.renewals(premiumsPerYear, renewal)),
        pvRenewalCommissions: charged(flows!.renewalCommissions(premiumsPerYear, renewal, expenses)),
      }),
    };
  }

  const periods: Period[] = [];
  let opens = start;
  // At the very end of the term there is still one period, of no length, for what is due then.
  do {
    const closes = Math.min(cover.months, monthly ? opens + 1 : opens + 12 - (opens % 12));
    periods.push(periodOf(opens, closes));
    opens = closes;
  } while (opens < cover.months);
  return periods;
}
