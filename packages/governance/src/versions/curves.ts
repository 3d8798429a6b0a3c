import type { BasisDocument, DatedCurve } from "@basisbook/calc";
import { type Actor, type Installation, loadContent } from "@basisbook/ledger";
import type { Version } from "@basisbook/review";
import { listVersionsInForce } from "./queries.js";

export function curveRates({ db }: Installation, { resolvedHash }: Version): Promise<DatedCurve> {
  return loadContent(db, resolvedHash);
}

/** The keys of the bases in force today that name a curve for their current interest, or lock it in. */
export async function basesOnCurve(
  installation: Installation,
  actor: Actor,
  curve: string,
): Promise<string[]> {
  const keys: string[] = [];
  for (const { kind, key, contentHash } of await listVersionsInForce(installation, actor, {})) {
    if (kind !== "basis") continue;
    const { interest = [], currentInterest } = await loadContent<BasisDocument>(installation.db, contentHash);
    if ([...interest, currentInterest].some((rule) => rule?.curve === curve)) keys.push(key);
  }
  return keys.sort();
}
