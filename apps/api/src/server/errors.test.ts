import { pino } from "pino";
import { beforeAll, describe, expect, it } from "vitest";
import { freshInstallation } from "../../../../test/support/fresh-installation.js";
import type { ApiClient } from "../../../../test/support/api-client.js";
import { type ServedApi, serveApi } from "../../../../test/support/serve-api.js";

const CREATE_TOKEN = "mutation ($input: TokenInput!) { createToken(input: $input) { credential { label } } }";
const CREATE_ACCOUNT = "mutation ($input: AccountInput!) { createAccount(input: $input) { id } }";

describe("errors", () => {
  let api: ServedApi;
  let admin: ApiClient;
  beforeAll(async () => {
    api = await serveApi();
    admin = await api.as("admin");
  });

  async function problems(query: string, variables?: object) {
    const { errors = [] } = await admin.request(query, variables);
    expect(new Set(errors.map(({ extensions }) => extensions.code))).toEqual(new Set(["BAD_USER_INPUT"]));
    return errors.flatMap(({ extensions }) => extensions.problems);
  }

  it("lists every problem of an input, each with its path", async () => {
    const input = { name: "<b>", roles: [], email: "nowhere", password: "short" };
    const paths = (await problems(CREATE_ACCOUNT, { input })).map(({ path }) => path);
    expect(paths.sort()).toEqual(["email", "name", "password", "roles"]);
  });

  it("names the place of a variable of the wrong type, without repeating its neighbours", async () => {
    const found = await problems(CREATE_ACCOUNT, {
      input: { roles: ["ADMIN", "KING"], password: "kept out of errors" },
    });
    expect(found).toEqual([
      { path: "input", message: expect.stringContaining('"name"') },
      { path: "input.roles[1]", message: expect.stringContaining("KING") },
    ]);
    expect(JSON.stringify(found)).not.toContain("kept out of errors");
  });

  it("names a variable that is missing", async () => {
    expect(await problems(CREATE_TOKEN)).toEqual([
      { path: "input", message: expect.stringContaining("not provided") },
    ]);
  });

  it.each(["2999-02-30T00:00:00Z", "2999-01-01", "2999-01-01T00:00:00", 5])(
    "refuses the instant %s",
    async (expiresAt) => {
      expect(await problems(CREATE_TOKEN, { input: { expiresAt } })).toEqual([
        { path: "input.expiresAt", message: expect.stringContaining("with its zone") },
      ]);
    },
  );

  it("gives the line and column of a misspelt field and of broken syntax", async () => {
    expect(await problems("{ me { nane } }")).toEqual([
      { path: "line 1, column 8", message: expect.stringContaining('Did you mean "name"') },
    ]);
    expect(await problems("{ me {")).toEqual([
      { path: "line 1, column 7", message: expect.stringContaining("Syntax") },
    ]);
  });

  it.each([
    ["a NUL", "a\0b"],
    ["half a surrogate pair", "a\ud83db"],
  ])("refuses %s in a variable or a literal", async (_what, label) => {
    expect(await problems(CREATE_TOKEN, { input: { label } })).toMatchObject([{ path: "input.label" }]);
    expect(
      await problems(`mutation { createToken(input: {label: ${JSON.stringify(label)}}) { secret } }`),
    ).toHaveLength(1);
  });

  it("refuses a NUL in a route's query", async () => {
    const response = await admin.fetch("/auth/sign-on?returnTo=%00");
    expect(await response.json()).toMatchObject({
      errors: [{ extensions: { problems: [{ path: "returnTo" }] } }],
    });
  });

  it("keeps whole characters from any plane", async () => {
    const { createToken } = await admin.graphql(CREATE_TOKEN, { input: { label: "année 📈" } });
    expect(createToken.credential.label).toBe("année 📈");
  });

  it.each([
    "{",
    "null",
    "{}",
    '{"query": 1}',
    '{"query": ""}',
    '{"query": "{__typename}", "variables": "x"}',
  ])("answers the body %s with BAD_USER_INPUT", async (body) => {
    const response = await admin.fetch("/graphql", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
    });
    expect(response.status).toBe(400);
    expect(await response.json()).toMatchObject({ errors: [{ extensions: { code: "BAD_USER_INPUT" } }] });
  });

  it("keeps SQL and stack traces from the client and the log, and ties the two by a request id", async () => {
    const lines: string[] = [];
    const installation = await freshInstallation({
      log: pino({}, { write: (line) => void lines.push(line) }),
    });
    const client = await (await serveApi({ installation })).as("admin");
    await installation.db.$executeRaw`ALTER TABLE "Account" RENAME COLUMN email TO hidden_column`;

    const { errors, response } = await client.request("{ me { name } }");
    const requestId = response.headers.get("x-request-id");
    expect(errors).toMatchObject([
      { path: ["me"], extensions: { code: "INTERNAL_SERVER_ERROR", requestId } },
    ]);
    expect(lines.map((line) => JSON.parse(line))).toContainEqual(
      expect.objectContaining({ msg: "request failed", requestId, field: "me", code: "P2022" }),
    );
    expect(JSON.stringify(errors) + lines.join()).not.toMatch(
      /SELECT|Account\b|email|invocation|stack|\bat \w/,
    );
  });
});
