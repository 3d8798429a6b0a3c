import { rename } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MS = 30_000;
const IN_USE = ["EPERM", "EACCES", "EBUSY"];

/** Windows will not move or replace what anything has open, such as a virus scanner or another of our requests. */
export async function renamePatiently(from: string, to: string): Promise<void> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(100)) {
    try {
      return await rename(from, to);
    } catch (error) {
      const mayPass =
        process.platform === "win32" && IN_USE.includes((error as NodeJS.ErrnoException).code ?? "");
      if (!mayPass || Date.now() > deadline) throw error;
    }
  }
}
