type Premiums = { annualPremiums: number; singlePremiums?: number | null } | null | undefined;

export const recurringPremiums = (inForce: Premiums): number | undefined =>
  inForce ? inForce.annualPremiums - (inForce.singlePremiums ?? 0) : undefined;

/** A valuation by release 1.0.0 does not tell single premiums from the others. */
export const premiumsWords = (inForce: Premiums): string =>
  inForce?.singlePremiums == null ? "of this year, single ones included" : "still paid, a year";
