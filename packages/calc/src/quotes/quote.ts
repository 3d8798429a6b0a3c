import { LIMITS } from "../base/limits.js";
import { METHODS } from "../documents/methods.js";
import type { Quote, QuoteRequest } from "./quote-types.js";
import { workingOf } from "./working.js";

/** The premiums of one policy on one basis, and its reserves at every anniversary. */
export function quote(request: QuoteRequest): Quote {
  const { premiums, values } = workingOf(request);
  const { warnings, ...amounts } = premiums;
  // Rounding an instalment down leaves a deficiency of a few cents, which needs no warning.
  const deficient = values.some(({ deficiency }) => deficiency >= 1);
  return {
    ...amounts,
    reserves: values.map(({ reserve }) => reserve),
    ...(METHODS[premiums.method].hasDeficiency && {
      deficiencyReserves: values.map(({ deficiency }) => deficiency),
    }),
    ...(request.product.cashValues && { cashValues: values.map(({ cashValue }) => cashValue) }),
    warnings: deficient ? [...warnings, LIMITS.deficiency] : warnings,
  };
}
