/** Groups of accounts. A group gives no right of its own: it only says whose approval an area of the policy wants. */
import { parseWith } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { z } from "zod";
import { type Actor, allow } from "../actor.js";
import type { Commit } from "../commit.js";
import type { Installation } from "../installation.js";
import { found, Refusal } from "../refusal.js";
import { type Account, accountNamed, accountOf, type AccountRow, nameKey, nameSchema } from "./account.js";
import { administer } from "./accounts.js";
import { lookAlike } from "./look-alikes.js";

export interface Group {
  readonly name: string;
  readonly signOnGroups: readonly string[];
  /** Today's, in order of name. */
  readonly members: readonly (Account & { readonly since: Date })[];
}

/** In order of name. */
async function loadGroups(db: Transaction, names?: readonly string[]): Promise<Group[]> {
  const rows = await db.group.findMany({
    where: names && { nameKey: { in: names.map(nameKey) } },
    orderBy: { nameKey: "asc" },
    include: {
      memberships: {
        where: { until: null },
        include: { account: true },
        orderBy: { account: { nameKey: "asc" } },
      },
    },
  });
  return rows.map(({ name, signOnGroups, memberships }) => ({
    name,
    signOnGroups,
    members: memberships.map(({ account, since }) => ({ ...accountOf(account), since })),
  }));
}

export async function groupNamed(db: Transaction, name: string): Promise<Group> {
  return found((await loadGroups(db, [name]))[0], `group named "${name}"`);
}

/** Whoever can read the trail can work them out from it. */
export function listGroups({ db }: Installation, actor: Actor): Promise<Group[]> {
  allow(actor, "read the trail");
  return loadGroups(db);
}

const changesSchema = z.object({
  /** Names of accounts. */
  add: z.array(z.string()).max(200).nullish(),
  remove: z.array(z.string()).max(200).nullish(),
  /** Replaces them. */
  signOnGroups: z
    .array(z.string().trim().min(1, "Give the name or id that the identity provider sends.").max(500))
    .max(20)
    .transform((groups) => [...new Set(groups)].sort())
    .nullish(),
});
type GroupChanges = z.input<typeof changesSchema>;

export async function createGroup(
  installation: Installation,
  actor: Actor,
  input: { readonly name: string } & Omit<GroupChanges, "remove">,
): Promise<Group> {
  allow(actor, "administer");
  const { name, ...changes } = parseWith(changesSchema.extend({ name: nameSchema }), { ...input });
  return administer(installation, actor, async (tx) => {
    const alike = (await tx.db.group.findMany()).find(
      (other) => other.nameKey === nameKey(name) || lookAlike(other.name, name),
    );
    if (alike) throw new Refusal("CONFLICT", `There is a group "${alike.name}". Choose another name.`);
    await tx.db.group.create({ data: { name, nameKey: nameKey(name), signOnGroups: [], createdAt: tx.at } });
    await tx.record({
      action: "group.created",
      summary: `Created the group ${name}.`,
      details: { group: name },
    });
    return change(tx, { name, signOnGroups: [], members: [] }, changes);
  });
}

export async function updateGroup(
  installation: Installation,
  actor: Actor,
  name: string,
  input: GroupChanges,
): Promise<Group> {
  allow(actor, "administer");
  const changes = parseWith(changesSchema, { ...input });
  return administer(installation, actor, async (tx) => change(tx, await groupNamed(tx.db, name), changes));
}

async function change(tx: Commit, was: Group, changes: z.output<typeof changesSchema>): Promise<Group> {
  const { name } = was;
  const [add, remove] = [changes.add ?? [], changes.remove ?? []];
  const signOnGroups = changes.signOnGroups ?? [...was.signOnGroups];
  const both = add.find((one) => remove.some((other) => nameKey(other) === nameKey(one)));
  if (both) throw new Refusal("CONFLICT", `${both} is both added and removed. Choose one.`);
  if (signOnGroups.join("\n") !== was.signOnGroups.join("\n")) {
    await tx.db.group.update({ where: { name }, data: { signOnGroups } });
    await tx.record({
      action: "group.updated",
      summary: `Set the sign-on groups that fill ${name}: ${signOnGroups.join(", ") || "none"}.`,
      details: { group: name, signOnGroups },
    });
  }
  for (const one of remove) await setMember(tx, name, await accountNamed(tx.db, one), false);
  for (const one of add) {
    const account = await accountNamed(tx.db, one);
    if (account.identity && signOnGroups.length > 0 && !was.members.some(({ id }) => id === account.id)) {
      throw new Refusal(
        "CONFLICT",
        `The identity provider decides whether ${account.name} is in ${name}. Change their groups there.`,
      );
    }
    await setMember(tx, name, account, true);
  }
  return groupNamed(tx.db, name);
}

/** Brings an account's place in each group that the identity provider fills into line with what it has just said. */
export async function followSignOnGroups(
  tx: Commit,
  account: AccountRow,
  claimed: readonly string[],
): Promise<void> {
  const filled = await tx.db.group.findMany({
    where: { signOnGroups: { isEmpty: false } },
    orderBy: { nameKey: "asc" },
  });
  for (const { name, signOnGroups } of filled) {
    const isMember = signOnGroups.some((group) => claimed.includes(group));
    await setMember(tx, name, account, isMember, true);
  }
}

async function setMember(
  tx: Commit,
  group: string,
  account: AccountRow,
  isMember: boolean,
  bySignOn = false,
): Promise<void> {
  const current = { groupName: group, accountId: account.id, until: null };
  if (isMember === (await tx.db.membership.count({ where: current })) > 0) return;
  if (isMember) await tx.db.membership.create({ data: { ...current, since: tx.at } });
  else await tx.db.membership.updateMany({ where: current, data: { until: tx.at } });
  const did = isMember ? `Added ${account.name} to` : `Removed ${account.name} from`;
  await tx.record({
    action: isMember ? "member.added" : "member.removed",
    summary: `${did} the group ${group}${bySignOn ? ", as the identity provider says" : ""}.`,
    subjectId: account.id,
    details: { account: account.name, group, bySignOn },
  });
}
