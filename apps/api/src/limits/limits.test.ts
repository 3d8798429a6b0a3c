import type { Installation } from "@basisbook/ledger";
import { beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { freshInstallation } from "../../../../test/support/fresh-installation.js";
import type { ApiClient } from "../../../../test/support/api-client.js";
import { serveApi } from "../../../../test/support/serve-api.js";

const times = (count: number, write: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => write(index)).join(" ");

describe("each limit", () => {
  let installation: Installation;
  beforeAll(async () => {
    installation = await freshInstallation();
  });

  const limitedTo = (limit: string, value: number) =>
    serveApi({ installation, environment: { [`BASISBOOK_LIMIT_${limit}`]: String(value) } });
  const clientLimitedTo = async (limit: string, value: number) =>
    (await limitedTo(limit, value)).as("actuary", "admin");

  /** The refusal has to name the limit, and nothing of the query may have run. */
  async function expectRefused(answer: ReturnType<ApiClient["request"]>, limit: number) {
    const { code, errors, data } = await answer;
    expect([code, data ?? null]).toEqual(["LIMIT_EXCEEDED", null]);
    expect(errors![0].message).toContain(String(limit));
  }

  it.each<[string, number, (size: number) => string]>([
    ["BODY_BYTES", 500, (size) => "{__typename}".padEnd(size - '{"query":""}'.length)],
    ["QUERY_TOKENS", 20, (size) => `{ ${times(size - 2, () => "__typename")} }`],
    ["FIELDS", 10, (size) => `{ me { ${times(size - 1, (index) => `a${index}: name`)} } }`],
    ["ALIASES", 10, (size) => `{ ${times(size, (index) => `a${index}: __typename`)} }`],
    ["ALIASES", 10, (size) => `{ ${times(size, () => "__typename")} }`],
    ["PAGE_SIZE", 10, (size) => `{ accounts(first: ${size}) { nodes { name } } }`],
    [
      "DEPTH",
      5,
      (size) =>
        `{ __type(name: "Account") ${times(size - 2, () => "{ ofType")} { name } ${"}".repeat(size - 1)}`,
    ],
  ])("%s lets %i through and refuses one more (%#)", async (limit, value, queryOf) => {
    const client = await clientLimitedTo(limit, value);
    expect((await client.request(queryOf(value))).errors).toBeUndefined();
    await expectRefused(client.request(queryOf(value + 1)), value);
  });

  it("COST counts each field once for every item of a page, whether its size is written, passed or left out", async () => {
    // One for `accounts`, then `nodes`, `id` and `name` for each account.
    const client = await clientLimitedTo("COST", 1 + 3 * 20);
    const passed = "query ($first: Int = 21) { accounts(first: $first) { nodes { id name } } }";
    expect((await client.request(passed, { first: 20 })).errors).toBeUndefined();
    await expectRefused(client.request(passed, { first: 21 }), 61);
    await expectRefused(client.request(passed), 61);
    await expectRefused(client.request("{ accounts(first: 21) { nodes { id name } } }"), 61);
    await expectRefused(client.request("{ accounts { nodes { id name } } }"), 61);
  });

  it("ANSWER_BYTES counts lists and texts as they are, and says when a mutation has run all the same", async () => {
    const client = await clientLimitedTo("ANSWER_BYTES", 150);
    expect((await client.request("{ me { name } }")).errors).toBeUndefined();
    await expectRefused(client.request(`{ me { ${times(5, (index) => `a${index}: roles`)} } }`), 150);
    const answer = client.request(`mutation {
      createWebhook(input: { url: "https://example.invalid/${"x".repeat(150)}", kinds: [EFFECTIVE] }) { webhook { url } } }`);
    await expectRefused(answer, 150);
    expect((await answer).errors![0].message).toContain("The mutation itself has run");
    expect(await installation.db.webhook.count()).toBe(1);
  });

  it("REQUESTS_PER_SECOND counts an address as one, whatever port a proxy adds to it", async () => {
    const environment = { BASISBOOK_PROXIES: "1", BASISBOOK_LIMIT_REQUESTS_PER_SECOND: "1" };
    const { url } = await serveApi({ installation, environment });
    vi.useFakeTimers({ toFake: ["Date", "setTimeout", "clearTimeout"] });
    onTestFinished(() => void vi.useRealTimers());
    const statuses = [];
    for (const address of [
      "192.0.2.1:1",
      "192.0.2.1:2",
      "::ffff:192.0.2.1",
      "[2001:db8::1]:1",
      "2001:db8::1",
    ]) {
      statuses.push((await fetch(`${url}/graphql`, { headers: { "x-forwarded-for": address } })).status);
    }
    expect(statuses).toEqual([401, 429, 429, 401, 429]);
  });

  it("FIELDS counts a fragment each time that it is spread", async () => {
    const client = await clientLimitedTo("FIELDS", 100);
    const doubling = (levels: number) =>
      `{ ...f0 } ${times(levels, (level) => `fragment f${level} on Query { ...f${level + 1} ...f${level + 1} }`)}
       fragment f${levels} on Query { __typename }`;
    expect((await client.request(doubling(5))).errors).toBeUndefined();
    await expectRefused(client.request(doubling(6)), 100);
  });

  it("REQUESTS_PER_SECOND counts each token apart, and starts again after a second", async () => {
    const api = await limitedTo("REQUESTS_PER_SECOND", 3);
    const [busy, other] = [await api.as("reader"), await api.as("reader")];
    // The clock stands still, so that a slow machine cannot spread the requests over two seconds.
    vi.useFakeTimers({ toFake: ["Date", "setTimeout", "clearTimeout"] });
    onTestFinished(() => void vi.useRealTimers());

    for (let sent = 0; sent < 3; sent++) await busy.graphql("{ __typename }");
    const refused = busy.request("{ __typename }");
    await expectRefused(refused, 3);
    const { status, headers } = (await refused).response;
    expect([status, headers.get("retry-after")]).toEqual([429, "1"]);
    expect((await other.request("{ __typename }")).errors).toBeUndefined();
    expect((await busy.fetch("/healthz")).status).toBe(200);

    vi.advanceTimersByTime(1001);
    expect((await busy.request("{ __typename }")).errors).toBeUndefined();
  });

  it("BATCH_SIZE counts the policies of one query", async () => {
    const client = await clientLimitedTo("BATCH_SIZE", 3);
    const batchOf = (size: number) =>
      client.request(
        "query ($policies: [PolicyInput!]!) { premiums(policies: $policies) { grossPremium } }",
        {
          policies: Array(size).fill({ product: "TERM", issueAge: 40, sumAssured: 1000 }),
        },
      );
    // There is no product here, so each policy is answered with a null and an error of its own.
    expect((await batchOf(3)).data.premiums).toHaveLength(3);
    await expectRefused(batchOf(4), 3);
  });

  it("UPLOAD_BYTES holds whether or not a request states its length, and keeps nothing of a file past it", async () => {
    const client = await clientLimitedTo("UPLOAD_BYTES", 500);
    const upload = async (body: Blob | ReadableStream) => {
      const response = await client.fetch("/files?name=a.csv", { method: "POST", body, duplex: "half" });
      return [response.status, ((await response.json()) as any).errors?.[0].extensions.code];
    };
    const [fits, tooLarge] = [new Blob(["x".repeat(500)]), new Blob(["x".repeat(501)])];
    for (const body of [tooLarge, tooLarge.stream()])
      expect(await upload(body)).toEqual([413, "LIMIT_EXCEEDED"]);
    expect(await installation.db.file.count()).toBe(0);
    for (const body of [fits, fits.stream()]) expect(await upload(body)).toEqual([200, undefined]);
  });

  it("SUBSCRIPTIONS counts the streams that are open, and frees the place of one that closes", async () => {
    const client = await clientLimitedTo("SUBSCRIPTIONS", 2);
    const open = (signal?: AbortSignal) =>
      client.post("/graphql/stream", { query: "subscription { notifications { kind } }" }, signal);
    const first = new AbortController();
    const held = [await open(first.signal), await open()];
    expect(held.map(({ status }) => status)).toEqual([200, 200]);
    expect(await (await open()).json()).toMatchObject({
      errors: [{ extensions: { code: "LIMIT_EXCEEDED" } }],
    });
    first.abort();
    await expect.poll(async () => (await open()).status, { timeout: 30_000 }).toBe(200);
  });

  it("takes one operation in a request, and JSON no deeper than 64 levels", async () => {
    const client = await (await serveApi({ installation })).as("reader");
    const several = await client.post("/graphql", [{ query: "{ __typename }" }, { query: "{ __typename }" }]);
    expect(await several.json()).toMatchObject({ errors: [{ extensions: { code: "LIMIT_EXCEEDED" } }] });

    const nested = (levels: number): object => (levels === 1 ? {} : { inner: nested(levels - 1) });
    expect((await client.request("{ __typename }", nested(64))).errors).toBeUndefined();
    await expectRefused(client.request("{ __typename }", nested(65)), 64);
  });
});
