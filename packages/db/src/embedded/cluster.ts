import { randomBytes, randomInt } from "node:crypto";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { OperatorError } from "../operator-error.js";
import { renamePatiently } from "../rename-patiently.js";
import { type Claim, readClaim, readIfThere } from "./claim.js";
import type { FolderLock } from "./folder-lock.js";
import type { Programs } from "./programs.js";

const USER = "basisbook";
const HOST = "127.0.0.1";

/** Below the ports that systems hand to outgoing connections, so that a restart finds its port still free. */
const PORTS = [15_000, 32_000] as const;

/** In the data folder: `data` is PostgreSQL's own, with its `password` and `log` beside it. */
export const clusterFolder = (dataDir: string): string => join(dataDir, "postgres");

const dataOf = (cluster: string): string => join(cluster, "data");

/** Made aside and then renamed, so that an interrupted or a simultaneous first start leaves no half of one. */
export async function createCluster(cluster: string, programs: Programs, durable: boolean): Promise<void> {
  const draft = mkdtempSync(`${cluster}-new-`);
  try {
    writeFileSync(join(draft, "password"), randomBytes(24).toString("hex"), { mode: 0o600 });
    programs.own(draft);
    await programs.initdb([
      ...["--pgdata", dataOf(draft), "--username", USER, "--pwfile", join(draft, "password")],
      ...["--auth=scram-sha-256", "--encoding=UTF8", "--locale=C"],
      ...["--locale-provider=builtin", "--builtin-locale=C.UTF-8"],
      ...["unix_socket_directories=", `listen_addresses=${HOST}`].flatMap((setting) => ["--set", setting]),
      ...["max_connections=400", "shared_buffers=256MB", "timezone=UTC"].flatMap((setting) => [
        "--set",
        setting,
      ]),
      // A failed statement can hold a secret or a policyholder's data.
      ...["log_min_error_statement=panic", "log_checkpoints=off"].flatMap((setting) => ["--set", setting]),
      ...(durable ? [] : ["--no-sync", "--set", "fsync=off"]),
    ]);
    await renamePatiently(draft, cluster);
  } catch (error) {
    if (existsSync(cluster)) return;
    const { stderr, message } = error as Error & { stderr?: string };
    throw new OperatorError(`Cannot create the database in ${cluster}: ${(stderr || message).trim()}`);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

export const claimOn = (cluster: string): Claim | undefined => readClaim(dataOf(cluster));

export function clusterUrl(cluster: string, port: number): string {
  return `postgresql://${USER}:${readFileSync(join(cluster, "password"), "utf8")}@${HOST}:${port}/postgres`;
}

function isFree(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer().once("error", () => resolve(false));
    server.listen(port, HOST, () => server.close(() => resolve(true)));
  });
}

/** The last port where it is free, since processes that outlived the server are still calling it. */
export async function choosePort(cluster: string): Promise<number> {
  const last = /"-p" "(\d+)"/.exec(readIfThere(join(dataOf(cluster), "postmaster.opts")) ?? "")?.[1];
  let port = last ? Number(last) : randomInt(...PORTS);
  while (!(await isFree(port))) port = randomInt(...PORTS);
  return port;
}

export async function startServer(
  cluster: string,
  programs: Programs,
  port: number,
  lock: FolderLock,
): Promise<void> {
  programs.own(cluster);
  const log = join(cluster, "log");
  try {
    await programs.pgCtl(
      ["start", "-D", dataOf(cluster), "-l", log, "-o", `-p ${port}`, "-t", "600"],
      lock.descriptor,
    );
  } catch (error) {
    const reason = [...(readIfThere(log) ?? "").matchAll(/(?:FATAL|PANIC): +(.*)/g)].at(-1)?.[1];
    throw new OperatorError(`PostgreSQL did not start (${reason ?? "no reason given"}): see ${log}.`, {
      cause: error,
    });
  }
}

/** Leaves a server in another container running: here, its process id is nobody's or another program's. */
export async function stopServer(cluster: string, programs: Programs): Promise<void> {
  if (!claimOn(cluster)?.isVisible()) return;
  await programs.pgCtl(["stop", "-D", dataOf(cluster), "-m", "fast", "-t", "600"]);
}
