import type { Model } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { loadContent } from "@basisbook/ledger";
import { assembleModel, type Snapshot } from "@basisbook/review";

/** The same content gives the same basis and product objects, so calc's caches hold. */
export function loadModel(db: Transaction, snapshots: readonly Snapshot[]): Promise<Model> {
  return assembleModel(snapshots, (hash) => loadContent(db, hash));
}
