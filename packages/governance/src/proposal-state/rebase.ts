import { InputError } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import type { Archive } from "@basisbook/ledger";
import {
  type Conflict,
  KINDS,
  nameOf,
  sameSubject,
  type Side,
  type Subject,
  type Version,
} from "@basisbook/review";
import { resolveDocument, storeDocument } from "../versions/documents.js";
import { inForceOrFirst, type VersionHistory, versionsOf } from "../versions/history.js";
import type { Change, Revision } from "./proposal.js";

/** What a change is merged and measured against. */
export interface VersionStore {
  readonly db: Transaction;
  readonly archive: Archive;
  readonly history: VersionHistory;
}

export type Proposed = Pick<Revision, "effectiveFrom" | "changes">;

export interface ChangeConflict extends Conflict, Subject {
  /** The number of the version that the proposal conflicts with. */
  readonly version: number;
}

export interface ConflictChoice extends Subject {
  readonly path: string;
  readonly side: Side;
}

export interface Rebased {
  /** Each based on the version in force on the effective date, but for those in conflict, which are as written. */
  readonly changes: readonly Change[];
  readonly conflicts: readonly ChangeConflict[];
}

/** Merges each change, three ways, with whatever has replaced the version that its author edited. */
export async function rebase(
  store: VersionStore,
  { effectiveFrom, changes }: Proposed,
  choices: readonly ConflictChoice[] = [],
): Promise<Rebased> {
  const current = inForceOrFirst(store.history, effectiveFrom);
  const rebased: Change[] = [];
  const conflicts: ChangeConflict[] = [];
  for (const change of changes) {
    const onto = current.find((version) => sameSubject(version, change));
    const outcome =
      onto && onto.number !== change.basedOn ? await mergeOnto(store, change, onto, choices) : { change };
    rebased.push(outcome.change);
    const { kind, key } = change;
    conflicts.push(
      ...(outcome.conflicts ?? []).map((conflict) => ({ ...conflict, kind, key, version: onto!.number })),
    );
  }
  return { changes: rebased, conflicts };
}

async function mergeOnto(
  { db, archive, history }: VersionStore,
  change: Change,
  onto: Version,
  choices: readonly ConflictChoice[],
): Promise<{ change: Change; conflicts?: readonly Conflict[] }> {
  const edited = versionsOf(history, change).find(({ number }) => number === change.basedOn);
  const sides = {
    base: edited ? await archive.load(edited.contentHash) : KINDS[change.kind].initial,
    ours: await archive.load(change.contentHash),
    theirs: await archive.load(onto.contentHash),
  };
  const chosen = Object.fromEntries(
    choices.filter((choice) => sameSubject(choice, change)).map(({ path, side }) => [path, side]),
  );
  const rebasedTo = async (document: object): Promise<{ change: Change }> => {
    const hashes = await storeDocument(archive, document, await resolveDocument(db, change.kind, document));
    return { change: { ...change, ...hashes, basedOn: onto.number } };
  };

  const { merged, conflicts } = KINDS[change.kind].merge({ ...sides, choices: chosen });
  if (!merged) return { change, conflicts };
  try {
    return await rebasedTo(merged);
  } catch (error) {
    // Each side can be sound and the two together not, as when one drops `fill` and the other swaps the table.
    if (!(error instanceof InputError)) throw error;
    if (chosen.tables) return rebasedTo(sides[chosen.tables]);
    const label = `The whole of ${nameOf(change)}, since the two changes together are unsound: ${error.message}`;
    return { change, conflicts: [{ path: "tables", label, ...sides }] };
  }
}

export function describeConflicts(conflicts: readonly ChangeConflict[]): string {
  const places = conflicts
    .slice(0, 3)
    .map((conflict) => `${conflict.label} (version ${conflict.version} of ${nameOf(conflict)})`);
  const more = conflicts.length > places.length ? `; and ${conflicts.length - places.length} more` : "";
  return `It conflicts with an approved change: ${places.join("; ")}${more}.`;
}
