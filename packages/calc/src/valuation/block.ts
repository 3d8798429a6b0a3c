import type { Model } from "../documents/model.js";
import { NO_PREMIUM } from "../portfolio/policy-columns.js";
import { chargesNet, roundedGrossPremium, tariffOf } from "../quotes/gross-premium.js";
import { cashValueAt } from "../cash-flows/cash-values.js";
import type { Cell } from "../cash-flows/cell.js";
import { premiumInYear } from "../cash-flows/renewals.js";
import { yearAt } from "../methods/schedules.js";
import { basisFor } from "./product-model.js";
import type { Span, InForceChunk } from "./in-force-chunk.js";
import type { InForce } from "./valuation-types.js";
import { findCashValues, walkCells } from "./walk.js";

/** A block of business, ready for any book: where each policy stands, how many it counts for and what it pays. */
export interface Block extends InForceChunk {
  /** Each row's `count`, less any mass lapse. */
  readonly weight: Float64Array;
  /** The yearly premium of one policy, while it is level. */
  readonly charged: Float64Array;
  /** Whether some policy gives no premium, and its pricing basis adds nothing to the net one. */
  readonly chargedNet: boolean;
}

/** What a mass lapse takes from one cohort. */
export interface Lapsed {
  readonly issueYear: number;
  count: number;
  cashValuesPaid: number;
}

/** Written out, because a spread gives V8 a new shape of object now and then, and it compiles the engine again. */
export function blockOf(inForce: InForceChunk, weight: Float64Array, model: Model): Block {
  const { chunk, product, spans, month, status } = inForce;
  const { charged, chargedNet } = premiumsCharged(inForce, model);
  return { chunk, product, spans, month, status, weight, charged, chargedNet };
}

export const needsPricing = ({ chunk }: Pick<InForceChunk, "chunk">): boolean =>
  chunk.annualPremium.includes(NO_PREMIUM);

/** A premium is part of the contract, so no shock moves it. */
function premiumsCharged(inForce: InForceChunk, model: Model): Pick<Block, "charged" | "chargedNet"> {
  const { sumAssured, annualPremium } = inForce.chunk;
  if (!needsPricing(inForce)) return { charged: annualPremium, chargedNet: false };
  const charged = annualPremium.slice();
  let chargedNet = false;
  const unpriced = ({ runs }: Span): boolean =>
    runs.some(({ start, end }) => annualPremium.subarray(start, end).includes(NO_PREMIUM));
  const visit = (cell: Cell, { runs }: Span): void => {
    const tariff = tariffOf(cell);
    chargedNet ||= chargesNet(tariff);
    for (const { start, end } of runs) {
      for (let row = start; row < end; row++) {
        if (charged[row] === NO_PREMIUM) charged[row] = roundedGrossPremium(tariff, sumAssured[row]!);
      }
    }
  };
  const named = basisFor(model, inForce.product, "pricing");
  walkCells({ ...inForce, spans: inForce.spans.filter(unpriced) }, [{ named, visit }]);
  return { charged, chargedNet };
}

/** Takes a fraction of every policy that can lapse, and pays it the cash value. */
export function lapseEnMasse(
  inForce: InForceChunk,
  fraction: number,
): { weight: Float64Array; lapsed: Lapsed[] } {
  const { count, sumAssured } = inForce.chunk;
  if (!fraction) return { weight: count, lapsed: [] };
  const weight = count.slice();
  const cohorts = new Map<number, Lapsed>();
  findCashValues(inForce);
  for (const { life, runs, cashValues } of inForce.spans) {
    const issueYear = life.issueYear!;
    const lapsed = cohorts.get(issueYear) ?? { issueYear, count: 0, cashValuesPaid: 0 };
    cohorts.set(issueYear, lapsed);
    for (const { start, end, month, canLapse } of runs) {
      if (!canLapse) continue;
      for (let row = start; row < end; row++) {
        const leaving = fraction * count[row]!;
        weight[row]! -= leaving;
        lapsed.count += leaving;
        lapsed.cashValuesPaid += leaving * sumAssured[row]! * cashValueAt(cashValues, month);
      }
    }
  }
  return { weight, lapsed: [...cohorts.values()] };
}

export const NONE_IN_FORCE: Required<InForce> = {
  policies: 0,
  count: 0,
  sumAssured: 0,
  annualPremiums: 0,
  singlePremiums: 0,
};

export function inForceOf({ chunk, spans, weight, charged }: Block): Required<InForce> {
  const sums = { ...NONE_IN_FORCE };
  for (const span of spans) {
    const paysOnce = span.contract.premiumYears === 1 && span.contract.premiumsPerYear === 1;
    for (const { start, end, month, paying } of span.runs) {
      sums.policies += end - start;
      for (let row = start; row < end; row++) {
        sums.count += weight[row]!;
        sums.sumAssured += weight[row]! * chunk.sumAssured[row]!;
        if (paying)
          sums.annualPremiums +=
            weight[row]! * premiumInYear(span, yearAt(month), chunk.sumAssured[row]!, charged[row]!);
        if (paying && paysOnce) sums.singlePremiums += weight[row]! * charged[row]!;
      }
    }
  }
  return sums;
}
