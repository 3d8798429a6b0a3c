import { Webhook } from "standardwebhooks";
import { beforeAll, expect, it } from "vitest";
import { startReceiver } from "../../packages/ledger/src/notifications/receivers.fixture.js";
import { apiClient } from "../support/api-client.js";
import { approve, proposeExampleChange } from "../support/main-job.js";
import { describeWith } from "../support/prerequisites.js";
import { until } from "../support/until.js";
import { expectAccessible } from "./browser.js";
import { type ExampleCompany, startExampleCompany } from "./example-company.js";
import { follow, openTab, press, region, rowsOf } from "./reading.js";

describeWith(["Chromium"], "the pages for administrators and programmers", () => {
  let company: ExampleCompany;
  beforeAll(async () => {
    company = await startExampleCompany({ env: { BASISBOOK_WEBHOOK_ALLOW: "127.0.0.1" } });
  });

  it("gives a system an account and a token, changes its roles, and revokes the token", async () => {
    const page = await company.pageOf("admin", "/admin");
    const dialog = page.getByRole("dialog");
    await press(page, "New account");
    await dialog.getByLabel("Name").fill("pricing");
    await dialog.getByLabel("Temporary password").fill("short");
    await dialog.getByLabel("Reader").check();
    await press(dialog, "Make the account");
    await dialog.getByLabel("Temporary password").and(page.locator("[aria-invalid=true]")).waitFor();
    await expectAccessible(page);
    await dialog.getByLabel("Temporary password").fill("");
    await press(dialog, "Make the account");
    await press(page, "Edit pricing");
    await dialog.getByLabel("Auditor").check();
    await press(dialog, "Save");
    await dialog.waitFor({ state: "hidden" });

    await openTab(page, "Tokens");
    await press(page, "New token");
    await dialog.getByLabel("Account").selectOption("pricing");
    await dialog.getByLabel("What it is for").fill("<i>Quotes</i>");
    await press(dialog, "Make the token");
    const system = apiClient(company.server.url, await dialog.getByText(/^bbt_/).innerText());
    await press(dialog, "Done");
    expect((await system.graphql("{ me { roles } }")).me.roles.sort()).toEqual(["AUDITOR", "READER"]);
    await expectAccessible(page);
    await press(page, "Revoke: <i>Quotes</i>");
    await press(dialog, "Revoke");
    await page.getByText("The token is revoked.").waitFor();
    await expect(system.graphql("{ me { roles } }")).rejects.toMatchObject({ code: "UNAUTHENTICATED" });

    await openTab(page, "Jobs");
    expect((await rowsOf(page, "Jobs")).map((row) => row[1])).toEqual(
      expect.arrayContaining(["Impact", "Valuation"]),
    );
    await expectAccessible(page);
  });

  it("adds a webhook, whose test message is signed with the secret that was shown", async () => {
    const receiver = await startReceiver();
    const page = await company.pageOf("admin", "/admin?tab=webhooks");
    await press(page, "New webhook");
    await page.getByLabel("Address").fill(receiver.url);
    await press(page, "Add the webhook");
    const secret = await page.getByText(/^whsec_/).innerText();
    await press(page, "Done");
    await press(page, "Send a test");
    await until(
      () => rowsOf(page, "Delivery log"),
      ([row]) => row?.includes("Delivered"),
    );
    const { body, headers } = receiver.requests[0]!;
    expect(new Webhook(secret).verify(body, headers)).toMatchObject({ type: "webhook.tested" });
    await expectAccessible(page);
  });

  it("runs every example of the API explorer, and says what is wrong with a query", async () => {
    const page = await company.pageOf("auditor", "/api");
    const examples = page.getByLabel("Example");
    const answer = region(page, "Answer").locator("pre");
    await examples.waitFor();
    const titles = await examples.locator("option").allInnerTexts();
    expect(titles).toContain("A premium");
    for (const label of titles) {
      const [id] = await examples.selectOption({ label });
      await until(
        () => examples.inputValue(),
        (shown) => shown === id,
      );
      const [, field] = /\{\s+(\w+)/.exec(await page.getByRole("textbox", { name: "Query" }).inputValue())!;
      await press(page, "Run");
      await answer.filter({ hasText: `"${field}":` }).waitFor();
      expect(await answer.innerText(), label).not.toContain('"errors"');
    }

    await page.getByRole("textbox", { name: "Query" }).fill("{ me { nam } }");
    await page
      .getByText(/Did you mean "name"/)
      .first()
      .waitFor();
    await page.getByLabel("Search the schema").fill("deficiencyReserves");
    await page
      .getByRole("group", { name: "Found" })
      .getByText(/deficiencyReserves/)
      .first()
      .waitFor();
    await expectAccessible(page);

    await follow(page, "token");
    await page.getByText("This browser").waitFor();
    await expectAccessible(page);
  });

  it("makes a group, which an area of the approval policy then asks for", async () => {
    const { team } = company;
    const admin = await company.pageOf("admin", "/admin?tab=groups");
    await press(admin, "New group");
    const dialog = admin.getByRole("dialog");
    await dialog.getByLabel("Name").fill("Life committee");
    await dialog.getByLabel("Members").click();
    await admin.getByRole("option", { name: "reviewer", exact: true }).click();
    await dialog.getByLabel("Name").click();
    await press(dialog, "Make the group");
    expect((await rowsOf(admin, "Groups"))[0]).toEqual(
      expect.arrayContaining(["Life committee", "reviewer"]),
    );
    await expectAccessible(admin);

    const page = await company.pageOf(
      "actuary",
      "/proposals/new?approval-policy=approval-policy&section=areas",
    );
    await page.getByLabel("Title").fill("Mortality goes to its committee");
    await page.getByLabel("Rationale").fill("As the written policy says.");
    await press(page, "Add area");
    const area = page.getByRole("group", { name: "Area 1" });
    await area.getByLabel("Name").fill("Mortality");
    await area.getByLabel("Group").selectOption("Life committee");
    await area.getByPlaceholder("All").click();
    await page.getByRole("option", { name: "Mortality", exact: true }).click();
    await page.keyboard.press("Escape");
    await area.getByLabel("Material amount in a total").fill("100");
    await expectAccessible(page);
    await press(page, "Save as a draft");
    await page.waitForURL(/proposals\/\d+$/);
    const id = page.url().split("/").at(-1)!;
    await team.actuary.graphql(`mutation { submitProposal(id: ${id}, revision: 1) { id } }`);
    await approve(team, id);
    await page.goto("/approval-policy");
    await region(page, "Area: Mortality").getByText("reviewer", { exact: true }).waitFor();

    await page.goto(`/proposals/${await proposeExampleChange(team)}`);
    const wanted = page.getByRole("list", { name: "Approvals by area" });
    expect(await wanted.innerText()).toMatch(
      /Mortality: 0 of 1 from Life committee\s+Waiting for 1 of: reviewer/,
    );
    await expectAccessible(page);
  });
});
