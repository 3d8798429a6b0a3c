import { Zip, ZipDeflate } from "fflate";

type Piece = string | Uint8Array;

export interface ZipFile {
  readonly path: string;
  /** Text is written as UTF-8. */
  readonly content: Piece | Iterable<Piece> | AsyncIterable<Piece>;
}

/** In local time, as zip keeps it, so that the same files give the same bytes in any time zone. */
const FIXED_TIME = new Date(2000, 0, 1);

/** Streams an archive. Each file, and the whole, must be under 4 GB. */
export async function* writeZip(
  files: Iterable<ZipFile> | AsyncIterable<ZipFile>,
): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  for await (const { path, content } of files) {
    const file = Object.assign(new ZipDeflate(path, { level: 3 }), { mtime: FIXED_TIME });
    zip.add(file);
    for await (const piece of typeof content === "string" || content instanceof Uint8Array
      ? [content]
      : content) {
      file.push(typeof piece === "string" ? Buffer.from(piece) : piece);
      yield* ready.splice(0);
    }
    file.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
