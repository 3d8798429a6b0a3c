import { createPublicKey } from "node:crypto";
import { createReadStream, existsSync } from "node:fs";
import { open } from "node:fs/promises";
import { createInterface } from "node:readline";
import { InputError } from "@basisbook/calc";
import { zipOnDisk } from "@basisbook/formats";
import {
  type Checkpoint,
  checkpointSchema,
  hexSchema,
  isTrusted,
  parseJson,
  publicKeyOf,
  type TrailVerdict,
  type Trust,
  verifyTrailLines,
} from "@basisbook/ledger";
import { checkpointOfPack } from "./open-pack.js";
import { type PackVerdict, verifyPack } from "./verify-pack.js";

type Checked = ({ kind: "trail" } & TrailVerdict) | ({ kind: "pack" } & PackVerdict);

export type FileVerdict = Checked & {
  /** Whether it is signed with a key that was given, and not only with the one that it carries. */
  readonly keyTrusted: boolean;
};

interface TrustOptions {
  /** 64 hexadecimal digits, or a file that holds them or a PEM key. */
  readonly publicKey?: string;
  /** A file that holds a checkpoint: its JSON, an export or a pack. */
  readonly checkpoint?: string;
}

const HEAD_BYTES = 16_384;
const ZIP_START = "PK";

/** Checks an export of the trail or an evidence pack, with no server and no database. */
export async function verifyFile(path: string, options: TrustOptions = {}): Promise<FileVerdict> {
  const trust: Trust = {
    publicKey: options.publicKey === undefined ? undefined : await readPublicKey(options.publicKey),
    checkpoint: options.checkpoint === undefined ? undefined : await readCheckpoint(options.checkpoint),
  };
  const verdict = await check(path, trust);
  return { ...verdict, keyTrusted: verdict.checkpoint !== null && isTrusted(verdict.checkpoint, trust) };
}

async function check(path: string, trust: Trust): Promise<Checked> {
  const head = await headOf(path);
  if (/^<!doctype html/i.test(head)) {
    throw InputError.at(path, "This is a web page, such as a pack's memo. Give the pack's zip file itself.");
  }
  if (head.startsWith(ZIP_START)) {
    return { kind: "pack", ...(await verifyPack(zipOnDisk(path), trust)) };
  }
  const input = createReadStream(path);
  try {
    return {
      kind: "trail",
      ...(await verifyTrailLines(createInterface({ input, crlfDelay: Infinity }), trust)),
    };
  } finally {
    input.destroy();
  }
}

async function readPublicKey(given: string): Promise<string> {
  // A key with a digit too few is a bad key, and not a missing file.
  const isDigits = /^[0-9a-f]{64}$/i.test(given) || (/^[0-9a-f]+$/i.test(given) && !existsSync(given));
  const text = isDigits ? given : await headOf(given);
  const hex = hexSchema(32).safeParse(text.trim().toLowerCase());
  if (hex.success) return hex.data;
  try {
    const key = createPublicKey(text);
    if (key.asymmetricKeyType === "ed25519") return publicKeyOf(key);
  } catch {
    // Reported below, without OpenSSL's wording.
  }
  throw InputError.at(given, "Give an Ed25519 public key, as 64 hexadecimal digits or in PEM form.");
}

async function readCheckpoint(path: string): Promise<Checkpoint> {
  const text = await headOf(path);
  const checkpoint = text.startsWith(ZIP_START)
    ? await checkpointOfPack(zipOnDisk(path)).catch(() => undefined)
    : checkpointIn(parseJson(text) ?? parseJson(text.split("\n", 1)[0]!));
  if (checkpoint) return checkpoint;
  throw InputError.at(
    path,
    "This holds no checkpoint. Give an earlier export or pack, or a checkpoint's JSON with every field.",
  );
}

/** A checkpoint may be saved alone, or still wrapped in an export's header or a GraphQL answer. */
function checkpointIn(json: unknown): Checkpoint | undefined {
  if (typeof json !== "object" || json === null) return undefined;
  return checkpointSchema.safeParse(json).data ?? Object.values(json).map(checkpointIn).find(Boolean);
}

async function headOf(path: string): Promise<string> {
  try {
    const file = await open(path);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES)).finally(() => file.close());
    return new TextDecoder().decode(buffer.subarray(0, bytesRead));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EISDIR")
      throw InputError.at(path, "This is a folder. Give a file: a pack is verified as its zip.");
    throw InputError.at(
      path,
      code === "ENOENT" ? "There is no such file." : `This is not a file that can be read (${code}).`,
    );
  }
}
