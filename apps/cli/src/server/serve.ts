import { isAbsolute, relative } from "node:path";
import { createApi, readApiSettings } from "@basisbook/api";
import { OperatorError } from "@basisbook/db";
import { catchUp, startOffloadThreads } from "@basisbook/governance";
import {
  Courier,
  createLog,
  hasAdministrator,
  type Installation,
  keepTrailSigned,
  openInstallation,
} from "@basisbook/ledger";
import { startWorkers } from "@basisbook/worker";
import { levels, type Logger } from "pino";
import { type DataOptions, DEFAULT_DEMO_DATA } from "../installation/data-option.js";
import { checkFolderKind, markFolderKind } from "../installation/folder-kind.js";
import { dataDirOf, useDatabase } from "../installation/with-installation.js";
import { seedOnce, startDemoRunner } from "./demo-start.js";
import { type HttpServer, listen } from "./http-server.js";
import type { Lifetime } from "./lifetime.js";
import { loadPages } from "./pages.js";

/** `api` has a port, `worker` has workers, and `up` has both. */
export interface ServeOptions extends DataOptions {
  readonly demo?: boolean;
  readonly host?: string;
  readonly port?: number;
  readonly workers?: number;
}

function logLevel(demo: boolean): string {
  const level = process.env.BASISBOOK_LOG_LEVEL || (demo ? "warn" : "info");
  const known = [...Object.keys(levels.values), "silent"];
  if (!known.includes(level))
    throw new OperatorError(`BASISBOOK_LOG_LEVEL must be one of ${known.join(", ")}.`);
  return level;
}

async function open(
  options: ServeOptions,
  log: Logger,
  { onStop, unlessStopped }: Lifetime,
): Promise<Installation> {
  const { demo = false, data = demo ? DEFAULT_DEMO_DATA : undefined } = options;
  const dataDir = dataDirOf({ data });
  checkFolderKind(dataDir, demo);
  const database = await useDatabase(dataDir, {
    exclusive: options.port !== undefined && options.workers !== undefined,
    onTrouble: (message) => log.error(message),
  });
  onStop(() => database.release());
  const installation = await unlessStopped(
    openInstallation({ databaseUrl: database.url, dataDir, demo, log }),
  );
  onStop(() => installation.close());
  markFolderKind(dataDir, demo);
  return installation;
}

export async function serve(options: ServeOptions, lifetime: Lifetime): Promise<void> {
  const { demo = false, host, port, workers } = options;
  const { onStop, unlessStopped } = lifetime;
  const log = createLog(logLevel(demo));
  const apiSettings = readApiSettings(process.env);
  const server = host === undefined || port === undefined ? undefined : await listen(host, port);

  const installation = await open(options, log, lifetime);
  if (demo) await unlessStopped(seedOnce(installation));
  const redisUrl = process.env.REDIS_URL || undefined;
  const pool = workers ? await startWorkers(installation, { count: workers, redisUrl }) : undefined;
  if (pool) {
    onStop(pool.stop);
    const courier = new Courier(installation, apiSettings.deliveries);
    onStop(() => courier.stop());
  }
  if (!server) {
    await unlessStopped(pool?.ready);
    return console.log(`Basisbook is running ${workers} worker${workers === 1 ? "" : "s"}.`);
  }

  // Not in `worker`: its data folder may be a passing one, and whoever signs first makes the key.
  onStop(keepTrailSigned(installation));
  await catchUp(installation);
  const api = await createApi(installation, apiSettings);
  onStop(() => Promise.all([server.close(), api.close()]));
  const pages = await loadPages(host!, server.port);
  api.app.use((request, response) => pages(request, response));
  startOffloadThreads();
  await unlessStopped(pool?.ready);
  server.open(api.app);
  if (demo) onStop(await startDemoRunner(installation, server.url));
  await greet(installation, server, options);
}

/** In a checkout the command is not on the PATH. */
function commandAsTyped(): string {
  const path = relative(".", process.argv[1] ?? "..");
  if (path.startsWith("..") || isAbsolute(path)) return "basisbook";
  return process.platform === "win32" ? `node ${path}` : path;
}

/** In Windows's shells a backslash is an ordinary character. */
function quoted(path: string): string {
  if (/^[\w./-]+$/.test(path)) return path;
  return process.platform === "win32" ? `"${path}"` : JSON.stringify(path);
}

/** The address comes last, so that whoever waits for it has seen the rest. */
async function greet(installation: Installation, { url }: HttpServer, { data }: ServeOptions): Promise<void> {
  if (!installation.demo && !(await hasAdministrator(installation))) {
    const folder = data ? ` --data ${quoted(data)}` : "";
    console.log("There is no administrator yet. Create the first one, in another terminal:");
    console.log(`  ${commandAsTyped()} user add NAME --role admin${folder}`);
  }
  console.log(`${installation.demo ? "The Basisbook demo" : "Basisbook"} is ready at ${url}`);
}
