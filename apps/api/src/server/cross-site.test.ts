import { beforeAll, describe, expect, it } from "vitest";
import { apiClient } from "../../../../test/support/api-client.js";
import { type ServedApi, serveApi } from "../../../../test/support/serve-api.js";
import { addUser, ME, PASSWORD, SIGN_IN, signedIn } from "../accounts/browser.fixture.js";
import { ROUTES } from "../routes.js";

const PUBLIC_URL = "https://basisbook.example";
const ELSEWHERE = { origin: "https://elsewhere.example" };

describe("a request from another site's page", () => {
  let api: ServedApi;
  let cookie: string;
  beforeAll(async () => {
    api = await serveApi({ environment: { BASISBOOK_URL: PUBLIC_URL } });
    await addUser(api, "visitor", "actuary");
    ({ cookie } = await signedIn(api, "visitor"));
  });

  it.each([
    ELSEWHERE,
    { origin: "http://basisbook.example" },
    { origin: "https://basisbook.example:8443" },
    { origin: "null" },
    { "sec-fetch-site": "cross-site" },
    { "sec-fetch-site": "same-site" },
  ])("is known by %o", async (headers) => {
    expect((await apiClient(api.url, { cookie, ...headers }).request(ME)).code).toBe("FORBIDDEN");
  });

  it("is told apart from our own pages, directly or behind a proxy, and from a program", async () => {
    for (const headers of [
      { origin: api.url },
      { origin: PUBLIC_URL },
      { "sec-fetch-site": "same-origin" },
      {},
    ]) {
      expect((await apiClient(api.url, { cookie, ...headers }).graphql(ME)).me.name).toBe("visitor");
    }
  });

  it("is refused on every route that takes a body", async () => {
    const paths = ROUTES.filter(({ method }) => method === "post").map(({ path }) => path);
    for (const path of ["/graphql", "/graphql/stream", ...paths]) {
      const response = await apiClient(api.url, { cookie, ...ELSEWHERE }).post(path, { query: ME });
      expect([path, response.status]).toEqual([path, 403]);
    }
  });

  it("cannot sign a browser in", async () => {
    const { code, response } = await apiClient(api.url, ELSEWHERE).request(SIGN_IN, {
      name: "visitor",
      password: PASSWORD,
    });
    expect([code, response.headers.get("set-cookie")]).toEqual(["FORBIDDEN", null]);
  });

  it("runs nothing from a link or a form, in a browser that names no origin", async () => {
    const browser = apiClient(api.url, { cookie });
    const query = "mutation { signOut }";
    expect((await browser.fetch(`/graphql?${new URLSearchParams({ query })}`)).status).toBe(405);
    expect(
      (await browser.fetch("/graphql", { method: "POST", body: JSON.stringify({ query }) })).status,
    ).toBe(400);
    expect((await browser.graphql(ME)).me.name).toBe("visitor");
  });

  it("cannot fall back on the cookie by sending a bad token", async () => {
    const client = apiClient(api.url, { cookie, authorization: "Bearer bbt_made-up", ...ELSEWHERE });
    expect((await client.request(ME)).code).toBe("UNAUTHENTICATED");
  });

  it("is never allowed to read an answer or to frame one", async () => {
    const { headers } = await apiClient(api.url, { cookie, ...ELSEWHERE }).fetch("/healthz");
    expect(headers.get("access-control-allow-origin")).toBeNull();
    expect(headers.get("content-security-policy")).toContain("frame-ancestors 'none'");
  });
});
