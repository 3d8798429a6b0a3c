import type { Basis, ProductTerms } from "../documents/model.js";
import { allFinite } from "../finite.js";
import { placed } from "../input-error.js";
import { remembered } from "../remembered.js";
import type { Cell } from "../timeline/cell.js";
import { policyCell } from "../timeline/policy-cell.js";
import { withWorkspace } from "../timeline/workspace.js";
import { grossPremium, premiumBuildUp, roundedGrossPremium, type Tariff, tariffOf } from "./gross-premium.js";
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

/** About 10 MB for each pair of basis and product. */
const MOST_CELLS_KEPT = 20_000;
const pricedCells = remembered((_basis: Basis) =>
  remembered((_product: ProductTerms) => new Map<string, PricedCell>()),
);

/** A quote without its reserves. A cell is worked out once for as long as the basis and product objects live. */
export function quotePremiums(request: QuoteRequest): Premiums {
  const { basis, product, policy, shock } = request;
  const known = pricedCells(basis)(product);
  const key =
    `${policy.issueAge} ${policy.sex} ${policy.issueYear} ${policy.rating} ${policy.termYears} ` +
    `${policy.premiumYears} ${policy.premiumsPerYear} ${shock && JSON.stringify(shock)} ` +
    `${policy.product?.length} ${policy.riskClass?.length} ${policy.product}${policy.riskClass}`;
  let priced = known.get(key);
  if (!priced) {
    if (known.size >= MOST_CELLS_KEPT) known.clear();
    priced = withWorkspace((workspace) => priceCell(policyCell(request, policy, workspace)));
    known.set(key, priced);
  }
  return premiumsOf(request, priced);
}
