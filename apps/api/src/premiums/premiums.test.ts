import { beforeAll, describe, expect, it } from "vitest";
import * as library from "../../../cli/src/library.js";
import type { ApiClient } from "../../../../test/support/api-client.js";
import {
  approve,
  currentValuation,
  example,
  propose,
  proposeExampleChange,
  setUpExamples,
  type Team,
  teamOf,
  termPremium,
  withUploads,
} from "../../../../test/support/main-job.js";
import { type Server, startServer } from "../../../../test/support/start-server.js";

let server: Server;
let team: Team;
let reader: ApiClient;

/** Versions from this date on are the tests' own; before it, only the examples are in force. */
const asOf = "2020-06-30";
const life = { issueAge: 45, sumAssured: 250_000, sex: "M" as const, riskClass: "nonsmoker" };
const term = { ...life, product: "TERM" };

const ask = (fields: string, policy: object = term, more = "") =>
  reader.request(
    `query ($policy: PolicyInput!) { premium(policy: $policy, asOf: "${asOf}" ${more}) { ${fields} } }`,
    { policy },
  );

async function premium(fields: string, policy?: object, more?: string) {
  const { data, errors } = await ask(fields, policy, more);
  expect(errors).toBeUndefined();
  return data.premium;
}

const offline = (basis: string, policy: object = {}) => ({
  basis: example(basis),
  product: example("term.yaml"),
  policy: { ...life, issueYear: 2020, ...policy },
});

beforeAll(async () => {
  server = await startServer();
  team = await teamOf(server);
  reader = await server.as("reader");
  await setUpExamples(team);
  const plain = {
    mortality: [{ table: { makeham: { a: 0.00022, b: 2.7e-6, c: 1.124 } } }],
    interest: [{ rate: 0.04 }],
  };
  const expenses = [{ atIssue: 300, perPolicy: [50], ofPremium: [0.6, 0.04] }];
  const best = {
    ...plain,
    method: "best-estimate",
    expenses,
    currentInterest: { rate: 0.04 },
    riskMargin: { costOfCapital: 0.06 },
  };
  const bases = { statutory: "stat", gaap: "gaap", solvency: "best", pricing: "price" };
  const proposal = await propose(team.actuary, {
    effectiveFrom: "2018-01-01",
    bases: [
      { key: "best", document: best },
      { key: "price", document: { ...plain, method: "net-level", expenses, pricing: { profit: 0.1 } } },
    ],
    products: [{ document: { code: "ALL", kind: "term", termYears: 20, bases } }],
  });
  await approve(team, proposal);
});

describe("premium", () => {
  it("gives a reader the command line's figures, for the year of asOf", async () => {
    const fields = "netPremium firstYearPremium renewalPremium reserves";
    const answer = await premium(
      `grossPremium issueYear solvency { netPremium } statutory { ${fields} } gaap { ${fields} }`,
    );
    const [statutory, gaap] = await Promise.all([
      library.quote(offline("stat.yaml")),
      library.quote(offline("gaap.yaml")),
    ]);
    expect(statutory).toMatchObject(answer.statutory);
    expect(gaap).toMatchObject({ ...answer.gaap, grossPremium: answer.grossPremium });
    expect(answer).toMatchObject({ issueYear: 2020, solvency: null });
  });

  it("takes a policy's own frequency and a shock, and null as not given", async () => {
    const answer = await premium(
      "grossPremium",
      { ...term, premiumFrequency: "QUARTERLY", rating: null },
      "shock: { mortality: 1.2, lapse: null }",
    );
    const quoted = await library.quote({
      ...offline("gaap.yaml", { premiumsPerYear: 4 }),
      shock: { mortality: 1.2 },
    });
    expect(answer.grossPremium).toBe(quoted.grossPremium);
  });

  it("answers the fields that it can, with an error for each that it cannot", async () => {
    const { data, errors } = await ask(
      "grossPremium statutory { netPremium reserves deficiencyReserves } gaap { netPremium }",
      { ...term, riskClass: "preferred" },
    );
    expect(data.premium).toMatchObject({
      grossPremium: null,
      gaap: null,
      statutory: { netPremium: expect.any(Number), deficiencyReserves: null },
    });
    expect(data.premium.statutory.reserves).toHaveLength(21);
    expect(errors!.map(({ extensions }) => [extensions.code, extensions.problems[0].path])).toEqual(
      Array(3).fill(["BAD_USER_INPUT", "bases.gaap.mortality"]),
    );
  });

  it("refuses a wrong policy by its field, and a product that is not in force", async () => {
    const { errors } = await ask("grossPremium", { ...term, issueAge: -1, sumAssured: 0 });
    expect(errors![0]!.extensions.problems.map(({ path }: any) => path)).toEqual([
      "policy.issueAge",
      "policy.sumAssured",
    ]);
    expect((await ask("grossPremium", { ...term, product: "TREM" })).errors).toMatchObject([
      {
        message: `There is no product "TREM" in force on ${asOf}. Did you mean TERM?`,
        extensions: { code: "NOT_FOUND" },
      },
    ]);
    await expect(termPremium(reader, "2014-12-31")).rejects.toMatchObject({ code: "NOT_FOUND" });
  });

  it("charges the pricing basis's gross premium in every book, and says what Solvency II leaves out", async () => {
    const { grossPremium, premiumCharged, buildUp, pricing, solvency, warnings } = await premium(
      `grossPremium premiumCharged warnings buildUp { netPremium acquisition maintenance commission profit }
       pricing { basisVersion { key } } solvency { reserves projection { premiums reserve } }`,
      { ...life, product: "ALL" },
    );
    expect(pricing.basisVersion.key).toBe("price");
    expect(Object.values<number>(buildUp).reduce((sum, part) => sum + part)).toBeCloseTo(grossPremium, 9);
    expect(solvency.projection[0].premiums).toBe(premiumCharged);
    expect(solvency.reserves[0]).toBeCloseTo(solvency.projection[0].reserve, 6);
    expect(solvency.reserves[0]).toBeLessThan(-100);
    expect(warnings.join()).toContain("life underwriting risk only");
  });

  it("keeps standing limits out of the alerts", async () => {
    const { warnings, alerts, statutory } = await premium("warnings alerts statutory { warnings alerts }");
    expect(statutory.warnings.join()).toContain("formula reserves");
    expect(warnings).toEqual(expect.arrayContaining(statutory.warnings));
    expect([alerts, statutory.alerts]).toEqual([[], []]);
  });

  it("explains and stresses a quote as the command line does", async () => {
    const { gaap, statutory } = await premium(
      `statutory { explanation { grossPremiumSteps { symbol } } }
       gaap {
         explanation(month: 60) { rules { path } rates { mortality { cell rate } } reserve { steps { symbol figures value } } }
         sensitivities(scenarios: [{ interest: -0.01, massLapse: 0.3 }]) { name netPremium }
         sensitivityGrid(mortality: [1, 1.1]) { scenario { mortality interest } }
       }`,
    );
    expect(await library.explain(offline("gaap.yaml"), { month: 60 })).toMatchObject(gaap.explanation);
    expect(
      (await library.sensitivities(offline("gaap.yaml"), [{ interest: -0.01, massLapse: 0.3 }])).scenarios,
    ).toMatchObject(gaap.sensitivities);
    expect(gaap.sensitivityGrid[5].scenario).toEqual({ mortality: 1.1, interest: -0.02 });
    expect(statutory.explanation.grossPremiumSteps).toEqual([]);
  });
});

describe("premiums", () => {
  const batch = (fields: string, policies: object[]) =>
    reader.request(
      `query ($policies: [PolicyInput!]!) { premiums(policies: $policies, asOf: "${asOf}") { ...F } } fragment F on Premium { ${fields} }`,
      { policies },
    );

  it("gives each policy what it would get alone, and a wrong one an error in its place", async () => {
    const quote =
      "{ method pvBenefits premiumAnnuity netPremium firstYearPremium renewalPremium warnings reserves }";
    const fields = `grossPremium premiumCharged buildUp { netPremium acquisition maintenance commission profit } statutory ${quote} gaap ${quote} solvency ${quote}`;
    const policies = Array.from({ length: 21 }, (_, index) => ({
      ...life,
      product: ["TERM", "WL", "ALL"][index % 3],
      issueAge: 30 + index,
    }));
    const wrong = [
      { ...term, issueAge: 200 },
      { ...term, product: "NONE" },
      { ...term, riskClass: "preferred" },
    ];
    const { data, errors } = await batch(fields, [...policies, ...wrong]);
    const alone = await Promise.all([...policies, ...wrong].map((policy) => ask(fields, policy)));
    expect(data.premiums).toEqual(alone.map((answer) => answer.data?.premium ?? null));
    expect(errors!.map(({ path }: any) => path.join("."))).toEqual(
      ["21", "22", "23.grossPremium", "23.premiumCharged", "23.buildUp", "23.gaap"].map(
        (path) => `premiums.${path}`,
      ),
    );
  });

  it("gives the command line's figures for cells that are new, and again once they are known", async () => {
    const ages = Array.from({ length: 20 }, (_, index) => ({ issueAge: 30 + index, rating: 1.25 }));
    const quotes = await Promise.all(ages.map((age) => library.quote(offline("gaap.yaml", age))));
    const expected = quotes.map(({ netPremium }) => ({ gaap: { netPremium } }));
    const policies = ages.map((age) => ({ ...term, ...age }));
    expect((await batch("gaap { netPremium }", policies)).data.premiums).toEqual(expected);
    expect((await batch("gaap { netPremium }", policies)).data.premiums).toEqual(expected);
  });

  it("refuses to repeat a basis's rates under each of 10,000 policies, and goes on serving", async () => {
    const rates = "gaap { basisVersion { rates { grids { values } } } }";
    const { data, errors } = await batch(rates, Array(10_000).fill(term));
    expect([data, errors!.map(({ message }) => message)]).toEqual([
      undefined,
      [expect.stringContaining("An answer may hold")],
    ]);
    expect((await batch(rates, [term])).data.premiums[0].gaap.basisVersion.rates.grids).not.toEqual([]);
  });

  it("limits how many whole tables one request may ask for", async () => {
    const { data, errors } = await batch("statutory { sensitivities { name } }", Array(51).fill(term));
    expect(errors!.map(({ extensions }) => extensions.code)).toEqual(["LIMIT_EXCEEDED"]);
    expect(data.premiums[49].statutory.sensitivities).toHaveLength(8);
  });
});

describe("rateCard", () => {
  it("sets typed and uploaded market premiums beside the gross premium", async () => {
    const marketFileId = await team.actuary.upload(
      "rivals.csv",
      "issue_age,sex,risk_class,annual_premium\n45,Male,NS,1000\n",
    );
    const input = {
      issueAges: [45],
      sumAssured: 250_000,
      marketFileId,
      market: [{ issueAge: 45, annualPremium: 1200 }],
    };
    const query = `query ($input: RateCardInput) { rateCard(product: "TERM", asOf: "${asOf}", input: $input) { versions { key } rows { sex riskClass gross market } } }`;
    const { rateCard } = await team.actuary.graphql(query, { input });
    expect(rateCard.rows).toContainEqual({
      sex: "M",
      riskClass: "nonsmoker",
      gross: (await premium("grossPremium")).grossPremium,
      market: 1100,
    });
    expect(rateCard.versions.map(({ key }: any) => key).sort()).toEqual(["TERM", "gaap", "stat"]);
    await expect(reader.graphql(query, { input })).rejects.toMatchObject({ code: "FORBIDDEN" });
  });

  it("downloads, and refuses a wrong parameter by name", async () => {
    const get = (query: string) => reader.fetch(`/exports/rate-cards/TERM.csv?asOf=${asOf}&${query}`);
    const lines = (
      await (await get("issueAges=45,50&sexes=M&riskClasses=nonsmoker&sumAssured=250000")).text()
    )
      .trim()
      .split("\n");
    expect(lines).toHaveLength(3);
    expect(lines[1]).toContain(String((await premium("grossPremium")).grossPremium));
    expect(await (await get("issueAge=30")).text()).toContain("Did you mean issueAges?");
    const refused = await get("issueAges=forty");
    expect([refused.status, await refused.text()]).toEqual([400, expect.stringContaining("issueAges[0]")]);
  });
});

it("explains a policy in a valuation down to its stored reserve, but not to a reader", async () => {
  const { id } = await currentValuation(team.actuary);
  const explained = (policyId: string) =>
    `explanation(policyId: "${policyId}") { reserve { steps { value } } }`;
  const query = (fields: string) => `{ valuation(id: "${id}") { ${fields} } }`;
  const { valuation } = await team.actuary.graphql(
    query(`${explained("P0028")} policies(search: "P0028") { nodes { statutory { total } } }`),
  );
  expect(valuation.explanation.reserve.steps.at(-1).value).toBe(valuation.policies.nodes[0].statutory.total);
  await expect(team.actuary.graphql(query(explained("P002")))).rejects.toMatchObject({ code: "NOT_FOUND" });
  await expect(reader.graphql(query(explained("P0028")))).rejects.toMatchObject({ code: "FORBIDDEN" });
});

it("is never stale on another process after an approval, and keeps what was known before a backdated one", async () => {
  const other = await (
    await startServer({ part: "api", dataDir: server.dataDir, databaseUrl: server.databaseUrl })
  ).as("reader");
  const query = `query ($policies: [PolicyInput!]!, $knownAt: DateTime) { premiums(policies: $policies, knownAt: $knownAt) { gaap { netPremium basisVersion { number } } } }`;
  const batchOn = async (client: ApiClient, knownAt?: string) =>
    (await client.graphql(query, { policies: Array(20).fill({ ...term, issueYear: 2026 }), knownAt }))
      .premiums[19].gaap;
  const before = await termPremium(other);
  expect(await batchOn(other)).toEqual(before.gaap);

  await approve(team, await proposeExampleChange(team));
  const after = await termPremium(other);
  expect(after.gaap.basisVersion.number).toBe(2);
  expect(after.gaap.netPremium).not.toBe(before.gaap.netPremium);
  expect([await termPremium(reader), await batchOn(other)]).toEqual([after, after.gaap]);
  expect(await termPremium(other, asOf)).toEqual(before);

  const knownAt = new Date().toISOString();
  const document = { ...(await withUploads(team.actuary, example("gaap.yaml"))), lapse: [{ rates: [0.2] }] };
  await approve(
    team,
    await propose(team.actuary, {
      effectiveFrom: "2021-01-01",
      untilNextVersion: true,
      bases: [{ key: "gaap", basedOn: 1, document }],
    }),
  );
  const on2021 = `query ($policy: PolicyInput!, $knownAt: DateTime) { premium(policy: $policy, asOf: "2021-06-30", knownAt: $knownAt) { gaap { basisVersion { number } } } }`;
  const numberAt = async (time?: string) =>
    (await other.graphql(on2021, { policy: term, knownAt: time })).premium.gaap.basisVersion.number;
  expect([await numberAt(), await numberAt(knownAt)]).toEqual([3, 1]);
});
