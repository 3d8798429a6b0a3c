import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { zipEntries } from "@basisbook/formats";
import { beforeAll, expect, it } from "vitest";
import { value } from "../../apps/cli/src/library.js";
import { CLASSES, cleanedCopy, extract, PLANS } from "../misread/admin-extract.js";
import { basisbook } from "../support/basisbook.js";
import { approve, currentValuation, propose, termPremium, uploadPath } from "../support/main-job.js";
import { describeWith, reference } from "../support/prerequisites.js";
import { expectAccessible } from "./browser.js";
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

async function bases(lapses: number[], cite = async (path: string) => path) {
  const mortality = (first: number) =>
    Promise.all(
      LIVES.map(async (when, at) => ({
        when,
        table: { file: await cite(reference("tables", `t${first + at}.xml`)) },
      })),
    );
  return {
    stat: { method: "crvm", mortality: await mortality(CSO_2017), interest: [{ rate: 0.035 }] },
    gaap: {
      method: "ldti",
      mortality: await mortality(VBT_2015),
      interest: [{ rate: 0.045 }],
      lapse: [{ rates: lapses }],
    },
  };
}

const cleaned = async (lapses: number[]) =>
  value({ date: DATE, policies: cleanedCopy(DATE), products: PRODUCTS, bases: await bases(lapses) } as any);

// Each test takes up where the one before it left off.
describeWith(["Chromium", "reference data"], "the main job, on an administration system's extract", () => {
  let company: Company;
  let portfolioPath: string;
  beforeAll(async () => {
    company = await startCompany();
    const { actuary } = company.team;
    const documents = await bases([0.08, 0.06, 0.05], (path) => uploadPath(actuary, path));
    const id = await propose(actuary, {
      effectiveFrom: "2015-01-01",
      bases: Object.entries(documents).map(([key, document]) => ({ key, document })),
      products: PRODUCTS.map((document) => ({ document })),
    });
    await approve(company.team, id);
  });

  it("imports June unedited, with every question answered on the page", async () => {
    const page = await company.pageOf("actuary", `/portfolios/new?date=${DATE}`);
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
    portfolioPath = new URL(page.url()).pathname;
  });

  it("shows the reviewer what was left out, and values the rest as a cleaned copy is valued", async () => {
    const page = await company.pageOf("reviewer", portfolioPath);
    const leftOut = await rowsOf(page, "Left out");
    expect(leftOut.slice(-3).map((row) => row.slice(0, 3))).toEqual([
      ["Excluded", "JOINT_IND is S", "1"],
      ["Excluded", "PLAN_CD is ULSG19", "1"],
      ["Total", expect.anything(), "46"],
    ]);
    expect(await rowsOf(page, "Mappings")).toContainEqual(["TBL_RATING", "rating", "B is 150%; D is 200%"]);
    await expectAccessible(page);
    await press(page, "Accept the portfolio");
    await page.getByRole("tab", { name: "Valuations" }).waitFor();

    const { id, statutory, gaap } = await currentValuation(company.team.reviewer);
    const expected = await cleaned([0.08, 0.06, 0.05]);
    expect([statutory.total, gaap.total]).toEqual([expected.statutory.total, expected.gaap.total]);
    await page.goto(`/valuations/${id}`);
    expect(await headline(page, "Statutory")).toBe(Math.round(expected.statutory.total));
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
      const approved = review.getByRole("link", { name: "Basis gaap, version 2" });
      await approved.or(review.getByText("Needs 1 more approval")).first().waitFor();
      if (await approved.count()) break;
    }
    expect((await currentValuation(client)).gaap.total).toBe((await cleaned([0.08, 0.06, 0.04])).gaap.total);
    const after = await termPremium(client);
    expect(after.gaap.basisVersion.number).toBe(2);
    expect(after.gaap.netPremium).toBeGreaterThan(before.gaap.netPremium);
  });
});
