import { OperatorError } from "@basisbook/db";
import type { Installation, JobRun, JobStep } from "@basisbook/ledger";
import {
  type BackendClasses,
  createPostgresBackend,
  createRedisBackend,
  type IQueueBackend,
  type JobsOptions,
  withBackend,
} from "bullmq";
import { Redis } from "ioredis";

/** BullMQ's classes on Redis where there is one, and otherwise on the installation's own PostgreSQL. */
export interface QueueAccess extends BackendClasses<IQueueBackend, object> {
  readonly name: string;
  readonly connection: object;
}

/** The queue can be rebuilt from the jobs' rows, so its writes need not wait for the disk. */
const ON_POSTGRES = { migrate: true, max: 3, options: "-c synchronous_commit=off" };

export function queueAccess({ id, databaseUrl }: Installation, redisUrl: string | undefined): QueueAccess {
  const classes = redisUrl ? withBackend(createRedisBackend) : withBackend(createPostgresBackend);
  return {
    ...(classes as unknown as BackendClasses<IQueueBackend, object>),
    name: `basisbook-${id}`,
    connection: redisUrl ? { url: redisUrl } : { connectionString: databaseUrl, ...ON_POSTGRES },
  };
}

/** BullMQ would wait for Redis for ever, and at the start that hides a wrong address. */
export async function checkRedis(redisUrl: string): Promise<void> {
  if (!/^rediss?:\/\/./.test(redisUrl) || !URL.canParse(redisUrl)) {
    throw new OperatorError("REDIS_URL must look like redis://host:6379.");
  }
  const redis = new Redis(redisUrl, { lazyConnect: true, retryStrategy: () => null });
  let reason = "no answer";
  redis.on("error", (error: NodeJS.ErrnoException) => (reason = error.message || String(error.code)));
  try {
    await redis.connect();
    await redis.ping();
  } catch {
    const { host } = new URL(redisUrl);
    throw new OperatorError(
      `Cannot reach Redis at ${host} (${reason}): check that it is running, and REDIS_URL.`,
    );
  } finally {
    redis.disconnect();
  }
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
