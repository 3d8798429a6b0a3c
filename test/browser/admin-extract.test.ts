import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { zipEntries } from "@basisbook/formats";
import { beforeAll, expect, it } from "vitest";
import { value } from "../../apps/cli/src/library.js";
import { CLASSES, cleanedCopy, extract, PLANS } from "../misread/admin-extract.js";
import { basisbook } from "../support/basisbook.js";
import { currentValuation, impactOf, termPremium } from "../support/main-job.js";
import { describeWith, reference } from "../support/prerequisites.js";
import { expectAccessible } from "./browser.js";
import { effortMeter } from "./effort.js";
import { type Company, startCompany } from "./example-company.js";
import {
  approveIn,
  chooseFile,
  downloaded,
  follow,
  headline,
  openTab,
  press,
  region,
  rowsOf,
} from "./reading.js";

const DATE = "2023-06-30";
const TITLE = "Fewer lapses";
const LIVES = ["nonsmoker", "smoker"].flatMap((riskClass) => ["M", "F"].map((sex) => ({ sex, riskClass })));
/** The SOA's numbers of the first of four tables, which are in the order of `LIVES`. */
const [CSO_2017, VBT_2015] = [3291, 3265];
const PRODUCTS = [
  { code: "TERM", kind: "term", termYears: 20, bases: { statutory: "stat", gaap: "gaap" } },
  { code: "WL", kind: "whole-life", bases: { statutory: "stat", gaap: "gaap" } },
];

const tables = (first: number) => LIVES.map((_, at) => reference("tables", `t${first + at}.xml`));

/** What the pages should make of the first test's clicks. */
function bases(lapses: number[]) {
  const mortality = (first: number, more = {}) =>
    tables(first).map((file, at) => ({ when: LIVES[at], table: { file }, ...more }));
  return {
    stat: {
      method: "crvm",
      conventions: { claims: "at-death", reserves: "mean" },
      mortality: mortality(CSO_2017),
      interest: [{ rate: 0.035 }],
    },
    gaap: {
      method: "ldti",
      conventions: { claims: "at-death", lapses: "monthly" },
      mortality: mortality(VBT_2015, { multiplier: 0.9 }),
      interest: [{ rate: 0.045 }],
      currentInterest: { rate: 0.05 },
      lapse: [{ rates: lapses }],
    },
  };
}

const cleaned = (lapses: number[]) =>
  value({ date: DATE, policies: cleanedCopy(DATE), products: PRODUCTS, bases: bases(lapses) } as any);

// Each test takes up where the one before it left off.
describeWith(["Chromium", "reference data"], "the main job, on an administration system's extract", () => {
  let company: Company;
  const { spent, watch } = effortMeter();
  const homeOf = async (role: string) => watch(await company.pageOf(role, "/"));
  beforeAll(async () => {
    company = await startCompany();
  });

  it("writes a statutory and a GAAP basis on published tables, and has them approved", async () => {
    const page = await homeOf("actuary");
    const section = (name: string) => openTab(page, new RegExp(`^${name}`));
    const rate = page.getByLabel("Rate, annual effective");
    async function chooseTables(first: number) {
      await chooseFile(page, "Choose tables", tables(first));
      await page.getByText("Took 4 tables.").waitFor();
    }
    await follow(page, "Write the first proposal");
    await page.getByLabel("Title").fill("Opening bases");
    await page.getByLabel("Effective from").fill("2015-01-01");
    await page.getByLabel("Rationale").fill("As in last year's report.");
    await press(page, "US statutory and GAAP, with a product");
    await chooseTables(CSO_2017);
    await expectAccessible(page);
    await section("Interest");
    await rate.fill("3.5");

    await section("Basis gaap");
    await page.getByRole("tab", { name: /^Basis gaap/, selected: true }).waitFor();
    await rate.fill("4.5");
    await section("Current interest");
    await page.getByRole("radiogroup", { name: "Current interest" }).waitFor();
    await rate.fill("5");
    await section("Lapses");
    await page.getByRole("grid", { name: "Lapse rates", exact: true }).getByRole("gridcell").first().click();
    await page.keyboard.type("8\n6\n5\n");
    await section("Mortality");
    await chooseTables(VBT_2015);
    await page.getByLabel("Multiplier of every row").fill("90");

    await section("New product");
    await page.getByLabel("Code", { exact: true }).fill("TERM");
    await page.getByLabel("Term", { exact: true }).fill("20");
    await press(page, "Add a change");
    await page.getByRole("menuitem", { name: "New product" }).click();
    await page.getByRole("tab", { name: /^New product/, selected: true }).waitFor();
    await page.getByLabel("Code", { exact: true }).fill("WL");
    await page.getByLabel("Kind").selectOption("Whole life");
    await press(page, "Submit for review");
    await page.getByText("In review", { exact: true }).waitFor();
    await impactOf(company.team.reviewer, page.url().split("/").at(-1)!);

    for (const role of ["reviewer", "chief-actuary"]) {
      const review = await homeOf(role);
      await follow(review, "Open the proposal");
      await approveIn(review);
      await review.getByText("Your review is recorded.").waitFor();
    }
  });

  it("imports June unedited, with every question answered on the page", async () => {
    const page = await homeOf("actuary");
    await follow(page, "Import a portfolio");
    await page.getByLabel("Valuation date").fill(DATE);
    await chooseFile(page, "Choose a policy file", extract(DATE));
    const answer = async (question: string, label: string) => {
      await page.getByLabel(question).selectOption({ label });
      await page.getByLabel(question).waitFor({ state: "detached" });
    };
    await page.getByRole("checkbox", { name: /^PP / }).check();
    await page.getByRole("checkbox", { name: /^WP / }).check();
    expect(await page.locator("main").innerText()).not.toMatch(/inForce|(codes|columns)\.\w|set exclude/);
    await expectAccessible(page);
    await press(page, "Confirm");
    await page.getByText("Those whose status is not PP or WP.").waitFor();
    for (const [plan, product] of Object.entries(PLANS)) await answer(`Which product is "${plan}"?`, product);
    await answer('Which product is "ULSG19"?', "Leave these rows out");
    await answer('the rating "B"?', "150%");
    await answer('the rating "D"?', "200%");
    for (const [code, riskClass] of Object.entries(CLASSES))
      await answer(`Which risk class is "${code}"?`, riskClass);
    await page.getByLabel("Term in years").selectOption("LEVEL_PER");
    await page.getByLabel("Premiums per year").selectOption("BILL_MODE");
    await page.getByLabel("Rows whose column").selectOption("JOINT_IND");
    await page.getByLabel("Has the value").fill("S");
    await press(page, "Leave them out");
    await page.getByText("Of those, 46 will be left out.").waitFor();
    await press(page, "Import");
    expect((await rowsOf(page, "Reconciliation")).at(-1)![1]).toBe("556");
  });

  it("shows the reviewer what was left out, and values the rest as a cleaned copy is valued", async () => {
    const page = await homeOf("reviewer");
    await follow(page, "Open the portfolio");
    const leftOut = await rowsOf(page, "Left out");
    expect(leftOut.slice(-3).map((row) => row.slice(0, 3))).toEqual([
      ["Excluded", "JOINT_IND is S", "1"],
      ["Excluded", "PLAN_CD is ULSG19", "1"],
      ["Total", expect.anything(), "46"],
    ]);
    expect(await rowsOf(page, "Mappings")).toContainEqual(["TBL_RATING", "rating", "B is 150%; D is 200%"]);
    await expectAccessible(page);
    await press(page, "Accept the portfolio");
    await openTab(page, "Valuations");
    await follow(page, "Reported");
    const reported = await headline(page, "Statutory");
    // From an empty installation's home page to its first reserve, by three people. The manual quotes these.
    expect(spent).toEqual({ clicks: 30, fields: 12, choices: 17, uploads: 3 });

    const { id, statutory, gaap } = await currentValuation(company.team.reviewer);
    const expected = await cleaned([0.08, 0.06, 0.05]);
    expect([statutory.total, gaap.total]).toEqual([expected.statutory.total, expected.gaap.total]);
    expect(reported).toBe(Math.round(expected.statutory.total));
    await follow(page, "See why.");
    expect(await rowsOf(page, "Left out")).toEqual(leftOut);
    const sheet = await page.request.get(`/exports/valuations/${id}.csv?sheet=Left out`);
    expect(await sheet.text()).toContain("Excluded,JOINT_IND,S,1,1,2000000,31000");
    const pack = await downloaded(page.getByRole("link", { name: "Evidence pack" }));
    const memo = zipEntries("pack", readFileSync(pack)).get("memo.html")!;
    expect(await text(memo.open())).toContain("ULSG19");
    expect((await basisbook(["verify", pack])).code).toBe(0);
  });

  it("takes a lapse change through approval to the reserves and the premium", async () => {
    const { actuary: client } = company.team;
    const before = await termPremium(client);
    const page = await company.pageOf("actuary", "/proposals/new?basis=gaap");
    await page.getByLabel("Title").fill(TITLE);
    await page.getByLabel("Rationale").fill("The annual review.");
    await openTab(page, "Lapses");
    await page.getByRole("grid", { name: "Lapse rates", exact: true }).getByRole("gridcell").nth(2).click();
    await page.keyboard.type("4\n");
    await region(page, "What it would do").getByText("5.00% → 4.00%").waitFor();
    await press(page, "Submit for review");
    await page.getByRole("heading", { name: TITLE }).waitFor();

    const path = new URL(page.url()).pathname;
    for (const role of ["reviewer", "chief-actuary"]) {
      const review = await company.pageOf(role, path);
      await region(review, "Reserves, by cause").waitFor();
      await approveIn(review);
      await review
        .getByText(role === "reviewer" ? "Needs 1 more approval" : "Basis gaap, version 2")
        .first()
        .waitFor();
    }
    expect((await currentValuation(client)).gaap.total).toBe((await cleaned([0.08, 0.06, 0.04])).gaap.total);
    const after = await termPremium(client);
    expect(after.gaap.basisVersion.number).toBe(2);
    expect(after.gaap.netPremium).toBeGreaterThan(before.gaap.netPremium);
  });
});
