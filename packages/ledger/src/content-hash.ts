import { createHash } from "node:crypto";
import canonicalize from "canonicalize";

export function sha256(bytes: string | Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

/** RFC 8785: one spelling for each JSON value. */
export function canonicalJson(value: unknown): string {
  const json = canonicalize(value);
  if (json === undefined) throw new TypeError("This value has no JSON form.");
  return json;
}

/** The name of a piece of content. */
export function contentHash(value: unknown): string {
  return sha256(canonicalJson(value));
}
