import { allFinite } from "../base/finite.js";
import { placed } from "../base/input-error.js";
import type { Cell } from "../cash-flows/cell.js";
import { policyCell } from "../cash-flows/policy-cell.js";
import { withWorkspace } from "../cash-flows/workspace.js";
import { METHODS } from "../documents/methods.js";
import type { Policy } from "../documents/policy.js";
import { reserverByYear } from "../methods/by-year.js";
import type { PolicyReserves } from "../methods/method-types.js";
import { grossPremium, premiumBuildUp, roundedGrossPremium, type Tariff, tariffOf } from "./gross-premium.js";
import { keepCell, knownCell } from "./known-cells.js";
import type { Premiums, QuoteRequest } from "./quote-types.js";
import { quoteWarnings } from "./quote-warnings.js";
import { policyPremiums } from "./reserves.js";
import { type ModifiedPremiums, type ValuationPremiums, valuationPremiums } from "./valuation-premiums.js";

/** The few numbers from which the premiums of every policy in a cell follow. */
export interface PricedCell {
  readonly tariff: Tariff;
  readonly premiums: ValuationPremiums;
  /** The net premiums of the first two years, where they are one policy's own. The cell then serves no other. */
  readonly own?: ModifiedPremiums | undefined;
  readonly warnings: readonly string[];
}

/** `byYear` may be used only while the cell may. */
export function priceCell(
  cell: Cell,
  { sumAssured, annualPremium }: Policy,
): { priced: PricedCell; byYear: PolicyReserves | undefined } {
  return placed(
    () => "basis",
    () => {
      const reserver = reserverByYear(cell);
      const premiums = valuationPremiums(cell);
      const tariff = tariffOf(cell);
      const byYear = reserver?.policy(sumAssured, annualPremium ?? roundedGrossPremium(tariff, sumAssured));
      const [firstYear = 0, renewal = firstYear] = byYear?.schedule.netPremiums ?? [];
      const warnings = quoteWarnings(cell, premiums, reserver?.limits);
      return { priced: { tariff, premiums, own: byYear && { firstYear, renewal }, warnings }, byYear };
    },
  );
}

export function premiumsOf(
  { basis, policy }: QuoteRequest,
  { tariff, premiums, own, warnings }: PricedCell,
): Premiums {
  const { sumAssured, annualPremium } = policy;
  const { firstYear, renewal } = own ?? policyPremiums(basis.method, premiums, sumAssured, annualPremium);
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
  return withWorkspace(
    (workspace) => priceCell(policyCell(request, request.policy, workspace), request.policy).priced,
  );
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

export type TariffPremiums = Pick<
  Premiums,
  "netPremium" | "grossPremium" | "premiumCharged" | "buildUp" | "warnings"
>;

/** The premiums that owe nothing to the reserves, whatever the method would make of the policy. */
export function tariffPremiums(request: QuoteRequest): TariffPremiums {
  const { sumAssured, annualPremium } = request.policy;
  return withWorkspace((workspace) => {
    const cell = policyCell(request, request.policy, workspace);
    const [tariff, premiums] = placed(
      () => "basis",
      () => [tariffOf(cell), valuationPremiums(cell)] as const,
    );
    return {
      netPremium: sumAssured * premiums.net,
      grossPremium: allFinite(grossPremium(tariff, sumAssured)),
      premiumCharged: annualPremium ?? roundedGrossPremium(tariff, sumAssured),
      buildUp: premiumBuildUp(tariff, sumAssured),
      warnings: quoteWarnings(cell, premiums),
    };
  });
}

/** For a standard policy, whose gross premium on a valuation basis need not even cover its policy fee. */
export const standardPremiums = (request: QuoteRequest): TariffPremiums =>
  METHODS[request.basis.method].termOnly ? tariffPremiums(request) : quotePremiums(request);
