import type { ProductDocument } from "@basisbook/calc";
import { SEXES } from "@/figures/vocabulary";
import type { PolicyInput, PremiumFrequency } from "@/generated/graphql";

export const FREQUENCIES: Readonly<Record<PremiumFrequency, string>> = {
  ANNUAL: "Yearly",
  SEMIANNUAL: "Half-yearly",
  QUARTERLY: "Quarterly",
  MONTHLY: "Monthly",
  CONTINUOUS: "Continuous",
};

const NUMBERS = [
  "issueAge",
  "sumAssured",
  "termYears",
  "premiumYears",
  "levelYears",
  "issueYear",
  "rating",
  "annualPremium",
] as const;
const POLICY_FIELDS = [...NUMBERS, "sex", "riskClass", "premiumFrequency"] as const;

/** The form's fields, any of which may be empty. */
export type Draft = Partial<Omit<PolicyInput, "product" | "attributes">> & {
  readonly attributes?: Readonly<Record<string, string>>;
};

/** What every part of the explorer asks about. */
export interface Quoted {
  readonly policy: PolicyInput;
  readonly asOf: string | null;
}

/** What a rate card means by a term: for renewable term, the level period. */
export const cardTerm = (
  { termYears, levelYears }: Pick<PolicyInput, "termYears" | "levelYears">,
  { renewalRates }: ProductDocument,
): number | null | undefined => (renewalRates ? levelYears : termYears);

/** An address that names an age holds the whole policy, so that a field that was emptied stays empty. */
export function draftInAddress(address: URLSearchParams): Draft | undefined {
  if (!address.has("issueAge")) return undefined;
  const oneOf = <Key extends string>(labels: Record<Key, string>, name: string): Key | undefined =>
    (Object.keys(labels) as Key[]).find((key) => key === address.get(name));
  const numbers = NUMBERS.map((name) => [name, Number(address.get(name) || undefined)] as const);
  return {
    ...Object.fromEntries(numbers.filter(([, value]) => Number.isFinite(value))),
    sex: oneOf(SEXES, "sex"),
    riskClass: address.get("riskClass") ?? undefined,
    premiumFrequency: oneOf(FREQUENCIES, "premiumFrequency"),
    attributes: address.get("attributes")
      ? Object.fromEntries(new URLSearchParams(address.get("attributes")!))
      : undefined,
  };
}

export function addressOf(draft: Draft): Record<string, string | null> {
  return {
    ...Object.fromEntries(POLICY_FIELDS.map((name) => [name, draft[name]?.toString() ?? null])),
    attributes: new URLSearchParams(draft.attributes).toString() || null,
  };
}

/** What the API would refuse before it read the policy, by field. */
export function draftProblems(draft: Draft): { path: string; message: string }[] {
  const missing = (["issueAge", "sumAssured"] as const).filter((name) => draft[name] == null);
  const fractional = (["issueAge", "termYears", "premiumYears", "levelYears", "issueYear"] as const).filter(
    (name) => !/^-?\d{1,9}$/.test(String(draft[name] ?? 0)),
  );
  return [
    ...missing.map((path) => ({ path, message: "Give a number." })),
    ...fractional.map((path) => ({ path, message: "Write a whole number of years." })),
  ];
}
