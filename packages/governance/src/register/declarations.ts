import type { BasisDocument } from "@basisbook/calc";
import { contentHash } from "@basisbook/ledger";
import {
  type Declaration,
  type EntryFacts,
  type Finding,
  type PinnedDeclaration,
  sameAssumption,
  sameSubject,
  type Snapshot,
} from "@basisbook/review";
import type { VersionStore } from "../proposal-state/merge-states.js";
import { type Effects, historyAfter } from "../versions/approving.js";
import { inForceOrFirst } from "../versions/history.js";
import { whyAbsent } from "./assumptions.js";
import { readRegister } from "./entries.js";

interface Declaring extends VersionStore {
  readonly proposed: { readonly register?: readonly Declaration[] | null };
  readonly effects: Effects;
  readonly today: string;
}

/** A review is of what will be in use once the proposal applies, however far back it is dated. */
function leftInUse({ history, effects, today }: Declaring): Snapshot[] {
  const date = effects.effectiveFrom < today ? today : effects.effectiveFrom;
  return inForceOrFirst(historyAfter(history, effects, today), date);
}

export async function pinDeclarations(given: Declaring): Promise<PinnedDeclaration[]> {
  const { db, archive, history, proposed, today } = given;
  if (!proposed.register?.length) return [];
  const inUse = leftInUse(given);
  const entries = await readRegister(db, history, today);
  return Promise.all(
    proposed.register.map(async (declaration) => {
      const { section, facts } = declaration;
      const entry = entries.find((one) => sameAssumption(one, declaration));
      const stated = (Object.keys(facts) as (keyof EntryFacts)[]).filter((fact) => entry?.[fact] != null);
      const version = inUse.find((one) => sameSubject(one, declaration));
      const content = version && section && (await archive.load<BasisDocument>(version.contentHash))[section];
      return {
        ...declaration,
        before: Object.fromEntries(stated.map((fact) => [fact, entry![fact]])),
        contentHash: section ? (content ? contentHash(content) : null) : (version?.contentHash ?? null),
      };
    }),
  );
}

export async function absentAssumptions(given: Declaring): Promise<Finding[]> {
  const declarations = given.proposed.register ?? [];
  const inUse = declarations.length > 0 ? leftInUse(given) : [];
  const findings: Finding[] = [];
  for (const [at, declaration] of declarations.entries()) {
    const version = inUse.find((one) => sameSubject(one, declaration));
    const message = await whyAbsent(given.archive.load, declaration, version);
    if (message) findings.push({ severity: "error", path: `register[${at}]`, message });
  }
  return findings;
}
