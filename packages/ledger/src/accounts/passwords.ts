import { randomBytes } from "node:crypto";
import { hash, verify } from "@node-rs/argon2";
import { z } from "zod";

/** Argon2id, which is the library's default, with 19 MiB and two passes. Each hash names its own costs. */
const COSTS = { memoryCost: 19 * 1024, timeCost: 2, parallelism: 1 };

export const passwordSchema = z
  .string()
  .min(12, "Use at least 12 characters. A few unrelated words work well.")
  .max(1000, "Use at most 1,000 characters.")
  .refine(
    (password) => password.length < 12 || new Set(password).size >= 5,
    "Use at least 5 different characters.",
  );

export function generatePassword(): string {
  return randomBytes(18).toString("base64url");
}

/** Normalised, since two keyboards can type the same accent in different ways. */
export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize("NFKC"), COSTS);
}

/** Takes as long with no hash as with one, so that timing does not tell which names exist. */
export async function passwordMatches(
  passwordHash: string | null | undefined,
  password: string,
): Promise<boolean> {
  if (passwordHash) return verify(passwordHash, password.normalize("NFKC"));
  await hashPassword(password);
  return false;
}
