import { InputError } from "../base/input-error.js";
import { type Cell, varied } from "../cash-flows/cell.js";
import { type Contract, renews, withTerms } from "../cash-flows/contract.js";
import { type Method, METHODS } from "../documents/methods.js";
import type { ProductTerms } from "../documents/model.js";
import type { Reserver } from "./method-types.js";
import { netPremiumReserver, onPrescribedTerms } from "./net-premium-reserve.js";
import { renewableLdtiReserver } from "./renewable-ldti.js";
import { xxxReserver } from "./xxx.js";

interface ByYear {
  readonly reserver: (cell: Cell) => Reserver;
  /** The terms on which its net and gross premiums are set, where those are not the basis's own. */
  readonly pricedOn?: (cell: Cell) => Cell;
  readonly shortestTerm?: number;
}

/** The formulas of the methods whose net premiums follow each policy's own premiums. Null is for level ones. */
const BY_YEAR: Readonly<Record<Method, ByYear | null>> = {
  "net-level": null,
  fpt: null,
  crvm: null,
  xxx: { reserver: xxxReserver },
  "vm20-npr": { reserver: netPremiumReserver, pricedOn: onPrescribedTerms, shortestTerm: 2 },
  ldti: { reserver: renewableLdtiReserver },
  "best-estimate": null,
};

/** Whether a method's net premiums for a product may depend on more than the cell. */
export const goesByPolicy = (method: Method, product: ProductTerms): boolean =>
  BY_YEAR[method] !== null && (METHODS[method].termOnly || product.renewalRates !== undefined);

/** Why a method cannot value a contract, if it cannot. */
export function unsuitability(
  method: Method,
  product: ProductTerms,
  contract: Pick<Contract, "years" | "premiumYears" | "levelYears">,
): string | undefined {
  const { termOnly, takesRenewals } = METHODS[method];
  const { years, premiumYears, levelYears } = contract;
  if (!takesRenewals && levelYears < years)
    return `${method} is for level premiums, and this policy's premium is renewed after ${levelYears} years. Use the method xxx or vm20-npr.`;
  if (!termOnly) return undefined;
  const shortest = BY_YEAR[method]?.shortestTerm ?? 1;
  const fault =
    (product.kind !== "term" && `this product is ${product.kind}`) ||
    (product.cashValues && "this product has cash values") ||
    (premiumYears < years && `premiums stop after ${premiumYears} years`) ||
    (years < shortest && `the term is under ${shortest} years`);
  if (!fault) return undefined;
  return `${method} is for term products that have no cash values and pay premiums for the whole term, but ${fault}. Use the method crvm.`;
}

/** A refusal's path is within the basis. */
function requireSuited({ basis, product, contract }: Cell): void {
  const fault = unsuitability(basis.method, product, contract);
  if (fault) throw InputError.at("method", fault);
}

/** Undefined where a first-year and a renewal premium serve the whole cell. */
export function reserverByYear(cell: Cell): Reserver | undefined {
  requireSuited(cell);
  const { method } = cell.basis;
  return METHODS[method].termOnly || renews(cell.contract) ? BY_YEAR[method]?.reserver(cell) : undefined;
}

/** The cell that net and gross premiums are set on: the level period alone, as if it were the term. */
export function pricingCell(cell: Cell): Cell {
  const { contract, basis } = cell;
  if (METHODS[basis.method].termOnly) requireSuited(cell);
  const years = contract.levelYears;
  const level = renews(contract)
    ? varied(cell, {
        contract: withTerms(contract, years, years, contract.premiumsPerYear),
        renewal: undefined,
      })
    : cell;
  return BY_YEAR[basis.method]?.pricedOn?.(level) ?? level;
}
