import { beforeAll, describe, expect, it } from "vitest";
import { apiClient } from "../../../../test/support/api-client.js";
import { tableServer } from "../assumption-tables/tables.fixture.js";

let server: Awaited<ReturnType<typeof tableServer>>;
let readOnly: { secret: string; credential: { id: string } };

beforeAll(async () => {
  server = await tableServer();
  await server.create("ul/coi", "age;M;F\n40;0,001;=1+1\n41;0,002;\n");
  await server.change(
    [{ key: "ul/coi", basedOn: 1, edits: { cells: [{ row: [40], column: "F", value: 0.0005 }] } }],
    {
      effectiveFrom: "2021-01-01",
    },
  );
  const document = {
    method: "net-level",
    mortality: [{ table: { ultimate: { 40: 0.002, 41: 1 } }, multiplier: 0.9 }],
    interest: [{ rate: 0.04 }],
  };
  await server.change([], {
    bases: [
      { key: "best", document },
      {
        key: "prudent",
        document: { derivedFrom: "best", method: "net-level", margins: [{ mortality: [{ factor: 1.1 }] }] },
      },
    ],
  });
  await server.actuary.graphql(
    'mutation { createAssumptionRelease(name: "2020-Q4", asOf: "2020-12-31") { name } }',
  );
  ({ createToken: readOnly } = await server.actuary.graphql(
    "mutation { createToken(input: { readOnly: true }) { secret credential { id } } }",
  ));
});

const withPassword = (password: string) =>
  apiClient(server.api.url, { authorization: `Basic ${btoa(`anyone:${password}`)}` });
const ADDRESS = "/data/tables/ul/coi.csv";

describe("the address of a table", () => {
  it("gives one row for each cell, by date, release or version, with text that stays text", async () => {
    expect(await server.text(ADDRESS)).toBe(
      "age,column,value,version\n40,M,0.001,2\n40,F,0.0005,2\n41,M,0.002,2\n41,F,,2\n",
    );
    const first = await server.text(`${ADDRESS}?asOf=2020-12-31`);
    expect(first).toContain("40,F,'=1+1,1\n");
    expect(await server.text("/data/tables/ul%2Fcoi.csv?version=1")).toBe(first);
    expect(await server.text(`${ADDRESS}?release=2020-Q4`)).toBe(first);
  });

  it.each([
    ["?asOf=2019-12-31", 404],
    ["?knownAt=2020-01-01T00:00:00Z", 404],
    ["?version=3", 404],
    ["?release=2020-Q3", 404],
    ["?release=", 404],
    ["?release=2020-Q4&asOf=2021-12-31", 400],
    ["?asof=2020-12-31", 400],
    ["?asOf=31/12/2020", 400],
    ["?asOf=", 400],
    ["?asOf=2020-12-31&version=2", 400],
  ])("never answers %s with some other version", async (query, status) => {
    expect((await server.reader.fetch(ADDRESS + query)).status).toBe(status);
  });
});

it("gives a basis's rates with their factors applied, and a derived one's with its parent's", async () => {
  const lines = (await server.text("/data/bases/best.csv")).split("\n");
  expect(lines[0]).toMatch(/^section,rule,applies_to,age,.*,value,version,derived_from$/);
  expect(lines[1]).toMatch(/^mortality,1,\w*,40,+rate,0.0018,1,$/);
  for (const query of ["", "?version=1", "?release=2020-Q4"])
    expect(await server.text(`/data/bases/prudent.csv${query}`)).toMatch(
      /^mortality,.*,40,+rate,0.00198,1,best v1$/m,
    );
});

describe("a Basic password", () => {
  it("is asked for, and may be a read-only token or a reader's", async () => {
    const refused = await withPassword("bbt_wrong").fetch(ADDRESS);
    expect([refused.status, refused.headers.get("www-authenticate")]).toEqual([
      401,
      expect.stringMatching(/^Basic /),
    ]);
    for (const token of [readOnly.secret, server.reader.token])
      expect(await (await withPassword(token).fetch(ADDRESS)).text()).toBe(await server.text(ADDRESS));
    expect((await withPassword(server.actuary.token).fetch(ADDRESS)).status).toBe(403);
  });

  it("opens nothing else, and nor does a read-only token that is sent as a Bearer", async () => {
    for (const [client, status] of [
      [withPassword(server.reader.token), 401],
      [server.api.withToken(readOnly.secret), 403],
    ] as const) {
      expect((await client.fetch(ADDRESS)).status).toBe(200);
      expect((await client.fetch("/exports/tables/ul%2Fcoi/1.csv")).status).toBe(status);
      expect((await client.request("mutation { createToken(input: {}) { secret } }")).response.status).toBe(
        status,
      );
    }
  });

  it("gives no more than its account may read, and stops when it is revoked", async () => {
    const admin = await server.api.as("admin");
    const { createToken } = await admin.graphql(
      "mutation { createToken(input: { readOnly: true }) { secret } }",
    );
    expect((await withPassword(createToken.secret).fetch(ADDRESS)).status).toBe(403);
    await server.actuary.graphql(`mutation { revokeCredential(id: "${readOnly.credential.id}") { id } }`);
    expect((await withPassword(readOnly.secret).fetch(ADDRESS)).status).toBe(401);
  });
});
