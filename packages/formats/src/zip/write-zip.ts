import { promisify } from "node:util";
import { constants, crc32, deflateRaw } from "node:zlib";
import { InputError } from "@basisbook/calc";
import { Zip, type ZipInputFile } from "fflate";

type Piece = string | Uint8Array;

export interface ZipFile {
  readonly path: string;
  /** Text is written as UTF-8. */
  readonly content: Piece | Iterable<Piece> | AsyncIterable<Piece>;
}

const DEFLATED = 8;
const deflate = promisify(deflateRaw);

/** In local time, as zip keeps it, so that the same files give the same bytes in any time zone. */
const FIXED_TIME = new Date(2000, 0, 1);

/** Past this, sizes and offsets no longer fit their fields. */
const MAX_ZIP_BYTES = 2 ** 32 - 2;

/** Streams an archive. It fails, and does not finish one that cannot be read, if a file or the whole passes 4 GB. */
export async function* writeZip(
  files: Iterable<ZipFile> | AsyncIterable<ZipFile>,
  maxBytes = MAX_ZIP_BYTES,
): AsyncGenerator<Uint8Array> {
  let written = 0;
  function checkSize(size: number, path: string): void {
    if (size > maxBytes)
      throw InputError.at(path, "With this file, the archive passes the 4 GB that a zip can hold.");
  }
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    written += bytes.length;
    ready.push(bytes);
  });
  for await (const { path, content } of files) {
    const file = {
      filename: path,
      compression: DEFLATED,
      mtime: FIXED_TIME,
      size: 0,
      crc: 0,
    } as ZipInputFile;
    zip.add(file);
    const add = (deflated: Buffer, isLast: boolean): void =>
      file.ondata!(null, deflated as Uint8Array<ArrayBuffer>, isLast);
    for await (const piece of typeof content === "string" || content instanceof Uint8Array
      ? [content]
      : content) {
      const bytes = typeof piece === "string" ? Buffer.from(piece) : piece;
      file.size += bytes.length;
      file.crc = crc32(bytes, file.crc);
      // Each piece ends on a byte, so the pieces join into one stream. zlib is quicker than fflate, and off this thread.
      add(await deflate(bytes, { level: 3, finishFlush: constants.Z_SYNC_FLUSH }), false);
      checkSize(Math.max(file.size, written), path);
      yield* ready.splice(0);
    }
    add(await deflate(""), true);
  }
  zip.end();
  yield* ready;
}
