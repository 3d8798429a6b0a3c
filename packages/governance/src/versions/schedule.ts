import { type Commit, enqueue, startOf } from "@basisbook/ledger";

/** Has whatever falls due on a date looked at, at 00:00 UTC or at the first start after it. */
export async function scheduleDay(tx: Commit, date: string): Promise<void> {
  const id = `day-${date}`;
  if (await tx.db.job.findUnique({ where: { id } })) return;
  await enqueue(tx, { id, kind: "day", runAt: startOf(date) });
}
