import { InputError } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import type { Archive } from "@basisbook/ledger";
import {
  type Conflict,
  KINDS,
  nameOf,
  type Side,
  type Snapshot,
  type Stewardship,
  STEWARDSHIP_FIELDS,
  STEWARDSHIP_LABELS,
  type Version,
} from "@basisbook/review";
import { resolveDocument, storeDocument } from "../versions/documents.js";
import type { VersionHistory } from "../versions/history.js";
import { stewardshipOf } from "../versions/stewardship.js";

/** What a change is merged and measured against. */
export interface VersionStore {
  readonly db: Transaction;
  readonly archive: Archive;
  readonly history: VersionHistory;
}

/** A subject's document and its entry in the inventory. */
export interface State extends Snapshot {
  readonly stewardship: Stewardship;
}

type Hashes = Pick<Snapshot, "contentHash" | "resolvedHash">;
type Choices = Readonly<Record<string, Side>>;
type Sides = { readonly base: State | undefined; readonly ours: State; readonly theirs: State };

export async function stateOf({ db, history }: VersionStore, version: Version): Promise<State> {
  const { kind, key, contentHash, resolvedHash } = version;
  return { kind, key, contentHash, resolvedHash, stewardship: await stewardshipOf(db, history, version) };
}

/** Three ways. `base` is undefined where both sides created the subject. With conflicts, there is no `merged`. */
export async function mergeStates(
  store: VersionStore,
  sides: Sides,
  choices: Choices,
): Promise<{ merged?: State; conflicts: readonly Conflict[] }> {
  const document = await mergeDocuments(store, sides, choices);
  const entry = mergeStewardship(sides, choices);
  const conflicts = [...(document.conflicts ?? []), ...entry.conflicts];
  if (conflicts.length > 0) return { conflicts };
  return { merged: { ...sides.ours, ...document.hashes, stewardship: entry.merged }, conflicts };
}

async function mergeDocuments(
  { db, archive }: VersionStore,
  { base, ours, theirs }: Sides,
  choices: Choices,
): Promise<{ hashes?: Hashes; conflicts?: readonly Conflict[] }> {
  // Storing a side again could change how it is written, and so make a change of nothing.
  const kept = [theirs.contentHash, base?.contentHash].includes(ours.contentHash)
    ? theirs
    : base?.contentHash === theirs.contentHash && ours;
  if (kept) return { hashes: { contentHash: kept.contentHash, resolvedHash: kept.resolvedHash } };

  const { kind } = ours;
  const sides = {
    base: base ? await archive.load(base.contentHash) : KINDS[kind].initial,
    ours: await archive.load(ours.contentHash),
    theirs: await archive.load(theirs.contentHash),
  };
  const stored = async (document: object): Promise<{ hashes: Hashes }> => ({
    hashes: await storeDocument(archive, document, await resolveDocument(db, kind, document)),
  });
  const { merged, conflicts } = KINDS[kind].merge({ ...sides, choices });
  if (!merged) return { conflicts };
  try {
    return await stored(merged);
  } catch (error) {
    // Each side can be sound and the two together not, as when one drops `fill` and the other swaps the table.
    if (!(error instanceof InputError)) throw error;
    if (choices.tables) return stored(sides[choices.tables]);
    const label = `The whole of ${nameOf(ours)}, since the two changes together are unsound: ${error.message}`;
    return { conflicts: [{ path: "tables", label, ...sides }] };
  }
}

function mergeStewardship(sides: Sides, choices: Choices): { merged: Stewardship; conflicts: Conflict[] } {
  const conflicts: Conflict[] = [];
  const entries = STEWARDSHIP_FIELDS.flatMap((field) => {
    const [base, ours, theirs] = [sides.base, sides.ours, sides.theirs].map(
      (side) => side?.stewardship[field] ?? null,
    );
    const path = `inventory/${field}`;
    const side = ours === base || ours === theirs ? "theirs" : theirs === base ? "ours" : choices[path];
    if (!side) conflicts.push({ path, label: STEWARDSHIP_LABELS[field], base, ours, theirs });
    const value = side === "ours" ? ours : theirs;
    return value === null ? [] : [[field, value]];
  });
  return { merged: Object.fromEntries(entries) as Stewardship, conflicts };
}
