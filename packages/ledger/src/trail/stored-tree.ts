import type { Transaction } from "@basisbook/db";
import { Refusal } from "../refusal.js";
import { HASH_BYTES, perfectSpans, rootOf, type Span } from "./merkle.js";

export async function trailSize(db: Transaction): Promise<number> {
  const last = await db.auditEvent.findFirst({ orderBy: { sequence: "desc" }, select: { sequence: true } });
  return last?.sequence ?? 0;
}

/** The hashes of nodes of the tree, from one look-up of a few rows whatever the trail's size. */
export async function nodeHashes(db: Transaction, spans: readonly Span[]): Promise<Buffer[]> {
  const parts = spans.map(perfectSpans);
  const rows = await db.$queryRaw<{ sequence: number; subtrees: Uint8Array }[]>`
    SELECT sequence, subtrees FROM "AuditEvent" WHERE sequence = ANY(${parts.flat().map(([, end]) => end)}::int[])`;
  const stored = new Map(rows.map(({ sequence, subtrees }) => [sequence, subtrees]));

  const perfectHash = ([start, end]: Span): Buffer => {
    const subtrees = stored.get(end);
    if (!subtrees) throw new Refusal("CONFLICT", `The trail is damaged: event ${end} is missing.`);
    const offset = (31 - Math.clz32(end - start)) * HASH_BYTES;
    return Buffer.from(subtrees.subarray(offset, offset + HASH_BYTES));
  };
  return parts.map((perfect) => rootOf(perfect.map(perfectHash)));
}
