import { existsSync, mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { OperatorError } from "../operator-error.js";
import { openSession, type Session, withSession } from "../session.js";
import {
  choosePort,
  claimOn,
  clusterFolder,
  clusterUrl,
  createCluster,
  startServer,
  stopServer,
} from "./cluster.js";
import { lockFolder } from "./folder-lock.js";
import { type Programs, programsFor } from "./programs.js";

export interface EmbeddedDatabase {
  readonly url: string;
  /** Stops the server, unless another command is still using it. */
  release(): Promise<void>;
}

export interface EmbeddedOptions {
  /** False for a new cluster that need not survive a power cut. */
  readonly durable?: boolean;
  /** Refuses to share the folder with another exclusive user. */
  readonly exclusive?: boolean;
  /** Told when the server has died, and of each failure to start it again. */
  readonly onTrouble?: (message: string) => void;
}

/** Advisory locks die with their holder, so unlike lock files they are never stale. */
const IN_USE_LOCK = "hashtext('basisbook'), 1";
const EXCLUSIVE_LOCK = "hashtext('basisbook'), 2";

const RETRY_MS = 200;
const FAILED_STARTS = 10;
/** The processes of a server that has crashed take a moment to end, and until then look like another container's. */
const FAILED_CALLS = 15;
/** Recovery after a crash can take this long. */
const PATIENCE_MS = 120_000;

async function tryLock(session: Session, lock: string): Promise<boolean> {
  const { rows } = await session.query<{ locked: boolean }>(`SELECT pg_try_advisory_lock(${lock}) AS locked`);
  return rows[0]?.locked === true;
}

interface Attachment {
  readonly session: Session;
  readonly port: number;
}

/** Starts the server unless one is running. Returns the port to call, which one that is starting may not have yet. */
async function ensureServer(
  cluster: string,
  programs: Programs,
  fixedPort?: number,
): Promise<number | undefined> {
  const lock = lockFolder(cluster);
  if (!lock) return claimOn(cluster)?.port;
  try {
    // A server holds no lock if the system has none, or if release 1.0.0 started it.
    const claim = claimOn(cluster);
    if (claim && (claim.isVisible() || (await answers(cluster, claim.port)))) return claim.port;
    claim?.clear();
    const port = fixedPort ?? (await choosePort(cluster));
    await startServer(cluster, programs, port, lock);
    return port;
  } finally {
    lock.close();
  }
}

const answers = (cluster: string, port: number): Promise<boolean> =>
  withSession(clusterUrl(cluster, port), async () => true).catch(() => false);

/** Joins the running server or starts one. Another command may be starting or stopping it meanwhile. */
async function attach(cluster: string, programs: Programs, fixedPort?: number): Promise<Attachment> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let failedStarts = 0, failedCalls = 0; ; await sleep(RETRY_MS)) {
    let hasServer = false;
    try {
      const port = await ensureServer(cluster, programs, fixedPort);
      hasServer = true;
      if (!port)
        throw new OperatorError(`Another process has locked ${cluster}, but runs no database: stop it.`);
      const session = await openSession(clusterUrl(cluster, port));
      await session.query(`SELECT pg_advisory_lock_shared(${IN_USE_LOCK})`);
      return { session, port };
    } catch (error) {
      if ((!hasServer && ++failedStarts === FAILED_STARTS) || Date.now() > deadline) throw error;
      const claim = claimOn(cluster);
      failedCalls = hasServer && claim?.isReady && !claim.isVisible() ? failedCalls + 1 : 0;
      if (failedCalls < FAILED_CALLS) continue;
      throw new OperatorError(
        `The database in ${cluster} is open in another container or on another machine, and cannot be reached ` +
          "from here: run this command there, as with `docker exec`, or stop that one first.",
      );
    }
  }
}

export function hasEmbeddedDatabase(dataDir: string): boolean {
  return existsSync(clusterFolder(dataDir));
}

/**
 * The PostgreSQL server of a data folder, on loopback with a password: created, started or adopted as
 * needed, and started again whenever it dies. The last command to release it stops it.
 */
export async function useEmbeddedDatabase(
  folder: string,
  { durable = true, exclusive = false, onTrouble }: EmbeddedOptions = {},
): Promise<EmbeddedDatabase> {
  const dataDir = resolve(folder);
  const cluster = clusterFolder(dataDir);
  // Others may pass through but not list: under root, PostgreSQL is another user.
  mkdirSync(dataDir, { recursive: true, mode: 0o711 });
  const programs = await programsFor(dataDir);
  if (!existsSync(cluster)) await createCluster(cluster, programs, durable);

  const first = await attach(cluster, programs);
  if (exclusive && !(await tryLock(first.session, EXCLUSIVE_LOCK))) {
    await first.session.end();
    throw new OperatorError(`Basisbook is already running on ${dataDir}: stop it, or choose another --data.`);
  }

  let released = false;
  let current: Promise<Session | undefined> = Promise.resolve(watch(first.session));

  function watch(session: Session): Session {
    return session.once("end", () => {
      if (!released) current = revive();
    });
  }

  async function revive(): Promise<Session | undefined> {
    onTrouble?.("PostgreSQL has stopped. Starting it again.");
    while (!released) {
      try {
        const { session } = await attach(cluster, programs, first.port);
        if (exclusive) await tryLock(session, EXCLUSIVE_LOCK);
        return watch(session);
      } catch (error) {
        onTrouble?.((error as Error).message);
      }
    }
    return undefined;
  }

  return {
    url: clusterUrl(cluster, first.port),
    async release() {
      released = true;
      const session = await current;
      if (!session) return;
      const isLast = await session
        .query(`SELECT pg_advisory_unlock_shared(${IN_USE_LOCK})`)
        .then(() => tryLock(session, IN_USE_LOCK))
        .catch(() => false);
      if (isLast) await stopServer(cluster, programs);
      await session.end();
    },
  };
}
