import { beforeAll, describe, expect, it } from "vitest";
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
