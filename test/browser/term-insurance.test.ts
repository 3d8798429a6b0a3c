import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { value } from "../../apps/cli/src/library.js";
import { freshFolder } from "../support/fresh-installation.js";
import { acceptedPortfolio, approve, propose } from "../support/main-job.js";
import { describeWith } from "../support/prerequisites.js";
import { until } from "../support/until.js";
import { expectAccessible } from "./browser.js";
import { type Company, startCompany } from "./example-company.js";
import { chooseFile, downloaded, headline, numberIn, openTab, press, region, rowsOf } from "./reading.js";

const BEST = {
  method: "ldti",
  mortality: [
    {
      when: { sex: ["M", "F", "U"], issueAges: [0, 90] },
      table: { makeham: { a: 0.00022, b: 0.0000027, c: 1.124 } },
      adjustments: [{ ages: [80, null], factor: 1.1 }],
    },
  ],
  interest: [{ rate: 0.04 }],
  lapse: [{ rates: [0.06] }],
};
const POLICIES = `policy_id,product,issue_date,issue_age,sex,sum_assured,annual_premium,channel
A1,ART,2020-03-01,45,M,1000000,1900,direct
A2,ART,2019-07-01,50,F,500000,1700,agent
`;
const RENEWALS = Array.from(
  { length: 61 },
  (_, at) => `${20 + at},${(0.00002 * 1.115 ** (20 + at)).toFixed(6)}`,
);

// Each test takes up where the one before it left off.
describeWith(["Chromium"], "renewable term on a derived basis", () => {
  let company: Company;
  let documents: Record<string, any>;
  beforeAll(async () => {
    company = await startCompany();
    const bases = [{ key: "best", document: BEST }];
    await approve(company.team, await propose(company.team.actuary, { effectiveFrom: "2015-01-01", bases }));
  });

  it("is written in the forms, which keep what they do not show", async () => {
    const page = await company.pageOf("actuary", "/proposals/new?basis=best&view=grid");
    const section = (name: string) => openTab(page, new RegExp(`^${name}`));
    const field = (label: string) => page.getByLabel(label, { exact: true });
    async function add(name: string, tab: RegExp) {
      await press(page, "Add a change");
      await page.getByRole("menuitem", { name }).click();
      await page.getByRole("tab", { name: tab, selected: true }).waitFor();
    }
    await page.getByLabel("Title").fill("Renewable term");
    await page.getByLabel("Effective from").fill("2015-01-02");
    await page.getByLabel("Rationale").fill("A new product.");
    await field("Multiplier of mortality rule 1").fill("90");
    await press(page, "Open mortality rule 1");
    await press(page, "Add X factors");
    await page.getByRole("grid", { name: "X factors", exact: true }).getByRole("gridcell").first().click();
    await page.keyboard.type("60\n");
    await section("Lapses");
    await field("Shock lapse").fill("50");
    await press(page, "Copy lapse rule 1");
    await field("Shock lapse").fill("85");
    await field("Sum assured from").fill("250000");
    await field("Level years to").fill("20");
    await press(page, "Add an attribute");
    await field("Attribute 1").fill("channel");
    await field("Values of attribute 1").first().pressSequentially("direct\nweb\n");
    await expectAccessible(page);

    await add("US statutory: Regulation XXX", /^Basis xxx/);
    await field("Derived from").selectOption("best");
    await page
      .getByRole("group", { name: "Mortality, inherited" })
      .getByText("90% of Makeham's law")
      .waitFor();
    await expectAccessible(page);
    await section("Interest");
    await page.getByLabel("Rate, annual effective").fill("3.5");
    await section("Lapses");
    await press(page, "State it here: Lapses");
    for (const rule of [2, 1]) await press(page, `Remove lapse rule ${rule}`);
    await section("Margins");
    await press(page, "Add margin rule");
    await press(page, "Add a band");
    await field("Factor").fill("125");

    await add("New product", /^New product/);
    await field("Code").fill("ART");
    await field("GAAP basis").selectOption("best");
    await section("Renewal");
    await field("Level period").fill("10");
    await field("Expiry age").fill("80");
    await field("Policy fee").fill("60");
    await chooseFile(page, "Choose tables", { name: "renewals.csv", text: `age,qx\n${RENEWALS.join("\n")}` });
    await page.getByText("Took 1 table.").waitFor();
    await region(page, "What it would do").getByText("with what it inherits").waitFor();
    await press(page, "Submit for review");
    await page.getByText("In review", { exact: true }).waitFor();

    const id = page.url().split("/").at(-1)!;
    const { proposal } = await company.team.actuary.graphql(
      `{ proposal(id: ${id}) { changes { key document } } }`,
    );
    documents = Object.fromEntries(proposal.changes.map(({ key, document }: any) => [key, document]));
    const when = {
      sumAssured: [250000, null],
      levelYears: [null, 20],
      attributes: { channel: ["direct", "web"] },
    };
    expect(documents).toEqual({
      best: {
        ...BEST,
        mortality: [{ ...BEST.mortality[0], multiplier: 0.9, xFactors: [0.6] }],
        lapse: [
          { when, rates: [0.06], shockLapse: 0.85 },
          { rates: [0.06], shockLapse: 0.5 },
        ],
      },
      xxx: {
        derivedFrom: "best",
        method: "xxx",
        conventions: { claims: "at-death", reserves: "mean" },
        interest: [{ rate: 0.035 }],
        lapse: [],
        margins: [{ mortality: [{ factor: 1.25 }] }],
      },
      ART: {
        code: "ART",
        kind: "term",
        levelYears: 10,
        expiryAge: 80,
        policyFee: 60,
        renewalRates: [{ table: { file: expect.any(String) } }],
        bases: { statutory: "xxx", gaap: "best" },
      },
    });
    await approve(company.team, id);
  });

  it("shows the best estimate, the margin and the final rate, and what the margin is worth", async () => {
    const policies = join(freshFolder(), "policies.csv");
    writeFileSync(policies, POLICIES);
    await acceptedPortfolio(company.team, { policies });
    const page = await company.pageOf("actuary", "/bases/xxx");
    await page.getByRole("tab", { name: "Mortality (inherited)", selected: true }).waitFor();
    await page.getByRole("link", { name: "version 2 of best" }).waitFor();
    await openTab(page, "Best estimate and margins");
    const rates = await rowsOf(page, "Ultimate mortality, before improvement, with its margin");
    const [, best, margin, final] = rates.find(([age]) => age === "60")!.map(numberIn);
    const q60 = 1 - Math.exp(-0.00022 - (0.0000027 * 1.124 ** 60 * 0.124) / Math.log(1.124));
    expect([best, margin, final]).toEqual([expect.closeTo(900 * q60, 3), 25, expect.closeTo(1125 * q60, 3)]);

    await page.locator("button:not([aria-disabled])", { hasText: "Measure them" }).click();
    const [worth] = await until(
      () => rowsOf(page, "Worth of each margin"),
      (rows) => rows.every((row) => row.includes("Open it")),
    );
    const ultimate = Object.fromEntries(RENEWALS.map((line) => line.split(",").map(Number)));
    const products = [{ ...documents.ART, renewalRates: [{ table: { ultimate } }] }];
    const reserve = async (xxx: object) =>
      (await value({ date: "2025-12-31", policies, products, bases: { best: documents.best, xxx } } as any))
        .statutory.total;
    const expected = (await reserve(documents.xxx)) - (await reserve({ ...documents.xxx, margins: [] }));
    expect(expected).toBeGreaterThan(100);
    expect(numberIn(worth![1])).toBe(Math.round(expected));
    await expectAccessible(page);
    const workbook = page.getByRole("link", { name: "The margins in Excel" });
    expect(await workbook.getAttribute("href")).toContain("valuationId=");
    expect(readFileSync(await downloaded(workbook), "latin1")).toMatch(/^PK/);
  });

  it("is quoted by level period and attribute, with its segments and the reserve that holds", async () => {
    const page = await company.pageOf("reader", "/premiums?product=ART&issueAge=45&sumAssured=500000&sex=M");
    await page.getByLabel("Level period").fill("20");
    await page.getByLabel("channel").selectOption("direct");
    await page.getByText("The segments are 20 years, then").waitFor();
    await page.waitForURL(/channel/);
    await page.reload();
    const { premium } = await company.team.actuary.graphql(`{
      premium(policy: { product: "ART", issueAge: 45, sumAssured: 500000, sex: M, levelYears: 20, attributes: { channel: "direct" } }) {
        grossPremium statutory { premiums valuationPremiums segmentedReserves unitaryReserves }
      }
    }`);
    const { premiums, valuationPremiums, segmentedReserves, unitaryReserves } = premium.statutory;
    const cents = (amounts: number[]) => amounts.map((amount) => expect.closeTo(amount, 1));
    const line = async (table: string, row: number) => (await rowsOf(page, table))[row]!.map(numberIn);
    expect(await headline(page, "Gross premium")).toBeCloseTo(premium.grossPremium, 2);
    await expectAccessible(page);
    for (const chart of ["Premium by policy year", "Segmented and unitary reserves"])
      await press(page, `Table: ${chart}`);
    expect(await line("Premium by policy year", 20)).toEqual(
      cents([21, premiums[20], valuationPremiums[20]]),
    );
    expect(await line("Segmented and unitary reserves", 10)).toEqual(
      cents([10, segmentedReserves[10], unitaryReserves[10]]),
    );

    await press(page, "Explain: Statutory net premium");
    await page.getByLabel("The number to explain").selectOption("The reserve after year 10");
    await page
      .getByText(
        `The ${unitaryReserves[10] > segmentedReserves[10] ? "unitary" : "segmented"} reserve holds:`,
      )
      .waitFor();
    const years = await rowsOf(page, "Net premiums by policy year");
    expect([years[19]![1], years[20]![1]]).toEqual(["1", "2"]);
    expect(years.map((row) => numberIn(row[5]))).toEqual(cents(valuationPremiums));
    expect((await rowsOf(page, "Rates by policy year")).flat()).not.toContain("85.00%");
    await page.getByLabel("Basis", { exact: true }).selectOption("GAAP basis");
    await page.getByRole("table", { name: "Rates by policy year" }).getByText("85.00%").waitFor();

    await openTab(page, "Charts");
    expect(await rowsOf(page, "Premium sensitivities")).not.toEqual([]);
    await openTab(page, "Rate card");
    const card = (await rowsOf(page, "Rate card of ART")).map((row) => row.map(numberIn));
    expect(card).toContainEqual(expect.arrayContaining([20, 45, Number(premium.grossPremium.toFixed(2))]));
  });
});
