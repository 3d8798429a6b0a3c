import { openPool, withSession } from "@basisbook/db";
import type { Installation, JobRun, JobStep } from "@basisbook/ledger";
import {
  type BackendClasses,
  createPostgresBackend,
  createRedisBackend,
  DEFAULT_SCHEMA,
  type IQueueBackend,
  type JobsOptions,
  runMigrations,
  withBackend,
} from "bullmq";

/** BullMQ's classes on Redis where there is one, and otherwise on the installation's own PostgreSQL. */
export interface QueueAccess extends BackendClasses<IQueueBackend, object> {
  readonly name: string;
  readonly connection: object;
  /** Makes the queue's tables, where it has any. */
  prepare(): Promise<unknown>;
  close(): Promise<void>;
}

type Classes = BackendClasses<IQueueBackend, object>;

/** The queue can be rebuilt from the jobs' rows, so its writes need not wait for the disk. */
const ON_POSTGRES = { max: 5, settings: { search_path: DEFAULT_SCHEMA, synchronous_commit: "off" } };

export function queueAccess({ id, databaseUrl }: Installation, redisUrl: string | undefined): QueueAccess {
  const name = `basisbook-${id}`;
  if (redisUrl) {
    const classes = withBackend(createRedisBackend) as unknown as Classes;
    return { ...classes, name, connection: { url: redisUrl }, async prepare() {}, async close() {} };
  }
  // A pool of BullMQ's own would send its search path with the login, which poolers refuse or drop.
  const pool = openPool(databaseUrl, ON_POSTGRES);
  return {
    ...(withBackend(createPostgresBackend) as unknown as Classes),
    name,
    connection: pool,
    prepare: () => withSession(databaseUrl, (session) => runMigrations(session, DEFAULT_SCHEMA)),
    close: () => pool.end(),
  };
}

/** The same step always has the same id, so the queue can be asked whether it still has it. */
export function stepId({ id, run }: JobRun, step: JobStep["step"] | number): string {
  return `${encodeURIComponent(id)}.${run}.${step}`;
}

const POLICIES_PER_PRIORITY = 100;
const LOWEST_PRIORITY = 2 ** 21 - 1;

/** The queue keeps no history and retries nothing: the job's row in PostgreSQL does both. */
export function stepOptions(run: JobRun, step: JobStep["step"] | number): Omit<JobsOptions, "deduplication"> {
  return {
    jobId: stepId(run, step),
    priority: Math.min(1 + Math.ceil(run.size / POLICIES_PER_PRIORITY), LOWEST_PRIORITY),
    removeOnComplete: true,
    removeOnFail: true,
  };
}
