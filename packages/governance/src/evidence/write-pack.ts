import { createHash, type Hash } from "node:crypto";
import { posix } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { writeZip, type ZipFile } from "@basisbook/formats";
import {
  type Actor,
  commit,
  eventOfRow,
  inclusionPath,
  type Installation,
  sha256,
  signTrail,
  type TrailEvent,
} from "@basisbook/ledger";
import type { Evidence } from "./evidence.js";
import { type Manifest, PACK_FORMAT, PACK_VERSION, PATHS, type Proofs, SEAL_ACTION } from "./pack-format.js";

const READ_ME = `This is an evidence pack from Basisbook. Begin with ${PATHS.memo}, in any browser.

To check it, install Basisbook and run this on the zip file itself. It needs no server and no network.

    basisbook verify PACK.zip --public-key KEY

Get KEY from the company by some other way than this pack. The command checks every file against the signed
trail, checks the approvals, and recomputes every figure that Basisbook computed, but none of an external model's.
Basisbook's docs/audit.md describes each file, and what a pack can and cannot prove.
`;

/** Compressing this much holds up the event loop for a few milliseconds. */
const PIECE_BYTES = 64 * 1024;

/** The pack as a zip, made as it is read. Its manifest and proofs come last, once every file has been hashed. */
export async function writePack(
  installation: Installation,
  actor: Actor,
  evidence: Evidence,
): Promise<AsyncIterable<Uint8Array>> {
  // A trail that cannot be signed is refused now, while a refusal can still be shown.
  await signTrail(installation);
  return writeZip(packFiles(installation, actor, evidence));
}

async function* packFiles(
  installation: Installation,
  actor: Actor,
  evidence: Evidence,
): AsyncGenerator<ZipFile> {
  const { subject, events } = evidence;
  const files: Record<string, string> = {};
  const taken = new Set<string>();
  for await (const file of contents(evidence)) {
    const path = freePath(file.path, taken);
    const hash = createHash("sha256");
    yield { path, content: hashed(file.content, hash) };
    files[path] = hash.digest("hex");
  }

  const sequences = events.map(({ sequence }) => sequence);
  const manifest = pretty({
    format: PACK_FORMAT,
    version: PACK_VERSION,
    subject,
    events: sequences,
    files,
  } satisfies Manifest);
  yield { path: PATHS.manifest, content: manifest };
  const seal = await sealOf(installation, actor, evidence, sha256(manifest));
  yield { path: PATHS.proofs, content: pretty(await proofsOf(installation, [...events, seal])) };
}

async function* contents(evidence: Evidence): AsyncGenerator<ZipFile> {
  yield { path: "README.txt", content: READ_ME };
  yield { path: PATHS.memo, content: evidence.memo };
  yield* evidence.files();
}

/** Two uploads may share a name, and some file systems ignore case. */
function freePath(wanted: string, taken: Set<string>): string {
  const { dir, name, ext } = posix.parse(wanted);
  let path = wanted;
  for (let copy = 2; taken.has(path.toLowerCase()); copy++) path = posix.join(dir, `${name}-${copy}${ext}`);
  taken.add(path.toLowerCase());
  return path;
}

async function* hashed(content: ZipFile["content"], hash: Hash): AsyncGenerator<Uint8Array> {
  for await (const part of typeof content === "string" || content instanceof Uint8Array
    ? [content]
    : content) {
    const bytes = typeof part === "string" ? Buffer.from(part) : part;
    for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
      const piece = bytes.subarray(start, start + PIECE_BYTES);
      hash.update(piece);
      yield piece;
      await nextTurn();
    }
  }
}

/** The same pack is sealed once, however often it is downloaded. */
async function sealOf(
  installation: Installation,
  actor: Actor,
  { subject }: Evidence,
  manifestHash: string,
): Promise<TrailEvent> {
  const about = subject.kind === "proposal" ? { proposalId: subject.id } : { subjectId: subject.id };
  const where = { ...about, action: SEAL_ACTION, details: { contains: manifestHash } };
  await commit(installation, actor, async (tx) => {
    if (await tx.db.auditEvent.findFirst({ where })) return;
    const summary = `Issued an evidence pack for ${subject.kind} ${subject.id}`;
    await tx.record({ ...about, action: SEAL_ACTION, summary, details: { manifestHash } });
  });
  return eventOfRow(await installation.db.auditEvent.findFirstOrThrow({ where }));
}

async function proofsOf(installation: Installation, events: readonly TrailEvent[]): Promise<Proofs> {
  const checkpoint = await signTrail(installation);
  const proven: Proofs["events"] = [];
  for (const event of events) {
    const { leafHash, path } = await inclusionPath(installation.db, event.sequence, checkpoint.size);
    proven.push({ event, hash: leafHash, path });
  }
  return { checkpoint, events: proven };
}

function pretty(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
