import { createPublicKey, type KeyObject, sign, verify } from "node:crypto";
import { z } from "zod";
import type { TreeHead } from "./merkle.js";

export const hexSchema = (bytes: number): z.ZodString =>
  z.string().regex(new RegExp(`^[0-9a-f]{${2 * bytes}}$`));

export const checkpointSchema = z.object({
  size: z.int32().nonnegative(),
  rootHash: hexSchema(32),
  signedAt: z.iso.datetime({ precision: 3 }),
  publicKey: hexSchema(32),
  signature: hexSchema(64),
});

/** A signed statement that the trail's first `size` events have this Merkle root. Bytes are in hexadecimal. */
export type Checkpoint = Readonly<z.infer<typeof checkpointSchema>>;

export function signCheckpoint(tree: TreeHead, at: Date, privateKey: KeyObject): Checkpoint {
  const statement = { size: tree.size, rootHash: tree.root.toString("hex"), signedAt: at.toISOString() };
  return {
    ...statement,
    publicKey: publicKeyOf(privateKey),
    signature: sign(null, signedBytes(statement), privateKey).toString("hex"),
  };
}

/** Whether the key that the checkpoint names signed it. Whose key that is, the caller must know. */
export function isSigned(checkpoint: Checkpoint): boolean {
  const x = Buffer.from(checkpoint.publicKey, "hex");
  if (x.length !== 32) return false;
  const key = createPublicKey({
    key: { kty: "OKP", crv: "Ed25519", x: x.toString("base64url") },
    format: "jwk",
  });
  return verify(null, signedBytes(checkpoint), key, Buffer.from(checkpoint.signature, "hex"));
}

export function treeOf({ size, rootHash }: Checkpoint): TreeHead {
  return { size, root: Buffer.from(rootHash, "hex") };
}

/** The 32 bytes of the public half of an Ed25519 key, in hexadecimal. */
export function publicKeyOf(key: KeyObject): string {
  return Buffer.from(key.export({ format: "jwk" }).x ?? "", "base64url").toString("hex");
}

export function checkpointOfRow(row: Omit<Checkpoint, "signedAt"> & { signedAt: Date }): Checkpoint {
  return { ...row, signedAt: row.signedAt.toISOString() };
}

function signedBytes({ size, rootHash, signedAt }: Omit<Checkpoint, "publicKey" | "signature">): Buffer {
  return Buffer.from(`basisbook-checkpoint/1\n${size}\n${rootHash}\n${signedAt}\n`);
}
