import { alertsIn, LIMITS } from "../base/limits.js";
import { METHODS } from "../documents/methods.js";
import type { Quote, QuoteRequest } from "./quote-types.js";
import { workingOf } from "./working.js";
import { unpricedWarnings } from "./quote-warnings.js";

/** The premiums of one policy on one basis, and its reserves at every anniversary. */
export function quote(request: QuoteRequest): Quote {
  const { premiums, values, byYear, contract } = workingOf(request);
  // Rounding an instalment down leaves a deficiency of a few cents, which needs no warning.
  const deficient = !METHODS[premiums.method].termOnly && values.some(({ deficiency }) => deficiency >= 1);
  const warnings = [
    ...unpricedWarnings(request.basis, premiums),
    ...premiums.warnings,
    ...(deficient ? [LIMITS.deficiency] : []),
  ];
  return {
    ...premiums,
    reserves: values.map(({ reserve }) => reserve),
    ...(METHODS[premiums.method].hasDeficiency && {
      deficiencyReserves: values.map(({ deficiency }) => deficiency),
    }),
    ...(request.product.cashValues && { cashValues: values.map(({ cashValue }) => cashValue) }),
    ...(contract.kind === "term" && { premiums: byYear.premiums }),
    ...(METHODS[premiums.method].termOnly && { valuationPremiums: byYear.netPremiums }),
    ...(byYear.segments && {
      segments: byYear.segments,
      segmentedReserves: values.map(({ segmented }) => segmented!),
      unitaryReserves: values.map(({ unitary }) => unitary!),
    }),
    warnings,
    alerts: alertsIn(warnings),
  };
}
