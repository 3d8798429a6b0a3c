import type { Identity } from "@basisbook/ledger";
import type { IDToken } from "openid-client";
import type { SignOnSettings } from "../settings.js";

/** By its whole name, which may hold dots, or else by a path such as Keycloak's `realm_access.roles`. */
export function claimAt(claims: unknown, path: string): unknown {
  if (typeof claims !== "object" || claims === null) return undefined;
  const entries = Object.entries(claims);
  const whole = entries.find(([name]) => name === path);
  if (whole) return whole[1];
  return entries
    .filter(([name]) => path.startsWith(`${name}.`))
    .map(([name, inner]) => claimAt(inner, path.slice(name.length + 1)))
    .find((value) => value !== undefined);
}

const texts = (...values: unknown[]): string[] => values.flat().filter((value) => typeof value === "string");

export function identityOf(claims: IDToken, { groupsClaim, rolesByGroup }: SignOnSettings): Identity {
  const groups = claimAt(claims, groupsClaim);
  // In place of a long list, Entra ID sends only word that there is one.
  const areLeftOut =
    groups === undefined &&
    (claimAt(claims._claim_names, groupsClaim) !== undefined ||
      (groupsClaim === "groups" && !!claims.hasgroups));
  // Its `sub` differs for each app registration. The tenant and the object id are the person's for good.
  const [tenant, object] = texts(claims.tid, claims.oid);
  const [email] = texts(claims.email);
  return {
    issuer: claims.iss,
    ...(object
      ? { subject: `tid:${tenant} oid:${object}`, formerSubject: claims.sub }
      : { subject: claims.sub }),
    names: texts(claims.preferred_username, claims.email, claims.name, claims.sub),
    ...(claims.email_verified === false ? { email: undefined, unverifiedEmail: email } : { email }),
    groups: texts(groups),
    roles: areLeftOut ? undefined : texts(groups).flatMap((group) => rolesByGroup.get(group) ?? []),
  };
}
