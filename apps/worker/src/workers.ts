import { type ChildProcess, fork } from "node:child_process";
import { constants, getPriority, setPriority } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { ENGINE_V8_FLAGS } from "@basisbook/calc";
import type { Installation } from "@basisbook/ledger";
import { startDispatcher } from "./dispatcher.js";
import { queueAccess } from "./queue.js";
import { checkRedis } from "./redis-check.js";
import type { WorkerSettings } from "./worker-process.js";

export interface WorkerOptions {
  readonly count: number;
  readonly redisUrl: string | undefined;
}

export interface Workers {
  /** Settles when each has made its first try at starting. One that failed says why, and tries again. */
  readonly ready: Promise<unknown>;
  stop(): Promise<void>;
}

/** Before a restart: brief for a worker that had been working, longer for one that could not start. */
const RESTART_MS = { afterWork: 100, afterFailedStart: 2000 };
/** How long a step may take to finish at a shutdown. One that is cut off runs again later. */
const GRACE_MS = 5000;

/** A third of the API's share of a busy core. Much less, and other programs on the machine starve the jobs. Windows has no smaller step. */
const NICER_BY = process.platform === "win32" ? constants.priority.PRIORITY_BELOW_NORMAL : 5;
const NICEST = 19;

/** So that the API stays quick while every core is calculating. */
function yieldToApi({ pid }: ChildProcess): void {
  try {
    if (pid) setPriority(pid, Math.min(getPriority() + NICER_BY, NICEST));
  } catch {
    // It has died already.
  }
}

async function keepOneWorker(
  { log }: Installation,
  settings: WorkerSettings,
  stopping: AbortSignal,
  onTried: () => void,
): Promise<void> {
  while (!stopping.aborted) {
    const child = fork(new URL("../dist/worker-process.js", import.meta.url), {
      stdio: ["ignore", "ignore", "inherit", "ipc"],
      // Every core has a worker, so a collector's helper threads would only take time from the others.
      execArgv: [...process.execArgv, "--single-threaded-gc", ...ENGINE_V8_FLAGS],
    });
    let hasWorked = false;
    let deadline: NodeJS.Timeout | undefined;
    const stop = (): void => {
      child.send("stop", () => {});
      deadline = setTimeout(() => child.kill("SIGKILL"), hasWorked ? GRACE_MS : 0);
    };
    child.once("message", () => {
      hasWorked = true;
      yieldToApi(child);
      onTried();
    });
    child.send(settings, () => {});
    stopping.addEventListener("abort", stop);
    await new Promise((resolve) => child.once("exit", resolve).on("error", resolve));
    stopping.removeEventListener("abort", stop);
    clearTimeout(deadline);
    onTried();
    if (stopping.aborted) return;

    log.warn(
      { worker: child.pid, ended: child.signalCode ?? child.exitCode },
      "A worker ended. Starting another",
    );
    const wait = hasWorked ? RESTART_MS.afterWork : RESTART_MS.afterFailedStart;
    await sleep(wait, undefined, { signal: stopping }).catch(() => undefined);
  }
}

/** A dispatcher, and `count` single-threaded processes that do the jobs. */
export async function startWorkers(
  installation: Installation,
  { count, redisUrl }: WorkerOptions,
): Promise<Workers> {
  if (redisUrl) await checkRedis(redisUrl);
  const access = queueAccess(installation, redisUrl);
  const stopDispatcher = await startDispatcher(installation, access);
  const { databaseUrl, dataDir, log } = installation;
  const settings = { databaseUrl, dataDir, redisUrl, logLevel: log.level };
  const workers = Array.from({ length: count }, () => {
    const stopping = new AbortController();
    let running!: Promise<void>;
    const tried = new Promise<void>((resolve) => {
      running = keepOneWorker(installation, settings, stopping.signal, resolve);
    });
    return { stopping, tried, running };
  });
  return {
    ready: Promise.all(workers.map(({ tried }) => tried)),
    async stop() {
      for (const { stopping } of workers) stopping.abort();
      await Promise.all([stopDispatcher(), ...workers.map(({ running }) => running)]);
      await access.close();
    },
  };
}
