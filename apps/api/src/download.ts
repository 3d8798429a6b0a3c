import { pipeline } from "node:stream/promises";
import type { Response } from "express";

type Piece = string | Uint8Array;

/**
 * Streams a file to be saved, typed by its name's extension. A failure before the first piece is answered as
 * an error. A later one cuts the connection, so that half a file never passes for a whole one.
 */
export async function download(
  response: Response,
  fileName: string,
  content: AsyncIterable<Piece>,
): Promise<void> {
  const pieces = content[Symbol.asyncIterator]();
  const first = await pieces.next();
  response.attachment(fileName);
  if (!first.done) response.write(first.value);
  try {
    // Left open on a failure, so that it is logged before the connection is cut.
    await pipeline({ [Symbol.asyncIterator]: () => pieces }, response, { end: false });
    response.end();
  } catch (error) {
    if (!response.destroyed) throw error;
  }
}
