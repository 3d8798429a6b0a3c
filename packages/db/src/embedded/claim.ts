import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";

/** What a server writes in its postmaster.pid. It stays there after a crash. */
export interface Claim {
  readonly port: number;
  /** Whether the server had finished starting, and had not begun to stop. */
  readonly isReady: boolean;
  /** Whether the server is a process that this one can see, and so signal. */
  isVisible(): boolean;
  /** Does nothing if another server has claimed the folder since. */
  clear(): void;
}

export function readIfThere(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return undefined;
  }
}

function worksElsewhere(pid: number, data: string): boolean {
  try {
    const [its, ours] = [statSync(`/proc/${pid}/cwd`), statSync(data)];
    return its.ino !== ours.ino || its.dev !== ours.dev;
  } catch {
    return false;
  }
}

/** After a crash the id may be an unreaped zombie's, and after a reboot or in a container some other program's. */
function isServerOf(data: string, pid: number): boolean {
  if (process.platform === "linux") {
    return (readIfThere(`/proc/${pid}/cmdline`)?.includes("postgres") ?? false) && !worksElsewhere(pid, data);
  }
  const [program, args] =
    process.platform === "win32"
      ? ["tasklist", ["/FI", `PID eq ${pid}`, "/FO", "CSV", "/NH"]]
      : ["ps", ["-p", String(pid), "-o", "comm="]];
  const { error, stdout } = spawnSync(program, args, { encoding: "utf8", windowsHide: true });
  if (!error) return stdout.includes("postgres");
  try {
    return process.kill(pid, 0);
  } catch (refusal) {
    return (refusal as NodeJS.ErrnoException).code === "EPERM";
  }
}

export function readClaim(data: string): Claim | undefined {
  const path = join(data, "postmaster.pid");
  const text = readIfThere(path);
  if (!text) return undefined;
  const [pid, , , port, , , , status] = text.split("\n").map((line) => line.trim());
  return {
    port: Number(port),
    isReady: status === "ready",
    isVisible: () => isServerOf(data, Number(pid)),
    clear() {
      if (readIfThere(path) === text) rmSync(path, { force: true });
    },
  };
}
