import { readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { verifyFile } from "../../packages/governance/src/evidence/verify-file.js";
import { approve, example, propose, reportedValuation, withUploads } from "../support/main-job.js";
import { describeWith } from "../support/prerequisites.js";
import { expectAccessible } from "./browser.js";
import { type ExampleCompany, startExampleCompany } from "./example-company.js";
import {
  chooseFile,
  downloaded,
  follow,
  goTo,
  headline,
  numberIn,
  openTab,
  press,
  region,
  rowsOf,
} from "./reading.js";

const QUARTER_END = "2026-03-31";
const text = (name: string) => readFileSync(example(name), "utf8");

/** A quarter later: one policy has left and one is new. */
const EXTRACT = `${text("policies.csv").replace(/^P0002,.*\n/m, "")}P9000,TERM,2026-02-10,45,F,nonsmoker,400000,1900,1\n`;
const COHORTS = [...new Set(text("actuals.csv").match(/^\w+,\d{4}/gm))];
const ACTUALS = [
  ...text("actuals.csv")
    .trim()
    .split("\n")
    .map((row, index) => `${row},${index ? "" : "acquisition_costs"}`),
  ...COHORTS.map((cohort) => `${cohort},2026-02-15,5600,1900,`),
  "TERM,2026,2026-02-15,1900,0,1500",
].join("\n");

// Each test takes up where the one before it left off.
describeWith(["Chromium"], "a quarter-end", () => {
  let company: ExampleCompany;
  let portfolioId: string;
  beforeAll(async () => {
    company = await startExampleCompany();
  });

  it("starts with the quarter's curve and extract, which the home page asks for", async () => {
    const { team } = company;
    const page = await company.pageOf("actuary", "/");
    const checklist = region(page, "Closing main at 31 Mar 2026");
    await checklist.getByText("Curve: to do").waitFor();
    await expectAccessible(page);

    await follow(checklist, "Load the curve");
    expect(await page.getByLabel("Observed on").inputValue()).toBe(QUARTER_END);
    await page.getByLabel("Curve", { exact: true }).filter({ visible: true }).fill("treasury");
    await page.keyboard.press("Tab");
    await chooseFile(page, "Choose a file", { name: "curve.csv", text: "term,rate\n1,0.05\n30,0.05\n" });
    await page.getByText("curve.csv", { exact: true }).filter({ visible: true }).first().waitFor();
    await press(page, "Submit for review");
    await page.waitForURL(/proposals\/\d+/);
    await approve(team, page.url().split("/").at(-1)!);

    const document: any = await withUploads(team.actuary, example("gaap-proposed.yaml"));
    const named = { ...document, currentInterest: { curve: "treasury" } };
    const changes = [
      { title: "Heavier nonsmoker mortality", effectiveFrom: "2026-02-01", document },
      { title: "Follow the dated curve", effectiveFrom: QUARTER_END, document: named },
    ];
    for (const [index, { document: changed, ...words }] of changes.entries()) {
      const bases = [{ key: "gaap", basedOn: index + 1, document: changed }];
      await approve(team, await propose(team.actuary, { ...words, bases }));
    }
    await page.goto("/");
    await checklist.getByText("Curve: done").waitFor();

    await follow(checklist, "Import");
    await chooseFile(page, "Choose a policy file", { name: "extract.csv", text: EXTRACT });
    await chooseFile(page, "Choose a file of actuals", { name: "actuals.csv", text: ACTUALS });
    await page.getByText("actuals.csv", { exact: true }).waitFor();
    await press(page, "Import");
    await region(page, "Acceptance").waitFor();
    portfolioId = page.url().split("/").at(-1)!;

    const reviewer = await company.pageOf("reviewer", "/");
    await follow(reviewer, "Portfolio main at 31 Mar 2026");
    await press(reviewer, "Accept the portfolio");
    await reviewer.getByText("The portfolio is accepted.").waitFor();
  });

  it("is prepared by an actuary, who sees why reserves moved and who approved it", async () => {
    const page = await company.pageOf("actuary", "/");
    await page.getByText("Actuals: done").waitFor();
    await press(page, "Prepare the close");
    await chooseFile(page, "Choose a file of balances", example("deferred-costs.csv"));
    await page.getByText("deferred-costs.csv", { exact: true }).waitFor();
    await press(page, "Prepare");

    const { statutory } = await reportedValuation(company.team.actuary, portfolioId);
    expect(await headline(page, "Statutory")).toBe(Math.round(statutory.total));
    await page.getByRole("figure", { name: "Statutory" }).getByText("Exits").waitFor();
    await page.getByRole("button", { name: "Sign the close", description: /roles/ }).waitFor();
    await expectAccessible(page);
    const total = (await rowsOf(page, "GAAP balance sheet by product")).at(-1)!;

    await press(page.getByRole("table", { name: "Statutory by product" }), "TERM");
    expect((await rowsOf(page, "Statutory by cohort")).map(([year]) => year)).toEqual([
      "2019",
      "2020",
      "2021",
      "2022",
      "2026",
      "Total",
    ]);
    await press(page.getByRole("table", { name: "Statutory by cohort" }), "2022");
    await page.getByText("Net premium ratio at the close").waitFor();
    await press(page, "All products");

    await openTab(page, "Assumptions");
    const [mortality, ...others] = await rowsOf(page, "Assumptions by proposal");
    expect(mortality!.join(" ")).toMatch(/Heavier nonsmoker mortality[^]*reviewer, chief-actuary/);
    expect([mortality!.at(-2), others.at(-1)!.at(-2)]).toEqual([total[3], total[3]]);
    expect(numberIn(total[3])).toBeGreaterThan(1000);
    await expectAccessible(page);

    await openTab(page, "GAAP rollforward");
    const liability = (await rowsOf(page, "Liability for future policy benefits (LFPB)")).at(-1)!;
    expect([liability[0], liability.at(-1)]).toEqual([
      "Net liability for future policy benefits",
      total.at(-1),
    ]);
    await expectAccessible(page);
    await page.setViewportSize({ width: 390, height: 844 });
    await expectAccessible(page);
  });

  it("is final once a reviewer signs it, with a pack that verifies", async () => {
    const page = await company.pageOf("reviewer", "/");
    await follow(page, "The close of main at 31 Mar 2026");
    await page.getByLabel("What you checked").fill("Agreed to the ledger.");
    await press(page, "Sign the close");
    await page.getByText(/Signed by reviewer/).waitFor();
    const pack = await downloaded(page.getByText("Evidence pack", { exact: true }));
    expect(await verifyFile(pack, {})).toMatchObject({ sound: true, approvedBy: ["reviewer"] });
    await openTab(page, "Inputs and runs");
    const memo = await page.getByRole("link", { name: "Memo" }).getAttribute("href");

    await goTo(page, "Closes");
    await region(page, "Closing main at 30 Jun 2026")
      .getByText("The books are closed to 31 Mar 2026.")
      .waitFor();
    expect((await rowsOf(page, "Closes"))[0]).toContain("reviewer");
    await expectAccessible(page);
    await page.goto(memo!);
    await page.getByText("Agreed to the ledger.").waitFor();
  });
});
