import { beforeAll, expect, it } from "vitest";
import { approve, example, propose, reportedValuation, withUploads } from "../support/main-job.js";
import { describeWith } from "../support/prerequisites.js";
import { expectAccessible } from "./browser.js";
import { type ExampleCompany, startExampleCompany } from "./example-company.js";
import { chooseFile, follow, goTo, openTab, press, rowsOf } from "./reading.js";

const YIELDS =
  "Date,6 Mo,1 Yr,5 Yr,10 Yr,30 Yr\n12/31/2025,3.6,3.5,3.7,4.2,4.8\n12/30/2025,3.6,3.5,3.6,4.1,4.8\n";

// Each test takes up where the one before it left off.
describeWith(["Chromium"], "dated curves", () => {
  let company: ExampleCompany;
  const valuationPath = async () =>
    `/valuations/${(await reportedValuation(company.team.actuary, company.portfolioId)).id}`;
  beforeAll(async () => {
    company = await startExampleCompany();
    const { team } = company;
    const date = "2025-06-30";
    const spot = { 1: 0.037, 5: 0.038, 10: 0.042, 30: 0.049 };
    const document = {
      ...(await withUploads(team.actuary, example("gaap.yaml"))),
      currentInterest: { curve: "treasury", spread: 0.008 },
    };
    const changes = {
      curves: [{ key: "treasury", document: { date, spot } }],
      bases: [{ key: "gaap", basedOn: 1, document }],
    };
    await approve(team, await propose(team.actuary, { effectiveFrom: date, ...changes }));
  });

  it("are warned of when they are last quarter's, until this quarter's is loaded", async () => {
    const page = await company.pageOf("actuary", await valuationPath());
    await page.getByText("at 2025-06-30, 184 days before the valuation date").waitFor();

    await goTo(page, "Curves");
    expect(await rowsOf(page, "Curves")).toEqual([["treasury", "30 Jun 2025", "Typed in", "gaap"]]);
    await follow(page, "Load a curve");
    await page.getByLabel("Observed on").fill("2025-12-31");
    await chooseFile(page, "Choose a file", { name: "yields.csv", text: YIELDS });
    await page.getByText("US Treasury spot rates at 2025-12-31").filter({ visible: true }).first().waitFor();
    await expectAccessible(page);
    await press(page, "Submit for review");
    await page.waitForURL(/proposals\/\d+/);
    await approve(company.team, page.url().split("/").at(-1)!);

    await page.goto(await valuationPath());
    await page.getByText(/observed on 31 Dec 2025/).waitFor();
    expect(await page.getByText("Check the curve's date").count()).toBe(0);
    await follow(page, "curve treasury (version 2) + 80 bp");
    await page.getByRole("figure", { name: "Spot rates by term" }).getByText("30 Jun 2025").waitFor();
    await expectAccessible(page);
    await openTab(page, "History");
    expect(await rowsOf(page, "Versions")).toHaveLength(2);
  });

  it("are chosen in a basis's form", async () => {
    const page = await company.pageOf("actuary", "/proposals/new?basis=gaap");
    await openTab(page, "Current interest");
    await page.getByLabel("Spread").fill("0.95");
    await page
      .getByText(/changes from curve treasury \+ 80 bp to curve treasury \+ 95 bp/)
      .first()
      .waitFor();

    await openTab(page, /^Interest/);
    await page.getByText("A dated curve").filter({ visible: true }).first().click();
    await page.getByRole("combobox", { name: "Curve", exact: true }).selectOption("treasury");
    await page.getByLabel("Locked in at").selectOption("2");
    await page
      .getByText(/curve treasury at 2025-12-31 \(version 2\)/)
      .first()
      .waitFor();
    await expectAccessible(page);
  });
});
