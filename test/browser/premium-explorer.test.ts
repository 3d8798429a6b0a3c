import { readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { describeWith } from "../support/prerequisites.js";
import { startSmallDemo } from "../support/small-demo/start-small-demo.js";
import type { Server } from "../support/start-server.js";
import { until } from "../support/until.js";
import { expectAccessible, signInToDemo } from "./browser.js";
import { downloaded, headline, numberIn, openTab, press, rowsOf } from "./reading.js";

const ADDRESS = "/premiums?product=TERM&issueAge=45&sumAssured=250000&sex=F&riskClass=nonsmoker";

describeWith(["Chromium"], "the premium explorer, on the demo", () => {
  let demo: Server;
  beforeAll(async () => {
    demo = await startSmallDemo();
  });

  async function premiumAt(issueAge: number) {
    const { premium } = await (
      await demo.as("reader")
    ).graphql(`{
      premium(policy: { product: "TERM", issueAge: ${issueAge}, sumAssured: 250000, sex: F, riskClass: "nonsmoker" }) {
        grossPremium statutory { netPremium } gaap { netPremium }
      }
    }`);
    return premium;
  }

  it("quotes as the API does, follows what is typed, and puts a refusal beside its field", async () => {
    const page = await signInToDemo(demo.url, "Reader", ADDRESS);
    const [at45, at50] = [await premiumAt(45), await premiumAt(50)];
    expect(await headline(page, "Gross premium")).toBeCloseTo(at45.grossPremium, 2);
    expect(await headline(page, "Statutory net premium")).toBeCloseTo(at45.statutory.netPremium, 2);
    expect(await headline(page, "GAAP net premium")).toBeCloseTo(at45.gaap.netPremium, 2);
    await expectAccessible(page);

    await page.getByLabel("Issue age").fill("50");
    await page.waitForURL(/issueAge=50/);
    await page.reload();
    expect(await headline(page, "Gross premium")).toBeCloseTo(at50.grossPremium, 2);

    await page.getByLabel("Sum assured").fill("-5");
    await page.getByLabel("Sum assured").and(page.locator("[aria-invalid=true]")).waitFor();
    expect(await page.getByLabel("Sum assured").inputValue()).toBe("-5");
    expect(await page.getByRole("group", { name: "Gross premium" }).count()).toBe(0);
  });

  it("shows the same premium in its charts, cash flows, working and rate card", async () => {
    const page = await signInToDemo(demo.url, "Actuary", `${ADDRESS}&tab=charts`);
    const gross = await headline(page, "Gross premium");
    const figuresIn = async (name: string) => (await rowsOf(page, name)).flat().map(numberIn);
    const charts = [
      "Premium by age and term",
      "Premium by underwriting class",
      "Mortality × interest",
      "From net to gross",
    ];
    await page.getByRole("figure", { name: charts[0] }).waitFor();
    await expectAccessible(page);
    for (const name of charts) {
      await press(page, `Table: ${name}`);
      const cells = page.getByRole("figure", { name }).locator("td, [role=gridcell], [role=cell]");
      await cells.first().waitFor();
      expect((await cells.allInnerTexts()).map(numberIn), name).toContain(gross);
    }

    await openTab(page, "Cash flows");
    const [firstMonth] = await rowsOf(page, "Monthly cash flows");
    expect(numberIn(firstMonth?.[1])).toBeCloseTo(gross, 1);
    const csv = await downloaded(page.getByRole("button", { name: "Export as CSV: Monthly cash flows" }));
    expect(readFileSync(csv, "utf8").trim().split("\n")).toHaveLength(1 + 20 * 12 + 1);
    await expectAccessible(page);

    await press(page, "Explain: Gross premium");
    expect((await figuresIn("Premium arithmetic")).map((figure) => Number(figure.toFixed(2)))).toContain(
      gross,
    );
    await page.getByLabel("The number to explain").selectOption("The reserve after year 5");
    await rowsOf(page, "Reserve arithmetic");
    await expectAccessible(page);

    await openTab(page, "Rate card");
    await page.getByLabel("Issue age and yearly premium").fill(`45\t${gross / 1.25}`);
    const rows = await until(
      () => rowsOf(page, "Rate card of TERM"),
      (all) => all.flat().includes("+25.00%"),
    );
    expect(rows.find((row) => row.includes("+25.00%"))?.map(numberIn)).toEqual(
      expect.arrayContaining([45, gross]),
    );
    await expectAccessible(page);
  });

  it("opens on a real premium for every product", async () => {
    const page = await signInToDemo(demo.url, "Actuary", "/premiums");
    const seen = [await headline(page, "Gross premium")];
    for (const code of ["WL", "WL20", "SPIA", "DI", "LTC"]) {
      await page.getByLabel("Product").selectOption(code);
      seen.push(
        await until(
          () => headline(page, "Gross premium"),
          (gross) => !seen.includes(gross),
        ),
      );
    }
    expect(seen.filter((gross) => gross > 0)).toHaveLength(6);
  });
});
