import {
  createProposal,
  findProposals,
  JOB_DEFINITIONS,
  reviewProposal,
  submitProposal,
} from "@basisbook/governance";
import { runDueJobs } from "@basisbook/ledger";
import { beforeAll, expect, it } from "vitest";
import type { ApiClient } from "../../../../test/support/api-client.js";
import { serveApi } from "../../../../test/support/serve-api.js";

const basis = (rates: number[], multiplier = 1) => ({
  method: "net-level",
  mortality: [{ table: { makeham: { a: 0.00022, b: 2.7e-6, c: 1.124 } }, multiplier }],
  interest: [{ rate: 0.04 }],
  lapse: [{ rates }],
});
const term = (termYears: number) => ({
  code: "TERM",
  kind: "term",
  termYears,
  bases: { statutory: "stat", gaap: "gaap" },
});

let reader: ApiClient;
let reviewer: ApiClient;
const proposals: string[] = [];

beforeAll(async () => {
  const api = await serveApi();
  const { installation } = api;
  const [actuary, ...reviewers] = [
    await api.as("actuary"),
    await api.as("reviewer"),
    await api.as("chief-actuary"),
  ];
  [reader, reviewer] = [await api.as("reader"), reviewers[0]!];
  async function approved(effectiveFrom: string, changes: object) {
    const draft = await createProposal(installation, actuary.account, {
      title: "A",
      rationale: "B",
      effectiveFrom,
      ...changes,
    });
    await submitProposal(installation, actuary.account, draft);
    await runDueJobs(installation, JOB_DEFINITIONS);
    for (const { account } of reviewers) {
      const { id, impactId, status } = (await findProposals(installation, account, [draft.id]))[0]!;
      if (status !== "APPROVED")
        await reviewProposal(installation, account, { id, impactId, decision: "APPROVE" });
    }
    proposals.push(draft.id);
  }
  const stat = (basedOn: number, document: object) => ({ bases: [{ key: "stat", basedOn, document }] });
  const first = basis([0.1, 0.05, 0.03]);
  await approved("2020-01-01", {
    bases: [
      { key: "stat", document: first },
      { key: "gaap", document: { ...first, method: "ldti", currentInterest: { rate: 0.04 } } },
    ],
    products: [{ document: term(20) }],
  });
  await approved("2021-01-01", {
    ...stat(1, basis([0.1, 0.06, 0.03])),
    products: [{ basedOn: 1, document: term(25) }],
  });
  await approved("2150-01-01", stat(2, basis([0.2, 0.06, 0.03])));
  await approved("2022-01-01", stat(2, basis([0.1, 0.06, 0.02], 1.1)));
});

const version = async (number: number, fields: string) =>
  (await reader.graphql(`{ basis(key: "stat") { version(number: ${number}) { ${fields} } } }`)).basis.version;
const rowsAt = async (client: ApiClient, path: string) =>
  (await (await client.fetch(path)).text()).trim().split("\n");

it("gives a version's final rates, with its multiplier applied", async () => {
  const fields = "rates { grids { measure rows values } }";
  const [before, after] = [(await version(1, fields)).rates.grids, (await version(4, fields)).rates.grids];
  expect(after).toContainEqual({ measure: "lapse", rows: [1, 2, 3], values: [0.1, 0.06, 0.02] });
  expect(after[0].values[40] / before[0].values[40]).toBeCloseTo(1.1, 12);
});

it("says which version last changed each rate, passing over one that is dated later", async () => {
  const { replaces, lastChanges } = await version(
    4,
    "replaces lastChanges { grids { address versions } settings { address version } }",
  );
  expect(replaces).toBe(2);
  expect(lastChanges.grids.find(({ address }: any) => address.startsWith("lapse")).versions).toEqual([
    1, 2, 4,
  ]);
  expect(lastChanges.settings).toContainEqual({ address: "method", version: 1 });
});

it("diffs a version against the one that it replaced, or any other", async () => {
  const grids = "{ grids { measure changedCells } }";
  const { usual, back, same } = await version(
    4,
    `usual: diff ${grids} back: diff(from: 3) ${grids} same: diff(from: 4) { sentences { text } }`,
  );
  expect(usual.grids).toContainEqual({ measure: "lapse", changedCells: 1 });
  expect(back.grids).toContainEqual({ measure: "lapse", changedCells: 2 });
  expect(same.sentences).toEqual([]);
  expect(
    (await reader.request('{ basis(key: "stat") { latest { diff(from: 9) { grids { title } } } } }')).code,
  ).toBe("NOT_FOUND");
  const { product } = await reader.graphql(
    '{ product(code: "TERM") { latest { diff { sentences { text } } } } }',
  );
  expect(product.latest.diff.sentences).toEqual([{ text: expect.stringMatching(/20 years → 25 years/) }]);
});

it("downloads the rates that differ, and no others", async () => {
  const rows = await rowsAt(reader, "/exports/bases/stat/diff.csv?from=1&to=2");
  const cells = rows.filter((row) => /policyYear=\d+$/.test(row));
  expect(cells).toEqual([expect.stringMatching(/^basis stat,lapse,.*,,,2,,,,0\.05,0\.06,0\.2\b/)]);
  expect(await rowsAt(reader, "/exports/products/TERM/diff.csv")).toHaveLength(2);
  const workbook = await reader.fetch("/exports/bases/stat/diff.xlsx");
  // The latest version is the one dated 2150, with the change of 2022 merged into it.
  expect(workbook.headers.get("content-disposition")).toContain("stat version 3 to 5 diff.xlsx");
  expect(
    Buffer.from(await workbook.arrayBuffer())
      .subarray(0, 2)
      .toString(),
  ).toBe("PK");
});

it("downloads all of a proposal's changes, but not for a reader", async () => {
  const path = `/exports/proposals/${proposals[1]}/diff.csv?sheet=summary`;
  expect((await rowsAt(reviewer, path)).map((row) => row.split(",")[0])).toEqual([
    "Of",
    "basis stat",
    "product TERM",
  ]);
  expect((await reader.fetch(path)).status).toBe(403);
});

it.each([
  ["/exports/bases/stat/diff.csv?from=first", 400],
  ["/exports/bases/stat/diff.csv?to=0", 404],
  ["/exports/bases/none/diff.csv", 404],
  ["/exports/proposals/99/diff.xlsx", 404],
])("refuses %s", async (path, status) => {
  expect((await reviewer.fetch(path)).status).toBe(status);
});
