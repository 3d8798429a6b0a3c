import type { KeyObject } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { type Actor, allow, SYSTEM } from "../actor.js";
import { type Commit, commit } from "../commit.js";
import type { Installation } from "../installation.js";
import { Refusal } from "../refusal.js";
import { type Checkpoint, isSigned, publicKeyOf, signCheckpoint, treeOf } from "../trail/checkpoint.js";
import { consistencySpans, provesConsistency, type TreeHead } from "../trail/merkle.js";
import {
  KEY_SETTING,
  readOrCreateSigningKey,
  readSigningKey,
  recallCheckpoints,
  rememberCheckpoint,
} from "./signing-key.js";
import { checkStoredTrail, lastCheckpoint } from "../trail/stored-trail.js";
import { nodeHashes, trailSize } from "../trail/stored-tree.js";
import { firstFlaw, type TrailVerdict, Unsound } from "../trail/verdict.js";

/** How often a running server signs whatever is new. */
export const SIGNING_INTERVAL_MS = 2_000;

/** How long a process with no key gives another, which has it, to sign an event. */
const UNSIGNED_GRACE_MS = 5 * SIGNING_INTERVAL_MS;

const KEY_MISSING =
  `The key that signs this trail is not in this data folder. Name it with ${KEY_SETTING}, ` +
  "or run `basisbook audit resume` if it is lost.";

/** A checkpoint that covers every event so far. Refuses to sign a tree that does not extend the last one. */
export async function signTrail(installation: Installation): Promise<Checkpoint> {
  const last = await lastCheckpoint(installation.db);
  const size = await trailSize(installation.db);
  if (last?.size === size) return last;
  return (await signIfKeyHolder(installation)) ?? signedElsewhere(installation, size);
}

/** Signs what is new, unless the key that this trail is signed with is not on this machine. */
export async function signIfKeyHolder(installation: Installation): Promise<Checkpoint | undefined> {
  const signedBefore = await lastCheckpoint(installation.db);
  const key = await (signedBefore ? readSigningKey : readOrCreateSigningKey)(installation);
  if (!key) return undefined;
  const remembered = await recallCheckpoints(installation);

  const checkpoint = await commit(installation, SYSTEM, async (tx) => {
    const last = await lastCheckpoint(tx.db);
    if (last && last.publicKey !== publicKeyOf(key)) return undefined;
    const tree = await currentTree(tx.db);
    const flaw = await firstFlaw(() => checkExtends(tx.db, tree, [last, ...remembered]));
    if (flaw) throw new Refusal("CONFLICT", `The trail will not be signed. ${flaw.message}`);
    return last?.size === tree.size ? last : storeCheckpoint(tx, tree, key);
  });
  if (checkpoint) await rememberCheckpoint(installation, checkpoint);
  return checkpoint;
}

async function signedElsewhere({ db }: Installation, size: number): Promise<Checkpoint> {
  for (let waits = 0; waits < 10; waits++) {
    await sleep(SIGNING_INTERVAL_MS / 4);
    const last = await lastCheckpoint(db);
    if (last && last.size >= size) return last;
  }
  throw new Refusal("CONFLICT", KEY_MISSING);
}

/** Why new events are going unsigned, or null if they are being signed. It takes no lock and writes nothing. */
export async function signingProblem(installation: Installation): Promise<string | null> {
  const { db } = installation;
  // In this order, so that each is no older than the one before it.
  const remembered = await recallCheckpoints(installation);
  const last = await lastCheckpoint(db);
  const flaw = await firstFlaw(async () => checkExtends(db, await currentTree(db), [last, ...remembered]));
  if (flaw) {
    return (
      `The trail is not the one that was last signed. ${flaw.message} ` +
      "If the database was put back to an earlier time on purpose, run `basisbook audit resume`."
    );
  }
  let key: KeyObject | undefined;
  try {
    key = await readSigningKey(installation);
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
  if (!last || (key && publicKeyOf(key) === last.publicKey)) return null;
  // A process needs no key while another signs. But none does if the last to sign was this one, or events wait.
  const next = await db.auditEvent.findUnique({ where: { sequence: last.size + 1 }, select: { at: true } });
  const isOverdue = next && installation.now().getTime() - new Date(next.at).getTime() > UNSIGNED_GRACE_MS;
  return isOverdue || remembered[0]?.signature === last.signature ? KEY_MISSING : null;
}

/**
 * Lets signing go on after the key was lost or the database was put back to an earlier time. The break
 * is itself an event, and anyone who kept a checkpoint from before it can still see it.
 */
export async function resumeSigning(installation: Installation, reason: string): Promise<Checkpoint> {
  if (!reason.trim()) throw InputError.at("reason", "Say why signing has to be resumed.");
  const { flaw } = await checkStoredTrail(installation.db);
  if (flaw) throw new Refusal("CONFLICT", `The trail is not sound, so restore a backup. ${flaw.message}`);
  const key = await readOrCreateSigningKey(installation);
  const previous = (await recallCheckpoints(installation))[0] ?? (await lastCheckpoint(installation.db));

  await commit(installation, SYSTEM, (tx) =>
    tx.record({
      action: "signing.resumed",
      summary: `The operator resumed signing the trail: ${reason}`,
      details: { reason, publicKey: publicKeyOf(key), previous },
    }),
  );
  const checkpoint = await commit(installation, SYSTEM, async (tx) => {
    const [tree, last] = [await currentTree(tx.db), await lastCheckpoint(tx.db)];
    return last?.size === tree.size ? last : storeCheckpoint(tx, tree, key);
  });
  await rememberCheckpoint(installation, checkpoint);
  return checkpoint;
}

/** Checks the whole trail in the database, that it extends the checkpoint kept outside it, and that it is signed. */
export async function verifyTrail(installation: Installation, actor: Actor): Promise<TrailVerdict> {
  allow(actor, "read the trail");
  const verdict = await checkStoredTrail(installation.db);
  if (verdict.flaw) return verdict;
  let message = await signingProblem(installation);
  try {
    if (!message) return { ...verdict, checkpoint: await signTrail(installation) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    message = error.message;
  }
  const signed = verdict.checkpoint?.size ?? 0;
  const sequence = signed < verdict.eventCount ? signed + 1 : null;
  return {
    ...verdict,
    sound: false,
    flaw: { sequence, message: `New events are not being signed. ${message}` },
  };
}

async function currentTree(db: Transaction): Promise<TreeHead> {
  const size = await trailSize(db);
  const [root] = await nodeHashes(db, [[0, size]]);
  return { size, root: root! };
}

async function checkExtends(
  db: Transaction,
  tree: TreeHead,
  checkpoints: readonly (Checkpoint | null | undefined)[],
): Promise<void> {
  for (const checkpoint of checkpoints) {
    if (!checkpoint || checkpoint.size === 0) continue;
    const { size, signedAt } = checkpoint;
    if (!isSigned(checkpoint)) throw new Unsound(`The checkpoint of size ${size} has a wrong signature.`);
    if (size > tree.size) {
      throw new Unsound(`It had ${size} events at ${signedAt}, and now has ${tree.size}.`, tree.size + 1);
    }
    if (
      !provesConsistency(treeOf(checkpoint), tree, await nodeHashes(db, consistencySpans(size, tree.size)))
    ) {
      throw new Unsound(`Its first ${size} events are not the ones that were signed at ${signedAt}.`);
    }
  }
}

async function storeCheckpoint(tx: Commit, tree: TreeHead, key: KeyObject): Promise<Checkpoint> {
  const checkpoint = signCheckpoint(tree, tx.at, key);
  await tx.db.auditCheckpoint.create({ data: checkpoint });
  return checkpoint;
}
