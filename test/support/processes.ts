import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Every process that is running, zombies aside. */
function processes() {
  return execFileSync("ps", ["-A", "-o", "pid=,ppid=,state="], { encoding: "utf8" })
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state!.startsWith("Z"))
    .map(([pid, parent]) => ({ pid: Number(pid), parent: Number(parent) }));
}

export const childrenOf = (id: number | undefined) =>
  processes().flatMap(({ pid, parent }) => (parent === id ? [pid] : []));

export const stillRunning = (ids: number[]) =>
  processes().flatMap(({ pid }) => (ids.includes(pid) ? [pid] : []));

/** The id of the PostgreSQL server that has claimed this data folder. */
export function postgresOf(dataDir: string) {
  const claim = join(dataDir, "postgres", "data", "postmaster.pid");
  return existsSync(claim) ? parseInt(readFileSync(claim, "utf8")) : undefined;
}
