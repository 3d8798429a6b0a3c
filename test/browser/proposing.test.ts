import type { Locator } from "playwright-core";
import { beforeAll, expect, it } from "vitest";
import { proposeExampleChange, type Team } from "../support/main-job.js";
import { describeWith } from "../support/prerequisites.js";
import { expectAccessible } from "./browser.js";
import { type ExampleCompany, startExampleCompany } from "./example-company.js";
import { chooseFile, follow, openTab, press } from "./reading.js";

describeWith(["Chromium"], "an actuary in the editor", () => {
  let team: Team;
  let pageOf: ExampleCompany["pageOf"];
  beforeAll(async () => {
    ({ team, pageOf } = await startExampleCompany());
  });

  const edit = (query: string) => pageOf("actuary", `/proposals/new?${query}`);

  async function paste(grid: Locator, text: string) {
    await grid.getByRole("gridcell").first().click();
    await grid.page().evaluate(`navigator.clipboard.writeText(${JSON.stringify(text)})`);
    await grid.page().keyboard.press("ControlOrMeta+V");
  }

  async function save(page: Awaited<ReturnType<typeof edit>>) {
    await page.getByLabel("Title").fill("From the forms");
    await page.getByLabel("Rationale").fill("To see what is stored.");
    await press(page, "Save as a draft");
    await page.waitForURL(/proposals\/\d+$/);
    const id = page.url().split("/").at(-1);
    const query = "query ($id: ID!) { proposal(id: $id) { changes { key basedOn document } } }";
    return (await team.actuary.graphql(query, { id })).proposal.changes;
  }

  it("sees a refusal beside its field, and loses nothing to it, to bad YAML or to a reload", async () => {
    const page = await edit("basis=gaap&section=interest");
    const rate = page.getByLabel("Rate, annual effective");
    await page.getByLabel("Title").fill("Half written");
    await rate.fill("400");
    await page
      .getByRole("group", { name: "interest rule 1" })
      .getByText("400% is not a believable interest rate.", { exact: true })
      .waitFor();
    expect(await rate.getAttribute("aria-invalid")).toBe("true");
    await page
      .getByRole("button", { name: "Submit for review", description: "Fix 1 problem first." })
      .waitFor();
    await expectAccessible(page);

    await page.reload();
    expect([await page.getByLabel("Title").inputValue(), await rate.inputValue()]).toEqual([
      "Half written",
      "400",
    ]);

    await openTab(page, "YAML");
    const yaml = page.getByLabel("The whole document");
    const fixed = (await yaml.inputValue()).replace("rate: 4\n", "rate: 0.0375\n");
    await yaml.fill(fixed);
    await yaml.fill(`${fixed}lapse: [`);
    await page.getByText("The draft keeps the last text that could be read.").waitFor();
    await openTab(page, /^Interest$/);
    expect(await rate.inputValue()).toBe("3.75");
    await page.getByRole("region", { name: "What it would do" }).getByText("4.20% → 3.75%").first().waitFor();
  });

  it("fills in every section without writing a document", async () => {
    const page = await edit("basis=gaap&section=lapse");
    const open = (name: string) => openTab(page, new RegExp(`^${name}$`));
    await page.getByRole("button", { name: /^2\. All policies/ }).click();
    const lapses = page.getByRole("grid", { name: "Lapse rates", exact: true });
    await paste(lapses, "12%\n#N/A\n");
    await page.getByText('Nothing was changed. "#N/A" in row 2').waitFor();
    await paste(lapses, "Year\tRate\r\n1\t12,5\r\n2\t7\r\n3\t5\r\n4\t2,85\r\n");

    await open("Expenses");
    await press(page, "Add expense rule");
    await page.getByLabel("At issue, per policy").fill("1,250.50");
    await page.getByRole("grid", { name: "Commission", exact: true }).getByRole("gridcell").first().click();
    await page.keyboard.type("80\n7\n");

    await open("Morbidity");
    await press(page, "Add morbidity rule");
    await page.getByLabel("Sex").selectOption("Female");
    await page.getByText("Typed or pasted").click();
    await paste(page.getByRole("grid", { name: "Ultimate rates" }), "40\t2.1\n41\t2.3");
    await page.getByLabel("Claimant mortality").fill("300");
    await expectAccessible(page);

    await open("Current interest");
    await page.getByText("One rate").click();
    await page.getByLabel("Rate, annual effective").fill("4.9");
    await open("Margins");
    await page.getByLabel("Load").fill("");
    await page.getByLabel("Profit margin").fill("7");
    await page.getByLabel("Cost of capital").fill("4.75");
    await open("Method");
    await page.getByLabel("Death claims are paid").selectOption("At the moment of death");

    await press(page, "Add a change");
    await page.getByRole("menuitem", { name: "New product" }).click();
    await page.getByLabel("Code").fill("SPIA");
    await page.getByLabel("Kind").selectOption("Annuity");
    await page.getByLabel("The annuity is paid").selectOption("Monthly");
    await page.getByLabel("Statutory basis").selectOption("stat");
    await page.getByLabel("GAAP basis", { exact: true }).selectOption("gaap");

    const [basis, product] = await save(page);
    const { mortality, interest, ...rest } = basis.document;
    expect(basis.basedOn).toBe(1);
    expect(rest).toEqual({
      method: "ldti",
      conventions: { claims: "at-death", lapses: "monthly" },
      currentInterest: { rate: 0.049 },
      lapse: [{ when: { product: "WL" }, rates: [0.07, 0.05, 0.03] }, { rates: [0.125, 0.07, 0.05, 0.0285] }],
      expenses: [{ atIssue: 1250.5, ofPremium: [0.8, 0.07] }],
      morbidity: [
        { when: { sex: "F" }, incidence: { ultimate: { 40: 0.0021, 41: 0.0023 } }, claimantMortality: 3 },
      ],
      pricing: { profit: 0.07 },
      riskMargin: { costOfCapital: 0.0475 },
    });
    expect(product.document).toEqual({
      code: "SPIA",
      kind: "annuity",
      paymentsPerYear: 12,
      bases: { statutory: "stat", gaap: "gaap" },
    });
  });

  it("is shown what an upload reads as, and asked what it leaves open", async () => {
    const page = await edit("basis=gaap");
    await page.getByRole("button", { name: /^1\. Female, nonsmoker/ }).click();
    const rule = page.getByRole("group", { name: "mortality rule 1" });
    const rows = Array.from({ length: 111 }, (_, age) => `${age};${(0.0002 * 1.075 ** age).toFixed(6)};0.5`);
    await chooseFile(page, "Replace the file", {
      name: "two tables.csv",
      text: `age;light;heavy\n${rows.join("\n")}`,
    });

    await rule.getByRole("alert").getByText("Which column is to be read?").waitFor();
    await rule.getByLabel("Column").selectOption("light");
    await rule.getByRole("button", { name: /^Table: / }).click();
    expect(await rule.getByRole("row").nth(1).innerText()).toBe("0\t0.200");
    await expectAccessible(page);

    const [{ document }] = await save(page);
    expect(document.mortality[0]).toMatchObject({
      multiplier: 0.75,
      table: { file: expect.stringMatching(/^[\da-f]{64}$/), column: "light" },
    });
  });

  it("settles a scale's sign in the page's words, and takes the base year from the table or asks", async () => {
    const page = await edit("basis=gaap");
    await page.getByRole("button", { name: /^1\. Female, nonsmoker/ }).click();
    const rule = page.getByRole("group", { name: "mortality rule 1" });
    const form = (name: string) =>
      rule.getByRole("radiogroup", { name: "Improvement" }).getByText(name).click();
    await form("One rate");
    expect(await rule.getByLabel("Base year of the table").inputValue()).toBe("");
    await rule.getByText("Which calendar year are the mortality table's rates for?").waitFor();

    const lines = (rate: (age: number) => number) =>
      Array.from({ length: 111 }, (_, age) => `${age},${rate(age).toFixed(6)}`).join("\n");
    await chooseFile(page, "Replace the file", {
      name: "ours.csv",
      text: `Our table (base year 2012)\nIka,q\n${lines((age) => 0.0002 * 1.075 ** age)}`,
    });
    await rule.getByText("Which column holds the ages?").waitFor();
    await rule.getByLabel("Rows are listed by").selectOption("Ika");
    await rule.getByText("The mortality table says that its rates are for 2012.").waitFor();
    await form("A scale");
    expect(await rule.getByLabel("Base year of the table").inputValue()).toBe("2012");
    await chooseFile(page, "Choose a file", {
      name: "scale.csv",
      text: `age,improvement\n${lines(() => -0.01)}`,
    });
    await rule.getByText("How does this file write a fall?").waitFor();
    await page.getByText("As written, this scale raises").nth(1).waitFor();
    expect(await page.locator("main").innerText()).not.toMatch(/improvementSign|ageColumn/);
    await expectAccessible(page);
    await rule.getByLabel("A fall in mortality is written").selectOption("negative");
    await rule.getByText("Turned the sign of every rate").waitFor();

    const [{ document }] = await save(page);
    expect(document.mortality[0]).toMatchObject({
      table: { ageColumn: "Ika" },
      improvement: { baseYear: 2012, table: { improvementSign: "negative" } },
    });
  });

  it("revises a proposal in review with an age band, and keeps the edit while the server is out of reach", async () => {
    const id = await proposeExampleChange(team);
    const page = await pageOf("actuary", `/proposals/${id}`);
    await follow(page, "Revise");
    await page.getByRole("button", { name: /^4\. Male, smoker/ }).click();
    await press(page, "Add a band");
    await page.getByLabel("Ages from", { exact: true }).fill("60");
    await page.getByLabel("Ages to", { exact: true }).fill("69");
    await page.getByLabel("Factor").fill("112.5");
    const sentence = page.getByText("Male smoker mortality +12.5% at ages 60–69").first();
    await sentence.waitFor();

    await page.context().setOffline(true);
    await press(page, "Save revision");
    await page.getByRole("alert", { name: "Not saved" }).getByText("The server cannot be reached.").waitFor();
    await page.context().setOffline(false);
    expect(page.faults.splice(0)).toEqual([expect.stringContaining("ERR_INTERNET_DISCONNECTED")]);
    await press(page, "Save revision");
    await page.getByText(/· revision 2 ·/).waitFor();
    await sentence.waitFor();
  });
});
