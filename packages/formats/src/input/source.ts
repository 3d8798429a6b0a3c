import { createReadStream, statSync } from "node:fs";
import { basename } from "node:path";
import { InputError } from "@basisbook/calc";
import { tooLarge } from "./limits.js";

/** A file's bytes, which can be read more than once. Its format is told from its content, never its name. */
export interface Source {
  readonly name: string;
  readonly size: number;
  open(): AsyncIterable<Uint8Array>;
}

/** Small enough that a piece's rows die young, which keeps garbage collection cheap. */
const PIECE_BYTES = 64 * 1024;

const UNREADABLE: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file. Check the path.",
  ENOTDIR: "There is no such file. Check the path.",
  EACCES: "This file may not be read. Check its permissions.",
};

function unreadable(path: string, error: unknown): InputError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return InputError.at(path, UNREADABLE[code] ?? `This file cannot be read (${code || message}).`);
}

export function fileSource(path: string): Source {
  let stats;
  try {
    stats = statSync(path);
  } catch (error) {
    throw unreadable(path, error);
  }
  if (!stats.isFile()) {
    throw InputError.at(path, `This is a ${stats.isDirectory() ? "folder" : "pipe or device"}. Name a file.`);
  }
  return {
    name: basename(path),
    size: stats.size,
    async *open() {
      try {
        yield* createReadStream(path, { highWaterMark: PIECE_BYTES });
      } catch (error) {
        throw unreadable(path, error);
      }
    },
  };
}

export function bytesSource(name: string, bytes: Uint8Array): Source {
  return {
    name,
    size: bytes.length,
    async *open() {
      yield bytes;
    },
  };
}

export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** The bytes in pieces of one size, however the source hands them over, so that every source reads alike. */
export async function* pieces(source: Source): AsyncGenerator<Buffer> {
  let held: Buffer = Buffer.alloc(0);
  for await (const bytes of source.open()) {
    held = held.length ? Buffer.concat([held, bytes]) : asBuffer(bytes);
    for (; held.length >= PIECE_BYTES; held = held.subarray(PIECE_BYTES)) yield held.subarray(0, PIECE_BYTES);
  }
  if (held.length) yield held;
}

export async function firstPiece(source: Source): Promise<Buffer> {
  for await (const piece of pieces(source)) return piece;
  return Buffer.alloc(0);
}

export async function readBytes(source: Source, limitBytes: number): Promise<Buffer> {
  if (source.size > limitBytes) throw tooLarge(source.name, "This file", limitBytes);
  const all: Uint8Array[] = [];
  for await (const bytes of source.open()) all.push(bytes);
  return Buffer.concat(all);
}
