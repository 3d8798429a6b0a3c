import { InputError, parseWith } from "@basisbook/calc";
import { z } from "zod";
import { commit } from "../commit.js";
import type { Installation } from "../installation.js";
import { Refusal } from "../refusal.js";
import { type Account, accountOf, accountWithId } from "./account.js";
import { administer } from "./accounts.js";
import { type Actor, allow, SYSTEM } from "../actor.js";
import type { Caller } from "./credentials.js";
import { attemptPassword, forgetAttempts, type PasswordAttempt } from "./password-attempts.js";
import { hashPassword, passwordMatches, passwordSchema } from "./passwords.js";

/** Ends the caller's other sign-ins. The one in use is from then on their own, even if it began delegated. */
export async function changePassword(
  installation: Installation,
  caller: Caller,
  current: PasswordAttempt,
  newPassword: string,
): Promise<Account> {
  parseWith(z.object({ newPassword: passwordSchema }), { newPassword });
  const wrong = InputError.at("currentPassword", "This is not your current password.");
  const checked = await attemptPassword(installation, caller.name, current);
  if (!checked) throw wrong;
  if (await passwordMatches(checked.passwordHash, newPassword)) {
    throw InputError.at("newPassword", "Choose a password that differs from the current one.");
  }
  const passwordHash = await hashPassword(newPassword);

  return commit(installation, caller, async (tx) => {
    if ((await accountWithId(tx.db, caller.id)).passwordHash !== checked.passwordHash) throw wrong;
    const signIns = { accountId: caller.id, kind: "sign-in", revokedAt: null };
    await tx.db.credential.updateMany({
      where: { ...signIns, id: { not: caller.credentialId } },
      data: { revokedAt: tx.at },
    });
    await tx.db.credential.updateMany({ where: signIns, data: { delegated: false } });
    await tx.record({
      action: "password.changed",
      summary: `${caller.name} changed their password.`,
      subjectId: caller.id,
      details: { account: caller.name, address: current.address, wasTemporary: checked.passwordTemporary },
    });
    return accountOf(
      await tx.db.account.update({
        where: { id: caller.id },
        data: { passwordHash, passwordTemporary: false },
      }),
    );
  });
}

/**
 * Sets someone else's password. An administrator's choice is temporary: it cannot review until it is changed,
 * which locks out whoever else knew it. Every sign-in and token that the old password could have made is revoked.
 */
export async function resetPassword(
  installation: Installation,
  actor: Actor,
  id: string,
  password: string,
): Promise<Account> {
  allow(actor, "administer");
  if (id === actor.id) throw new Refusal("FORBIDDEN", "Change your own password by giving the current one.");
  parseWith(z.object({ password: passwordSchema }), { password });
  const passwordHash = await hashPassword(password);
  const passwordTemporary = actor.id !== SYSTEM.id;

  const account = await administer(installation, actor, async (tx) => {
    const { name, identity } = await accountWithId(tx.db, id);
    if (identity)
      throw new Refusal(
        "CONFLICT",
        `${name} signs in through the identity provider, and has no password here.`,
      );
    const revoked = await tx.db.credential.updateManyAndReturn({
      where: { accountId: id, createdByName: name, revokedAt: null },
      data: { revokedAt: tx.at },
    });
    await tx.record({
      action: "password.reset",
      summary: `Reset the password of ${name}, and revoked the sign-ins and tokens that they had made.`,
      subjectId: id,
      details: {
        account: name,
        passwordTemporary,
        revokedCredentialIds: revoked.map((credential) => credential.id),
      },
    });
    return accountOf(
      await tx.db.account.update({ where: { id }, data: { passwordHash, passwordTemporary } }),
    );
  });
  await forgetAttempts(installation, account.name);
  return account;
}
