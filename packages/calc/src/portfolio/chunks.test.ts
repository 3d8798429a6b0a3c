import fc from "fast-check";
import { expect, it } from "vitest";
import { seeded } from "../cash-flows/cases.fixture.js";
import { DATE, MODEL, PORTFOLIO, RECORDS } from "../valuation/portfolio.fixture.js";
import { value } from "../valuation/value.js";
import { findCells } from "./cells.js";
import { decodeChunk, encodeChunk, splitIntoChunks } from "./chunks.js";
import { policyColumnsOf } from "./policy-columns-builder.js";
import { policyAt, type PolicyColumns, type PolicyRecord } from "./policy-columns.js";
import { policyGroups } from "./policy-groups.js";

const chunksOf = (records: readonly PolicyRecord[]) => [...splitIntoChunks(policyColumnsOf(records))];
const recordsOf = (policies: PolicyColumns) =>
  Array.from({ length: policies.length }, (_, row) => policyAt(policies, row));
const policy = { id: "Ünï-1", product: "TERM", issueDate: "2020-03-01", issueAge: 40, sumAssured: 1000 };

it("gives the same bytes in whatever order the file has its rows", () => {
  const bytesOf = (records: PolicyRecord[]) =>
    chunksOf(records).map((chunk) => Buffer.from(encodeChunk(chunk)).toString("hex"));
  fc.assert(
    fc.property(fc.shuffledSubarray(RECORDS, { minLength: RECORDS.length }), (shuffled) => {
      expect(bytesOf(shuffled)).toEqual(bytesOf(RECORDS));
    }),
    seeded(10),
  );
});

it("reads every policy back from its stored chunk, at any alignment", () => {
  const records = [...RECORDS, policy];
  const read = chunksOf(records).flatMap((chunk) =>
    recordsOf(decodeChunk(Buffer.concat([Buffer.of(0), encodeChunk(chunk)]).subarray(1))),
  );
  const byId = (a: PolicyRecord, b: PolicyRecord) => a.id.localeCompare(b.id);
  expect(read.sort(byId)).toEqual(recordsOf(policyColumnsOf(records)).sort(byId));
});

it("cuts a large product into even chunks that share few cells", () => {
  const records = Array.from({ length: 30_000 }, (_, index) => ({
    ...policy,
    id: `P${index}`,
    issueAge: index % 50,
    rating: 1 + (index % 49) / 100,
  }));
  const chunks = chunksOf(records);
  expect(chunks.map(({ length }) => length)).toEqual([15_000, 15_000]);
  const cells = chunks.map((chunk) => findCells(chunk).firstRows.length);
  expect([50 * 49, 50 * 49 + 1]).toContain(cells[0]! + cells[1]!);
});

it("refuses stored bytes that are cut short, or from a later release", () => {
  const bytes = Buffer.from(encodeChunk(chunksOf([policy])[0]!));
  expect(() => decodeChunk(bytes.subarray(0, -8))).toThrow(/damaged/);
  expect(() => decodeChunk(bytes.subarray(0, 2))).toThrow(/damaged/);
  bytes.write('"version":2', bytes.indexOf('"version":1'));
  expect(() => decodeChunk(bytes)).toThrow(/format 2. Upgrade/);
});

it.each([
  [{ product: undefined }, /Policy Ünï-1: It names no product/],
  [{ issueDate: undefined }, /no issue date/],
  [{ claimDate: "2020-02-29" }, /claim date, 2020-02-29, is before its issue date/],
])("refuses a policy with %o", (fault, message) => {
  expect(() => chunksOf([{ ...policy, ...fault }])).toThrow(message);
});

it("groups the policies that match the same rules, with their ages and sums", () => {
  const policies = policyColumnsOf([
    policy,
    { ...policy, id: "2", issueAge: 55, count: 2, annualPremium: 30 },
  ]);
  expect(policyGroups(policies)).toEqual([
    {
      product: "TERM",
      issueYear: 2020,
      minIssueAge: 40,
      maxIssueAge: 55,
      policies: 2,
      count: 3,
      sumAssured: 3000,
      annualPremium: 60,
    },
  ]);
});

it("counts in force the same policies as a valuation", () => {
  const { products } = value({ ...PORTFOLIO, model: MODEL });
  for (const product of MODEL.products) {
    const groups = policyGroups(PORTFOLIO.policies, { date: DATE, product });
    const { inForce } = products.find((each) => each.product === product.code)!;
    expect(groups.reduce((sum, { count }) => sum + count, 0)).toBe(inForce.count);
  }
});
