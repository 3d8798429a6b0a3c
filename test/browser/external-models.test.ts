import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { approve } from "../support/main-job.js";
import { describeWith } from "../support/prerequisites.js";
import { type Server, startServer } from "../support/start-server.js";
import { universalLife } from "../support/universal-life.js";
import { expectAccessible, signIn } from "./browser.js";
import { chooseFile, downloaded, follow, goTo, press, region, rowsOf } from "./reading.js";

const PASSWORD = "a long enough password";

// Each test takes up where the one before it left off.
describeWith(["Chromium"], "the example universal life model, in the pages", () => {
  let server: Server;
  let ul: Awaited<ReturnType<typeof universalLife>>;
  beforeAll(async () => {
    server = await startServer();
    await server.as("actuary", ["actuary"], PASSWORD);
    await server.as("chief-actuary", ["chief-actuary"], PASSWORD);
    ul = await universalLife(server);
  });

  it("waits for the runner, shows its figures, and has them approved", async () => {
    const id = await ul.proposeLapses();
    const page = await signIn(server.url, "chief-actuary", PASSWORD, `/proposals/${id}`);
    await region(page, "Model ul").getByText("Runner ul-runner: never seen").waitFor();
    expect(
      (await rowsOf(page, "Runs of model ul")).map(([run, status]) => `${run} ${status}`.toLowerCase()),
    ).toEqual(["before waiting", "after waiting"]);
    await page.getByRole("button", { name: "Approve", description: /has not finished/ }).waitFor();
    await expectAccessible(page);

    await ul.startRunner(["--once"]).ended;
    expect(await rowsOf(page, "Figures of model ul")).toContainEqual([
      "reserve",
      "Total",
      "121,209",
      "149,752",
      "+28,543",
      "+23.55%",
    ]);
    await page.getByText("The total reserve of model ul rises 23.55%").waitFor();
    await expectAccessible(page);
    await press(page, "Approve");
    await page.getByRole("button", { name: "Approve", description: /already approved/ }).waitFor();
    await approve(ul.team, id);
  });

  it("makes a release, and names the cell that production altered", async () => {
    const page = await signIn(server.url, "actuary", PASSWORD);
    await region(page, "In production").getByText("ul/lapse v2").waitFor();
    await goTo(page, "Models and releases");
    await press(page, "New release");
    await page.getByLabel("Name").fill("Q1");
    await press(page, "Make the release");
    await follow(page, "Q1");
    expect(await downloaded(page.getByRole("link", { name: "Inputs of ul" }))).toMatch(/ul Q1\.zip$/);
    await expectAccessible(page);

    await ul.command(ul.team.actuary, "pull", "ul", "--release", "Q1", "--out", "production");
    ul.edit("production/lapse.csv", "direct,3,0.085", "direct,3,0.058");
    await page.goto("/models/ul?tab=production");
    await page.getByLabel("Compare with").selectOption("Q1");
    await chooseFile(page, "Choose a folder", join(ul.cwd, "production"));
    const named = "At channel=direct, policy_year=3, rate is 0.058 and should be 0.085.";
    expect(await rowsOf(page, "Differences from what was approved")).toEqual([["lapse.csv", named]]);
    await expectAccessible(page);
    await follow(page, "Home");
    await region(page, "In production").getByText(named).waitFor();
  });

  it("takes the runner away in the editor, and then takes results by hand", async () => {
    const page = await signIn(server.url, "actuary", PASSWORD, "/models/ul");
    await follow(page, "Propose a change");
    await page.getByLabel("Title").fill("No runner");
    await page.getByLabel("Rationale").fill("Its machine has gone.");
    await page.getByRole("textbox", { name: "Runner" }).fill("");
    await page.getByText("ul-runner → none").first().waitFor();
    await expectAccessible(page);
    await press(page, "Submit for review");
    await page.getByRole("heading", { name: "No runner" }).waitFor();
    await approve(ul.team, new URL(page.url()).pathname.split("/").at(-1)!);

    await page.goto(`/proposals/${await ul.proposeLapses(2, "inputs/lapse.csv")}`);
    expect(
      readFileSync(
        await downloaded(page.getByRole("link", { name: "The inputs after the change" })),
        "latin1",
      ),
    ).toContain("lapse.csv");
    for (const [side, reserve] of [
      ["before", 200],
      ["after", 150],
    ]) {
      await chooseFile(page, `Choose the results ${side}`, {
        name: `${side}.csv`,
        text: `measure,value\nreserve,${reserve}\nfuture_charges,1\n`,
      });
      await page.getByText(`You chose ${side}.csv`).waitFor();
    }
    await expectAccessible(page);
    await press(page, "Enter the results");
    expect(await rowsOf(page, "Figures of model ul")).toContainEqual([
      "reserve",
      "Total",
      "200.00",
      "150.00",
      "−50.00",
      "−25.00%",
    ]);
    await region(page, "Model ul").getByText("Entered by a person").waitFor();
  });
});
