import { createHash } from "node:crypto";
import canonicalize from "canonicalize";

export function sha256(bytes: string | Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

const isPlain = (item: unknown): boolean =>
  typeof item === "number"
    ? Number.isFinite(item)
    : item === null || (typeof item === "string" && !/\p{Cs}/u.test(item));

/** As `canonicalize`, which takes a call for each item of a list. A table's column is written at once. */
function canonical(value: unknown): string | undefined {
  if (typeof value !== "object" || value === null || "toJSON" in value) return canonicalize(value);
  if (Array.isArray(value)) {
    return value.every(isPlain)
      ? JSON.stringify(value)
      : `[${value.map((item) => canonical(item) ?? "null").join()}]`;
  }
  const members: string[] = [];
  for (const key of Object.keys(value).sort()) {
    const member = canonical((value as Record<string, unknown>)[key]);
    if (member !== undefined) members.push(`${canonicalize(key)}:${member}`);
  }
  return `{${members.join()}}`;
}

/** RFC 8785: one spelling for each JSON value. */
export function canonicalJson(value: unknown): string {
  const json = canonical(value);
  if (json === undefined) throw new TypeError("This value has no JSON form.");
  return json;
}

/** The name of a piece of content. */
export function contentHash(value: unknown): string {
  return sha256(canonicalJson(value));
}
