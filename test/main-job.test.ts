import { readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import {
  acceptedPortfolio,
  approve,
  currentValuation,
  impactOf,
  propose,
  reportedValuation,
  type Team,
  teamOf,
  termPremium,
  withUploads,
} from "./support/main-job.js";
import { describeWith, reference } from "./support/prerequisites.js";
import { type Server, startServer } from "./support/start-server.js";

const cases = (name: string) => reference("cases", name);

function expected(name: string) {
  const lines = readFileSync(cases("expected.jsonl"), "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line)).find((line) => line.name === name).computed;
}

/** The reference figures have twelve significant digits. */
const toTheCent = (amount: number) => expect.closeTo(amount, 2);

function expectValuation(valuation: any, name: string) {
  const totals = ({ total, netPremiums }: any) => ({
    total: toTheCent(total),
    netPremiums: toTheCent(netPremiums),
  });
  const { statutory, gaap } = expected(name);
  expect(valuation).toMatchObject({ status: "SUCCEEDED", statutory: totals(statutory), gaap: totals(gaap) });
}

function expectImpact(impact: any, name: string) {
  for (const [book, { before, after, attribution }] of Object.entries<any>(expected(name))) {
    expect(impact[book]).toMatchObject({ before: toTheCent(before), after: toTheCent(after) });
    expect(
      Object.fromEntries(impact[book].attribution.map(({ section, amount }: any) => [section, amount])),
    ).toEqual(
      Object.fromEntries(
        Object.entries<number>(attribution).map(([section, amount]) => [section, toTheCent(amount)]),
      ),
    );
  }
}

describeWith(["reference data"], "the main job, on a real server with the SOA's tables", () => {
  let server: Server;
  let team: Team;
  let portfolioId: string;
  const basis = async (key: string, file: string, basedOn?: number) => ({
    key,
    basedOn,
    document: await withUploads(team.actuary, cases(file)),
  });

  beforeAll(async () => {
    server = await startServer({ workers: 2 });
    team = await teamOf(server);
    const products = await withUploads(team.actuary, cases("products.json"));
    const id = await propose(team.actuary, {
      effectiveFrom: "2020-01-01",
      bases: [await basis("stat", "basis-stat.json"), await basis("gaap", "basis-gaap.json")],
      products: products.map((document: object) => ({ document })),
    });
    await approve(team, id);
    portfolioId = await acceptedPortfolio(team, {
      policies: cases("policies-small.csv"),
      actuals: cases("actuals-small.csv"),
    });
  });

  it("values the accepted portfolio as the reference does", async () => {
    expectValuation(await reportedValuation(team.reviewer, portfolioId), "value/before");
    expectValuation(await currentValuation(team.reviewer), "value/before");
  });

  it("attributes a new current curve and a changed product as the reference does", async () => {
    const quarter = await withUploads(team.actuary, cases("value-new-quarter.json"));
    const id = await propose(team.actuary, {
      bases: [{ key: "gaap", basedOn: 1, document: quarter.bases.gaap }],
      products: quarter.products.map((document: object) => ({ document, basedOn: 1 })),
    });
    expectImpact(await impactOf(team.reviewer, id), "compare/current-rate-and-product");
    await team.actuary.graphql("mutation ($id: ID!) { withdrawProposal(id: $id) { id } }", { id });
  });

  it("moves today's premium and valuation on approval, and nothing in the past", async () => {
    const reader = await server.as("reader");
    const first = await termPremium(reader);
    const reported = await reportedValuation(reader, portfolioId);
    const id = await propose(team.actuary, {
      bases: [
        await basis("stat", "basis-stat-proposed.json", 1),
        await basis("gaap", "basis-gaap-proposed.json", 1),
      ],
    });
    await impactOf(team.reviewer, id);
    expect(await termPremium(reader)).toEqual(first);

    expectImpact(await approve(team, id), "compare/proposal");
    expectValuation(await currentValuation(reader), "value/after");
    const second = await termPremium(reader);
    for (const book of ["statutory", "gaap"]) {
      expect([first[book].basisVersion.number, second[book].basisVersion.number]).toEqual([1, 2]);
      expect(second[book].netPremium).toBeGreaterThan(first[book].netPremium);
    }
    expect(await termPremium(reader, "2025-12-31")).toEqual(first);
    expect(await reportedValuation(reader, portfolioId)).toEqual(reported);

    const { auditEvents } = await (
      await server.as("auditor")
    ).graphql("query ($id: ID) { auditEvents(filter: { proposalId: $id }) { nodes { action actorName } } }", {
      id,
    });
    expect(auditEvents.nodes.map(({ action, actorName }: any) => `${actorName}: ${action}`)).toEqual([
      "actuary: proposal.created",
      "actuary: proposal.submitted",
      "actuary: impact.requested",
      "system: impact.finished",
      "reviewer: review.approved",
      "chief-actuary: review.approved",
      "chief-actuary: proposal.approved",
      "chief-actuary: version.effective",
      "chief-actuary: version.effective",
    ]);
  });
});
