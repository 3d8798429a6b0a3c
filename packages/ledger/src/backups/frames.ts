/**
 * A backup file is gzip of a signature line and then frames: a 32-bit big-endian length, and that many bytes.
 * The last frame is the SHA-256 of all that came before it.
 */
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { InputError } from "@basisbook/calc";

const SIGNATURE = Buffer.from("Basisbook backup\n");
const LENGTH_BYTES = 4;
const LONGEST_FRAME = 16 * 2 ** 20;

function framed(payload: Buffer): Buffer {
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32BE(payload.length);
  return Buffer.concat([length, payload]);
}

/** The bytes to compress. */
export async function* encodeFrames(payloads: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const hash = createHash("sha256").update(SIGNATURE);
  yield SIGNATURE;
  for await (const payload of payloads) {
    let start = 0;
    do {
      const frame = framed(payload.subarray(start, (start += LONGEST_FRAME)));
      hash.update(frame);
      yield frame;
    } while (start < payload.length);
  }
  yield framed(hash.digest());
}

export class FrameReader {
  private readonly stream;
  private readonly chunks: AsyncIterator<Buffer>;
  private readonly hash = createHash("sha256");
  private held: Buffer = Buffer.alloc(0);

  private constructor(private readonly path: string) {
    // Errors reach the reader through the last stream.
    this.stream = pipeline(createReadStream(path), createGunzip({ chunkSize: 2 ** 18 }), () => {});
    this.chunks = this.stream[Symbol.asyncIterator]();
  }

  static async read<T>(path: string, work: (reader: FrameReader) => Promise<T>): Promise<T> {
    const reader = new FrameReader(path);
    try {
      const signature = await reader.take(SIGNATURE.length).catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
      });
      if (!signature?.equals(SIGNATURE)) {
        throw InputError.at(path, "This is not a backup. Give a file that `basisbook backup` wrote.");
      }
      return await work(reader);
    } finally {
      reader.stream.destroy();
    }
  }

  async next(): Promise<Buffer> {
    const length = (await this.take(LENGTH_BYTES)).readUInt32BE();
    if (length > LONGEST_FRAME) throw this.damaged();
    return this.take(length);
  }

  /** Checks the closing hash, and that nothing follows it. */
  async end(): Promise<void> {
    const expected = this.hash.copy().digest();
    if (!(await this.next()).equals(expected) || this.held.length > 0 || (await this.pull()))
      throw this.damaged();
  }

  damaged(): InputError {
    return InputError.at(this.path, "This backup is damaged or cut short. Use another copy of it.");
  }

  private async pull(): Promise<Buffer | undefined> {
    try {
      return (await this.chunks.next()).value as Buffer | undefined;
    } catch (error) {
      throw error instanceof Error && "syscall" in error ? error : this.damaged();
    }
  }

  private async take(length: number): Promise<Buffer> {
    const pieces = [this.held];
    for (let size = this.held.length; size < length;) {
      const piece = await this.pull();
      if (!piece) throw this.damaged();
      size += piece.length;
      pieces.push(piece);
    }
    const bytes = pieces.length > 1 ? Buffer.concat(pieces) : this.held;
    this.held = bytes.subarray(length);
    this.hash.update(bytes.subarray(0, length));
    return bytes.subarray(0, length);
  }
}
