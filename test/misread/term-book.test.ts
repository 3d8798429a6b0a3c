import { readFileSync } from "node:fs";
import { JOB_DEFINITIONS } from "@basisbook/governance";
import { runDueJobs } from "@basisbook/ledger";
import { beforeAll, describe, expect, it } from "vitest";
import { packOf } from "../../packages/governance/src/evidence/pack.fixture.js";
import { tableServer } from "../../apps/api/src/assumption-tables/tables.fixture.js";
import { CLASSES, extract } from "./admin-extract.js";

const table = { makeham: { a: 0.0003, b: 0.000005, c: 1.11 } };
const BEST = {
  method: "ldti",
  mortality: [{ table }],
  interest: [{ rate: 0.04 }],
  lapse: [{ rates: [0.05] }],
};
const derived = (method: string) => ({
  derivedFrom: "best",
  method,
  lapse: [],
  margins: [{ mortality: [{ factor: 1.2 }] }],
});
const term = (code: string, statutory: string) => ({
  document: {
    ...{ code, kind: "term", expiryAge: 95, levelYears: 15, policyFee: 75 },
    renewalRates: [{ table, multiplier: 3 }],
    bases: { statutory, gaap: "best" },
  },
});
const byBand = (shockLapse?: number, name = "FACE_BAND") => [
  { when: { attributes: { [name]: [2, 3] } }, rates: [0.03], shockLapse },
  { rates: [0.05], shockLapse },
];
const best = (basedOn: number, changes: object) => ({
  bases: [{ key: "best", basedOn, document: { ...BEST, ...changes } }],
});

describe("an administration system's term policies, on derived bases", () => {
  let server: Awaited<ReturnType<typeof tableServer>>;
  let portfolioId: string;
  const settle = () => runDueJobs(server.api.installation, JOB_DEFINITIONS);
  async function reported() {
    await settle();
    const fields = "id statutory { total } gaap { total }";
    const { valuation } = (
      await server.reviewer.graphql(`{ portfolio(id: "${portfolioId}") { valuation { ${fields} } } }`)
    ).portfolio;
    return { id: valuation.id, statutory: valuation.statutory.total, gaap: valuation.gaap.total };
  }
  async function quoted() {
    const policy = '{ product: "XXX", issueAge: 40, sex: M, sumAssured: 100000, levelYears: 10 }';
    const fields = "segments premiums valuationPremiums parentVersion { number }";
    return (await server.reader.graphql(`{ premium(policy: ${policy}) { statutory { ${fields} } } }`)).premium
      .statutory;
  }

  beforeAll(async () => {
    server = await tableServer();
    await server.change([], {
      bases: Object.entries({ best: BEST, xxx: derived("xxx"), npr: derived("vm20-npr") }).map(
        ([key, document]) => ({ key, document }),
      ),
      products: [term("XXX", "xxx"), term("NPR", "npr")],
    });
    const input = {
      date: "2023-06-30",
      policiesFileId: await server.actuary.upload("INFORCE.csv", readFileSync(extract("2023-06-30"), "utf8")),
      policiesOptions: {
        columns: { levelYears: "LEVEL_PER", premiumsPerYear: "BILL_MODE" },
        codes: {
          product: { LT10A17: "XXX", LT20A17: "XXX", LT20B20: "NPR" },
          riskClass: CLASSES,
          rating: { B: 1.5, D: 2 },
        },
        exclude: { PLAN_CD: ["ULSG19", "WL121", "WL121P"], JOINT_IND: ["S"] },
        inForce: ["PP", "WP"],
      },
    };
    const IMPORT = "mutation ($input: PortfolioInput!) { importPortfolio(input: $input) { id } }";
    portfolioId = (await server.actuary.graphql(IMPORT, { input })).importPortfolio.id;
    await settle();
    await server.reviewer.graphql(`mutation { acceptPortfolio(id: "${portfolioId}") { id } }`);
  });

  it("refuses a rule on a column that the file lacks", async () => {
    const id = await server.draft([], best(1, { lapse: byBand(0.85, "FACE_BANDS") }));
    await expect(server.submit(id)).rejects.toThrow(/Did you mean FACE_BAND\?/);
  });

  it("takes lapses by a column that no rule named at the import, and a shock lapse moves GAAP alone", async () => {
    const flat = await reported();
    await server.change([], best(1, { lapse: byBand() }));
    const banded = await reported();
    await server.change([], best(2, { lapse: byBand(0.85) }));
    const shocked = await reported();
    expect(flat.statutory).toBeGreaterThan(0);
    expect([banded.statutory, shocked.statutory]).toEqual([flat.statutory, flat.statutory]);
    expect(new Set([flat.gaap, banded.gaap, shocked.gaap]).size).toBe(3);
  });

  it("carries one change of the parent to the diffs, reserves and premiums of both derived bases", async () => {
    const [before, quote] = [await reported(), await quoted()];
    const mortality = [{ table, multiplier: 1.1 }];
    const id = await server.submit(await server.draft([], best(3, { mortality, lapse: byBand(0.85) })));
    expect((await server.read(id, "derivedDiffs { key }")).derivedDiffs).toEqual([
      { key: "npr" },
      { key: "xxx" },
    ]);
    await server.approve(id);
    expect((await reported()).statutory).toBeGreaterThan(before.statutory);
    const after = await quoted();
    expect([quote.parentVersion.number, after.parentVersion.number]).toEqual([3, 4]);
    expect([after.segments[0], after.premiums.length]).toEqual([10, 55]);
    expect(after.valuationPremiums[1]).toBeGreaterThan(quote.valuationPremiums[1]);
    expect((await packOf(server.api, { id })).verdict).toMatchObject({
      sound: true,
      recomputation: { outcome: "exact" },
    });
  });

  it("measures a margin in a valuation, and exports it", async () => {
    const { id } = await reported();
    await server.actuary.graphql(`mutation { measureMargins(basis: "xxx", valuationId: "${id}") { basis } }`);
    await settle();
    const { margins } = await server.reviewer.graphql(
      `{ margins(basis: "xxx", valuationId: "${id}") { rates { margin } margins { margin worth { statutory gaap } } } }`,
    );
    expect(margins.rates[0].margin[40]).toBeCloseTo(0.2, 12);
    expect(margins.margins[0]).toMatchObject({ margin: "mortality", worth: { gaap: 0 } });
    expect(margins.margins[0].worth.statutory).toBeGreaterThan(0);
    const workbook = await server.reviewer.fetch(`/exports/bases/xxx/margins.xlsx?valuationId=${id}`);
    expect([workbook.status, (await workbook.text()).slice(0, 2)]).toEqual([200, "PK"]);
  });
});
