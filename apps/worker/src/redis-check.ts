import { OperatorError } from "@basisbook/db";
import { Redis } from "ioredis";

/** Servers that answer, but would leave jobs waiting. Each is known by a line of INFO. */
const UNFIT: readonly (readonly [sign: RegExp, trouble: string])[] = [
  [/^cluster_enabled:1/m, "is a cluster: use one with cluster mode off"],
  [/^redis_mode:sentinel/m, "is a sentinel: name the primary itself"],
  [/^role:slave/m, "is a replica: name the primary"],
  [/^maxmemory_policy:allkeys/m, "may evict jobs: set its maxmemory-policy to noeviction"],
];

async function readInfo(redisUrl: string): Promise<string> {
  const redis = new Redis(redisUrl, { lazyConnect: true, retryStrategy: () => null });
  let reason: string | undefined;
  redis.on("error", (error: NodeJS.ErrnoException) => (reason = error.message || String(error.code)));
  try {
    await redis.connect();
    return await redis.info();
  } catch (error) {
    throw new OperatorError(
      `Cannot reach Redis at ${new URL(redisUrl).host} (${reason ?? (error as Error).message}): check that it is running, and REDIS_URL.`,
    );
  } finally {
    redis.disconnect();
  }
}

/** BullMQ would wait for Redis for ever, and at the start that hides a wrong address or a wrong kind of server. */
export async function checkRedis(redisUrl: string): Promise<void> {
  if (!/^rediss?:\/\/./.test(redisUrl) || !URL.canParse(redisUrl)) {
    throw new OperatorError("REDIS_URL must look like redis://host:6379.");
  }
  const info = await readInfo(redisUrl);
  const trouble = UNFIT.find(([sign]) => sign.test(info))?.[1];
  if (!trouble) return;
  throw new OperatorError(
    `Redis at ${new URL(redisUrl).host} ${trouble}, or leave out REDIS_URL to keep the queue in PostgreSQL.`,
  );
}
