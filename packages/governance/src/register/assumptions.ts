import { type BasisDocument, type BasisSection, InputError, listed, SECTION_KEYS } from "@basisbook/calc";
import type { Archive } from "@basisbook/ledger";
import type { Assumption, Snapshot } from "@basisbook/review";

/** An assumption as people name it: a basis and a section, or a table. */
export interface AssumptionInput {
  readonly basis?: string | null;
  readonly section?: string | null;
  readonly table?: string | null;
}

export function sectionNamed(name: string | null | undefined, path: string): BasisSection {
  const section = SECTION_KEYS.find((key) => key === name);
  if (!section) throw InputError.at(path, `Name a section: ${listed(SECTION_KEYS, "or")}.`);
  return section;
}

export function assumptionOf({ basis, section, table }: AssumptionInput): Assumption {
  if (basis && table == null) return { kind: "basis", key: basis, section: sectionNamed(section, "section") };
  if (table && basis == null && section == null) return { kind: "table", key: table, section: null };
  throw InputError.at("", "Give either a basis and its section, or a table.");
}

/** A table is one assumption. A basis has one for each section that it states itself, and none for those it inherits. */
export async function assumptionsIn(
  load: Archive["load"],
  { kind, key, contentHash }: Snapshot,
): Promise<Assumption[]> {
  if (kind === "table") return [{ kind, key, section: null }];
  if (kind !== "basis") return [];
  const document = await load<BasisDocument>(contentHash);
  return SECTION_KEYS.filter((one) => document[one] !== undefined).map((section) => ({ kind, key, section }));
}

/** Why an assumption is not in the register, given the version of its basis or table, if one is in use. */
export async function whyAbsent(
  load: Archive["load"],
  { kind, key, section }: Assumption,
  version: Snapshot | undefined,
): Promise<string | undefined> {
  if (!version) return `There is no ${kind} ${key} in use. Check the key, and that it is not retired.`;
  if (!section) return undefined;
  const document = await load<BasisDocument>(version.contentHash);
  if (document[section] !== undefined) return undefined;
  return document.derivedFrom !== undefined && section !== "margins"
    ? `Basis ${key} does not state ${section}. What it inherits is reviewed under basis ${document.derivedFrom}.`
    : `Basis ${key} does not state ${section}, so the register has no entry for it.`;
}
