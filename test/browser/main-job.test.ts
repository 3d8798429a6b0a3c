import type { Locator } from "playwright-core";
import { beforeAll, expect, it } from "vitest";
import type { ApiClient } from "../support/api-client.js";
import { currentValuation, impactOf, termPremium } from "../support/main-job.js";
import { describeWith } from "../support/prerequisites.js";
import { startSmallDemo } from "../support/small-demo/start-small-demo.js";
import type { Server } from "../support/start-server.js";
import { expectAccessible, signInToDemo } from "./browser.js";
import { approveIn, follow, openTab, press, region, rowsOf } from "./reading.js";

const TITLE = "Heavier mortality, a lower rate and fewer lapses";

const money = (amount: number) => Math.round(amount).toLocaleString("en-US");
const lines = async (figure: Locator) => (await figure.innerText()).split(/\n+/);

// Each test takes up where the one before it left off.
describeWith(["Chromium"], "the main job, on the demo", () => {
  let server: Server;
  let auditor: ApiClient;
  let id: string;
  let impact: any;
  beforeAll(async () => {
    server = await startSmallDemo();
    auditor = await server.as("auditor");
  });

  it("starts with an actuary, who changes mortality, interest and lapses and sees the effect", async () => {
    const page = await signInToDemo(server.url, "Actuary", "/bases/stat");
    const preview = region(page, "What it would do");
    await follow(page, "Propose a change");
    await page.getByLabel("Title").fill(TITLE);
    await page.getByLabel("Rationale").fill("The annual review.");
    await page.getByRole("button", { name: /^\d\. Male, nonsmoker/ }).click();
    await page.getByLabel("Multiplier").fill("110");
    await preview.getByText("Male nonsmoker mortality +10%").waitFor();
    await preview.getByRole("table", { name: "Largest moves in premiums" }).waitFor();
    await expectAccessible(page);

    await openTab(page, /^Interest$/);
    await page.getByRole("button", { name: /^\d\. All policies/ }).click();
    await page.getByLabel("Rate, annual effective").fill("3.4");

    await press(page, "Add a change");
    await page.getByRole("menuitem", { name: "Basis gaap" }).click();
    await page.getByRole("tab", { name: "Basis gaap", selected: true }).waitFor();
    await openTab(page, "Lapses");
    await page.getByRole("button", { name: /^\d\. TERM/ }).click();
    await page.getByRole("grid", { name: "Lapse rates", exact: true }).getByRole("gridcell").nth(4).click();
    await page.keyboard.type("4\n");
    await preview.getByText("5.00% → 4.00%").waitFor();

    await press(page, "Submit for review");
    await page.getByRole("heading", { name: TITLE }).waitFor();
    id = new URL(page.url()).pathname.split("/").at(-1)!;
    // Nothing reloads the page: it follows the job.
    await region(page, "Reserves, by cause").waitFor();
    await page.getByRole("button", { name: "Approve", description: /roles/ }).waitFor();
    impact = await impactOf(auditor, id);
  });

  it("goes to a reviewer, who reads the diff and the impact, and approves", async () => {
    const page = await signInToDemo(server.url, "Reviewer");
    await region(page, "Waiting for you").getByRole("link", { name: TITLE }).click();
    await region(page, "What changes").getByText("3.50% → 3.40%").waitFor();
    const { before, after, attribution } = impact.statutory;
    const cause = (name: string) => attribution.find(({ section }: any) => section === name).amount;
    expect(await lines(page.getByRole("figure", { name: "Statutory" }))).toEqual(
      expect.arrayContaining([money(before), `+${money(cause("interest"))}`, money(after)]),
    );
    await expectAccessible(page);

    await openTab(page, "Changes");
    await page
      .getByRole("figure", { name: "Ultimate mortality" })
      .getByText("Before", { exact: true })
      .waitFor();
    await openTab(page, "Impact");
    const total = page
      .getByRole("table", { name: "Statutory by product" })
      .getByRole("row", { name: /^Total/ });
    expect(await total.innerText()).toContain(`${money(before)}\t${money(after)}`);
    await press(page, "WL20");
    await page.getByRole("heading", { name: "The policies of WL20 that move most" }).waitFor();
    const movers = page.getByRole("table", { name: "Policies that move most" }).locator("td:nth-child(2)");
    await expect
      .poll(async () => new Set(await movers.allInnerTexts()), { timeout: 120_000 })
      .toEqual(new Set(["WL20"]));

    await approveIn(page);
    await page.getByText("Needs 1 more approval, by a chief actuary").waitFor();
  });

  it("takes effect when the chief actuary approves, for the reserves and for a downstream system", async () => {
    const reader = await server.as("reader");
    const before = await termPremium(reader);
    const page = await signInToDemo(server.url, "Chief actuary", `/proposals/${id}`);
    await region(page, "Reserves, by cause").waitFor();
    await approveIn(page);
    const { number } = before.statutory.basisVersion;
    await page.getByRole("link", { name: `Basis stat, version ${number + 1}` }).waitFor();

    await follow(page, "Home");
    await page
      .getByRole("group", { name: "Statutory", exact: true })
      .getByText(money(impact.statutory.after))
      .waitFor();
    expect((await currentValuation(reader)).gaap.total).toBeCloseTo(impact.gaap.after, 2);
    const after = await termPremium(reader);
    expect(after.statutory.basisVersion.number).toBe(number + 1);
    expect(after.statutory.netPremium).toBeGreaterThan(before.statutory.netPremium);
  });

  it("leaves every step for the auditor to see", async () => {
    const page = await signInToDemo(server.url, "Auditor", `/proposals/${id}?tab=history`);
    await follow(page, "In the audit trail");
    const steps = (await rowsOf(page, "Events")).map(([, , who, action]) => `${who}: ${action}`);
    expect(steps.reverse()).toEqual([
      "actuary: Proposal created",
      "actuary: Proposal submitted",
      "actuary: Impact requested",
      "system: Impact finished",
      "reviewer: Review approved",
      "chief-actuary: Review approved",
      "chief-actuary: Proposal approved",
      "chief-actuary: Version effective",
      "chief-actuary: Version effective",
    ]);
  });
});
