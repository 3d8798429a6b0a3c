import type { Transaction } from "@basisbook/db";
import { type Actor, databaseArchive, type Installation } from "@basisbook/ledger";
import {
  dependencyGraph,
  parentOf,
  sameSubject,
  type Snapshot,
  type Subject,
  type Version,
} from "@basisbook/review";
import type { Clocks } from "./history.js";
import { listVersionsInForce } from "./queries.js";

/** The version that a derived basis takes its sections from at those times. */
export async function parentInForce(
  installation: Installation,
  actor: Actor,
  version: Version,
  clocks: Clocks,
): Promise<Version | undefined> {
  return parentOf(
    version,
    await listVersionsInForce(installation, actor, clocks),
    databaseArchive(installation.db).load,
  );
}

/** Those of `versions` that are derived from a subject. Only a basis has any. */
export async function basesDerivedFrom<T extends Snapshot>(
  db: Transaction,
  versions: readonly T[],
  subject: Subject,
): Promise<T[]> {
  if (subject.kind !== "basis") return [];
  const bases = versions.filter(({ kind }) => kind === "basis");
  const rests = (await dependencyGraph(bases, databaseArchive(db).load)).withDependents((one) =>
    sameSubject(one, subject),
  );
  return bases.filter((one) => rests(one) && !sameSubject(one, subject));
}
