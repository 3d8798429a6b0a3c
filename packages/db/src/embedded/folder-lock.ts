import { spawnSync } from "node:child_process";
import { closeSync, fchownSync, openSync, statSync } from "node:fs";
import { join } from "node:path";

/** The lock lasts until this descriptor, and every copy that a program has inherited, is closed. */
export interface FolderLock {
  /** Absent where the system has no such lock. */
  readonly descriptor?: number;
  close(): void;
}

const NO_LOCK: FolderLock = { close() {} };
const HELD_BY_ANOTHER = 1;

/**
 * The right to start a cluster's server, which inherits the lock and so holds it for as long as any of its
 * processes lives. Unlike a process id, a port or shared memory, a file's lock is seen from every container.
 * Gives nothing while another has it.
 */
export function lockFolder(cluster: string): FolderLock | undefined {
  if (process.platform !== "linux") return NO_LOCK;
  const descriptor = openSync(join(cluster, "lock"), "a", 0o600);
  if (process.getuid?.() === 0) {
    const { uid, gid } = statSync(cluster);
    fchownSync(descriptor, uid, gid);
  }
  // Node.js has no flock(2). The lock belongs to the open file, so it outlasts the program that takes it.
  const { status } = spawnSync("flock", ["-xn", "3"], { stdio: ["ignore", "ignore", "ignore", descriptor] });
  if (status === 0) return { descriptor, close: () => closeSync(descriptor) };
  closeSync(descriptor);
  return status === HELD_BY_ANOTHER ? undefined : NO_LOCK;
}
