/** The trail as JSON Lines: a header that holds the checkpoint, then every event that it covers. */
import { InputError } from "@basisbook/calc";
import { z } from "zod";
import { type Checkpoint, checkpointSchema, hexSchema } from "./checkpoint.js";
import { eventHash, eventSchema, type ListedEvent } from "./event.js";
import { appendLeaf, HASH_BYTES, rootOf } from "./merkle.js";
import { checkSigner, firstFlaw, type TrailVerdict, type Trust, Unsound } from "./verdict.js";

const FORMAT = "basisbook-trail";
const VERSION = 1;

const headerSchema = z.strictObject({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  checkpoint: checkpointSchema.strict(),
});
const lineSchema = eventSchema.extend({ hash: hexSchema(HASH_BYTES) });

export function headerLine(checkpoint: Checkpoint): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, checkpoint })}\n`;
}

/** JSON leaves some line separators as they are, and some readers split on them. */
export function eventLine(event: ListedEvent): string {
  const escape = (separator: string): string => `\\u${separator.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(event).replace(/[\u0085\u2028\u2029]/g, escape)}\n`;
}

const IF_SWAPPED = " If this file is simply the older of two, verify the newer against it.";

export async function verifyTrailLines(
  lines: AsyncIterable<string> | Iterable<string>,
  trust: Trust = {},
): Promise<TrailVerdict> {
  let checkpoint: Checkpoint | null = null;
  let eventCount = 0;

  const flaw = await firstFlaw(async () => {
    const peaks: Buffer[] = [];
    const earlier = trust.checkpoint;
    let extendsEarlier = !earlier || earlier.size === 0;

    for await (const line of lines) {
      if (line.trim() === "") continue;
      if (!checkpoint) {
        checkpoint = readHeader(line);
        checkSigner(checkpoint, trust);
        continue;
      }
      const sequence = eventCount + 1;
      if (sequence > checkpoint.size) {
        throw new Unsound(
          `Event ${sequence} was added: the checkpoint covers ${checkpoint.size} events.`,
          sequence,
        );
      }
      appendLeaf(peaks, eventCount, checkedHash(line, sequence));
      eventCount = sequence;
      if (sequence === earlier?.size) extendsEarlier = rootOf(peaks).toString("hex") === earlier.rootHash;
    }

    if (!checkpoint) throw new Unsound("The file is empty: it has no checkpoint and no events.");
    checkEnd(eventCount, checkpoint.size, "its own checkpoint");
    if (rootOf(peaks).toString("hex") !== checkpoint.rootHash) {
      throw new Unsound("The events do not give the signed root: one was altered, and its hash with it.");
    }
    if (earlier) checkEnd(eventCount, earlier.size, "the checkpoint that you gave", IF_SWAPPED);
    if (!extendsEarlier) {
      throw new Unsound(
        `History was rewritten: events 1 to ${earlier!.size} differ from the earlier checkpoint's.`,
      );
    }
  });
  return { sound: !flaw, flaw, eventCount, checkpoint };
}

function readHeader(line: string): Checkpoint {
  const json = parseJson(line.replace(/^\uFEFF/, ""));
  const header = headerSchema.safeParse(json);
  if (header.success) return header.data.checkpoint;
  if (
    headerSchema
      .extend({ version: z.int().gt(VERSION), checkpoint: z.unknown() })
      .loose()
      .safeParse(json).success
  ) {
    throw InputError.at("", "A later release of Basisbook wrote this export. Verify it with that release.");
  }
  throw new Unsound(
    "The signed checkpoint on the first line is missing or damaged, so no event can be trusted.",
  );
}

function checkedHash(line: string, sequence: number): Buffer {
  const json = parseJson(line);
  if (!lineSchema.safeParse(json).success) {
    throw new Unsound(
      `Event ${sequence} is damaged: its line is not a whole event, or gives a key twice.`,
      sequence,
    );
  }
  const event = json as ListedEvent;
  if (event.sequence !== sequence) {
    throw new Unsound(
      `Event ${sequence} is missing or out of order: event ${event.sequence} stands in its place.`,
      sequence,
    );
  }
  return hashOfUnaltered(event);
}

/** The event's leaf hash, which must be the one recorded for it. */
export function hashOfUnaltered({ hash: recorded, ...event }: ListedEvent): Buffer {
  try {
    const hash = eventHash(event);
    if (hash.toString("hex") === recorded) return hash;
  } catch {
    // It has no canonical form, so it is not what was recorded either.
  }
  throw new Unsound(`Event ${event.sequence} was altered: it does not match its hash.`, event.sequence);
}

function checkEnd(eventCount: number, size: number, signedBy: string, hint = ""): void {
  if (eventCount >= size) return;
  const sequence = eventCount + 1;
  throw new Unsound(
    `Event ${sequence} is missing: the end was cut off, for ${signedBy} covers ${size}.${hint}`,
    sequence,
  );
}

/** Nothing for text that is not JSON, or that gives a key twice: readers disagree on which of the two counts. */
export function parseJson(text: string): unknown {
  let members = 0;
  try {
    const json: unknown = JSON.parse(text);
    for (const waiting = [json]; waiting.length > 0;) {
      const value = waiting.pop();
      if (typeof value !== "object" || value === null) continue;
      const parts = Object.values(value);
      if (!Array.isArray(value)) members += parts.length;
      for (const part of parts) waiting.push(part);
    }
    return members === membersWritten(text) ? json : undefined;
  } catch {
    return undefined;
  }
}

/** In JSON, each colon outside a string follows a key. */
function membersWritten(text: string): number {
  let count = 0;
  for (let at = 0, inString = false; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === '"') inString = !inString;
    else if (text[at] === ":" && !inString) count++;
  }
  return count;
}
