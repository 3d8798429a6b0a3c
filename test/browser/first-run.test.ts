import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { example } from "../support/main-job.js";
import { describeWith } from "../support/prerequisites.js";
import { startServer } from "../support/start-server.js";
import { expectAccessible, signIn } from "./browser.js";
import { approveIn, chooseFile, follow, headline, openTab, press } from "./reading.js";

const TEMPORARY = "a temporary password";

async function addAccount(admin: Page, role: string) {
  await press(admin, "New account");
  const dialog = admin.getByRole("dialog");
  await dialog.getByLabel("Name").fill(role);
  await dialog.getByLabel("Temporary password").fill(TEMPORARY);
  await dialog.getByLabel(role, { exact: true }).check();
  await press(dialog, "Make the account");
  await admin.getByRole("button", { name: `Edit ${role}` }).waitFor();
}

async function firstSignIn(url: string, name: string) {
  const page = await signIn(url, name, TEMPORARY);
  await page.getByLabel("Current password").fill(TEMPORARY);
  await page.getByLabel("New password", { exact: true }).fill("one that only I know");
  await page.getByLabel("New password again").fill("one that only I know");
  await press(page, "Change password");
  await page.getByRole("heading", { name: "From here to a first valuation" }).waitFor();
  return page;
}

async function addChange(page: Page, name: RegExp) {
  await press(page, "Add a change");
  await page.getByRole("menuitem", { name }).click();
}

async function writeBasis(page: Page, key: string, method: string, chooseTables: () => Promise<unknown>) {
  await page.getByLabel("Key", { exact: true }).fill(key);
  await openTab(page, /^Mortality/);
  await chooseTables();
  await page.getByText("Took 2 tables.").waitFor();
  await openTab(page, /^Interest/);
  await page.getByLabel("Rate, annual effective").fill("4");
  await openTab(page, /^Method/);
  await page.getByLabel("Reserving method").selectOption(method);
}

async function writeFirstProposal(page: Page) {
  await page.getByLabel("Title").fill("Opening bases");
  await page.getByLabel("Effective from").fill("2015-01-01");
  await page.getByLabel("Rationale").fill("As in last year's report.");
  await press(page, "New basis");
  await writeBasis(page, "stat", "net-level", () =>
    chooseFile(page, "Choose tables", example("mortality.csv")),
  );
  await addChange(page, /new basis/i);
  await page.getByRole("tab", { name: /new basis/i, selected: true }).waitFor();
  await writeBasis(page, "gaap", "ldti", () =>
    page.getByLabel("add a set from the library").selectOption({ index: 1 }),
  );
  await addChange(page, /new product/i);
  await page.getByLabel("Code", { exact: true }).fill("TERM");
  await page.getByLabel("Term", { exact: true }).fill("2");
  await page.getByLabel("Statutory basis").selectOption("stat");
  await page.getByLabel("GAAP basis", { exact: true }).selectOption("gaap");
  await press(page, "Submit for review");
  await page.getByText("In review", { exact: true }).waitFor();
}

describeWith(["Chromium"], "an empty installation", () => {
  it("guides its first users to an approved basis and a valuation, on the pages alone", async () => {
    const server = await startServer();
    const made = await server.command("user", "add", "first", "--role", "admin", "--json");
    const admin = await signIn(server.url, "first", JSON.parse(made.stdout).password);
    await admin.getByRole("heading", { name: "Give these people accounts" }).waitFor();
    await expectAccessible(admin);
    await follow(admin, "Add an account");
    for (const role of ["Actuary", "Reviewer", "Chief actuary"]) await addAccount(admin, role);
    await admin.close();

    const actuary = await firstSignIn(server.url, "Actuary");
    await expectAccessible(actuary);
    for (const [link, empty] of [
      ["Premium explorer", /No product is in force/],
      ["Portfolios", /No portfolio has been imported/],
      ["Studies", /No study has been run/],
      ["Home", /From here to a first valuation/],
    ] as const) {
      await follow(actuary, link);
      await actuary.getByText(empty).waitFor();
    }
    await follow(actuary, "Write the first proposal");
    await writeFirstProposal(actuary);

    // It is backdated, and so material.
    const reviewer = await firstSignIn(server.url, "Reviewer");
    for (const page of [reviewer, await firstSignIn(server.url, "Chief actuary")]) {
      await follow(page, "Open the proposal");
      await approveIn(page);
      await page.getByText("Your review is recorded.").waitFor();
    }

    await follow(actuary, "Home");
    await follow(actuary, "Import a portfolio");
    await actuary.getByLabel("Valuation date").fill("2025-12-31");
    await chooseFile(actuary, "Choose a policy file", {
      name: "policies.csv",
      text: "policy_id,product,issue_date,issue_age,sex,sum_assured,annual_premium\nA1,TERM,2025-01-01,60,M,1000000,20000\n",
    });
    await actuary.getByText("1 row read with no problem").waitFor();
    await press(actuary, "Import");
    await actuary.getByRole("table", { name: "Reconciliation" }).waitFor();

    await follow(reviewer, "Home");
    await follow(reviewer, "Open the portfolio");
    await press(reviewer, "Accept the portfolio");
    await openTab(reviewer, "Valuations");
    await follow(reviewer, "Reported");

    // A two-year term at the end of its first year: the second year's cost of cover, less the level premium.
    const [q60, q61] = [maleRate(60), maleRate(61)];
    const v = 1 / 1.04;
    const premium = (v * q60 + v * v * (1 - q60) * q61) / (1 + v * (1 - q60));
    expect(await headline(reviewer, "Statutory")).toBe(Math.round(1e6 * (v * q61 - premium)));
  });
});

function maleRate(age: number) {
  return Number(
    new RegExp(`^${age},([\\d.]+),`, "m").exec(readFileSync(example("mortality.csv"), "utf8"))![1],
  );
}
