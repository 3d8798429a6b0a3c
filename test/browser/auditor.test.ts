import { readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { basisbook } from "../support/basisbook.js";
import { describeWith } from "../support/prerequisites.js";
import { startSmallDemo } from "../support/small-demo/start-small-demo.js";
import type { Server } from "../support/start-server.js";
import { until } from "../support/until.js";
import { expectAccessible, signInToDemo } from "./browser.js";
import { downloaded, follow, goTo, openTab, press, rowsOf } from "./reading.js";

describeWith(["Chromium"], "an auditor, on the demo", () => {
  let demo: Server;
  beforeAll(async () => {
    demo = await startSmallDemo();
  });

  it("finds who approved a change to a basis, and what was in force before and after", async () => {
    const page = await signInToDemo(demo.url, "Auditor", "/audit");
    const [newest] = await rowsOf(page, "Events");
    expect(newest?.[2]).toBe("auditor");
    await expectAccessible(page);

    await page.getByLabel("About", { exact: true }).selectOption("stat");
    await until(
      () => rowsOf(page, "Events"),
      ([first]) => first !== undefined && first[0] !== newest![0],
    );
    await page.getByLabel("Action").selectOption("proposal.approved");
    const approvals = await until(
      () => rowsOf(page, "Events"),
      (rows) => rows.length < 3,
    );
    // The filters are in the address, so the view can be passed on.
    await page.reload();
    expect(await rowsOf(page, "Events")).toEqual(approvals);
    expect(approvals.map((row) => row[3])).toEqual(["Proposal approved", "Proposal approved"]);
    const csv = readFileSync(await downloaded(page.getByRole("link", { name: "CSV" })), "utf8");
    expect(csv.trim().split("\n")).toHaveLength(1 + approvals.length);

    await press(page, `Event ${approvals[0]![0]}`);
    await page.getByText(/A proof of \d+ hashes leads from it/).waitFor();
    await expectAccessible(page);
    await follow(page, "What was in force then");
    const statutory = async () => (await rowsOf(page, "Versions in force")).find((row) => row[1] === "stat")!;
    expect((await statutory())[2]).toBe("1");

    const approvedAt = await page.getByLabel("As known at").inputValue();
    await page.getByLabel("In force on").fill("2099-01-01");
    await until(statutory, (row) => row?.[2] === "2");
    await page.getByLabel("As known at").fill(approvedAt.replace(/T.*/, "T00:00"));
    expect((await until(statutory, (row) => row?.[2] === "1")).at(-1)).toBe("Version 2");
    await expectAccessible(page);

    await page.goto("/audit?actorName=reviewer&to=2000-01-01");
    await page.getByText("No event matches these filters.").waitFor();
    await page.getByLabel("To", { exact: true }).fill("");
    expect(new Set((await rowsOf(page, "Events")).map((row) => row[2]))).toEqual(new Set(["reviewer"]));
  });

  it("verifies the trail on the server, and takes away an export and a pack that verify without it", async () => {
    const page = await signInToDemo(demo.url, "Auditor", "/audit?tab=verify");
    await press(page, "Verify the trail");
    await page.getByText("The trail is sound").waitFor();
    await expectAccessible(page);
    const checkpoint = await downloaded(page.getByRole("button", { name: "Save this checkpoint" }));
    const trail = await downloaded(page.getByRole("link", { name: "Export the whole trail" }));
    expect(await basisbook(["verify", trail, "--checkpoint", checkpoint])).toMatchObject({ code: 0 });

    await openTab(page, "Evidence packs");
    const pack = await downloaded(page.getByRole("link", { name: /^Pack: Valuation rate/ }));
    await expectAccessible(page);
    expect(await basisbook(["verify", pack])).toMatchObject({ code: 0 });

    const [memo] = await Promise.all([
      page.waitForEvent("popup"),
      page.getByRole("link", { name: "Memo: Early term lapses" }).click(),
    ]);
    await memo.getByText("The evidence is consistent.").first().waitFor();
    // The width of A4 inside its margins: nothing may be cut off in print.
    await memo.emulateMedia({ media: "print" });
    await memo.setViewportSize({ width: 680, height: 1000 });
    await expectAccessible(memo);
  });

  it("reads accounts and portfolios, and can change neither", async () => {
    const page = await signInToDemo(demo.url, "Auditor", "/admin");
    expect((await rowsOf(page, "Accounts")).map(([name]) => name)).toContain("chief-actuary");
    expect(await page.getByRole("button", { name: /^(New account|Edit )/ }).count()).toBe(0);

    await goTo(page, "Portfolios");
    await rowsOf(page, "Imports");
    const importing = { name: "Import a portfolio", disabled: true };
    expect(await page.getByRole("button", importing).count()).toBe(1);
    await expectAccessible(page);
  });
});
