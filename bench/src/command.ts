import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { inSeconds } from "./figure.js";
import { endedChildrenSeconds } from "./processes.js";
import { COMMAND, ENVIRONMENT } from "./site.js";
import { secondsOf } from "./timing.js";
import type { Cost } from "./workflow.js";

/** One `basisbook` command, from the start of its process to its end, with what it printed. */
export async function runCommand(...args: string[]): Promise<Cost & { printed: string }> {
  const before = endedChildrenSeconds();
  let printed = "";
  const seconds = await secondsOf(async () => {
    const options = { env: ENVIRONMENT, maxBuffer: 2 ** 29 };
    printed = (await promisify(execFile)(process.execPath, [COMMAND, ...args], options)).stdout;
  });
  const cpu = before === undefined ? "" : ` (${inSeconds(endedChildrenSeconds()! - before)} of CPU)`;
  return { seconds, inWords: inSeconds(seconds) + cpu, printed };
}

export async function inFreshFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "basisbook-bench-"));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  process.once("exit", remove);
  return work(folder).finally(remove);
}
