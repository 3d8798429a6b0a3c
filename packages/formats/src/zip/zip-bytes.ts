import { closeSync, createReadStream, openSync, readSync, statSync } from "node:fs";

/** An archive that is read a piece at a time, so that it need not fit in memory. */
interface ZipOnDisk {
  readonly length: number;
  subarray(start: number, end: number): Buffer;
  stream(start: number, end: number): AsyncIterable<Buffer>;
}

export type ZipBytes = Buffer | ZipOnDisk;

export function zipOnDisk(path: string): ZipOnDisk {
  const { size } = statSync(path);
  return {
    length: size,
    subarray(start, end) {
      if (start < 0 || start >= size) return Buffer.alloc(0);
      const bytes = Buffer.alloc(Math.min(end, size) - start);
      const file = openSync(path, "r");
      try {
        return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, start));
      } finally {
        closeSync(file);
      }
    },
    async *stream(start, end) {
      if (end > start) yield* createReadStream(path, { start, end: end - 1 });
    },
  };
}
