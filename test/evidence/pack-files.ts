import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect } from "vitest";
import { freshFolder } from "../support/fresh-installation.js";

export const textIn = (zip: Buffer, path: string) => strFromU8(unzipSync(zip)[path]!);

export function saved(bytes: Uint8Array) {
  const path = join(freshFolder(), "saved");
  writeFileSync(path, bytes);
  return path;
}

/** Zips the pack again with some files changed, added or (given nothing) dropped. */
export function edited(zip: Buffer, edits: Record<string, (text: string) => string | undefined>) {
  const files = unzipSync(zip);
  for (const [path, edit] of Object.entries(edits)) {
    const was = strFromU8(files[path] ?? new Uint8Array(), true);
    const text = edit(was);
    expect(text).not.toBe(was);
    if (text === undefined) delete files[path];
    else files[path] = strToU8(text, true);
  }
  return Buffer.from(zipSync(files, { level: 0 }));
}
