import type { Model, Product } from "../documents/model.js";
import type { Policy, Shock } from "../documents/policy.js";
import { InputError } from "../base/input-error.js";
import { standardPremiums, type TariffPremiums } from "../quotes/premiums.js";
import { basisFor, onBasis, type Purpose } from "../documents/purposes.js";
import { unpricedWarnings } from "../quotes/quote-warnings.js";

/** Yearly premiums. One that cannot be computed is null, and `error` says why. */
export interface CardPremiums {
  /** The net premium on the statutory basis. */
  readonly statutory: number | null;
  /** The net premium on the GAAP basis. */
  readonly gaap: number | null;
  /** The gross premium on the pricing basis. */
  readonly gross: number | null;
  readonly error: string | null;
  readonly warnings: readonly string[];
}

export function cardPremiums(model: Model, product: Product, policy: Policy, shock?: Shock): CardPremiums {
  const errors = new Set<string>();
  const on = (purpose: Purpose): TariffPremiums | undefined => {
    try {
      return onBasis(model, product, purpose, (basis) => standardPremiums({ basis, product, policy, shock }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.add(error.message);
      return undefined;
    }
  };
  const [statutory, gaap] = [on("statutory"), on("gaap")];
  const pricing = product.bases.pricing ? on("pricing") : gaap;
  return {
    statutory: statutory?.netPremium ?? null,
    gaap: gaap?.netPremium ?? null,
    gross: pricing?.grossPremium ?? null,
    error: [...errors].join(" ") || null,
    warnings: [
      ...(pricing ? unpricedWarnings(basisFor(model, product, "pricing"), pricing) : []),
      ...[statutory, gaap, pricing].flatMap((priced) => priced?.warnings ?? []),
    ],
  };
}

export const isPriced = ({
  statutory,
  gaap,
  gross,
}: Pick<CardPremiums, "statutory" | "gaap" | "gross">): boolean => (statutory ?? gaap ?? gross) !== null;
