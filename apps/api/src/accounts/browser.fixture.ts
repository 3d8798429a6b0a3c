import { createAccount, type Role, SYSTEM } from "@basisbook/ledger";
import { apiClient } from "../../../../test/support/api-client.js";
import type { ServedApi } from "../../../../test/support/serve-api.js";

export const PASSWORD = "a long enough password";
export const ME = "{ me { id name roles permissions mustChangePassword singleSignOn email } }";
export const SIGN_IN =
  "mutation ($name: String!, $password: String!) { signIn(name: $name, password: $password) { name } }";

export const cookiesOf = (response: Response) =>
  response.headers
    .getSetCookie()
    .map((cookie) => cookie.split(";")[0])
    .join("; ");

/** A client that holds the cookie of a sign-in that must succeed. */
export async function signedIn(api: ServedApi, name: string, password = PASSWORD) {
  const { errors, response } = await api.anonymous.request(SIGN_IN, { name, password });
  if (errors) throw new Error(JSON.stringify(errors));
  const cookie = cookiesOf(response);
  return { ...apiClient(api.url, { cookie }), cookie };
}

export const addUser = (api: ServedApi, name: string, ...roles: Role[]) =>
  createAccount(api.installation, SYSTEM, { name, roles, password: PASSWORD });

/** The trail about one account, as "actor action". */
export async function trailOf({ installation }: ServedApi, subjectId: string) {
  const events = await installation.db.auditEvent.findMany({
    where: { subjectId },
    orderBy: { sequence: "asc" },
  });
  return events.map(({ actorName, action }) => `${actorName} ${action}`);
}
