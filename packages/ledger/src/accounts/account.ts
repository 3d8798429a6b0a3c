import type { Transaction } from "@basisbook/db";
import { z } from "zod";
import { found } from "../refusal.js";
import { type Actor, type Role, ROLES } from "../actor.js";
import { isDisguised, lookAlike } from "./look-alikes.js";

export type AccountRow = Awaited<ReturnType<Transaction["account"]["findFirstOrThrow"]>>;

/** An account as anyone outside this folder sees it: without its password's hash. */
export interface Account extends Actor {
  readonly email: string | null;
  /** The identity provider signs this person in and decides their roles. */
  readonly singleSignOn: boolean;
  readonly mustChangePassword: boolean;
  readonly createdAt: Date;
  readonly disabledAt: Date | null;
}

export function accountOf(row: AccountRow): Account {
  const { id, name, email, createdAt, disabledAt } = row;
  const singleSignOn = row.identity !== null;
  const mustChangePassword = row.passwordTemporary;
  return {
    id,
    name,
    email,
    roles: knownRoles(row.roles),
    singleSignOn,
    mustChangePassword,
    createdAt,
    disabledAt,
  };
}

/** Each role once, in the usual order. Nobody who has another role is a runner, whatever their groups say. */
export function knownRoles(roles: readonly string[]): Role[] {
  const known = ROLES.filter((role) => roles.includes(role));
  return known.length > 1 ? known.filter((role) => role !== "runner") : known;
}

/** Names that differ only in case or in Unicode form are one name. */
export function nameKey(name: string): string {
  return name.normalize("NFKC").trim().toLowerCase();
}

export async function accountNamed(db: Transaction, name: string): Promise<AccountRow> {
  return found(await db.account.findUnique({ where: { nameKey: nameKey(name) } }), `account named "${name}"`);
}

export async function accountWithId(db: Transaction, id: string): Promise<AccountRow> {
  return found(await db.account.findUnique({ where: { id } }), "such account");
}

/** Who acts in the trail before anyone has signed in. */
export const ANONYMOUS: Actor = { id: "anonymous", name: "anonymous", roles: [] };

export const nameSchema = z
  .string()
  .normalize("NFKC")
  .trim()
  .regex(
    /^[\p{L}\p{N}][\p{L}\p{M}\p{N}._@+' -]{0,99}$/u,
    "Use up to 100 letters, digits, spaces and . _ @ + ' -, starting with a letter or a digit.",
  )
  .refine(
    (name) => !isDisguised(name),
    "This mixes alphabets in one word, or has an invisible character. Type it again in one alphabet.",
  )
  .refine(
    (name) => !["system", "anonymous"].some((kept) => lookAlike(name, kept)),
    "The trail uses this name. Choose another.",
  );

export const emailSchema = z
  .email({ pattern: z.regexes.html5Email, error: "Write an address such as name@example.com." })
  .max(254, "An address has at most 254 characters.");

export const rolesSchema = z
  .array(
    z.enum(ROLES, { error: ({ input }) => `"${String(input)}" is not a role. Use ${ROLES.join(", ")}.` }),
  )
  .min(1, "Give at least one role.")
  .refine(
    (roles) => !roles.includes("runner") || roles.every((role) => role === "runner"),
    "A runner can have no other role. Give it an account of its own.",
  )
  .transform(knownRoles);
