import { beforeAll, expect, it } from "vitest";
import type { ApiClient } from "../support/api-client.js";
import { describeWith } from "../support/prerequisites.js";
import { startSmallDemo } from "../support/small-demo/start-small-demo.js";
import type { Server } from "../support/start-server.js";
import { expectAccessible, PHONE, signInToDemo } from "./browser.js";
import { follow, goTo, headline, numberIn, openTab, press, region, rowsOf } from "./reading.js";

describeWith(["Chromium"], "the demo company's bases and their changes", () => {
  let server: Server;
  let auditor: ApiClient;
  beforeAll(async () => {
    server = await startSmallDemo();
    auditor = await server.as("auditor");
  });

  it("flags drift and an overdue review on the home page and in the register, until it is signed off", async () => {
    const page = await signInToDemo(server.url, "Reviewer", "/", { colorScheme: "dark" });
    const drift = page.getByText("Drift: lapses are above basis gaap");
    await drift.waitFor();
    await region(page, "Taking effect soon").getByText("Tapered risk margin").waitFor();
    await region(page, "Periodic reviews")
      .getByRole("row", { name: /Overdue/ })
      .first()
      .waitFor();
    await expectAccessible(page);

    await goTo(page, "Bases and products");
    await region(page, "Bases").locator(drift).waitFor();
    await expectAccessible(page);
    await follow(page.getByRole("main"), "register");
    await page.getByLabel("Only the overdue").check();
    await expectAccessible(page);
    await follow(page, "Mortality of stat");
    await page.getByText("A periodic review is overdue").waitFor();
    await press(page, "Record a judgement");
    await page.getByRole("dialog").getByLabel("Assumption").selectOption("Mortality of stat");
    await page.getByLabel("What was judged").fill("Keep the table");
    await page.getByRole("dialog").getByLabel("Why").fill("It is prescribed.");
    await press(page, "Record");
    await region(page, "Judgements").getByText("It is prescribed.").waitFor();
    for (const section of await region(page, "Reviews").getByRole("checkbox").all()) await section.check();
    await page.getByLabel("What you reviewed").fill("It still holds.");
    await expectAccessible(page);
    await page.getByRole("button", { name: /^Sign off/ }).click();
    await page.getByText("A periodic review is overdue").waitFor({ state: "detached" });
  });

  it("draws a basis, says who last changed a rate, compares two versions and drafts a rollback", async () => {
    const page = await signInToDemo(server.url, "Actuary", "/bases/gaap");
    await region(page, "Ultimate mortality, before improvement").getByText("Per 1,000, log scale").waitFor();
    await region(page, "Select mortality, before improvement").getByRole("img").first().press("ArrowDown");
    await page.getByText(/^Issue age 1, policy year 1: 0\.\d{3}$/).waitFor();
    await expectAccessible(page);

    await openTab(page, "Morbidity");
    await page
      .getByRole("region", { name: /incidence/i })
      .getByText("Per 1,000, log scale")
      .waitFor();
    await openTab(page, "Lapses");
    await page.getByRole("gridcell", { name: "10.00%" }).click();
    await page
      .getByText(/policy year 1 was last changed in version 2.*Early term lapses by actuary/)
      .waitFor();

    await openTab(page, "Compare");
    await page.getByLabel("Before", { exact: true }).selectOption("1");
    await page.getByRole("row", { name: "1 9.00% 10.00% +100 bp" }).waitFor();
    await page.reload();
    await page.getByRole("row", { name: "1 9.00% 10.00% +100 bp" }).waitFor();

    await openTab(page, "History");
    await region(page, "On both clocks").getByText("Version 1, backdated").waitFor();
    await press(page, "Roll back to version 2");
    await page.getByLabel("Rationale").fill("The curve was wrong.");
    await press(page, "Draft the proposal");
    await region(page, "What changes")
      .getByText(/^Current/)
      .waitFor();
  });

  it("shows a change to morbidity, one to Solvency II, and the study behind a third", async () => {
    const { proposals } = await auditor.graphql(
      "{ proposals(first: 50) { nodes { title study { id } impact { solvency { before after } } } } }",
    );
    const page = await signInToDemo(server.url, "Auditor", "/proposals");
    await page.getByRole("table", { name: "Proposals" }).waitFor();
    await expectAccessible(page);
    const open = async (title: string) => {
      await follow(page.getByRole("navigation"), "Proposals");
      await follow(page, title);
    };

    await open("Long-term care incidence up 15%");
    await page.getByRole("figure", { name: "GAAP", exact: true }).getByText("Morbidity").waitFor();
    await openTab(page, "Changes");
    await page
      .getByRole("group", { name: "Morbidity" })
      .getByRole("row", { name: "18 0.100 0.115 +15.00%" })
      .waitFor();

    await open("Tapered risk margin");
    const { before, after } = proposals.nodes.find(({ title }: any) => title === "Tapered risk margin").impact
      .solvency;
    expect(await headline(page, "Solvency II")).toBe(Math.round(after - before));
    await page
      .getByRole("figure", { name: "Solvency II" })
      .getByText("Risk margin", { exact: true })
      .waitFor();

    await open(proposals.nodes.find(({ study }: any) => study).title);
    const total = (await rowsOf(page, "A/E on basis gaap, current and proposed")).at(-1)!;
    const [now, proposed] = total.slice(-2).map((ratio) => Math.abs(numberIn(ratio) - 100));
    expect(proposed).toBeLessThan(now! / 2);
    await expectAccessible(page);
  });

  it("gives a reader the approved versions and totals, on a phone, and none of the working papers", async () => {
    const page = await signInToDemo(server.url, "Reader", "/", PHONE);
    const { currentValuation } = await auditor.graphql("{ currentValuation { statutory { total } } }");
    expect(await headline(page, "Statutory")).toBe(Math.round(currentValuation.statutory.total));
    await expectAccessible(page);
    await page.goto("/products/LTC");
    await region(page, "Terms").getByText("36 months").waitFor();
    await expectAccessible(page);
    await follow(page, "stat");
    await page.getByRole("grid").waitFor();
    expect(await page.locator("main a[href^='/proposals']").count()).toBe(0);
    await expectAccessible(page);
  });
});
