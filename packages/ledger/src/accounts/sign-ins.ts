import { type Commit, commit } from "../commit.js";
import type { Installation } from "../installation.js";
import { Refusal } from "../refusal.js";
import { type Account, accountNamed, accountOf, type AccountRow, accountWithId } from "./account.js";
import type { Role } from "../actor.js";
import { type IssuedCredential, issueCredential } from "./credentials.js";
import { attemptPassword, type PasswordAttempt } from "./password-attempts.js";

/** Where a sign-in comes from, and how long it is to last. */
export interface SignInTerms {
  readonly address: string;
  readonly hours: number;
}

export interface SignIn extends IssuedCredential {
  readonly account: Account;
}

export async function signIn(
  installation: Installation,
  name: string,
  attempt: PasswordAttempt & SignInTerms,
): Promise<SignIn> {
  const wrong = new Refusal(
    "UNAUTHENTICATED",
    "The name or the password is wrong, or the account is disabled.",
  );
  const checked = await attemptPassword(installation, name, attempt);
  if (!checked) throw wrong;
  return commit(installation, accountOf(checked), async (tx) => {
    // A reset that landed while the hash was being checked must not leave a sign-in behind.
    const account = await accountWithId(tx.db, checked.id);
    if (account.passwordHash !== checked.passwordHash || account.disabledAt) throw wrong;
    return startSignIn(tx, account, "a password", attempt);
  });
}

/** The demo's accounts are named after their roles. */
export async function signInToDemo(
  installation: Installation,
  role: Role,
  terms: SignInTerms,
): Promise<SignIn> {
  if (!installation.demo) throw new Refusal("FORBIDDEN", "Only the demo has one-click sign-in.");
  const account = await accountNamed(installation.db, role);
  if (account.disabledAt) throw new Refusal("FORBIDDEN", `The account ${role} is disabled.`);
  return commit(installation, accountOf(account), (tx) => startSignIn(tx, account, "one click", terms));
}

export async function startSignIn(
  tx: Commit,
  account: AccountRow,
  method: "a password" | "single sign-on" | "one click",
  { address, hours }: SignInTerms,
): Promise<SignIn> {
  const delegated = account.passwordTemporary;
  const issued = await issueCredential(tx, {
    kind: "sign-in",
    accountId: account.id,
    label: `With ${method}, from ${address}`,
    delegated,
    createdByName: account.name,
    expiresAt: new Date(tx.at.getTime() + hours * 3_600_000),
  });
  await tx.record({
    action: "sign-in.succeeded",
    summary: `${account.name} signed in with ${method}.`,
    subjectId: account.id,
    details: { account: account.name, credentialId: issued.credential.id, method, address, delegated },
  });
  return { ...issued, account: accountOf(account) };
}
