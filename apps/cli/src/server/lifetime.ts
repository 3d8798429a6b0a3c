import { setTimeout as sleep } from "node:timers/promises";

/** What a long-running command has started, and the request to stop it. */
export interface Lifetime {
  /** Waits for a slow part of the start, but gives the start up at Ctrl-C or its like. */
  unlessStopped<T>(work: T | Promise<T>): Promise<T>;
  /** What was started last is stopped first. */
  onStop(stop: () => Promise<unknown>): void;
}

/** One part that hangs, waiting for a Redis that has gone say, must not leave the others running. */
const PATIENCE_MS = 15_000;

/** Starts things, waits for a signal, and stops whatever was started, also where the start failed half way. */
export async function serveUntilStopped(start: (lifetime: Lifetime) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  const stops: (() => Promise<unknown>)[] = [];
  const stopRequested = new Promise<void>((resolve) =>
    controller.signal.addEventListener("abort", () => resolve()),
  );
  // Repeats are ignored: under npm, one Ctrl-C arrives twice.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"])
    process.on(signal, () => controller.abort());
  // Other commands end when their reader goes. Ending like that here would leave PostgreSQL running.
  for (const stream of [process.stdout, process.stderr])
    stream.removeAllListeners("error").on("error", () => {});

  async function unlessStopped<T>(work: T | Promise<T>): Promise<T> {
    await Promise.race([work, stopRequested]);
    controller.signal.throwIfAborted();
    return work;
  }

  try {
    await start({ unlessStopped, onStop: (stop) => stops.push(stop) });
    await stopRequested;
  } catch (error) {
    if (!controller.signal.aborted) throw error;
  } finally {
    for (const stop of stops.reverse()) {
      const stopped = stop().catch((error: Error) => console.error(`While stopping: ${error.message}`));
      await Promise.race([stopped, sleep(PATIENCE_MS)]);
    }
    // Once the caller has reported any error: libraries leave timers and sockets open.
    setImmediate(() => process.exit());
  }
}
