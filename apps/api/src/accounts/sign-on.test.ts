import { createAccount, createToken, SYSTEM, updateAccount } from "@basisbook/ledger";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { apiClient } from "../../../../test/support/api-client.js";
import { type ServedApi, serveApi } from "../../../../test/support/serve-api.js";
import { addUser, ME, trailOf } from "./browser.fixture.js";
import { browse, CLIENT, startIdentityProvider } from "./identity-provider.fixture.js";

const A_PAGE = /^\/(sign-in|proposals\/.*)?$/;
const DISABLE = "mutation ($id: ID!) { updateAccount(id: $id, input: {disabled: true}) { id } }";

describe("single sign-on", () => {
  let provider: Awaited<ReturnType<typeof startIdentityProvider>>;
  let api: ServedApi;
  const environment = (url: string) => ({
    BASISBOOK_URL: url,
    BASISBOOK_OIDC_ISSUER: provider.issuer,
    BASISBOOK_OIDC_CLIENT_ID: CLIENT.id,
    BASISBOOK_OIDC_CLIENT_SECRET: CLIENT.secret,
    BASISBOOK_OIDC_ROLES: JSON.stringify({
      Valuation: "actuary",
      "CN=Risk,O=Insurer": ["reviewer", "auditor"],
    }),
  });
  beforeAll(async () => {
    provider = await startIdentityProvider();
    api = await serveApi({ environment });
    provider.register(`${api.url}/auth/callback`);
  });

  async function signOn(visitor: typeof provider.state.visitor, returnTo = "/proposals/7?tab=impact") {
    provider.state.visitor = visitor;
    const { url, visited, cookie } = await browse(
      `${api.url}/auth/sign-on?${new URLSearchParams({ returnTo })}`,
      A_PAGE,
    );
    return { page: url.href.replace(api.url, ""), visited, browser: apiClient(api.url, { cookie }) };
  }

  it("signs in by the code flow with PKCE, maps groups to roles, and returns to the page asked for", async () => {
    expect(
      (await api.anonymous.graphql("{ signInOptions { singleSignOn } }")).signInOptions.singleSignOn,
    ).toBe(true);
    const claims = {
      preferred_username: "risk-reviewer",
      email: "risk@example.com",
      groups: ["CN=Risk,O=Insurer", "Choir"],
    };
    const { page, visited, browser } = await signOn({ sub: "1", ...claims });

    expect(visited[0]!.searchParams.get("code_challenge_method")).toBe("S256");
    expect(page).toBe("/proposals/7?tab=impact");
    const { me } = await browser.graphql(ME);
    expect(me).toMatchObject({
      name: "risk-reviewer",
      email: "risk@example.com",
      roles: ["REVIEWER", "AUDITOR"],
      singleSignOn: true,
    });
    expect(me.permissions).toContain("REVIEW");
    expect(await trailOf(api, me.id)).toEqual([
      "system account.created",
      "system role.granted",
      "system role.granted",
      "risk-reviewer sign-in.succeeded",
    ]);
  });

  it("knows a person by subject and not by name, and follows their groups down to none", async () => {
    const { browser } = await signOn({
      sub: "2",
      preferred_username: "mover",
      groups: ["CN=Risk,O=Insurer"],
    });
    await signOn({ sub: "2", preferred_username: "renamed", groups: "Valuation" });
    expect((await browser.graphql(ME)).me).toMatchObject({ name: "mover", roles: ["ACTUARY"] });

    expect((await signOn({ sub: "2", groups: ["constructor"] })).page).toBe("/sign-in?error=no-role");
    expect((await browser.graphql(ME)).me.permissions).toEqual([]);
  });

  it("never takes over a local account, and makes a namesake only once that one is disabled", async () => {
    const { id } = await addUser(api, "local", "admin");
    const visitor = { sub: "3", preferred_username: "Local", groups: ["Valuation"] };
    const refused = await signOn(visitor);
    expect([refused.page, (await refused.browser.request(ME)).code]).toEqual([
      "/sign-in?error=name-taken",
      "UNAUTHENTICATED",
    ]);

    await (await api.as("admin")).graphql(DISABLE, { id });
    expect((await (await signOn(visitor)).browser.graphql(ME)).me).toMatchObject({
      name: "Local-2",
      roles: ["ACTUARY"],
    });
  });

  it("lets an administrator disable such an account, but not give it a password or roles", async () => {
    const visitor = { sub: "4", groups: ["Valuation"] };
    const { id } = (await (await signOn(visitor)).browser.graphql(ME)).me;
    const admin = await api.as("admin");
    for (const change of [
      'resetPassword(id: $id, password: "a temporary password")',
      "updateAccount(id: $id, input: {roles: [REVIEWER]})",
    ]) {
      expect((await admin.request(`mutation ($id: ID!) { ${change} { id } }`, { id })).code).toBe("CONFLICT");
    }
    await admin.graphql(DISABLE, { id });
    expect((await signOn(visitor)).page).toBe("/sign-in?error=disabled");
  });

  it("gives no second account to someone with a local one, by address or by name, nor the other way round", async () => {
    const add = (name: string, email?: string) =>
      createAccount(api.installation, SYSTEM, { name, email, roles: ["actuary"] });
    await add("alice", "A.Smith@corp.example");
    await add("bob");
    const groups = ["Valuation"];
    for (const claims of [
      { sub: "a", preferred_username: "alice@corp.example", email: "a.smith@corp.example" },
      { sub: "b", preferred_username: "bob@corp.example" },
    ]) {
      expect((await signOn({ ...claims, groups })).page).toBe("/sign-in?error=second-account");
    }
    const other = {
      sub: "c",
      preferred_username: "alice@corp.example",
      email: "a.jones@corp.example",
      groups,
    };
    expect((await signOn(other, "/")).page).toBe("/");
    await expect(add("jones", "a.jones@corp.example")).rejects.toThrow("same person");
  });

  it("does not count someone as a second person to the account that was disabled to let them in", async () => {
    const local = await createAccount(api.installation, SYSTEM, {
      name: "carol",
      email: "c@corp.example",
      roles: ["actuary"],
    });
    const { token } = await api.as("actuary");
    const author = api.withToken(
      (await createToken(api.installation, SYSTEM, { accountName: "carol" })).secret,
    );
    const document = {
      method: "crvm",
      mortality: [{ table: { makeham: { a: 0.0002, b: 0.000003, c: 1.12 } } }],
      interest: [{ rate: 0.04 }],
    };
    const input = {
      title: "First",
      rationale: "New",
      effectiveFrom: "2030-01-01",
      bases: [{ key: "stat", document }],
    };
    const { id } = (
      await author.graphql("mutation ($input: ProposalInput!) { createProposal(input: $input) { id } }", {
        input,
      })
    ).createProposal;
    await author.graphql(`mutation { submitProposal(id: "${id}", revision: 1) { id } }`);
    await updateAccount(api.installation, SYSTEM, local.id, { disabled: true });

    const { browser } = await signOn({ sub: "d", email: "c@corp.example", groups: ["CN=Risk,O=Insurer"] });
    const { impact } = (await api.withToken(token).graphql(`{ proposal(id: "${id}") { impact { id } } }`))
      .proposal;
    const approval = `mutation { reviewProposal(id: "${id}", impactId: "${impact.id}", decision: APPROVE) { id } }`;
    await expect(browser.graphql(approval)).rejects.toThrow("needs a second person");
    await expect(updateAccount(api.installation, SYSTEM, local.id, { disabled: false })).rejects.toThrow(
      "same person",
    );
  });

  it.each([
    { hasgroups: true },
    { _claim_names: { groups: "src1" }, _claim_sources: { src1: { endpoint: "http://127.0.0.1/groups" } } },
  ])("refuses, and leaves roles alone, when groups are too many to send: %j", async (overage) => {
    const { browser } = await signOn({ sub: "many", groups: ["Valuation"] });
    expect((await signOn({ sub: "many", ...overage })).page).toBe("/sign-in?error=too-many-groups");
    expect((await browser.graphql(ME)).me.roles).toEqual(["ACTUARY"]);
  });

  it("follows a person by tenant and object id to a new app registration", async () => {
    const idOf = async (claims: { sub: string; tid?: string; oid?: string }) =>
      (await (await signOn({ ...claims, groups: ["Valuation"] })).browser.graphql(ME)).me.id;
    const id = await idOf({ sub: "old-app" });
    expect(await idOf({ sub: "old-app", tid: "t", oid: "o" })).toBe(id);
    expect(await idOf({ sub: "new-app", tid: "t", oid: "o" })).toBe(id);
    expect(await idOf({ sub: "guest", tid: "another", oid: "o" })).not.toBe(id);
  });

  /** Finishes a sign-on at a second process that has other settings. */
  async function arriveWith(settings: Record<string, string>, claims: object) {
    provider.state.visitor = { sub: "elsewhere", ...claims };
    const { url, jar } = await browse(`${api.url}/auth/sign-on`, /callback/);
    const second = await serveApi({
      installation: api.installation,
      environment: { ...environment(api.url), ...settings },
    });
    return (await browse(url.href.replace(api.url, second.url), A_PAGE, jar)).url.search;
  }

  it("reads groups from a nested claim", async () => {
    const settings = { BASISBOOK_OIDC_GROUPS_CLAIM: "realm_access.roles" };
    expect(await arriveWith(settings, { realm_access: { roles: ["Valuation"] } })).toBe("");
  });

  it("sends the secret in the body to a provider that takes it no other way", async () => {
    provider.state.refusesBasic = true;
    onTestFinished(() => void (provider.state.refusesBasic = false));
    expect(await arriveWith({}, { groups: ["Valuation"] })).toBe("");
  });

  it("tells an expired secret from a provider that cannot be reached", async () => {
    expect(await arriveWith({ BASISBOOK_OIDC_CLIENT_SECRET: "expired" }, {})).toBe("?error=client-refused");
  });

  it("refuses names that look like another's, and takes names in any one alphabet", async () => {
    const add = (name: string) => createAccount(api.installation, SYSTEM, { name, roles: ["reader"] });
    for (const name of ["cora", "lily", "Иван@corp.example", "José", "Jose", "山田たろう"]) await add(name);
    for (const name of ["cor\u0430", "co\u034fra", "cora\u3164"])
      await expect(add(name)).rejects.toThrow("one alphabet");
    for (const name of ["liIy", "c0ra"]) await expect(add(name)).rejects.toThrow("looks like");
    await add("pace");
    const visitor = { sub: "e", preferred_username: "\u0440\u0430\u0441\u0435", groups: ["Valuation"] };
    expect((await signOn(visitor)).page).toBe("/sign-in?error=name-taken");
  });

  it("says so when the provider refuses", async () => {
    expect((await signOn(undefined)).page).toBe("/sign-in?error=denied");
  });

  it("takes the provider's answer only in the browser that asked for it, on any process, and once", async () => {
    provider.state.visitor = { sub: "5", groups: ["Valuation"] };
    const { url, jar } = await browse(`${api.url}/auth/sign-on`, /callback/);
    const another = await browse(`${api.url}/auth/sign-on`, /callback/);
    const arrive = async (at: string, cookies = jar) =>
      (await browse(at, A_PAGE, new Map(cookies))).url.search;

    expect(await arrive(url.href, new Map())).toBe("?error=expired");
    expect(await arrive(url.href, another.jar)).toBe("?error=expired");
    const second = await serveApi({ installation: api.installation, environment: environment(api.url) });
    expect(await arrive(url.href.replace(api.url, second.url))).toBe("");
    expect(await arrive(url.href)).toBe("?error=unavailable");
  });

  it.each([
    "//elsewhere.example",
    "/\\elsewhere.example",
    "/\t/elsewhere.example",
    "https://elsewhere.example",
  ])("does not return to %j", async (returnTo) => {
    expect((await signOn({ sub: "6", groups: ["Valuation"] }, returnTo)).page).toBe("/");
  });

  it("starts, and says that sign-on is unavailable, when the provider is not there", async () => {
    const lost = await serveApi({
      installation: api.installation,
      environment: (url) => ({ ...environment(url), BASISBOOK_OIDC_ISSUER: `${provider.issuer}/moved` }),
    });
    expect((await lost.anonymous.fetch("/auth/sign-on")).headers.get("location")).toBe(
      "/sign-in?error=unavailable",
    );
  });
});
