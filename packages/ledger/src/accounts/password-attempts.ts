import { commit } from "../commit.js";
import { sha256 } from "../content-hash.js";
import type { Installation } from "../installation.js";
import { Refusal } from "../refusal.js";
import { type AccountRow, ANONYMOUS, nameKey } from "./account.js";
import { passwordMatches } from "./passwords.js";

const WINDOW_MS = 15 * 60_000;
/** An office shares one address among many people. */
const PEOPLE_PER_ADDRESS = 10;

export interface PasswordAttempt {
  readonly password: string;
  /** The client's network address. */
  readonly address: string;
  /** Wrong passwords allowed for one name in 15 minutes. */
  readonly attemptsAllowed: number;
}

/** Hashed, since what people type as a name is now and then their password. */
const keyOfName = (name: string): string => `name ${sha256(nameKey(name))}`;

/**
 * The account, if the password is its own and it is enabled. A failure goes in the trail. An attempt is
 * counted before it is checked and given back if it was right, so guesses sent together are throttled too.
 */
export async function attemptPassword(
  installation: Installation,
  name: string,
  { password, address, attemptsAllowed }: PasswordAttempt,
): Promise<AccountRow | undefined> {
  const { db } = installation;
  const account = await db.account.findUnique({ where: { nameKey: nameKey(name).slice(0, 200) } });
  const who = account?.name ?? "an unknown name";
  const record = (action: "sign-in.failed" | "sign-in.throttled", summary: string): Promise<void> =>
    commit(installation, ANONYMOUS, (tx) =>
      tx.record({ action, summary, subjectId: account?.id, details: { account: account?.name, address } }),
    );

  const addressKey = `address ${address}`;
  for (const [key, allowed, source] of [
    [addressKey, attemptsAllowed * PEOPLE_PER_ADDRESS, `from ${address}`],
    [keyOfName(name), attemptsAllowed, `for ${who}`],
  ] as const) {
    const { count, expiresAt } = await countAttempt(installation, key);
    if (count <= allowed) continue;
    // Once a window, so that a guesser cannot fill the trail.
    if (count === allowed + 1)
      await record("sign-in.throttled", `Paused sign-ins ${source} after ${allowed} wrong passwords.`);
    const minutes = Math.ceil((expiresAt.getTime() - installation.now().getTime()) / 60_000);
    throw new Refusal("LIMIT_EXCEEDED", `Too many wrong passwords. Try again in ${minutes} min.`);
  }

  const matches = await passwordMatches(account?.passwordHash, password);
  if (!account || !matches || account.disabledAt) {
    await record(
      "sign-in.failed",
      matches ? `Refused ${who}, whose account is disabled.` : `Refused a wrong password for ${who}.`,
    );
    return undefined;
  }
  await db.passwordAttempts.updateMany({
    where: { key: addressKey, count: { gt: 0 } },
    data: { count: { decrement: 1 } },
  });
  await forgetAttempts(installation, name);
  return account;
}

/** Clears a name's count, and with it every count whose window has passed. */
export async function forgetAttempts(installation: Installation, name: string): Promise<void> {
  await installation.db.passwordAttempts.deleteMany({
    where: { OR: [{ key: keyOfName(name) }, { expiresAt: { lte: installation.now() } }] },
  });
}

async function countAttempt(
  installation: Installation,
  key: string,
): Promise<{ count: number; expiresAt: Date }> {
  const { passwordAttempts } = installation.db;
  const now = installation.now();
  await passwordAttempts.deleteMany({ where: { key, expiresAt: { lte: now } } });
  return passwordAttempts.upsert({
    where: { key },
    create: { key, count: 1, expiresAt: new Date(now.getTime() + WINDOW_MS) },
    update: { count: { increment: 1 } },
  });
}
