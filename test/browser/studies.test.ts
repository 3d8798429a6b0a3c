import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { example } from "../support/main-job.js";
import { describeWith } from "../support/prerequisites.js";
import { until } from "../support/until.js";
import { expectAccessible } from "./browser.js";
import { startExampleCompany } from "./example-company.js";
import { approveIn, chooseFile, goTo, headline, numberIn, press, rowsOf } from "./reading.js";

describeWith(["Chromium"], "a study", () => {
  it("goes from an uploaded census to an approved proposal that brings A/E toward 100%", async () => {
    const { team, pageOf } = await startExampleCompany();
    const page = await pageOf("actuary", "/studies/new");
    await chooseFile(page, "Choose a census", example("census.csv"));
    await page.getByText("500 rows read with no problem").waitFor();
    await page.getByLabel("Basis", { exact: true }).selectOption("gaap");
    await page.getByLabel("Study of").selectOption("LAPSE");
    await page.getByLabel("From", { exact: true }).fill("2015-01-01");
    await page.getByLabel("To", { exact: true }).fill("2024-12-31");
    await expectAccessible(page);
    await press(page, "Run the study");

    const lapsed = readFileSync(example("census.csv"), "utf8")
      .split("\n")
      .filter((line) => /,Lapse,20(1[5-9]|2[0-4])/.test(line));
    expect(await headline(page, "Lapses")).toBe(lapsed.length);
    const ratio = await headline(page, "A/E by count");
    await rowsOf(page, "Drafted factors");
    expect((await rowsOf(page, "Study groups")).flat()).toContain("Thin");
    await expectAccessible(page);

    await page.getByRole("group", { name: "Filters" }).getByLabel("Sex").first().click();
    await page.getByRole("option", { name: "F", exact: true }).click();
    await page.keyboard.press("Escape");
    const women = lapsed.filter((line) => line.includes(",F,")).length;
    await until(
      () => rowsOf(page, "Study groups"),
      (rows) => numberIn(rows.at(-1)?.[2]) === women,
    );

    await press(page, "Draft the proposal");
    await press(page, "Submit for review");
    await page.getByText("Submitted for review.").waitFor();
    const proposal = new URL(page.url()).pathname;
    await goTo(page, "Studies");
    await page.getByRole("table", { name: "Studies" }).waitFor();
    await expectAccessible(page);

    const reviewer = await pageOf("reviewer", proposal);
    const [now, proposed] = (await rowsOf(reviewer, "A/E on basis gaap, current and proposed"))
      .at(-1)!
      .slice(-2)
      .map(numberIn);
    expect(now).toBe(ratio);
    expect(Math.abs(proposed! - 100)).toBeLessThan(Math.abs(now! - 100));
    await approveIn(reviewer);
    await reviewer.getByRole("link", { name: "Basis gaap, version 2" }).waitFor();
    expect(await team.actuary.graphql('{ basis(key: "gaap") { inForce { number } } }')).toEqual({
      basis: { inForce: { number: 2 } },
    });
  });
});
