import { setTimeout as sleep } from "node:timers/promises";
import { openSession, type Session } from "@basisbook/db";
import {
  dueJobs,
  type Installation,
  type JobRun,
  type JobStep,
  nextRun,
  onChange,
  recordInterruption,
} from "@basisbook/ledger";
import { livingWorkers } from "./presence.js";
import { type QueueAccess, stepId, stepOptions } from "./queue.js";

/** Commits wake the dispatcher at once. This is for what sends no notice: a due time, a death, a lost queue. */
const LOOK_EVERY_MS = 1000;
const DISPATCH_LOCK = "hashtext('basisbook'), 3";
const GONE = ["unknown", "completed", "failed"];

interface Connections {
  readonly session: Session;
  readonly queue: InstanceType<QueueAccess["Queue"]>;
}

async function connect(
  installation: Installation,
  { Queue, name, connection, prepare }: QueueAccess,
): Promise<Connections> {
  await prepare();
  const session = await openSession(installation.databaseUrl);
  const queue = new Queue(name, { connection });
  queue.on("error", (err) => installation.log.debug({ err }, "The queue could not be reached"));
  try {
    await queue.waitUntilReady();
    return { session, queue };
  } catch (error) {
    await disconnect({ session, queue });
    throw error;
  }
}

async function disconnect({ session, queue }: Connections): Promise<void> {
  await Promise.allSettled([session.end(), queue.close()]);
}

async function noticeDeaths(installation: Installation, { session, queue }: Connections): Promise<void> {
  const active = await queue.getActive();
  if (active.length === 0) return;
  const living = await livingWorkers(session);
  const due = await dueJobs(installation);
  for (const step of active) {
    if (!step?.processedBy || living.has(step.processedBy)) continue;
    const { id, run } = step.data as JobStep;
    const job = due.find((candidate) => candidate.id === id && candidate.run === run);
    if (job) await recordInterruption(installation, job);
  }
}

/** "start" adds "finish" before it leaves the queue, so asked in this order a live run is never missed. */
async function isQueued({ queue }: Connections, job: JobRun): Promise<boolean> {
  for (const step of ["start", "finish"] as const) {
    if (!GONE.includes(await queue.getJobState(stepId(job, step)))) return true;
  }
  return false;
}

/**
 * Whether no step is waiting or running. A job that is unfinished then has lost a part, and its "finish" would wait
 * for ever. A step adds what follows it before it leaves, and the counts are of one moment, so there is no gap.
 */
async function isIdle({ queue }: Connections): Promise<boolean> {
  const counts = (): Promise<Record<string, number>> =>
    queue.getJobCounts("active", "waiting", "prioritized");
  const { active, ...others } = await counts();
  if (Object.values(others).some(Boolean)) return false;
  if (!active) return true;
  // A step whose data Redis lost while it ran stays listed as active. One that has only just ended does not.
  const listed = (): Promise<string[]> => queue.getRanges(["active"], 0, -1);
  const ids = await listed();
  for (const id of ids) if (await queue.getJob(id)) return false;
  const { waiting, prioritized } = await counts();
  return ids.length > 0 && !waiting && !prioritized && String(await listed()) === String(ids);
}

/** Makes the queue agree with PostgreSQL. New jobs, retries and a queue that was emptied are all the same case. */
async function dispatch(installation: Installation, connections: Connections): Promise<void> {
  if ((await dueJobs(installation)).length === 0) return;
  const { session, queue } = connections;
  // In a transaction, which PostgreSQL ends if this machine falls silent.
  await session.query(`BEGIN; SELECT pg_advisory_xact_lock(${DISPATCH_LOCK})`);
  await noticeDeaths(installation, connections);
  const idle = await isIdle(connections);
  for (const job of await dueJobs(installation)) {
    await session.query("SELECT"); // The lock is still held, however many jobs there are.
    if (!idle && (await isQueued(connections, job))) continue;
    const run = await nextRun(installation, job);
    if (run)
      await queue.add(run.kind, { ...run, step: "start" } satisfies JobStep, stepOptions(run, "start"));
  }
  // After an error the session is closed, which also unlocks.
  await session.query("COMMIT");
}

/** Any number may run, on any machines. Returns the function that stops this one. */
export async function startDispatcher(
  installation: Installation,
  access: QueueAccess,
): Promise<() => Promise<void>> {
  let connections: Connections | undefined = await connect(installation, access);
  let stopped = false;
  let alarm = new AbortController();
  const unsubscribe = onChange(installation, (change) => change === "commit" && alarm.abort());

  async function keepDispatching(): Promise<void> {
    while (!stopped) {
      alarm = new AbortController();
      try {
        connections ??= await connect(installation, access);
        await dispatch(installation, connections);
      } catch (err) {
        if (connections) {
          if (!stopped) installation.log.warn({ err }, "Jobs are waiting for the database or the queue");
          await disconnect(connections);
        }
        connections = undefined;
      }
      await sleep(LOOK_EVERY_MS, undefined, { signal: alarm.signal }).catch(() => undefined);
    }
    if (connections) await disconnect(connections);
  }

  const running = keepDispatching();
  return () => {
    stopped = true;
    unsubscribe();
    alarm.abort();
    return running;
  };
}
