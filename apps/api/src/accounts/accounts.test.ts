import { beforeAll, describe, expect, it } from "vitest";
import { freshInstallation } from "../../../../test/support/fresh-installation.js";
import type { ApiClient } from "../../../../test/support/api-client.js";
import { type ServedApi, serveApi } from "../../../../test/support/serve-api.js";
import { addUser, ME, PASSWORD, SIGN_IN, signedIn, trailOf } from "./browser.fixture.js";

const CREATE = "mutation ($input: AccountInput!) { createAccount(input: $input) { id } }";
const UPDATE =
  "mutation ($id: ID!, $input: AccountChangesInput!) { updateAccount(id: $id, input: $input) { roles email } }";
const TOKEN =
  "mutation ($input: TokenInput! = {}) { createToken(input: $input) { secret credential { id delegated } } }";
const REVOKE = "mutation ($id: ID!) { revokeCredential(id: $id) { tokens { id } } }";
const RESET =
  "mutation ($id: ID!, $password: String!) { resetPassword(id: $id, password: $password) { id } }";
const CHANGE =
  "mutation ($old: String!, $new: String!) { changePassword(currentPassword: $old, newPassword: $new) { permissions } }";
const OWN_PASSWORD = "one that I chose myself";

const mayReview = async (client: ApiClient) => (await client.graphql(ME)).me.permissions.includes("REVIEW");
const codeOf = async (client: ApiClient) => (await client.request(ME)).code;

describe("accounts", () => {
  let api: ServedApi;
  let admin: Awaited<ReturnType<ServedApi["as"]>>;
  beforeAll(async () => {
    api = await serveApi();
    admin = await api.as("admin");
  });

  it("records every grant and removal of a role, which takes effect on the next request", async () => {
    const user = await api.as("actuary");
    const { id } = user.account;
    await admin.graphql(UPDATE, { id, input: { roles: ["AUDITOR", "REVIEWER", "AUDITOR"] } });
    expect((await user.graphql(ME)).me.roles).toEqual(["REVIEWER", "AUDITOR"]);
    expect((await trailOf(api, id)).slice(-3)).toEqual(
      ["role.granted", "role.granted", "role.revoked"].map((action) => `${admin.account.name} ${action}`),
    );
  });

  it("changes only what is given", async () => {
    const { id } = (await api.as("reader")).account;
    const update = async (input: object) => (await admin.graphql(UPDATE, { id, input })).updateAccount;
    expect(await update({ email: "reader@example.com" })).toEqual({
      roles: ["READER"],
      email: "reader@example.com",
    });
    expect(await update({ roles: ["AUDITOR"] })).toEqual({ roles: ["AUDITOR"], email: "reader@example.com" });
    expect(await update({ email: null })).toEqual({ roles: ["AUDITOR"], email: null });
  });

  it("never reuses a name, in any case, and keeps the trail's own names", async () => {
    const { id } = await addUser(api, "leaver", "reader");
    await admin.graphql(UPDATE, { id, input: { disabled: true } });
    const create = async (name: string) =>
      (await admin.request(CREATE, { input: { name, roles: ["READER"] } })).code;
    expect(await create(" ＬEAVER")).toBe("CONFLICT");
    expect(await create("System")).toBe("BAD_USER_INPUT");
  });

  it("shuts a disabled account out of another process at once, and gives back only its tokens", async () => {
    const elsewhere = await serveApi({
      installation: await freshInstallation({ databaseUrl: api.installation.databaseUrl }),
    });
    const { id } = await addUser(api, "suspended", "actuary");
    const browser = await signedIn(elsewhere, "suspended");
    const program = elsewhere.withToken((await browser.graphql(TOKEN)).createToken.secret);
    expect(await codeOf(program)).toBeUndefined();

    await admin.graphql(UPDATE, { id, input: { disabled: true } });
    expect([await codeOf(browser), await codeOf(program)]).toEqual(["UNAUTHENTICATED", "UNAUTHENTICATED"]);
    expect((await api.anonymous.request(SIGN_IN, { name: "suspended", password: PASSWORD })).code).toBe(
      "UNAUTHENTICATED",
    );

    await admin.graphql(UPDATE, { id, input: { disabled: false } });
    expect([await codeOf(browser), await codeOf(program)]).toEqual(["UNAUTHENTICATED", undefined]);
  });

  it("lets only its holder or an administrator revoke a token", async () => {
    const [holder, other] = [await api.as("reader"), await api.as("auditor")];
    const { secret, credential } = (await holder.graphql(TOKEN)).createToken;
    expect((await other.request(REVOKE, { id: credential.id })).code).toBe("FORBIDDEN");
    expect((await holder.graphql(REVOKE, { id: credential.id })).revokeCredential.tokens).toEqual([
      { id: holder.credentialId },
    ]);
    expect(await codeOf(api.withToken(secret))).toBe("UNAUTHENTICATED");

    await admin.graphql(REVOKE, { id: holder.credentialId });
    expect(await codeOf(holder)).toBe("UNAUTHENTICATED");
    expect((await trailOf(api, holder.account.id)).at(-1)).toBe(`${admin.account.name} token.revoked`);
  });

  it("lets a reviewer's own token and one from the command line review, but not one made by an administrator", async () => {
    const reviewer = await api.as("reviewer");
    const accountName = reviewer.account.name;
    const own = api.withToken((await reviewer.graphql(TOKEN)).createToken.secret);
    const delegated = api.withToken(
      (await admin.graphql(TOKEN, { input: { accountName } })).createToken.secret,
    );
    expect([await mayReview(reviewer), await mayReview(own), await mayReview(delegated)]).toEqual([
      true,
      true,
      false,
    ]);
    expect((await delegated.request(TOKEN)).code).toBe("FORBIDDEN");
    expect((await (await api.as("actuary")).request(TOKEN, { input: { accountName } })).code).toBe(
      "FORBIDDEN",
    );
  });

  it("keeps a password that an administrator chose from reviewing until it is changed", async () => {
    await admin.graphql(CREATE, { input: { name: "newcomer", roles: ["REVIEWER"], password: PASSWORD } });
    const [holder, onlooker] = [await signedIn(api, "newcomer"), await signedIn(api, "newcomer")];
    expect((await holder.graphql(ME)).me.mustChangePassword).toBe(true);
    expect(await mayReview(holder)).toBe(false);
    expect((await holder.request(TOKEN)).code).toBe("FORBIDDEN");

    const fault = async (change: object) =>
      (await holder.request(CHANGE, change)).errors?.[0].extensions.problems[0].path;
    expect(await fault({ old: PASSWORD, new: PASSWORD })).toBe("newPassword");
    expect(await fault({ old: "a wrong password", new: OWN_PASSWORD })).toBe("currentPassword");

    expect(
      (await holder.graphql(CHANGE, { old: PASSWORD, new: OWN_PASSWORD })).changePassword.permissions,
    ).toContain("REVIEW");
    expect(await codeOf(onlooker)).toBe("UNAUTHENTICATED");
    expect(await mayReview(await signedIn(api, "newcomer", OWN_PASSWORD))).toBe(true);
  });

  it("revokes on a reset whatever the old password could have made", async () => {
    const { id } = await addUser(api, "locked-out", "reviewer");
    const browser = await signedIn(api, "locked-out");
    const program = api.withToken((await browser.graphql(TOKEN)).createToken.secret);

    await admin.graphql(RESET, { id, password: "a temporary password" });
    expect([await codeOf(browser), await codeOf(program)]).toEqual(["UNAUTHENTICATED", "UNAUTHENTICATED"]);
    expect(await mayReview(await signedIn(api, "locked-out", "a temporary password"))).toBe(false);
    expect(await trailOf(api, id)).toContain(`${admin.account.name} password.reset`);
  });

  it("does not let an administrator review, or step out of the role to do so", async () => {
    const both = await api.as("admin", "reviewer");
    expect(await mayReview(both)).toBe(false);
    for (const input of [{ roles: ["REVIEWER"] }, { disabled: true }]) {
      expect((await both.request(UPDATE, { id: both.account.id, input })).code).toBe("FORBIDDEN");
    }
  });

  it("leaves one of two administrators who disable each other at the same moment", async () => {
    const [first, second] = [await api.as("admin"), await api.as("admin")];
    await Promise.all([
      first.request(UPDATE, { id: second.account.id, input: { disabled: true } }),
      second.request(UPDATE, { id: first.account.id, input: { disabled: true } }),
    ]);
    expect([await codeOf(first), await codeOf(second)].sort()).toEqual(["UNAUTHENTICATED", undefined]);
  });

  it("pages through every account once, by name", async () => {
    const PAGE =
      "query ($after: String) { accounts(first: 4, after: $after) { nodes { name } pageInfo { hasNextPage endCursor } } }";
    for (let number = 0; number < 5; number++) await api.as("reader");
    const names = [];
    for (let page = { hasNextPage: true, endCursor: null }; page.hasNextPage;) {
      const { accounts } = await admin.graphql(PAGE, { after: page.endCursor });
      names.push(...accounts.nodes.map(({ name }: any) => name));
      page = accounts.pageInfo;
    }
    const stored = await api.installation.db.account.findMany({ orderBy: { nameKey: "asc" } });
    expect(names).toEqual(stored.map(({ name }) => name));
  });
});
