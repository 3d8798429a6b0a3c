import { sectionName } from "@/figures/vocabulary";
import type { DeclarationInput, RiskTier, SubjectKind } from "@/generated/graphql";
import { subjectPath } from "@/versions/subject";

/** One section of a basis, or a table. */
export interface Assumption {
  readonly kind: SubjectKind;
  readonly key: string;
  readonly section?: string | null;
}

export const RISK_TIERS: Readonly<Record<RiskTier, string>> = { HIGH: "High", MEDIUM: "Medium", LOW: "Low" };

export const assumptionName = ({ key, section }: Assumption): string =>
  section ? `${sectionName(section)} of ${key}` : `Table ${key}`;

/** Where it is signed off. */
export const assumptionPath = (assumption: Assumption): string => `${subjectPath(assumption)}?tab=reviews`;

type Named = Pick<DeclarationInput, "basis" | "section" | "table">;

export const inputNaming = ({ key, section }: Assumption): Named =>
  section ? { basis: key, section } : { table: key };

export const namedBy = ({ basis, section, table }: Named): Assumption =>
  basis ? { kind: "BASIS", key: basis, section } : { kind: "TABLE", key: table ?? "" };
