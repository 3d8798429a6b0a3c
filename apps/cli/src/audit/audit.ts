import { createWriteStream } from "node:fs";
import { rename, rm, stat } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { InputError } from "@basisbook/calc";
import { exportTrail, resumeSigning, SYSTEM } from "@basisbook/ledger";
import type { DataOptions } from "../installation/data-option.js";
import { withInstallation } from "../installation/with-installation.js";
import { describeCheckpoint } from "./verify.js";

export async function runExport(options: DataOptions & { out: string; json?: boolean }): Promise<void> {
  const checkpoint = await withInstallation(options, async (installation) => {
    const { checkpoint, text } = await exportTrail(installation, SYSTEM);
    await writeWhole(options.out, text);
    return checkpoint;
  });
  const wrote = `Wrote ${checkpoint.size.toLocaleString("en-US")} events to ${options.out}.`;
  console.log(
    options.json ? JSON.stringify(checkpoint) : [wrote, ...describeCheckpoint(checkpoint)].join("\n"),
  );
}

export async function runResume(options: DataOptions & { reason: string }): Promise<void> {
  const checkpoint = await withInstallation(options, (installation) =>
    resumeSigning(installation, options.reason),
  );
  console.log(
    ["Signing has resumed. Give your auditors this checkpoint.", ...describeCheckpoint(checkpoint)].join(
      "\n",
    ),
  );
}

/** A failure leaves an earlier export as it was. A pipe or a device is written to directly. */
async function writeWhole(path: string, text: AsyncIterable<string>): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  const draft = existing && !existing.isFile() ? path : `${path}.${process.pid}.part`;
  try {
    await pipeline(text, createWriteStream(draft));
    if (draft !== path) await rename(draft, path);
  } catch (error) {
    if (draft !== path) await rm(draft, { force: true }).catch(() => undefined);
    const { syscall, code } = error as NodeJS.ErrnoException;
    if (syscall !== "open") throw error;
    throw InputError.at(
      path,
      `This cannot be written (${code}). Name a file in a folder that you can write to.`,
    );
  }
}
