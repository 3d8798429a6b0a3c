import { bytesSource, readRates } from "@basisbook/formats";
import { parse } from "csv-parse/sync";
import pg from "pg";
import readXlsx from "read-excel-file/node";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { actuary, insurer, lapses, policiesCsv } from "../packages/governance/src/insurer.fixture.js";
import { addComment } from "../packages/governance/src/proposals/discussion.js";
import { createProposal } from "../packages/governance/src/proposals/authoring.js";
import { measureTogether } from "../packages/governance/src/trials/combined-impacts.js";
import { measureDraft } from "../packages/governance/src/trials/draft-impacts.js";
import type { ApiClient } from "./support/api-client.js";
import { serveApi } from "./support/serve-api.js";

let company: Awaited<ReturnType<typeof insurer>>;
let auditor: ApiClient;
let reader: ApiClient;

/** Enough rows in every list that a query for each would show. */
async function grow(round: number) {
  await company.accepted(policiesCsv(4).replace("TERM0", "=1+1"), { name: `block-${round}` });
  const { number } = await company.inForce("gaap");
  const proposal = await company.submit(lapses({ 0: 0.1 + round / 1000 }, number));
  await addComment(company.installation, actuary, { proposalId: proposal.id, body: "A note." });
  await company.approve(proposal);
}

beforeAll(async () => {
  company = await insurer();
  const api = await serveApi({ installation: company.installation });
  [auditor, reader] = [await api.as("auditor"), await api.as("reader")];
  await grow(1);
});

describe("exports", () => {
  const download = async (path: string) => {
    const response = await auditor.fetch(path);
    expect(response.status, path).toBe(200);
    return Buffer.from(await response.arrayBuffer());
  };
  const rowsOf = async (path: string): Promise<any[]> =>
    parse(await download(path), { bom: true, columns: true });

  it("give each policy's reserve, adding up to the valuation, with a formula left as text", async () => {
    const { currentValuation } = await auditor.graphql(
      `{ currentValuation(portfolio: "block-1") { id statutory { total } } }`,
    );
    const path = `/exports/valuations/${currentValuation.id}`;
    const rows = await rowsOf(`${path}/policies.csv`);
    expect(rows.map((row) => row.policy_id).sort()).toEqual(["'=1+1", "TERM1", "TERM2", "TERM3"]);
    expect(rows.reduce((sum, row) => sum + Number(row.statutory), 0)).toBeCloseTo(
      currentValuation.statutory.total,
      8,
    );
    expect((await readXlsx(await download(`${path}/policies.xlsx`)))[0]!.data.flat()).toContain("=1+1");
    expect((await readXlsx(await download(`${path}.xlsx`)))[0]!.data.flat()).toContain(
      currentValuation.statutory.total,
    );
    expect((await reader.fetch(`${path}/policies.csv`)).status).toBe(403);
  });

  it("give an impact's figures as the API has them", async () => {
    const { impact } = (await auditor.graphql("{ proposal(id: 2) { impact { id gaap { before after } } } }"))
      .proposal;
    const cells = (await rowsOf(`/exports/impacts/${impact.id}.csv`)).flatMap(Object.values).map(Number);
    expect(cells).toEqual(expect.arrayContaining([impact.gaap.before, impact.gaap.after]));
    expect((await auditor.fetch(`/exports/impacts/${impact.id}.csv?sheet=none`)).status).toBe(400);
  });

  it("give every row of an impact's measurements, with its origin", async () => {
    const { impact } = (
      await auditor.graphql(`{ proposal(id: 2) { impact { id gaap { before after }
        measurements { kind origin rows { figure scope { product } before after } } } } }`)
    ).proposal;
    expect(impact.measurements).toMatchObject([
      { kind: "reserves", origin: "RECOMPUTED" },
      { kind: "premiums", origin: "RECOMPUTED" },
    ]);
    const rows = impact.measurements.flatMap(({ rows }: any) => rows);
    expect(rows).toContainEqual({ figure: "gaap", scope: { product: null }, ...impact.gaap });
    const sheet = await rowsOf(`/exports/impacts/${impact.id}.csv?sheet=All figures`);
    expect(sheet.map((row: any) => Number(row.After ?? row.after))).toEqual(
      rows.map(({ after }: any) => after ?? 0),
    );
  });

  it.each(["csv", "xml"])("give a table as %s that reads back as Makeham's rates", async (extension) => {
    const bytes = await download(`/exports/bases/stat/1/tables/mortality/1.${extension}`);
    const table: any = await readRates(bytesSource(`table.${extension}`, bytes), { expects: "mortality" });
    expect(table.ultimate[60]).toBeCloseTo(
      1 - Math.exp(-0.0003 - (0.000005 * 1.11 ** 60 * 0.11) / Math.log(1.11)),
      12,
    );
  });
});

const VERSION = "{ key number proposal { title } }";
const LISTS = [
  `{ proposals(first: 50) { nodes { title authorNames approvalsRequired quorum { waitingFor } actions { objection }
      reviews { lapsed } comments { body } attachments { name } revisions { number } changes { document } checks { status }
      versions { key } impact { status gaap { after } portfolios { name } versions { key } } } } }`,
  `{ portfolios(first: 50) { nodes { name status papers { importedByName } reconciliation { previous { date } }
      valuation { statutory { total } versions ${VERSION} } valuations { kind portfolio { name } } } } }`,
  `{ bases { inventory { overdue products signOffs { at } } versions { document proposal { title } } } }`,
  "{ auditEvents(first: 100) { nodes { summary details } } }",
];

async function queriesFor(list: string) {
  await auditor.graphql(list);
  const spy = vi.spyOn(pg.Client.prototype, "query");
  spy.mockClear();
  await auditor.graphql(list);
  return spy.mock.calls.length;
}

it("reads a longer list in no more queries than a short one", async () => {
  const short = [];
  for (const list of LISTS) short.push(await queriesFor(list));
  expect(Math.min(...short)).toBeGreaterThan(0);
  for (const round of [2, 3, 4, 5]) await grow(round);
  for (const [index, list] of LISTS.entries()) {
    // A batch may fall across two turns of the event loop. A query for each row would add at least four.
    expect.soft(await queriesFor(list), list).toBeLessThan(short[index]! + 4);
  }
});

it("names related proposals, and gives drafts' and combined impacts, with no query for each row", async () => {
  const { installation } = company;
  const list = `{ proposals(first: 50, statuses: [DRAFT]) { nodes { overlaps { proposal { title } subjects { kind sections } }
    draftImpact { impact { status } } combinedImpacts { status proposals { proposalId } } } } }`;
  const { number } = await company.inForce("gaap");
  const ids: string[] = [];
  async function draft(count: number) {
    while (ids.length < count) {
      const input = company.input(lapses({ 1: 0.09 + ids.length / 100 }, number));
      ids.push(
        (await measureDraft(installation, actuary, await createProposal(installation, actuary, input))).id,
      );
      if (ids.length > 1) await measureTogether(installation, actuary, ids.slice(-2));
    }
  }
  await draft(2);
  const short = await queriesFor(list);
  await draft(6);
  expect(await queriesFor(list)).toBeLessThan(short + 4);
  expect((await auditor.graphql(list)).proposals.nodes[0]).toEqual({
    overlaps: Array(5).fill({
      proposal: { title: "A change" },
      subjects: [{ kind: "BASIS", sections: ["lapse"] }],
    }),
    draftImpact: { impact: { status: "QUEUED" } },
    combinedImpacts: [{ status: "QUEUED", proposals: ids.slice(-2).map((proposalId) => ({ proposalId })) }],
  });
});
