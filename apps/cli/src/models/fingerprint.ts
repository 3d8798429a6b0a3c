import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { readdir, realpath, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { InputError } from "@basisbook/calc";

/** Running a model, or looking at its history, writes to these. */
const PASSED_OVER = [".git", "__pycache__", ".DS_Store"];
/** A file's times are trusted only once they are older than any file system's tick. */
const SETTLED_MS = 3000;

export interface Fingerprint {
  readonly hash: string;
  /** Each watched file's SHA-256, by its path. */
  readonly files: ReadonlyMap<string, string>;
}

export async function hashOfFile(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const piece of createReadStream(path)) hash.update(piece as Buffer);
  return hash.digest("hex");
}

/** A file that differs between two fingerprints. */
export const changedFile = (was: Fingerprint, is: Fingerprint): string | undefined =>
  [...is.files.keys(), ...was.files.keys()].find((path) => was.files.get(path) !== is.files.get(path));

/**
 * Hashes the names and bytes of the files under some paths, wherever those are and in whatever order they are given.
 * Policy data is large, so a file is read again only when its size or times have moved.
 */
export function fingerprinter(watched: readonly string[]): () => Promise<Fingerprint> {
  const known = new Map<string, { stamp: string; hash: string }>();

  async function* walk(
    path: string,
    name: string,
    above: readonly string[],
  ): AsyncGenerator<[string, string, string]> {
    // A link that leads nowhere, or a file that has just gone, is no part of the model.
    const stats = await stat(path).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ENOENT") throw error;
      if (!name) throw InputError.at("--watch", `There is no ${path}. Check the path.`);
    });
    if (stats?.isDirectory()) {
      const real = await realpath(path);
      if (above.includes(real)) return;
      for (const child of (await readdir(path)).sort()) {
        if (!PASSED_OVER.includes(child))
          yield* walk(join(path, child), `${name}/${child.normalize("NFC")}`, [...above, real]);
      }
    } else if (stats?.isFile()) {
      const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
      const isSettled = Date.now() - stats.ctimeMs > SETTLED_MS;
      const hash = known.get(path)?.stamp === stamp ? known.get(path)!.hash : await hashOfFile(path);
      if (isSettled) known.set(path, { stamp, hash });
      yield [path, name || basename(path), hash];
    }
  }

  return async () => {
    const files = new Map<string, string>();
    const roots: string[] = [];
    for (const root of new Set(watched.map((path) => resolve(path)))) {
      const listed: [string, string][] = [];
      for await (const [path, name, hash] of walk(root, "", [])) {
        files.set(path, hash);
        listed.push([name, hash]);
      }
      roots.push(JSON.stringify(listed));
    }
    return { hash: createHash("sha256").update(`[${roots.sort().join()}]`).digest("hex"), files };
  };
}
