import { pipeline } from "node:stream";
import { crc32, createInflateRaw } from "node:zlib";
import { InputError } from "@basisbook/calc";
import { LIMITS, tooLarge, withCommas } from "../input/limits.js";
import { readBytes, type Source } from "../input/source.js";
import { type ZipBytes } from "./zip-bytes.js";

export interface ZipEntry {
  /** Unzipped, as the directory states it. `open` never yields more. */
  readonly size: number;
  open(): AsyncIterable<Buffer>;
}

type Pieces = Iterable<Buffer> | AsyncIterable<Buffer>;

const END_OF_DIRECTORY = Buffer.from("PK\x05\x06", "latin1");
const DIRECTORY_ENTRY = 0x02014b50;
/** The end record, its longest comment, and the Zip64 locator before it. */
const TAIL_BYTES = 22 + 0xffff + 20;
const STORED = 0;
const DEFLATED = 8;
/** Stands in a 32-bit field whose value is in the entry's Zip64 extra field. */
const IN_ZIP64 = 0xffffffff;

const damaged = (name: string): InputError =>
  InputError.at(name, "This zip file or workbook is damaged or cut short. Download or save it again.");

/** The files of an archive by name. Nothing is unzipped until it is opened, and then its checksum is checked. */
export function zipEntries(name: string, zip: ZipBytes): Map<string, ZipEntry> {
  try {
    return readDirectory(name, zip);
  } catch (error) {
    // Buffer refuses to read out of bounds, which is where a damaged directory points.
    throw error instanceof RangeError ? damaged(name) : error;
  }
}

function readDirectory(name: string, zip: ZipBytes): Map<string, ZipEntry> {
  const read = (start: number, length: number): Buffer => zip.subarray(start, start + length);
  // In memory it costs nothing to look past any padding that a file was sent with.
  const tail = Buffer.isBuffer(zip) ? zip : read(Math.max(0, zip.length - TAIL_BYTES), TAIL_BYTES);
  const end = tail.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw damaged(name);
  let count = tail.readUInt16LE(end + 10);
  let at = tail.readUInt32LE(end + 16);
  if (at === IN_ZIP64) {
    const end64 = read(Number(tail.readBigUInt64LE(end - 12)), 56);
    count = Number(end64.readBigUInt64LE(32));
    at = Number(end64.readBigUInt64LE(48));
  }
  if (count > LIMITS.zipEntries)
    throw InputError.at(name, `This archive is over the limit of ${withCommas(LIMITS.zipEntries)} files.`);
  const entries = new Map<string, ZipEntry>();
  for (let index = 0; index < count; index++) {
    const entry = read(at, 46);
    if (entry.readUInt32LE(0) !== DIRECTORY_ENTRY) throw damaged(name);
    if (entry.readUInt16LE(8) & 1)
      throw InputError.at(name, "This file has a password. Save it without one.");
    const method = entry.readUInt16LE(10);
    const checksum = entry.readUInt32LE(16);
    const extraStart = at + 46 + entry.readUInt16LE(28);
    const extraEnd = extraStart + entry.readUInt16LE(30);
    const path = zip
      .subarray(at + 46, extraStart)
      .toString()
      .replaceAll("\\", "/");
    const wide = zip64Values(zip.subarray(extraStart, extraEnd));
    const field = (offset: number): number =>
      entry.readUInt32LE(offset) === IN_ZIP64 ? (wide.shift() ?? IN_ZIP64) : entry.readUInt32LE(offset);
    const [size, zippedSize, header] = [field(24), field(20), field(42)];
    const local = read(header, 30);
    const start = header + 30 + local.readUInt16LE(26) + local.readUInt16LE(28);
    const zipped = (): Pieces =>
      Buffer.isBuffer(zip) ? [read(start, zippedSize)] : zip.stream(start, start + zippedSize);
    // With two files of one name, a person and a program could each be shown a different one.
    if (entries.has(path) || (method !== STORED && method !== DEFLATED)) throw damaged(name);
    if (!path.endsWith("/"))
      entries.set(path, { size, open: () => unzip(name, zipped(), method, size, checksum) });
    at = extraEnd + entry.readUInt16LE(32);
  }
  return entries;
}

function zip64Values(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    const length = extra.readUInt16LE(at + 2) >> 3;
    return Array.from({ length }, (_, index) => Number(extra.readBigUInt64LE(at + 4 + 8 * index)));
  }
  return [];
}

async function* unzip(
  name: string,
  zipped: Pieces,
  method: number,
  size: number,
  checksum: number,
): AsyncGenerator<Buffer> {
  const stream =
    method === STORED ? zipped : pipeline(zipped, createInflateRaw({ chunkSize: 64 * 1024 }), () => {});
  let seen = 0;
  let sum = 0;
  try {
    for await (const piece of stream as AsyncIterable<Buffer>) {
      if ((seen += piece.length) > size) break;
      sum = crc32(piece, sum);
      yield piece;
    }
  } catch {
    throw damaged(name);
  }
  if (seen !== size || sum !== checksum) throw damaged(name);
}

/** Every file of an archive, by path. Refuses one that unzips past the limit, or has a path that leads outside it. */
export async function readZip(
  source: Source,
  { maxUnzippedBytes = LIMITS.unzippedBytes }: { readonly maxUnzippedBytes?: number } = {},
): Promise<Map<string, Uint8Array>> {
  const entries = zipEntries(source.name, await readBytes(source, LIMITS.unzippedBytes));
  const total = [...entries.values()].reduce((sum, { size }) => sum + size, 0);
  if (total > maxUnzippedBytes) throw tooLarge(source.name, "Unzipped, this archive", maxUnzippedBytes);
  const files = new Map<string, Uint8Array>();
  for (const [path, entry] of entries) {
    if (/^\/|^[a-z]:|(^|\/)\.\.(\/|$)/i.test(path)) {
      throw InputError.at(
        source.name,
        `The path ${JSON.stringify(path)} leads outside the archive. Zip the folder again.`,
      );
    }
    const bytes = Buffer.alloc(entry.size);
    let filled = 0;
    for await (const piece of entry.open()) filled += piece.copy(bytes, filled);
    files.set(path, bytes);
  }
  return files;
}
