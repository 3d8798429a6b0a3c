import type { Locator, Page } from "playwright-core";
import { beforeAll, expect, it } from "vitest";
import { approve, impactOf, propose, type Team } from "../support/main-job.js";
import { describeWith } from "../support/prerequisites.js";
import { expectAccessible, PHONE } from "./browser.js";
import { type ExampleCompany, startExampleCompany } from "./example-company.js";
import { chooseFile, openTab, press, region } from "./reading.js";

const MARKUP = "<img src=x onerror=alert(1)><b>bold";

describeWith(["Chromium"], "a proposal's page", () => {
  let team: Team;
  let pageOf: ExampleCompany["pageOf"];
  beforeAll(async () => {
    ({ team, pageOf } = await startExampleCompany());
  });

  /** A change to the GAAP basis in force. */
  async function edited(edit: (document: any) => unknown) {
    const { number, document } = (
      await team.actuary.graphql(`{ basis(key: "gaap") { inForce { number document } } }`)
    ).basis.inForce;
    edit(document);
    return { bases: [{ key: "gaap", basedOn: number, document }] };
  }

  const read = async (id: string, fields: string) =>
    (await team.reviewer.graphql(`query ($id: ID!) { proposal(id: $id) { ${fields} } }`, { id })).proposal;

  async function tabTo(page: Page, target: Locator) {
    await target.waitFor();
    for (let presses = 0; presses < 60; presses++) {
      if (await target.evaluate((element: any) => element.matches(":focus"))) return;
      await page.keyboard.press("Tab");
    }
    throw new Error(`The Tab key does not reach ${String(target)}.`);
  }

  it("is reviewed by keyboard alone, 390 pixels wide", async () => {
    const id = await propose(team.actuary, await edited(({ lapse }) => (lapse[1].rates[1] = 0.0701)));
    await impactOf(team.reviewer, id);
    const page = await pageOf("reviewer", `/proposals/${id}`);
    await page.setViewportSize(PHONE.viewport);
    await page.getByText("7.00% → 7.01% in policy year 2").waitFor();
    await expectAccessible(page);

    await tabTo(page, page.getByRole("tab", { name: "Summary" }));
    await page.keyboard.press("ArrowRight");
    await tabTo(page, page.getByRole("grid"));
    await page.keyboard.press("ArrowDown");
    await page.getByText("At policy year 2: 7.00% → 7.01%").waitFor();
    await tabTo(page, page.getByLabel("Comment on this"));
    await page.keyboard.type("Why this year alone?");
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await page.getByRole("article").getByText("Why this year alone?").waitFor();
    await expectAccessible(page);

    await tabTo(page, page.getByRole("tab", { name: /^Changes/ }));
    await page.keyboard.press("ArrowRight");
    await page.getByRole("table", { name: "Gross premiums, before and after" }).waitFor();
    await expectAccessible(page);

    await tabTo(page, page.getByRole("button", { name: "Approve" }));
    await page.keyboard.press("Enter");
    const confirmation = page.getByRole("dialog", { name: "Yours is the last approval needed" });
    await confirmation.getByText(/warnings? (are )?open/).waitFor();
    expect(await read(id, "status")).toEqual({ status: "IN_REVIEW" });
    await tabTo(page, confirmation.getByRole("button", { name: "Approve" }));
    await page.keyboard.press("Enter");
    await page.getByRole("link", { name: "Evidence pack" }).waitFor();
    expect(await read(id, "status comments { address }")).toEqual({
      status: "APPROVED",
      comments: [{ address: expect.stringMatching(/^lapse\/.*policyYear=2$/) }],
    });
  });

  it("shows markup as text, under a Content-Security-Policy", async () => {
    const id = await propose(team.actuary, {
      title: MARKUP,
      rationale: MARKUP,
      ...(await edited(({ pricing }) => (pricing.load = 0.41))),
    });
    const page = await pageOf("actuary", `/proposals/${id}?tab=discussion`);
    await page.getByLabel("New comment").fill(MARKUP);
    await press(page, "Post");
    await page.getByRole("article").getByText(MARKUP, { exact: true }).waitFor();
    await chooseFile(page, "Attach a file", { name: `${MARKUP}.html`, text: MARKUP });
    await press(page, "Attach");
    await page.getByRole("link", { name: `${MARKUP}.html` }).waitFor();

    expect(await page.getByRole("heading", { level: 1 }).innerText()).toBe(MARKUP);
    expect(await page.locator("main img").count()).toBe(0);
    await page.getByRole("button", { name: "Approve", description: /you need one of these roles/ }).waitFor();
    const policy = (await page.reload())?.headers()["content-security-policy"];
    expect(policy).toMatch(/default-src 'self'; script-src 'nonce-[^']+' 'strict-dynamic';/);
  });

  it("will not let numbers be approved that changed while they were being read", async () => {
    const id = await propose(team.actuary, await edited(({ pricing }) => (pricing.load = 0.42)));
    await impactOf(team.reviewer, id);
    const page = await pageOf("reviewer", `/proposals/${id}`);
    await page.getByRole("table", { name: "Largest moves in premiums" }).waitFor();
    const { effectiveFrom } = await read(id, "effectiveFrom");
    await team.actuary.graphql(
      "mutation ($id: ID!, $input: ProposalInput!) { reviseProposal(id: $id, revision: 1, input: $input) { id } }",
      {
        id,
        input: {
          title: "Higher",
          rationale: "Higher.",
          effectiveFrom,
          ...(await edited(({ pricing }) => (pricing.load = 0.43))),
        },
      },
    );
    await impactOf(team.reviewer, id);

    await page.getByRole("button", { name: "Approve" }).click({ force: true });
    await page.getByRole("button", { name: "Approve", description: "Read the new numbers first." }).waitFor();
    await page.getByText("→ 43.00%").waitFor();
    expect(await read(id, "reviews { id }")).toEqual({ reviews: [] });

    await press(page, "I have read the new ones");
    await page.getByLabel("Your comment").fill("That is more than we agreed.");
    await press(page, "Request changes");
    await page.getByText("Back with its author, to revise").waitFor();
    await openTab(page, "History");
    await page.getByText("42.00% → 43.00%").waitFor();
    await expectAccessible(page);
  });

  it("resolves a conflict side by side", async () => {
    const ours = await propose(
      team.actuary,
      await edited(({ lapse }) => (lapse[0].rates = [0.08, 0.05, 0.02])),
    );
    await approve(
      team,
      await propose(team.actuary, await edited(({ lapse }) => (lapse[0].rates[0] = 0.075))),
    );
    const page = await pageOf("actuary", `/proposals/${ours}`);
    await page
      .getByRole("button", { name: "Submit for review", description: "Resolve the conflicts first." })
      .waitFor();
    expect(await page.getByRole("radiogroup").locator("pre").allInnerTexts()).toEqual(["7%", "8%", "7.5%"]);
    await expectAccessible(page);

    await page.getByLabel(/^Keep version/).check();
    await press(page, "Resolve");
    await press(page, "Submit for review");
    await page.getByText("In review", { exact: true }).waitFor();
    expect((await read(ours, "changes { document }")).changes[0].document.lapse[0].rates).toEqual([
      0.075, 0.05, 0.02,
    ]);
  });

  it("keeps the tab and the segment in its address, and goes Back a tab", async () => {
    const id = await propose(
      team.actuary,
      await edited(({ mortality }) => mortality.forEach((rule: any) => (rule.multiplier *= 1.01))),
    );
    const page = await pageOf("reviewer", `/proposals/${id}`);
    await openTab(page, "Changes");
    const segment = page.getByLabel("Mortality: segment to show");
    const [chosen] = await segment.selectOption({ index: 1 });
    await page.reload();
    expect(await segment.inputValue()).toBe(chosen);
    await page.goBack();
    await page.getByRole("tab", { name: "Summary", selected: true }).waitFor();
  });

  it("draws only what is in view of a 2,500-cell diff, and links to any cell of it", async () => {
    const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);
    const rate = (age: number) => Number((0.0001 * 1.07 ** age).toFixed(8));
    const table = {
      ultimate: Object.fromEntries(upTo(131).map((age) => [age, rate(age)])),
      select: Object.fromEntries(upTo(100).map((age) => [age, upTo(25).map((year) => rate(age + year))])),
    };
    await approve(
      team,
      await propose(
        team.actuary,
        await edited(({ mortality }) => Object.assign(mortality[3], { table, multiplier: 1 })),
      ),
    );
    const id = await propose(team.actuary, await edited(({ mortality }) => (mortality[3].multiplier = 1.1)));

    const page = await pageOf("reviewer", `/proposals/${id}?tab=changes`);
    await page.getByText("2,500 of 2,500 cells changed").waitFor();
    const cells = page.getByRole("grid", { name: /^Select/ }).getByRole("gridcell");
    await cells.first().click();
    for (const key of [...upTo(10).map(() => "PageDown"), "End"]) await page.keyboard.press(key);
    const corner = `issue age 99, policy year 25: ${(rate(123) * 1000).toFixed(3)} → ${(rate(123) * 1100).toFixed(3)}`;
    await page.getByText(corner).waitFor();
    expect(await cells.count()).toBeLessThan(400);

    await page.getByLabel("Comment on this").fill("The last cell.");
    await press(page, "Post");
    await openTab(page, /^Discussion/);
    await page.getByRole("link", { name: corner }).click();
    await page
      .getByRole("gridcell", { selected: true })
      .getByText((rate(123) * 1100).toFixed(3))
      .waitFor();
    await page.getByRole("article").getByText("The last cell.").waitFor();
  });

  it("is found by keyboard, put to a reviewer, and listed under filters that are changed all at once", async () => {
    const id = await propose(team.actuary, await edited(({ lapse }) => (lapse[1].rates[2] = 0.0555)));
    await impactOf(team.reviewer, id);
    await team.actuary.graphql("mutation ($input: CommentInput!) { addComment(input: $input) { id } }", {
      input: { proposalId: id, body: `Zebra ${MARKUP}` },
    });
    const page = await pageOf("reviewer", "/");
    await page.getByRole("button", { name: "Search" }).waitFor();
    await page.keyboard.press("Control+k");
    const field = page.getByRole("combobox", { name: "Search for" });
    await field.fill("gaap");
    await page.getByRole("option", { name: /^Basis gaap/, selected: true }).waitFor();
    await field.press("ArrowDown");
    await page.getByRole("option", { name: /^Proposal/, selected: true }).waitFor();
    await expectAccessible(page);
    await field.press("Escape");
    await field.waitFor({ state: "detached" });
    await page.keyboard.press("/");
    await field.pressSequentially("zeb");
    await field.press("Enter");
    await page.getByRole("article").getByText(`Zebra ${MARKUP}`).waitFor();

    await press(page, "Ask for a review");
    const { askable } = await read(id, "askable { people }");
    const { me } = await team.reviewer.graphql("{ me { name } }");
    expect(askable.people).toContain(me.name);
    await page.getByLabel("Whom to ask").selectOption({ label: me.name });
    await expectAccessible(page);
    await press(page, "Ask");
    await region(page, "Asked to review").getByText("Waiting").waitFor();
    await page.goto("/");
    await region(page, "You are asked to review").locator(`a[href="/proposals/${id}"]`).waitFor();

    await page.goto("/proposals");
    await page.getByLabel("Author").locator("option").nth(1).waitFor({ state: "attached" });
    // The router is made to write an earlier address back between changes, as it does when it is slow.
    await page.evaluate(`{
      const [first, state] = [location.href, history.state];
      for (const select of document.querySelectorAll("main select")) {
        select.selectedIndex = 1;
        select.dispatchEvent(new Event("change", { bubbles: true }));
        history.replaceState(state, "", first);
      }
    }`);
    await page.waitForURL(/\?show=mine&key=[^&]+&author=[^&]+&dated=EFFECTIVE$/);
    await press(page, "Clear the filters");
    await page.waitForURL(/\/proposals$/);
  });
});
