import { type Commit, commit } from "../commit.js";
import { sha256 } from "../content-hash.js";
import type { Installation } from "../installation.js";
import { accountOf, type AccountRow, ANONYMOUS, emailSchema, knownRoles, nameSchema } from "./account.js";
import { assignEmail, assignRoles, insertAccount } from "./accounts.js";
import { type Role, SYSTEM } from "../actor.js";
import { followSignOnGroups } from "./groups.js";
import { accountsNamedLike, otherAccountOf } from "./same-person.js";
import { type SignIn, type SignInTerms, startSignIn } from "./sign-ins.js";

/** A person for whom the identity provider has vouched. */
export interface Identity {
  readonly issuer: string;
  readonly subject: string;
  /** What an account made before the provider's lasting id was used is known by. */
  readonly formerSubject?: string;
  /** What to call a new account, best first. */
  readonly names: readonly string[];
  readonly email: string | undefined;
  /** An address that the provider has not verified. It can refuse a second account, but is never stored. */
  readonly unverifiedEmail?: string;
  /** What the person's groups map to. Nothing where the provider left the groups out for being too many. */
  readonly roles: readonly Role[] | undefined;
  /** As the provider names them. */
  readonly groups?: readonly string[];
}

const REASONS = {
  "no-role": "none of their groups has a role",
  "name-taken": "another account has that name",
  "second-account": "another account seems to be the same person's",
  "too-many-groups": "the provider left their groups out for being too many",
  disabled: "the account is disabled",
};
type SignOnRefusal = keyof typeof REASONS;

/** Makes the account at its first sign-on, and brings its roles in line with its groups at each. */
export async function signOn(
  installation: Installation,
  identity: Identity,
  terms: SignInTerms,
): Promise<SignIn | SignOnRefusal> {
  const key = `${identity.issuer} ${identity.subject}`;
  const name =
    identity.names.map((wanted) => nameSchema.safeParse(wanted).data).find(Boolean) ??
    `user-${sha256(key).slice(0, 10)}`;
  const account = await commit(installation, SYSTEM, (tx) => synchronise(tx, key, name, identity));
  if (typeof account !== "string") {
    return commit(installation, accountOf(account), (tx) =>
      startSignIn(tx, account, "single sign-on", terms),
    );
  }
  await commit(installation, ANONYMOUS, (tx) =>
    tx.record({
      action: "sign-in.failed",
      summary: `Refused single sign-on to ${name}: ${REASONS[account]}.`,
      details: { identity: key, reason: account, address: terms.address },
    }),
  );
  return account;
}

async function synchronise(
  tx: Commit,
  key: string,
  name: string,
  identity: Identity,
): Promise<AccountRow | SignOnRefusal> {
  // Groups that were not sent are not groups that were taken away.
  if (!identity.roles) return "too-many-groups";
  const roles = knownRoles(identity.roles);
  const email = emailSchema.safeParse(identity.email).data;
  let account = await knownAccount(tx, key, identity);
  if (!account) {
    if (roles.length === 0) return "no-role";
    const free = await freeName(tx, name);
    if (!free) return "name-taken";
    const holder = { name, email: email ?? identity.unverifiedEmail ?? null, identity: key };
    if (await otherAccountOf(tx.db, holder)) return "second-account";
    account = await insertAccount(tx, { name: free, email, identity: key });
  }
  if (account.disabledAt) return "disabled";
  // Also when none is left, so that the person's tokens lose their power with their groups.
  account = await assignRoles(tx, account, roles);
  await followSignOnGroups(tx, account, identity.groups ?? []);
  if (email) account = await assignEmail(tx, account, email);
  return roles.length === 0 ? "no-role" : account;
}

async function knownAccount(
  tx: Commit,
  key: string,
  { issuer, formerSubject }: Identity,
): Promise<AccountRow | null> {
  const account = await tx.db.account.findUnique({ where: { identity: key } });
  if (account || !formerSubject) return account;
  const former = await tx.db.account.findUnique({ where: { identity: `${issuer} ${formerSubject}` } });
  if (!former) return null;
  await tx.record({
    action: "account.updated",
    summary: `Tied ${former.name} to the identity provider's lasting id, ${key}.`,
    subjectId: former.id,
    details: { account: former.name },
  });
  return tx.db.account.update({ where: { id: former.id }, data: { identity: key } });
}

/**
 * A name is no proof of identity, so an account of the same name is never taken over. Nor is a second one made
 * while it is enabled: one person with two accounts could approve their own proposal.
 */
async function freeName(tx: Commit, name: string): Promise<string | undefined> {
  for (let number = 1; ; number++) {
    const candidate = number === 1 ? name : `${name}-${number}`;
    const holders = await accountsNamedLike(tx.db, candidate);
    if (holders.length === 0) return candidate;
    if (holders.some(({ disabledAt }) => !disabledAt)) return undefined;
  }
}
