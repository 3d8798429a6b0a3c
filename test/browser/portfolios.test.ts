import { beforeAll, expect, it } from "vitest";
import { reportedValuation } from "../support/main-job.js";
import { describeWith } from "../support/prerequisites.js";
import { until } from "../support/until.js";
import { expectAccessible } from "./browser.js";
import { type ExampleCompany, startExampleCompany } from "./example-company.js";
import { chooseFile, follow, headline, numberIn, openTab, press, rowsOf } from "./reading.js";

/** As a European Excel saves it, with a heading that nobody could guess, and dates that could be either way. */
const extract = (secondAge: string) => ({
  name: "<b>extract<b>.csv",
  text: [
    "Policy ID;Product;Issue date;Issue age;Sex;Risk class;Kapital X",
    "A1;TERM;01/02/2020;40;Female;NonSmoker;100.000,50",
    `A2;WL;03/04/2021;${secondAge};Male;Smoker;250.000,50`,
  ].join("\r\n"),
});

describeWith(["Chromium"], "portfolios and valuations", () => {
  let company: ExampleCompany;
  beforeAll(async () => {
    company = await startExampleCompany();
  });

  it("shows a valuation by book, product, cohort and policy, and stresses it", async () => {
    const { id, statutory } = await reportedValuation(company.team.actuary, company.portfolioId);
    const page = await company.pageOf("actuary", `/valuations/${id}`);
    const reserve = await headline(page, "Statutory");
    expect(reserve).toBe(Math.round(statutory.total));
    await expectAccessible(page);

    await openTab(page, "By product");
    const byProduct = await rowsOf(page, "Statutory reserve by product");
    expect(byProduct.map(([product]) => product)).toEqual(["TERM", "WL", "Total"]);
    expect(numberIn(byProduct.at(-1)?.at(-1))).toBe(reserve);
    await expectAccessible(page);

    await openTab(page, "GAAP cohorts");
    const [cohort] = await rowsOf(page, "GAAP cohorts");
    await expectAccessible(page);
    await page.getByRole("table", { name: "GAAP cohorts" }).getByRole("link").first().click();
    const policies = await rowsOf(page, "Policy values on this page");
    expect(policies).toHaveLength(numberIn(cohort?.[2]));
    await expectAccessible(page);
    await press(page, `Explain ${policies[0]![0]}`);
    await rowsOf(page, "Reserve arithmetic");

    await openTab(page, "Stresses");
    await page.getByLabel("Mass lapse").fill("140");
    await press(page, "Run this stress");
    await page.getByLabel("Mass lapse").and(page.locator("[aria-invalid=true]")).waitFor();
    await page.getByLabel("Mass lapse").fill("");
    await page.getByLabel("Interest", { exact: true }).fill("-1");
    await press(page, "Run this stress");
    const [stress] = await until(
      () => rowsOf(page, "Stresses"),
      ([row]) => numberIn(row?.[1]) > 0,
    );
    await expectAccessible(page);
    await follow(page, "Interest −1 point");
    await page.getByRole("link", { name: "See its base." }).waitFor();
    const rise = (await headline(page, "Statutory")) - reserve;
    // Each of the three is rounded.
    expect(Math.abs(rise - numberIn(stress?.[1]))).toBeLessThanOrEqual(1);
  });

  it("previews a file, lists its problems by row, and keeps its mapping for the next import", async () => {
    const page = await company.pageOf("actuary", "/portfolios/new");
    await page.getByLabel("Valuation date").fill("2026-03-31");
    await chooseFile(page, "Choose a policy file", extract("forty"));
    await page.getByText("<b>extract<b>.csv", { exact: true }).waitFor();
    await page.getByLabel(/^Sum assured/).selectOption("Kapital X");
    await page.getByLabel(/is ambiguous/).selectOption("Day first: 2020-02-01");
    await page.getByLabel(/is ambiguous/).waitFor({ state: "detached" });
    await page.getByRole("cell", { name: "row 3: “forty”" }).waitFor();
    expect(await page.getByRole("button", { name: "Import", exact: true }).isDisabled()).toBe(true);
    await expectAccessible(page);

    // The fixed file is read with what has been settled so far.
    await press(page, "Use another file");
    await chooseFile(page, "Choose a policy file", extract("50"));
    const [first] = await rowsOf(page, "The first rows, as understood");
    expect(first).toEqual(expect.arrayContaining(["A1", "2020-02-01", "F", "nonsmoker", "100000.5"]));
    await press(page, "Import");

    const total = (await rowsOf(page, "Reconciliation")).at(-1)!;
    expect([total[1], total[2], total[5]]).toEqual(["60", "2", "350,001"]);
    expect(await page.getByRole("button", { name: "Accept the portfolio" }).isDisabled()).toBe(true);
    await expectAccessible(page);
    await openTab(page, "Policies");
    expect((await rowsOf(page, "Policies on this page")).map(([id]) => id)).toEqual(["A1", "A2"]);

    await page.goto("/portfolios/new");
    await chooseFile(page, "Choose a policy file", extract("51"));
    await page.getByText("2 rows read with no problem").waitFor();
  });
});
