/** The half of verifying that needs no engine: the signature, the proofs, and the hash of every file. */
import { createHash } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { InputError } from "@basisbook/calc";
import { type Source, type ZipBytes, zipEntries, type ZipEntry } from "@basisbook/formats";
import {
  type Archive,
  type Checkpoint,
  checkSigner,
  hasAction,
  hashOfUnaltered,
  parseJson,
  provesInclusion,
  sha256,
  type TrailEvent,
  treeOf,
  type Trust,
  Unsound,
} from "@basisbook/ledger";
import { z } from "zod";
import {
  type Manifest,
  manifestSchema,
  PACK_FORMAT,
  PACK_VERSION,
  PATHS,
  type Proofs,
  proofsSchema,
  SEAL_ACTION,
} from "./pack-format.js";
import { eventAbout } from "./story.js";

/** A pack whose every byte is under its checkpoint. */
export interface OpenPack extends Pick<Archive, "load" | "loadChunk" | "openPolicyFile"> {
  readonly manifest: Manifest;
  readonly checkpoint: Checkpoint;
  readonly events: readonly TrailEvent[];
  holds(hash: string): boolean;
  /** A file of any size, to be streamed. */
  source(hash: string, name: string): Source;
}

type Entries = ReadonlyMap<string, ZipEntry>;

/** Of a file that is held whole. Uploads, which can be larger, are only hashed. */
const LARGEST_HELD_BYTES = 256 * 2 ** 20;
const laterManifest = z.object({ format: z.literal(PACK_FORMAT), version: z.int().gt(PACK_VERSION) });

export async function openPack(zip: ZipBytes, trust: Trust): Promise<OpenPack> {
  const entries = await entriesOf(zip);
  const manifestBytes = await bytesOf(entries, PATHS.manifest);
  const json = parseJson(manifestBytes.toString());
  if (laterManifest.safeParse(json).success) {
    throw InputError.at("", "A later release of Basisbook wrote this pack. Verify it with that release.");
  }
  const manifest = parsed(manifestSchema, json, PATHS.manifest);
  const proofs = await proofsIn(entries);
  checkProofs(proofs, trust);
  const events = sealedEvents(proofs, manifest, sha256(manifestBytes));
  await checkFiles(entries, manifest);

  const pathByHash = new Map(Object.entries(manifest.files).map(([path, hash]) => [hash, path]));
  function pathOf(hash: string): string {
    const path = pathByHash.get(hash);
    if (!path) throw new Unsound(`It lacks an input: no file in it has the hash ${hash}.`);
    return path;
  }
  const loadChunk = (hash: string): Promise<Buffer> => bytesOf(entries, pathOf(hash));
  // calc keeps compiled tables by the identity of their objects.
  const loaded = new Map<string, object>();
  async function load<T extends object>(hash: string): Promise<T> {
    if (!loaded.has(hash)) loaded.set(hash, JSON.parse((await loadChunk(hash)).toString()) as object);
    return loaded.get(hash) as T;
  }
  function source(hash: string, name: string): Source {
    const entry = entryAt(entries, pathOf(hash));
    return { name, size: entry.size, open: () => entry.open() };
  }
  return {
    manifest,
    checkpoint: proofs.checkpoint,
    events,
    holds: (hash) => pathByHash.has(hash),
    source,
    async openPolicyFile(portfolioId) {
      const submitted = eventAbout(events, "portfolio.submitted", portfolioId);
      if (!submitted) throw new Unsound(`No event in it submits portfolio ${portfolioId}.`);
      const { policiesFileId: fileId, options } = submitted.details;
      return { fileId, source: source(fileId, pathOf(fileId).split("/").at(-1)!), options };
    },
    load,
    loadChunk,
  };
}

/** Unchecked. */
export async function checkpointOfPack(zip: ZipBytes): Promise<Checkpoint> {
  return (await proofsIn(await entriesOf(zip))).checkpoint;
}

async function proofsIn(entries: Entries): Promise<Proofs> {
  return parsed(proofsSchema, parseJson((await bytesOf(entries, PATHS.proofs)).toString()), PATHS.proofs);
}

function checkProofs({ checkpoint, events }: Proofs, trust: Trust): void {
  checkSigner(checkpoint, trust);
  if (trust.checkpoint?.size === checkpoint.size && trust.checkpoint.rootHash !== checkpoint.rootHash) {
    throw new Unsound(
      `History was rewritten: events 1 to ${checkpoint.size} differ from the other checkpoint's.`,
    );
  }
  for (const { event, hash, path } of events) {
    const steps = path.map((step) => Buffer.from(step, "hex"));
    if (
      !provesInclusion(event.sequence - 1, hashOfUnaltered({ ...event, hash }), treeOf(checkpoint), steps)
    ) {
      throw new Unsound(`Event ${event.sequence} is not in the signed trail.`, event.sequence);
    }
  }
}

function sealedEvents(proofs: Proofs, manifest: Manifest, manifestHash: string): TrailEvent[] {
  const events = proofs.events.map(({ event }) => event);
  const seal = events.pop();
  if (!seal || !hasAction(seal, SEAL_ACTION) || seal.details.manifestHash !== manifestHash) {
    throw new Unsound(`${PATHS.manifest} was altered: it is not the one that the signed trail records.`);
  }
  const missing = manifest.events.find((sequence, index) => events[index]?.sequence !== sequence);
  if (missing !== undefined) throw new Unsound(`Event ${missing} is missing or out of order.`, missing);
  const added = events[manifest.events.length]?.sequence;
  if (added !== undefined) throw new Unsound(`Event ${added} was added to the pack.`, added);
  return events;
}

async function checkFiles(entries: Entries, { files }: Manifest): Promise<void> {
  for (const [path, recorded] of Object.entries(files)) {
    const hash = createHash("sha256");
    await undamaged(path, async () => {
      for await (const piece of entryAt(entries, path).open()) hash.update(piece);
    });
    if (hash.digest("hex") !== recorded)
      throw new Unsound(`${path} was altered: it does not match its signed hash.`);
  }
  const known = new Set([...Object.keys(files), PATHS.manifest, PATHS.proofs]);
  const added = [...entries.keys()].find((path) => !known.has(path));
  if (added !== undefined)
    throw new Unsound(`${JSON.stringify(added)} was added: the pack was issued without it.`);
}

function entriesOf(zip: ZipBytes): Promise<Entries> {
  return undamaged("The zip file", async () => zipEntries("", zip));
}

function entryAt(entries: Entries, path: string): ZipEntry {
  const entry = entries.get(path);
  if (!entry) throw new Unsound(`${path} is missing.`);
  return entry;
}

function bytesOf(entries: Entries, path: string): Promise<Buffer> {
  const entry = entryAt(entries, path);
  if (entry.size > LARGEST_HELD_BYTES) throw new Unsound(`${path} is larger than any that Basisbook writes.`);
  return undamaged(path, () => buffer(entry.open()));
}

/** To other readers a broken zip is bad input. Here it is the verdict. */
async function undamaged<T>(what: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof InputError ? new Unsound(`${what} is damaged or cut short.`) : error;
  }
}

function parsed<T>(schema: z.ZodType<T>, json: unknown, path: string): T {
  if (!schema.safeParse(json).success) throw new Unsound(`${path} is damaged.`);
  // As it was written, since that is what its hashes are of.
  return json as T;
}
