import { setTimeout as sleep } from "node:timers/promises";
import { onChange } from "@basisbook/ledger";
import type { Context } from "./context.js";

/** However busy the installation, one subscription reads no more often than this. */
const SHORTEST_GAP_MS = 100;

/**
 * A subscription to one value: sends it now, and again whenever its fingerprint has changed after a commit.
 * It ends with its response. What the first `read` throws refuses the subscription.
 */
export async function* watch<Value>(
  { installation, response }: Context,
  read: () => Promise<Value>,
  fingerprint: (value: Value) => unknown = (value) => value,
): AsyncGenerator<Value> {
  let wake = (): void => {};
  const unsubscribe = onChange(installation, () => wake());
  response.once("close", () => {
    unsubscribe();
    wake();
  });

  let sent: string | undefined;
  while (!response.closed) {
    // Armed before the read, so that a commit during it is not missed.
    const changed = new Promise<void>((resolve) => (wake = resolve));
    const value = await read();
    const latest = JSON.stringify([fingerprint(value)], (_key, item: unknown) =>
      typeof item === "bigint" ? `${item}` : item,
    );
    if (latest !== sent) yield value;
    sent = latest;
    await Promise.all([changed, sleep(SHORTEST_GAP_MS)]);
  }
}
