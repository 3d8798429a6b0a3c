import { allFinite } from "../base/finite.js";
import { placed } from "../base/input-error.js";
import type { Cell } from "../cash-flows/cell.js";
import { policyCell } from "../cash-flows/policy-cell.js";
import { withWorkspace } from "../cash-flows/workspace.js";
import { grossPremium, premiumBuildUp, roundedGrossPremium, type Tariff, tariffOf } from "./gross-premium.js";
import { keepCell, knownCell } from "./known-cells.js";
import type { Premiums, QuoteRequest } from "./quote-types.js";
import { quoteWarnings } from "./quote-warnings.js";
import { policyPremiums } from "./reserves.js";
import { type ValuationPremiums, valuationPremiums } from "./valuation-premiums.js";

/** The few numbers from which the premiums of every policy in a cell follow. */
export interface PricedCell {
  readonly tariff: Tariff;
  readonly premiums: ValuationPremiums;
  readonly warnings: readonly string[];
}

export function priceCell(cell: Cell): PricedCell {
  return placed(
    () => "basis",
    () => {
      const premiums = valuationPremiums(cell);
      return { tariff: tariffOf(cell), premiums, warnings: quoteWarnings(cell, premiums) };
    },
  );
}

export function premiumsOf(
  { basis, policy }: QuoteRequest,
  { tariff, premiums, warnings }: PricedCell,
): Premiums {
  const { sumAssured, annualPremium } = policy;
  const { firstYear, renewal } = policyPremiums(basis.method, premiums, sumAssured, annualPremium);
  const gross = grossPremium(tariff, sumAssured);
  allFinite(firstYear + renewal + gross);
  return {
    method: basis.method,
    pvBenefits: sumAssured * tariff.benefits,
    premiumAnnuity: tariff.annuity,
    netPremium: sumAssured * premiums.net,
    firstYearPremium: firstYear,
    renewalPremium: renewal,
    grossPremium: gross,
    premiumCharged: annualPremium ?? roundedGrossPremium(tariff, sumAssured),
    buildUp: premiumBuildUp(tariff, sumAssured),
    warnings,
  };
}

/** All the work in a premium, as plain data that can be passed between threads. */
export function pricedCellOf(request: QuoteRequest): PricedCell {
  return withWorkspace((workspace) => priceCell(policyCell(request, request.policy, workspace)));
}

/** `quotePremiums`, where the cell is already known and so costs next to nothing. */
export function knownPremiums(request: QuoteRequest): Premiums | undefined {
  const priced = knownCell(request);
  return priced && premiumsOf(request, priced);
}

/** A quote without its reserves. Its cell is worked out only once, and not at all where it is `given`. */
export function quotePremiums(request: QuoteRequest, given?: PricedCell): Premiums {
  return premiumsOf(request, knownCell(request) ?? keepCell(request, given ?? pricedCellOf(request)));
}
