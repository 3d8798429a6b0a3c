/** One person with two accounts could approve their own work. */
import type { Transaction } from "@basisbook/db";
import type { Actor } from "../actor.js";
import { Refusal } from "../refusal.js";
import { type AccountRow, nameKey } from "./account.js";
import { lookAlike } from "./look-alikes.js";

type Holder = Pick<AccountRow, "name" | "email" | "identity"> &
  Partial<Pick<AccountRow, "id" | "disabledAt">>;

const addressesOf = ({ name, email }: Holder): string[] =>
  [name, email ?? ""].filter((text) => text.includes("@")).map(nameKey);

/** Two local accounts never count: an administrator made both knowingly, and they may share a team's mailbox. */
function seemOnePerson(a: Holder, b: Holder): boolean {
  const [local, other] = a.identity ? [b, a] : [a, b];
  if (!other.identity) return false;
  if (addressesOf(a).some((address) => addressesOf(b).includes(address))) return true;
  if (local.identity || (local.email && other.email)) return false;
  // With no addresses to tell them apart, the name has to. A disabled account's namesake is given a number.
  const stems = [other.name, ...addressesOf(other)].map((name) => nameKey(name).split("@")[0]!);
  if (local.disabledAt) stems.push(nameKey(other.name).replace(/-\d+$/, ""));
  return stems.includes(nameKey(local.name));
}

/** Another enabled account that seems to be the same person's. */
export async function otherAccountOf(db: Transaction, holder: Holder): Promise<AccountRow | undefined> {
  const enabled = await db.account.findMany({ where: { disabledAt: null } });
  return enabled.find((row) => row.id !== holder.id && seemOnePerson(holder, row));
}

export async function accountsNamedLike(db: Transaction, name: string): Promise<AccountRow[]> {
  return (await db.account.findMany()).filter(
    (row) => row.nameKey === nameKey(name) || lookAlike(row.name, name),
  );
}

/** For a step that needs a second person. It counts disabled accounts, and pairs that already existed. */
export async function secondAccountRefusal(
  db: Transaction,
  actor: Actor,
  accountIds: readonly string[],
): Promise<Refusal | undefined> {
  const rows = await db.account.findMany({ where: { id: { in: [actor.id, ...accountIds] } } });
  const own = rows.find(({ id }) => id === actor.id);
  const other = own && rows.find((row) => row !== own && seemOnePerson(own, row));
  if (!other) return undefined;
  return new Refusal(
    "FORBIDDEN",
    `This needs a second person, and the account ${other.name}, which has already had a part in it, seems to be yours. ` +
      "If it is not, ask an administrator to give it its own email address.",
  );
}
