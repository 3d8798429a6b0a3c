import { setTimeout as sleep } from "node:timers/promises";

/** Reads until `isDone` holds, and returns that value. After two minutes it fails, showing the last one. */
export async function until<T>(
  read: () => T | Promise<T>,
  isDone: (value: T) => unknown = Boolean,
): Promise<T> {
  const deadline = Date.now() + 120_000;
  for (let wait = 20; ; wait = Math.min(wait * 1.5, 250)) {
    const value = await read();
    if (isDone(value)) return value;
    if (Date.now() > deadline) throw new Error(`Still waiting, at ${JSON.stringify(value)}`);
    await sleep(wait);
  }
}

/** Reads something that has a job's `status` until that job has ended, whichever way. */
export const untilEnded = <T extends { status: string } | null = any>(read: () => Promise<T>) =>
  until(read, (value) => value && !["QUEUED", "RUNNING"].includes(value.status));
