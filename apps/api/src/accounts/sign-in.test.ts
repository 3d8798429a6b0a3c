import { getIntrospectionQuery } from "graphql";
import { pino } from "pino";
import { beforeAll, describe, expect, it } from "vitest";
import { freshInstallation } from "../../../../test/support/fresh-installation.js";
import { apiClient } from "../../../../test/support/api-client.js";
import { type ServedApi, serveApi } from "../../../../test/support/serve-api.js";
import { addUser, cookiesOf, ME, PASSWORD, SIGN_IN, signedIn, trailOf } from "./browser.fixture.js";

const MINUTE = 60_000;
const DEMO_SIGN_IN = "mutation { signInToDemo(role: CHIEF_ACTUARY) { name } }";

describe("signing in", () => {
  const log: string[] = [];
  let ahead = 0;
  let api: ServedApi;
  beforeAll(async () => {
    const installation = await freshInstallation({
      now: () => new Date(Date.now() + ahead),
      log: pino({ level: "trace" }, { write: (line) => void log.push(line) }),
    });
    api = await serveApi({ installation, environment: { BASISBOOK_LIMIT_PASSWORD_ATTEMPTS: "3" } });
  });
  const attempt = (name: string, password: string, on = api) =>
    on.anonymous.request(SIGN_IN, { name, password });

  it("takes the name in any case, sets a guarded cookie, and records the sign-in and the sign-out", async () => {
    const { id } = await addUser(api, "First Actuary", "actuary");
    const { response } = await attempt("first ACTUARY", PASSWORD);
    expect(response.headers.get("set-cookie")).toMatch(/^basisbook-sign-in=.*HttpOnly; SameSite=Lax$/);

    const browser = apiClient(api.url, { cookie: cookiesOf(response) });
    expect((await browser.graphql(ME)).me).toMatchObject({ name: "First Actuary", roles: ["ACTUARY"] });
    expect(await browser.graphql("mutation { signOut }")).toEqual({ signOut: true });
    expect((await browser.request(ME)).code).toBe("UNAUTHENTICATED");
    expect(await trailOf(api, id)).toEqual([
      "system account.created",
      "system role.granted",
      "First Actuary sign-in.succeeded",
      "First Actuary sign-in.ended",
    ]);
  });

  it("marks the cookie Secure behind TLS", async () => {
    await addUser(api, "behind-tls", "reader");
    const proxied = apiClient(api.url, { "x-forwarded-proto": "https" });
    const { response } = await proxied.request(SIGN_IN, { name: "behind-tls", password: PASSWORD });
    expect(response.headers.get("set-cookie")).toMatch(/^__Host-basisbook-sign-in=.*Path=\/.*; Secure/);
    expect(response.headers.get("strict-transport-security")).toContain("max-age");
  });

  it("answers a wrong password and an unknown name alike, and records the failure", async () => {
    const { id } = await addUser(api, "forgetful", "reader");
    const wrong = await attempt("forgetful", "not the password");
    expect(wrong.code).toBe("UNAUTHENTICATED");
    expect((await attempt("nobody", PASSWORD)).errors).toEqual(wrong.errors);
    expect((await trailOf(api, id)).at(-1)).toBe("anonymous sign-in.failed");
  });

  it("stores and logs no password, token or cookie, even one typed as a name", async () => {
    await addUser(api, "discreet", "reader");
    await attempt(PASSWORD, PASSWORD);
    const { cookie } = await signedIn(api, "discreet");
    const reader = await api.as("reader");
    await reader.graphql(ME);

    const { db } = api.installation;
    const tables = [
      db.account.findMany(),
      db.credential.findMany(),
      db.passwordAttempts.findMany(),
      db.auditEvent.findMany(),
    ];
    const kept = JSON.stringify(await Promise.all(tables)) + log.join();
    expect(kept).toContain("$argon2id$");
    for (const secret of [PASSWORD, reader.token, cookie.split("=")[1]]) expect(kept).not.toContain(secret);
  });

  it("throttles guesses at one name on every process, even guesses sent together, for 15 minutes", async () => {
    const { id } = await addUser(api, "guessed-at", "reader");
    await attempt("guessed-at", "wrong");
    await attempt("guessed-at", "wrong");
    await signedIn(api, "guessed-at");

    const other = await serveApi({
      installation: api.installation,
      environment: { BASISBOOK_LIMIT_PASSWORD_ATTEMPTS: "3" },
    });
    const guesses = await Promise.all(
      [api, other, api, other, api, other].map((on) => attempt("guessed-at", "wrong", on)),
    );
    expect(guesses.filter(({ code }) => code === "UNAUTHENTICATED")).toHaveLength(3);
    expect((await attempt("guessed-at", PASSWORD)).code).toBe("LIMIT_EXCEEDED");
    expect((await trailOf(api, id)).filter((event) => event.endsWith("throttled"))).toHaveLength(1);

    ahead += 15 * MINUTE;
    expect((await attempt("guessed-at", PASSWORD)).code).toBeUndefined();
  });

  it("throttles one address that tries many names", async () => {
    const environment = { BASISBOOK_LIMIT_PASSWORD_ATTEMPTS: "1", BASISBOOK_PROXIES: "1" };
    const { url } = await serveApi({ installation: api.installation, environment });
    const from = async (address: string, name: string) =>
      (await apiClient(url, { "x-forwarded-for": address }).request(SIGN_IN, { name, password: "wrong" }))
        .code;
    for (let number = 0; number < 10; number++)
      expect(await from("192.0.2.1", `name-${number}`)).toBe("UNAUTHENTICATED");
    expect(await from("192.0.2.1", "name-10")).toBe("LIMIT_EXCEEDED");
    expect(await from("192.0.2.2", "name-10")).toBe("UNAUTHENTICATED");
  });

  it("ends a sign-in after 12 hours, and a token at its expiry", async () => {
    await addUser(api, "night-owl", "reader");
    const browser = await signedIn(api, "night-owl");
    const expiresAt = new Date(Date.now() + ahead + 12 * 60 * MINUTE);
    const { createToken } = await browser.graphql(
      "mutation ($input: TokenInput!) { createToken(input: $input) { secret } }",
      {
        input: { expiresAt },
      },
    );
    const codes = () =>
      Promise.all(
        [browser, api.withToken(createToken.secret)].map(async (client) => (await client.request(ME)).code),
      );

    ahead += (12 * 60 - 1) * MINUTE;
    expect(await codes()).toEqual([undefined, undefined]);
    ahead += 2 * MINUTE;
    expect(await codes()).toEqual(["UNAUTHENTICATED", "UNAUTHENTICATED"]);
  });

  it.each([
    "{ __typename }",
    "{ no such",
    "{ signInOptions { demo } me { name } }",
    "{ signInOptions: me { name } }",
    "{ signInOptions { demo } ...on Query { __schema { types { name } } } }",
    getIntrospectionQuery(),
  ])("refuses query %# without valid credentials", async (query) => {
    for (const client of [api.anonymous, api.withToken("bbt_made-up")]) {
      const { code, data, response } = await client.request(query);
      expect([response.status, code, data]).toEqual([401, "UNAUTHENTICATED", undefined]);
    }
  });

  it("does not take a cookie's secret as a token", async () => {
    await addUser(api, "mixer", "reader");
    const { cookie } = await signedIn(api, "mixer");
    expect((await api.withToken(cookie.split("=")[1]!).request(ME)).code).toBe("UNAUTHENTICATED");
  });

  it("signs in with one click in the demo alone", async () => {
    const demo = await serveApi({ installation: await freshInstallation({ demo: true }) });
    for (const installation of [api, demo]) await addUser(installation, "chief-actuary", "chief-actuary");

    expect((await api.anonymous.graphql("{ signInOptions { demo } }")).signInOptions.demo).toBe(false);
    expect((await api.anonymous.request(DEMO_SIGN_IN)).code).toBe("FORBIDDEN");
    expect((await demo.anonymous.graphql("{ signInOptions { demo } }")).signInOptions.demo).toBe(true);
    const { response } = await demo.anonymous.request(DEMO_SIGN_IN);
    expect((await apiClient(demo.url, { cookie: cookiesOf(response) }).graphql(ME)).me.permissions).toContain(
      "REVIEW",
    );
  });
});
