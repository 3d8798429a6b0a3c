import { withSession } from "@basisbook/db";
import type { JobDefinitions } from "@basisbook/ledger";
import { describe, expect, it } from "vitest";
import { SYSTEM } from "../../../packages/ledger/src/actor.js";
import { commit } from "../../../packages/ledger/src/commit.js";
import { enqueue } from "../../../packages/ledger/src/jobs/outbox.js";
import { cleanUpLater } from "../../../test/support/clean-up.js";
import { freshDatabase, freshInstallation } from "../../../test/support/fresh-installation.js";
import { behindPgBouncer } from "../../../test/support/pgbouncer.js";
import { describeWith } from "../../../test/support/prerequisites.js";
import { freePort, startRedis } from "../../../test/support/redis.js";
import { until, untilEnded } from "../../../test/support/until.js";
import { startConsumer } from "./consumer.js";
import { startDispatcher } from "./dispatcher.js";
import { queueAccess } from "./queue.js";
import { checkRedis } from "./redis-check.js";

type Backend = { redisUrl?: string; databaseUrl?: string };

const PARTS = ["1", "2", "3", "4", "5", "6"];

/** A dispatcher, and workers whose very first part waits until the test lets it go. */
async function setUp({ redisUrl, databaseUrl }: Backend) {
  const installation = await freshInstallation({ databaseUrl });
  const access = queueAccess(installation, redisUrl);
  cleanUpLater(access.close);
  const done: string[] = [];
  let release: (() => void) | undefined;
  const definitions: JobDefinitions = {
    test: {
      parts: async () => PARTS,
      async runPart(_installation, id, part) {
        if (!release) await new Promise<void>((resolve) => (release = resolve));
        done.push(`${id} ${part}`);
      },
      finish: async (_installation, id) => async () => void done.push(`${id} applied`),
    },
  };
  cleanUpLater(await startDispatcher(installation, access));
  return {
    installation,
    access,
    done,
    untilHeld: () => until(() => release),
    release: () => release?.(),
    async addWorker() {
      const consumer = await startConsumer(installation, access, definitions);
      cleanUpLater(() => (release?.(), consumer.stop()));
    },
    request: (id: string, size = 0) =>
      commit(installation, SYSTEM, (tx) => enqueue(tx, { id, kind: "test", size })),
    ended: (id: string) => untilEnded(() => installation.db.job.findUniqueOrThrow({ where: { id } })),
  };
}

function onAnyBackend(backend: () => Promise<Backend>) {
  it("shares a job's parts among workers, and finishes it after them all", async () => {
    const queue = await setUp(await backend());
    await Promise.all([queue.addWorker(), queue.addWorker(), queue.request("job")]);
    await until(() => queue.done.length === PARTS.length - 1);
    queue.release();
    expect(await queue.ended("job")).toMatchObject({ status: "SUCCEEDED", run: 1 });
    expect(queue.done.slice(0, -1).sort()).toEqual(PARTS.map((part) => `job ${part}`));
    expect(queue.done.at(-1)).toBe("job applied");
  });

  it("lets a small job overtake a large one that has started", async () => {
    const queue = await setUp(await backend());
    await Promise.all([queue.addWorker(), queue.request("large", 1e6)]);
    await queue.untilHeld();
    await queue.request("small", 1000);
    const waiting = new queue.access.Queue(queue.access.name, { connection: queue.access.connection });
    await until(() => waiting.getJob("small.1.start"));
    await waiting.close();
    queue.release();
    await queue.ended("large");
    expect(queue.done.indexOf("small applied")).toBe(1 + PARTS.length);
  });

  it("gives a dead worker's job to another, and ignores the first if it turns out to be alive", async () => {
    const queue = await setUp(await backend());
    await Promise.all([queue.addWorker(), queue.request("job")]);
    await queue.untilHeld();
    await withSession(queue.installation.databaseUrl, (session) =>
      session.query(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity
        WHERE datname = current_database() AND application_name LIKE 'basisbook-worker-%'`),
    );
    await queue.addWorker();
    expect((await queue.ended("job")).status).toBe("SUCCEEDED");
    queue.release();
    await queue.request("next");
    await queue.ended("next");
    expect(queue.done.filter((step) => step === "job applied")).toHaveLength(1);
  });
}

describe("the queue on PostgreSQL", () => onAnyBackend(async () => ({})));

describeWith(["PgBouncer"], "the queue on PostgreSQL behind PgBouncer", () =>
  onAnyBackend(async () => ({ databaseUrl: await behindPgBouncer(await freshDatabase()) })),
);

describeWith(["Redis"], "the queue on Redis", () => {
  onAnyBackend(async () => ({ redisUrl: (await startRedis()).url }));

  it.each([
    ["the data of its parts", /job\.1\.[0-5]$/],
    ["the list of waiting parts", /:prioritized$/],
  ])("begins a job again when Redis has lost %s", async (_what, lost) => {
    const redis = await startRedis();
    const queue = await setUp({ redisUrl: redis.url });
    await Promise.all([queue.addWorker(), queue.request("job")]);
    await queue.untilHeld();
    expect(await redis.remove((await redis.keys()).filter((key) => lost.test(key)))).toBeGreaterThan(0);
    queue.release();
    expect(await queue.ended("job")).toMatchObject({ status: "SUCCEEDED", run: 2, attempts: 0 });
    expect(queue.done.filter((step) => step === "job applied")).toHaveLength(1);
  });

  it.each([
    ["--cluster-enabled yes --cluster-port 0", /is a cluster/],
    ["--maxmemory-policy allkeys-lru", /may evict jobs: set its maxmemory-policy to noeviction/],
  ])("refuses a Redis with %s", async (settings, message) => {
    // A cluster's second port is otherwise 10,000 above its first, which may not exist.
    const { url } = await startRedis(...settings.replace(/0$/, String(await freePort())).split(" "));
    await expect(checkRedis(url)).rejects.toThrow(message);
  });

  it.each(["empty", "killAndRestart"] as const)("is rebuilt after Redis is told to %s", async (fault) => {
    const redis = await startRedis();
    const queue = await setUp({ redisUrl: redis.url });
    await Promise.all([queue.addWorker(), queue.request("job")]);
    await queue.untilHeld();
    await redis[fault]();
    queue.release();
    expect(await queue.ended("job")).toMatchObject({ status: "SUCCEEDED", run: 2 });
    expect(queue.done.filter((step) => step === "job applied")).toHaveLength(1);
  });
});
