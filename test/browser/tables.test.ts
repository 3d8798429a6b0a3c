import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { LAPSE } from "../../apps/api/src/assumption-tables/tables.fixture.js";
import { freshFolder } from "../support/fresh-installation.js";
import { approve } from "../support/main-job.js";
import { describeWith } from "../support/prerequisites.js";
import { expectAccessible } from "./browser.js";
import { startCompany } from "./example-company.js";
import { chooseFile, downloaded, follow, goTo, openTab, press, rowsOf } from "./reading.js";

const cellAt = (page: Page, row: number, column: number) =>
  page.locator(`[role=row][aria-rowindex="${row + 1}"] [role=gridcell][aria-colindex="${column + 1}"]`);

async function submitted(page: Page) {
  await page.waitForURL(/proposals\/\d+$/);
  await page.getByText("In review", { exact: true }).first().waitFor();
  return page.url().split("/").at(-1)!;
}

describeWith(["Chromium"], "a model's tables in the pages", () => {
  it("are adopted from a folder, edited in a grid and by upload, discussed by cell, and traced", async () => {
    const { team, pageOf } = await startCompany();
    const folder = join(freshFolder(), "UL");
    mkdirSync(join(folder, "tables"), { recursive: true });
    writeFileSync(join(folder, "lapse.csv"), LAPSE);
    const units = Array.from({ length: 5000 }, (_, at) => `${at + 1},A,${at / 1000}\n`);
    writeFileSync(join(folder, "tables", "unit.csv"), `month,fund,price\n${units.join("")}`);
    writeFileSync(join(folder, "run.py"), "print(1)\n");

    const page = await pageOf("actuary", "/tables");
    await follow(page, "Adopt a folder");
    await chooseFile(page, "Choose a folder", folder);
    expect(await rowsOf(page, "Skipped files")).toEqual([["run.py", "It is not CSV, TSV, .fac or .xlsx."]]);
    await page.getByLabel("Key of tables/unit.csv").fill("ul/unit");
    await page.locator("input[aria-label='Key columns of tables/unit.csv']").click();
    await page.getByRole("option", { name: "fund" }).click();
    await page.keyboard.press("Escape");
    await expectAccessible(page);
    await press(page, "Draft a proposal for 2 tables");
    await press(page, "Submit for review");
    await approve(team, await submitted(page));

    // Far down a long table, only the rows in view are fetched and drawn.
    await goTo(page, "Tables");
    await follow(page, "ul/unit");
    await page.getByRole("heading", { name: "5,000 rows by month, fund" }).waitFor();
    await page.getByRole("grid").evaluate((grid) => grid.scrollTo(0, 1e6));
    await cellAt(page, 5000, 3).getByText("4.999").waitFor();
    expect(await page.getByRole("row").count()).toBeLessThan(40);

    await page.goto("/tables/ul%2Flapse");
    await press(page, "Download");
    const file = await downloaded(page.getByRole("menuitem", { name: "CSV, as its model reads it" }));
    writeFileSync(file, readFileSync(file, "utf8").replace("agent;6;0,040", "agent;6;0,045"));
    await follow(page, "Propose a change");
    await chooseFile(page, "Upload an edited file", file);
    await cellAt(page, 6, 3).getByText("0.045").waitFor();
    await cellAt(page, 7, 3).click();
    await page.evaluate(`navigator.clipboard.writeText("9,9%\\r\\n8,8%\\r\\n")`);
    await page.keyboard.press("ControlOrMeta+V");
    await cellAt(page, 9, 3).click();
    await page.keyboard.type("0.077\n");
    await page.getByText("rate +10% for channel direct, policy years 1 to 3").first().waitFor();
    await page.getByLabel("Title").fill("Direct lapses");
    await page.getByLabel("Rationale").fill("Experience.");
    await expectAccessible(page);
    await press(page, "Submit for review");
    const id = await submitted(page);

    const reviewer = await pageOf("reviewer", `/proposals/${id}?tab=changes`);
    expect((await rowsOf(reviewer, "ul/lapse: changed cells"))[1]).toEqual([
      "direct",
      "1",
      "rate",
      "0.09",
      "0.099",
      "+10.00%",
      "Discuss",
    ]);
    await press(reviewer, "Discuss: rate for channel direct, policy_year 1");
    await reviewer.getByLabel("Comment on this").fill("Is one year enough?");
    await press(reviewer, "Post");
    await reviewer.getByRole("article").getByText("Is one year enough?").waitFor();
    await expectAccessible(reviewer);
    await approve(team, id);

    await page.goto("/tables/ul%2Flapse");
    await cellAt(page, 7, 3).getByText("0.099").click();
    await page.getByText(/Last changed in version 2\..*Direct lapses/).waitFor();
    await cellAt(page, 1, 3).click();
    await page.getByText(/Last changed in version 1\..*Adopt the tables of ul/).waitFor();
    await expectAccessible(page);
    await openTab(page, "Excel, Python, R");
    const [, address] = /Web.Contents\("(.*?)"/.exec(
      await page.getByRole("group", { name: "Lines for Excel" }).innerText(),
    )!;
    expect(await (await page.request.get(address!)).text()).toContain("direct,3,rate,0.077,2\n");
    await expectAccessible(page);
  });
});
