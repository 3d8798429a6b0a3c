import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { provesConsistency, provesInclusion } from "../../../../packages/ledger/src/trail/merkle.js";
import { recordEvents } from "../../../../packages/ledger/src/audit/trail.fixture.js";
import { basisbook } from "../../../../test/support/basisbook.js";
import { freshFolder } from "../../../../test/support/fresh-installation.js";
import type { ApiClient } from "../../../../test/support/api-client.js";
import { serveApi, type ServedApi } from "../../../../test/support/serve-api.js";

const CHECKPOINT = "{ size rootHash signedAt publicKey signature }";
const bytes = (hex: string) => Buffer.from(hex, "hex");
const treeOf = ({ size, rootHash }: any) => ({ size, root: bytes(rootHash) });

let api: ServedApi;
let auditor: ApiClient;
beforeAll(async () => {
  api = await serveApi();
  auditor = await api.as("auditor");
  await recordEvents(api.installation, 5, "=1+1");
});

describe("the trail over GraphQL", () => {
  async function sequences(args: string) {
    const seen: number[] = [];
    for (let after = null, hasNextPage = true; hasNextPage;) {
      const { auditEvents } = await auditor.graphql(
        `query ($after: String) { auditEvents(first: 2, after: $after, ${args}) { nodes { sequence } pageInfo { hasNextPage endCursor } } }`,
        { after },
      );
      seen.push(...auditEvents.nodes.map(({ sequence }: any) => sequence));
      ({ hasNextPage, endCursor: after } = auditEvents.pageInfo);
    }
    return seen;
  }

  it("pages from either end, with no gaps, and filters", async () => {
    const all = await sequences("");
    expect(all).toEqual(all.map((_, index) => index + 1));
    expect(await sequences("newestFirst: true")).toEqual(all.toReversed());
    expect(await sequences(`filter: { key: "life", action: "note.made", actorName: "system" }`)).toEqual(
      all.slice(-5),
    );
    expect(await sequences(`filter: { to: "2001-01-01" }`)).toEqual([]);
  });

  it("gives proofs that hold, and refuses one of an event that has not happened", async () => {
    const { auditCheckpoint: earlier } = await auditor.graphql(`{ auditCheckpoint ${CHECKPOINT} }`);
    await api.as("reader");
    const {
      inclusionProof: one,
      consistencyProof: growth,
      verifyTrail,
    } = await auditor.graphql(`{
      inclusionProof(sequence: 3) { leafHash path checkpoint ${CHECKPOINT} }
      consistencyProof(oldSize: ${earlier.size}) { path checkpoint ${CHECKPOINT} }
      verifyTrail { sound eventCount flaw { message } }
    }`);
    expect(provesInclusion(2, bytes(one.leafHash), treeOf(one.checkpoint), one.path.map(bytes))).toBe(true);
    expect(growth.checkpoint.size).toBeGreaterThan(earlier.size);
    expect(provesConsistency(treeOf(earlier), treeOf(growth.checkpoint), growth.path.map(bytes))).toBe(true);
    expect(verifyTrail).toEqual({ sound: true, eventCount: growth.checkpoint.size, flaw: null });
    expect((await auditor.request("{ inclusionProof(sequence: 9999) { path } }")).code).toBe(
      "BAD_USER_INPUT",
    );
  });
});

describe("the trail's downloads", () => {
  it("give an export that the command verifies, until its end is cut off", async () => {
    const text = await (await auditor.fetch("/exports/audit.jsonl")).text();
    const path = join(freshFolder(), "audit.jsonl");
    await writeFile(path, text);
    expect(await basisbook(["verify", path])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("is sound"),
    });
    await writeFile(path, text.replace(/.*\n$/, ""));
    expect(await basisbook(["verify", path])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("cut off"),
    });
  });

  it("give the events that match as CSV and xlsx, where text stays text", async () => {
    const csv = await (await auditor.fetch("/exports/audit.csv?key=life&action=")).text();
    const [header, ...rows] = csv.trim().split("\n");
    expect(header).toMatch(/^Sequence,Time \(UTC\),Person,Action,Summary/);
    expect(rows).toEqual(
      [0, 1, 2, 3, 4].map((index) => expect.stringContaining(`,note.made,'=1+1 ${index},`)),
    );

    const workbook = await auditor.fetch("/exports/audit.xlsx?key=life");
    const { readSheet } = await import("read-excel-file/node");
    const cells = await readSheet(Buffer.from(await workbook.arrayBuffer()));
    expect(cells.filter((row) => row[3] === "note.made").map((row) => row[4])).toEqual(
      [0, 1, 2, 3, 4].map((index) => `=1+1 ${index}`),
    );
  });

  it.each([
    "audit.csv?from=2026-02-30",
    "audit.csv?person=x",
    "audit.xlsx?key=a&key=b",
    "audit.jsonl?key=life",
  ])("refuse %s", async (path) => expect((await auditor.fetch(`/exports/${path}`)).status).toBe(400));
});
