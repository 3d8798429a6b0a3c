import { randomUUID } from "node:crypto";
import { createWriteStream } from "node:fs";
import { mkdir, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { InputError } from "@basisbook/calc";
import { zipEntries } from "@basisbook/formats";
import { isInputPath } from "@basisbook/review";

/** The server refuses such a path too, but this machine does not take its word for that. */
export function pathWithin(folder: string, path: string): string {
  if (!isInputPath(path))
    throw InputError.at(
      "--server",
      `It named the file ${JSON.stringify(path)}, which is not within the model's folder.`,
    );
  return join(folder, path);
}

/** Every file is written in full before any replaces what was there. Returns their paths, in the zip's order. */
export async function unpackInputs(zip: Buffer, folder: string): Promise<string[]> {
  const entries = [...zipEntries("The inputs", zip)].map(([path, entry]) => ({
    path,
    entry,
    target: pathWithin(folder, path),
  }));
  const staging = join(folder, `.basisbook-${randomUUID()}`);
  await mkdir(staging, { recursive: true });
  try {
    for (const [at, { entry, target }] of entries.entries()) {
      if ((await stat(target).catch(() => undefined))?.isDirectory())
        throw InputError.at(target, "This is a folder, where an input has to go. Move it.");
      await mkdir(dirname(target), { recursive: true });
      await pipeline(entry.open(), createWriteStream(join(staging, String(at))));
    }
    for (const [at, { target }] of entries.entries()) await rename(join(staging, String(at)), target);
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
  return entries.map(({ path }) => path);
}
