import { randomUUID } from "node:crypto";
import { parseWith } from "@basisbook/calc";
import { z } from "zod";
import { type Commit, commit } from "../commit.js";
import type { Installation } from "../installation.js";
import { Refusal } from "../refusal.js";
import type { EventDetails } from "../trail/actions.js";
import {
  type Account,
  accountNamed,
  accountOf,
  type AccountRow,
  accountWithId,
  emailSchema,
  knownRoles,
  nameKey,
  nameSchema,
  rolesSchema,
} from "./account.js";
import { type Actor, allow, type Role, SYSTEM } from "../actor.js";
import { hashPassword, passwordSchema } from "./passwords.js";
import { accountsNamedLike, otherAccountOf } from "./same-person.js";

const newAccountSchema = z.object({
  name: nameSchema,
  roles: rolesSchema,
  email: emailSchema.nullish(),
  /** Without one, the account works only through tokens. */
  password: passwordSchema.nullish(),
});

export interface NewAccount {
  readonly name: string;
  readonly roles: readonly string[];
  readonly email?: string | null;
  readonly password?: string | null;
}

export async function createAccount(
  installation: Installation,
  actor: Actor,
  input: NewAccount,
): Promise<Account> {
  allow(actor, "administer");
  const { name, roles, email, password } = parseWith(newAccountSchema, { ...input });
  const passwordHash = password ? await hashPassword(password) : null;
  const passwordTemporary = passwordHash !== null && actor.id !== SYSTEM.id;
  return administer(installation, actor, async (tx) => {
    if (await tx.db.account.findUnique({ where: { nameKey: nameKey(name) } })) {
      throw new Refusal(
        "CONFLICT",
        `The name "${name}" is taken. Names are never reused, so choose another.`,
      );
    }
    const [alike] = await accountsNamedLike(tx.db, name);
    if (alike)
      throw new Refusal("CONFLICT", `The name "${name}" looks like "${alike.name}". Choose another.`);
    await refuseSecondAccount(tx, { name, email: email ?? null, identity: null });
    const row = await insertAccount(tx, { name, email, passwordHash, passwordTemporary });
    return accountOf(await assignRoles(tx, row, roles));
  });
}

const changesSchema = z.object({
  roles: rolesSchema.nullish(),
  /** Null removes it. */
  email: emailSchema.nullish(),
  disabled: z.boolean().nullish(),
});

export async function updateAccount(
  installation: Installation,
  actor: Actor,
  id: string,
  changes: z.input<typeof changesSchema>,
): Promise<Account> {
  allow(actor, "administer");
  const { roles, email, disabled } = parseWith(changesSchema, { ...changes });
  // This keeps one administrator at all times, and stops one from stepping out of the role to review.
  if (id === actor.id && (disabled || (roles && !roles.includes("admin")))) {
    throw new Refusal(
      "FORBIDDEN",
      "You cannot disable your own account or drop your own admin role. Ask another administrator.",
    );
  }
  return administer(installation, actor, async (tx) => {
    const was = await accountWithId(tx.db, id);
    let row = was;
    if (roles && row.identity && roles.join() !== row.roles.join()) {
      throw new Refusal(
        "CONFLICT",
        `The roles of ${row.name} come from the identity provider. Change their groups there.`,
      );
    }
    if (roles) row = await assignRoles(tx, row, roles);
    if (email !== undefined) row = await assignEmail(tx, row, email);
    if (disabled != null && disabled !== (row.disabledAt !== null))
      row = await setDisabled(tx, row, disabled);
    if (!row.disabledAt && (was.disabledAt || row.email !== was.email)) await refuseSecondAccount(tx, row);
    return accountOf(row);
  });
}

async function refuseSecondAccount(tx: Commit, holder: Parameters<typeof otherAccountOf>[1]): Promise<void> {
  const other = await otherAccountOf(tx.db, holder);
  if (!other) return;
  throw new Refusal(
    "CONFLICT",
    `The account ${other.name} seems to be the same person's. Disable it, or give each its own email address.`,
  );
}

export async function readAccount({ db }: Installation, actor: Actor, name: string): Promise<Account> {
  if (nameKey(name) !== nameKey(actor.name)) allow(actor, "read accounts and jobs");
  return accountOf(await accountNamed(db, name));
}

/** In order of name. `after` is a name. */
export async function listAccounts(
  { db }: Installation,
  actor: Actor,
  { take, after }: { take: number; after?: string },
): Promise<Account[]> {
  allow(actor, "read accounts and jobs");
  const where = after === undefined ? {} : { nameKey: { gt: nameKey(after) } };
  return (await db.account.findMany({ where, orderBy: { nameKey: "asc" }, take })).map(accountOf);
}

export async function hasAdministrator({ db }: Installation): Promise<boolean> {
  return (await db.account.count({ where: { roles: { has: "admin" }, disabledAt: null } })) > 0;
}

/** A commit by someone who is still an administrator at its turn: two cannot disable each other at once. */
export function administer<T>(
  installation: Installation,
  actor: Actor,
  work: (tx: Commit) => Promise<T>,
): Promise<T> {
  return commit(installation, actor, async (tx) => {
    if (actor.id !== SYSTEM.id) {
      const { roles, disabledAt } = await accountWithId(tx.db, actor.id);
      allow({ ...actor, roles: disabledAt ? [] : knownRoles(roles) }, "administer");
    }
    return work(tx);
  });
}

/** With no roles yet: `assignRoles` grants them, so that each grant is an event of its own. */
export async function insertAccount(
  tx: Commit,
  fields: Pick<AccountRow, "name"> &
    Partial<Pick<AccountRow, "email" | "passwordHash" | "passwordTemporary" | "identity">>,
): Promise<AccountRow> {
  const row = await tx.db.account.create({
    data: { ...fields, id: randomUUID(), nameKey: nameKey(fields.name), roles: [], createdAt: tx.at },
  });
  await tx.record({
    action: "account.created",
    summary: `Created the account ${row.name}.`,
    subjectId: row.id,
    details: { account: row.name, identity: row.identity, passwordTemporary: row.passwordTemporary },
  });
  return row;
}

export async function assignRoles(tx: Commit, row: AccountRow, roles: readonly Role[]): Promise<AccountRow> {
  const about = (role: string): { subjectId: string; details: EventDetails["role.granted"] } => ({
    subjectId: row.id,
    details: { account: row.name, role },
  });
  for (const role of roles.filter((role) => !row.roles.includes(role))) {
    await tx.record({
      action: "role.granted",
      summary: `Gave ${row.name} the role ${role}.`,
      ...about(role),
    });
  }
  for (const role of knownRoles(row.roles).filter((role) => !roles.includes(role))) {
    await tx.record({
      action: "role.revoked",
      summary: `Took the role ${role} from ${row.name}.`,
      ...about(role),
    });
  }
  return tx.db.account.update({ where: { id: row.id }, data: { roles: [...roles] } });
}

/** The address itself stays out of the trail, which can never be corrected or erased. */
export async function assignEmail(tx: Commit, row: AccountRow, email: string | null): Promise<AccountRow> {
  if (email === row.email) return row;
  await tx.record({
    action: "account.updated",
    summary: `Changed the email address of ${row.name}.`,
    subjectId: row.id,
    details: { account: row.name },
  });
  return tx.db.account.update({ where: { id: row.id }, data: { email } });
}

/** Tokens are only suspended, and work again with the account. Sign-ins end for good. */
async function setDisabled(tx: Commit, row: AccountRow, disabled: boolean): Promise<AccountRow> {
  await tx.db.credential.updateMany({
    where: { accountId: row.id, kind: "sign-in", revokedAt: null },
    data: { revokedAt: tx.at },
  });
  await tx.record({
    action: disabled ? "account.disabled" : "account.enabled",
    summary: `${disabled ? "Disabled" : "Enabled"} the account ${row.name}.`,
    subjectId: row.id,
    details: { account: row.name },
  });
  return tx.db.account.update({ where: { id: row.id }, data: { disabledAt: disabled ? tx.at : null } });
}
