import { BASIS_SECTIONS, type BasisSection, counted } from "@basisbook/calc";
import { STEWARDSHIP_LABELS } from "../diffs/stewardship.js";
import { sameSubject, type Stewardship, type Subject } from "../subjects/version.js";

/** What the register has an entry for: one section of a basis, or a whole table. */
export interface Assumption extends Subject {
  readonly kind: "basis" | "table";
  /** Null for a table. */
  readonly section: BasisSection | null;
}

export const RISK_TIERS = ["high", "medium", "low"] as const;
export type RiskTier = (typeof RISK_TIERS)[number];

/** The parts of an entry that people state. */
export interface EntryFacts extends Stewardship {
  readonly riskTier?: RiskTier;
  /** Empty where those stated before no longer apply. */
  readonly limitations?: string;
}

/** What a proposal says of one assumption in the register. */
export interface Declaration extends Assumption {
  /** Whether the proposal is its periodic review. */
  readonly review: boolean;
  readonly facts: EntryFacts;
}

/** As an impact pins it, so that approvals are voided if the assumption or its entry moves. */
export interface PinnedDeclaration extends Declaration {
  /** What the register says now of each of `facts`. */
  readonly before: EntryFacts;
  /** Of the section or table, as the proposal leaves it. Null if there will be none. */
  readonly contentHash: string | null;
}

const FACT_LABELS: Readonly<Record<keyof EntryFacts, string>> = {
  ...STEWARDSHIP_LABELS,
  riskTier: "Risk tier",
  limitations: "Limitations",
};
const FACTS = Object.keys(FACT_LABELS) as readonly (keyof EntryFacts)[];

export function sameAssumption(
  one: Assumption,
  other: { readonly kind: string; readonly key: string; readonly section: string | null },
): boolean {
  return sameSubject(one, other as Subject) && one.section === other.section;
}

/** As it reads within a sentence. */
export function assumptionName({ key, section }: Assumption): string {
  return section ? `${BASIS_SECTIONS[section].label.toLowerCase()} of basis ${key}` : `table ${key}`;
}

export function declarationSentences(declaration: PinnedDeclaration): string[] {
  const { review, before, facts } = declaration;
  const name = assumptionName(declaration);
  const words = (value: string | number | undefined): string =>
    typeof value === "number" ? counted(value, "month") : value || "none";
  return [
    ...(review ? [`This is the periodic review of ${name}, and resets its next review date.`] : []),
    ...FACTS.filter((fact) => facts[fact] !== undefined).map((fact) => {
      const [was, is] = [words(before[fact]), words(facts[fact])];
      return `${FACT_LABELS[fact]} of ${name}: ${was === is ? `still ${is}` : `${was} → ${is}`}`;
    }),
  ];
}

/** To review an assumption, or change its entry, is the business of the areas that a change to it would touch. */
export function touchOf({
  kind,
  key,
  section,
}: Assumption): Subject & { readonly sections?: readonly string[] } {
  return { kind, key, ...(section && { sections: [section] }) };
}
