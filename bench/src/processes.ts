import { existsSync, readdirSync, readFileSync } from "node:fs";

/** What some processes have used since they started. */
export interface Usage {
  readonly cpuSeconds: number;
  /** The most memory that any one of them has held. */
  readonly peakBytes: number;
}

const TICKS_A_SECOND = 100;

function readProcess(pid: string, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "utf8");
  } catch {
    return "";
  }
}

/** Of these processes and their children. Only Linux tells. */
export function usageOf(parents: readonly number[]): Usage | undefined {
  if (!existsSync("/proc/self/stat")) return undefined;
  let [ticks, peakBytes] = [0, 0];
  for (const pid of readdirSync("/proc").filter(Number)) {
    // After the name come the state and the parent and, from the twelfth, its own and its ended children's times.
    const fields = readProcess(pid, "stat").split(") ").at(-1)!.split(" ").map(Number);
    if (!parents.includes(Number(pid)) && !parents.includes(fields[1]!)) continue;
    ticks += fields.slice(11, 15).reduce((sum, time) => sum + time, 0);
    peakBytes = Math.max(
      peakBytes,
      1024 * Number(/VmHWM:\s*(\d+)/.exec(readProcess(pid, "status"))?.[1] ?? 0),
    );
  }
  return { cpuSeconds: ticks / TICKS_A_SECOND, peakBytes };
}

/** The CPU time of this process's children that have ended. */
export function endedChildrenSeconds(): number | undefined {
  if (!existsSync("/proc/self/stat")) return undefined;
  const fields = readProcess("self", "stat").split(") ").at(-1)!.split(" ").map(Number);
  return (fields[13]! + fields[14]!) / TICKS_A_SECOND;
}
