import { PRODUCT_KINDS } from "../documents/product-kinds.js";
import { shareInForce } from "./contract.js";
import { type Annuity, ContractFlows } from "./contract-flows.js";
import type { Cover } from "./cover.js";
import type { MonthlyMortality } from "./monthly-rates.js";
import { Stream } from "./stream.js";

/** Who is in force in each policy month and what they are paid, for a benefit of 1. */
export interface Expected {
  /** The chance of being in force and not on claim at the start of each month. */
  readonly active: Float64Array;
  /** Likewise on claim, for the health kinds. */
  readonly onClaim: Float64Array | undefined;
  readonly benefits: readonly Stream[];
}

/** An active life has completed no months of claim, not even 0. */
export const ACTIVE = -1;

/** Amounts by month, each times the share of the sum assured that is in force then. */
export function onSumInForce(cover: Cover, amounts: Float64Array, start: number): Float64Array {
  const { contract } = cover.request;
  if (!PRODUCT_KINDS[contract.kind].shareInForce) return amounts;
  const scaled = cover.workspace.months();
  for (let month = start; month < cover.months; month++)
    scaled[month] = amounts[month]! * shareInForce(contract, month);
  return scaled;
}

/** The expected payments, month by month, of one policy that is in force at month `start`. */
export class Flows extends ContractFlows<Stream> {
  readonly benefits: readonly Stream[];

  constructor(
    cover: Cover,
    readonly start: number,
    readonly expected: Expected,
  ) {
    super(cover);
    this.benefits = expected.benefits;
  }

  protected streamsOf(annuity: Annuity): readonly Stream[] {
    const { active, onClaim } = this.expected;
    const whileActive = this.#paidBy(active, this.cover.mortality, annuity);
    return annuity.onClaimToo
      ? [whileActive, this.#paidBy(onClaim!, this.cover.morbidity!.claimantMortality, annuity)]
      : [whileActive];
  }

  #paidBy(lives: Float64Array, mortality: MonthlyMortality, annuity: Annuity): Stream {
    const { frequency, from, end, yearlyAmounts, renewal } = annuity;
    const step = frequency === "continuous" ? 1 : (12 / frequency) | 0;
    const first = step * Math.ceil(Math.max(from, this.start) / step);
    let amounts = lives;
    if (yearlyAmounts || renewal) {
      amounts = this.cover.workspace.months();
      for (let month = first; month < end; month += step) {
        const rate = renewal ? (renewal.rates[(month / 12) | 0] ?? 1) : 1;
        amounts[month] = lives[month]! * (yearlyAmounts ? rate * yearlyAmounts[month]! : rate);
      }
    }
    const timing = frequency === "continuous" ? frequency : "start-of-month";
    return new Stream(amounts, { timing, first, end, step, scale: step / 12, mortality });
  }
}
