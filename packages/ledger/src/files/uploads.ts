import { createHash } from "node:crypto";
import { createReadStream, createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { InputError } from "@basisbook/calc";
import { type File, loadBytes, storeBytes, type Transaction } from "@basisbook/db";
import type { Source } from "@basisbook/formats";
import { type Actor, allow } from "../actor.js";
import { commit } from "../commit.js";
import type { Installation } from "../installation.js";
import { Refusal } from "../refusal.js";

const BLOCK_BYTES = 2 ** 20;
const LONGEST_NAME = 255;

interface Upload {
  readonly name: string;
  readonly bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  readonly maxBytes?: number;
}

/** Stores a file for good. The same bytes always get the same id. */
export async function uploadFile(installation: Installation, actor: Actor, upload: Upload): Promise<File> {
  allow(actor, "propose");
  const name = checkFileName(upload.name, "name");
  const folder = await mkdtemp(join(tmpdir(), "basisbook-upload-"));
  try {
    // Blocks are keyed by the hash, which is known only at the end, so the bytes wait on disk.
    const spool = join(folder, "bytes");
    const { id, size } = await spoolTo(spool, upload);
    const known = await installation.db.file.findUnique({ where: { id } });
    if (known) return known;
    await storeBlocks(installation.db, id, spool);
    return await commit(installation, actor, async (tx) => {
      const raced = await tx.db.file.findUnique({ where: { id } });
      if (raced) return raced;
      await tx.record({
        action: "file.uploaded",
        summary: `Uploaded ${name}`,
        subjectId: id,
        details: { name, size },
      });
      return tx.db.file.create({
        data: { id, name, size, uploadedById: actor.id, uploadedByName: actor.name, uploadedAt: tx.at },
      });
    });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export function checkFileName(given: string, path: string): string {
  const name = given.trim();
  if (name && name.length <= LONGEST_NAME && !/\p{Cc}/u.test(name)) return name;
  throw InputError.at(path, `Give the file a name of 1 to ${LONGEST_NAME} characters, on one line.`);
}

async function spoolTo(
  path: string,
  { bytes, maxBytes = Infinity }: Upload,
): Promise<{ id: string; size: number }> {
  const hash = createHash("sha256");
  let size = 0;
  await pipeline(async function* () {
    for await (const piece of bytes) {
      size += piece.length;
      if (size > maxBytes) throw uploadTooLarge(maxBytes);
      hash.update(piece);
      yield piece;
    }
  }, createWriteStream(path));
  if (size === 0)
    throw InputError.at("body", "The file is empty. Send its bytes as the body of the request.");
  return { id: hash.digest("hex"), size };
}

export function uploadTooLarge(maxBytes: number): Refusal {
  return new Refusal("LIMIT_EXCEEDED", `An upload may have at most ${maxBytes.toLocaleString("en")} bytes.`);
}

async function storeBlocks(db: Transaction, fileId: string, path: string): Promise<void> {
  let position = 0;
  for await (const block of createReadStream(path, { highWaterMark: BLOCK_BYTES })) {
    await storeBytes(db, "FileBlock", { fileId, position: position++ }, block);
  }
}

/** An upload, to be read a block at a time. `path` says where the caller gave its id. */
export async function openFile(db: Transaction, id: string, path = ""): Promise<Source> {
  const file = await db.file.findUnique({ where: { id } });
  if (!file) {
    throw InputError.at(
      path,
      `No upload has the id "${id}". Upload the file (POST /files) and use the id that it gets.`,
    );
  }
  const size = Number(file.size);
  return {
    name: file.name,
    size,
    async *open() {
      for (let position = 0, read = 0; read < size; position++) {
        const bytes = await loadBytes(db, "FileBlock", { fileId: id, position });
        read += bytes.length;
        yield bytes;
      }
    },
  };
}

/** The bytes of a file, or its first blocks up to `limit`. */
export async function bytesOf(source: Source, limit = Infinity): Promise<Uint8Array> {
  const blocks: Uint8Array[] = [];
  let size = 0;
  for await (const block of source.open()) {
    blocks.push(block);
    size += block.length;
    if (size >= limit) break;
  }
  return Buffer.concat(blocks);
}
