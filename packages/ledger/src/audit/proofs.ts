import { InputError } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { type Actor, allow } from "../actor.js";
import type { Installation } from "../installation.js";
import { found } from "../refusal.js";
import { type Checkpoint, checkpointOfRow } from "../trail/checkpoint.js";
import { consistencySpans, inclusionSpans, type Span } from "../trail/merkle.js";
import { signTrail } from "./signing.js";
import { nodeHashes } from "../trail/stored-tree.js";

export interface InclusionProof {
  readonly sequence: number;
  readonly leafHash: string;
  readonly path: readonly string[];
  readonly checkpoint: Checkpoint;
}

export interface ConsistencyProof {
  readonly oldSize: number;
  readonly path: readonly string[];
  readonly checkpoint: Checkpoint;
}

/** The checkpoint of this size, or else one that covers every event so far. */
export async function getCheckpoint(
  installation: Installation,
  actor: Actor,
  size?: number | null,
): Promise<Checkpoint> {
  allow(actor, "read the trail");
  if (size == null) return signTrail(installation);
  const row = await installation.db.auditCheckpoint.findUnique({ where: { size } });
  return checkpointOfRow(found(row, `checkpoint of size ${size}`));
}

export async function proveInclusion(
  installation: Installation,
  actor: Actor,
  { sequence, size }: { sequence: number; size?: number | null },
): Promise<InclusionProof> {
  const checkpoint = await getCheckpoint(installation, actor, size);
  requireCovered("sequence", sequence, checkpoint);
  return { sequence, ...(await inclusionPath(installation.db, sequence, checkpoint.size)), checkpoint };
}

export async function inclusionPath(
  db: Transaction,
  sequence: number,
  size: number,
): Promise<{ leafHash: string; path: string[] }> {
  const [leafHash, ...path] = await hexHashes(db, [
    [sequence - 1, sequence],
    ...inclusionSpans(sequence - 1, size),
  ]);
  return { leafHash: leafHash!, path };
}

export async function proveConsistency(
  installation: Installation,
  actor: Actor,
  { oldSize, size }: { oldSize: number; size?: number | null },
): Promise<ConsistencyProof> {
  const checkpoint = await getCheckpoint(installation, actor, size);
  requireCovered("oldSize", oldSize, checkpoint);
  return {
    oldSize,
    path: await hexHashes(installation.db, consistencySpans(oldSize, checkpoint.size)),
    checkpoint,
  };
}

async function hexHashes(db: Transaction, spans: readonly Span[]): Promise<string[]> {
  return (await nodeHashes(db, spans)).map((hash) => hash.toString("hex"));
}

function requireCovered(path: string, sequence: number, { size }: Checkpoint): void {
  if (sequence < 1 || sequence > size) {
    throw InputError.at(path, `Give a number from 1 to ${size}, the events that the checkpoint covers.`);
  }
}
