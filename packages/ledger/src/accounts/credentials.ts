import { randomBytes, randomUUID } from "node:crypto";
import { InputError, parseWith } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { z } from "zod";
import { type Commit, commit } from "../commit.js";
import { sha256 } from "../content-hash.js";
import type { Installation } from "../installation.js";
import { found, Refusal } from "../refusal.js";
import { type Account, accountNamed, accountOf, type AccountRow, knownRoles, nameKey } from "./account.js";
import { type Actor, allow, can, SYSTEM } from "../actor.js";

type CredentialRow = Awaited<ReturnType<Transaction["credential"]["findFirstOrThrow"]>>;

export type CredentialKind = "token" | "sign-in";
export type Credential = Readonly<Omit<CredentialRow, "secretHash">>;

export interface IssuedCredential {
  /** Shown once. */
  readonly secret: string;
  readonly credential: Credential;
}

/** An actor who has shown a valid credential. */
export interface Caller extends Actor {
  readonly credentialId: string;
  /** Such a token is only ever a reader, and the API takes it only where a spreadsheet would send it. */
  readonly readOnly?: boolean;
}

/** The prefix lets a secret scanner recognise a token that has leaked. */
const PREFIX: Record<CredentialKind, string> = { token: "bbt_", "sign-in": "bbs_" };
const LAST_USED_PRECISION_MS = 5 * 60_000;

/** Asks the database every time, so that a revoked token or a disabled account stops at once on every process. */
export async function authenticate(
  installation: Installation,
  kind: CredentialKind,
  secret: string,
): Promise<Caller | undefined> {
  if (!secret.startsWith(PREFIX[kind])) return undefined;
  const { db } = installation;
  const [row] = await db.$queryRaw<
    (Pick<AccountRow, "id" | "name" | "roles"> &
      Pick<CredentialRow, "delegated" | "readOnly" | "expiresAt" | "lastUsedAt"> & { credentialId: string })[]
  >`SELECT a.id, a.name, a.roles, c.id AS "credentialId", c.delegated, c."readOnly", c."expiresAt", c."lastUsedAt"
    FROM "Credential" c JOIN "Account" a ON a.id = c."accountId"
    WHERE c."secretHash" = ${sha256(secret)} AND c."revokedAt" IS NULL AND a."disabledAt" IS NULL`;
  const now = installation.now();
  if (!row || (row.expiresAt && row.expiresAt <= now)) return undefined;

  const { id, name, delegated, credentialId, lastUsedAt } = row;
  if (!lastUsedAt || now.getTime() - lastUsedAt.getTime() > LAST_USED_PRECISION_MS) {
    await db.credential.updateMany({ where: { id: credentialId, lastUsedAt }, data: { lastUsedAt: now } });
  }
  const caller = { id, name, roles: knownRoles(row.roles), delegated, credentialId };
  if (!row.readOnly) return caller;
  return { ...caller, roles: can(caller, "read approved figures") ? ["reader"] : [], readOnly: true };
}

const newTokenSchema = z.object({
  /** Default: the actor's own. */
  accountName: z.string().nullish(),
  label: z.string().trim().max(200, "Use at most 200 characters.").nullish(),
  expiresAt: z.date().nullish(),
  readOnly: z.boolean().nullish(),
});

export async function createToken(
  installation: Installation,
  actor: Actor,
  input: z.input<typeof newTokenSchema>,
): Promise<IssuedCredential> {
  const forAnother = nameKey(input.accountName ?? actor.name) !== nameKey(actor.name);
  if (forAnother) allow(actor, "administer");
  // Or a delegate could outlast the expiry or revocation of what they were given.
  if (actor.delegated) {
    throw new Refusal(
      "FORBIDDEN",
      "A token or password made by someone else cannot make tokens. Sign in with a password that you chose.",
    );
  }
  const { accountName, label, expiresAt, readOnly } = parseWith(newTokenSchema, { ...input });
  if (expiresAt && expiresAt <= installation.now())
    throw InputError.at("expiresAt", "Choose a time in the future.");

  return commit(installation, actor, async (tx) => {
    const account = await accountNamed(tx.db, accountName ?? actor.name);
    if (account.disabledAt)
      throw new Refusal("CONFLICT", `The account ${account.name} is disabled. Enable it first.`);
    const delegated = forAnother && actor.id !== SYSTEM.id;
    const issued = await issueCredential(tx, {
      kind: "token",
      accountId: account.id,
      label: label || "API token",
      delegated,
      createdByName: actor.name,
      expiresAt: expiresAt ?? null,
      readOnly: readOnly ?? false,
    });
    await tx.record({
      action: "token.created",
      summary: `Made the ${readOnly ? "read-only " : ""}token "${issued.credential.label}" for ${account.name}.`,
      subjectId: account.id,
      details: {
        account: account.name,
        credentialId: issued.credential.id,
        delegated,
        expiresAt: expiresAt && expiresAt.toISOString(),
        ...(readOnly && { readOnly }),
      },
    });
    return issued;
  });
}

export async function issueCredential(
  tx: Commit,
  fields: Pick<CredentialRow, "accountId" | "label" | "delegated" | "createdByName" | "expiresAt"> & {
    kind: CredentialKind;
    readOnly?: boolean;
  },
): Promise<IssuedCredential> {
  // 256 random bits cannot be guessed, so a fast hash is enough.
  const secret = PREFIX[fields.kind] + randomBytes(32).toString("base64url");
  const credential = await tx.db.credential.create({
    data: { ...fields, id: randomUUID(), secretHash: sha256(secret), createdAt: tx.at },
    omit: { secretHash: true },
  });
  return { secret, credential };
}

/** Revokes a token or ends a sign-in: one's own, or anyone's for an administrator. Returns its account. */
export function revokeCredential(installation: Installation, actor: Actor, id: string): Promise<Account> {
  return commit(installation, actor, async (tx) => {
    const { account, kind, label, revokedAt } = found(
      await tx.db.credential.findUnique({ where: { id }, include: { account: true } }),
      "such token or sign-in",
    );
    if (account.id !== actor.id) allow(actor, "administer");
    if (revokedAt) return accountOf(account);
    await tx.db.credential.update({ where: { id }, data: { revokedAt: tx.at } });
    await tx.record({
      ...(kind === "token"
        ? { action: "token.revoked", summary: `Revoked the token "${label}" of ${account.name}.` }
        : { action: "sign-in.ended", summary: `Signed ${account.name} out.` }),
      subjectId: account.id,
      details: { account: account.name, credentialId: id },
    });
    return accountOf(account);
  });
}

/** The tokens and sign-ins that have neither expired nor been revoked, newest first. */
export async function liveCredentials(
  installation: Installation,
  actor: Actor,
  accountIds: readonly string[],
): Promise<Credential[]> {
  if (accountIds.some((id) => id !== actor.id)) allow(actor, "read accounts and jobs");
  return installation.db.credential.findMany({
    where: {
      accountId: { in: [...accountIds] },
      revokedAt: null,
      OR: [{ expiresAt: null }, { expiresAt: { gt: installation.now() } }],
    },
    omit: { secretHash: true },
    orderBy: { createdAt: "desc" },
  });
}
