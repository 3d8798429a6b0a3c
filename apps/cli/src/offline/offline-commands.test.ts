import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readZip, fileSource } from "@basisbook/formats";
import { beforeAll, describe, expect, it } from "vitest";
import { basisbook } from "../../../../test/support/basisbook.js";
import { cleanUpLater } from "../../../../test/support/clean-up.js";
import * as library from "../library.js";

let folder: string;
const run = (line: string) => basisbook(line.split(" "), { cwd: folder });
const inFolder = (name: string) => join(folder, name);

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "basisbook-offline-"));
  cleanUpLater(() => rm(folder, { recursive: true }));
  await cp(new URL("../../../../examples", import.meta.url), folder, { recursive: true });
});

describe("the commands that need no server", () => {
  it("print aligned tables for people, with warnings apart, and save a workbook", async () => {
    const { code, stdout, stderr } = await run("value before.yaml --xlsx out.xlsx");
    const { statutory } = await library.value(inFolder("before.yaml"));
    const totals = stdout.split("\n\n")[1]!.split("\n").slice(1);
    expect(code).toBe(0);
    expect(stdout).toContain(
      statutory.total.toLocaleString("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 }),
    );
    expect(new Set(totals.map((line) => line.length)).size).toBe(1);
    expect(stderr).toMatch(/^Warning: Statutory reserves are formula reserves/);
    const workbook = (await readZip(fileSource(inFolder("out.xlsx")))).get("xl/workbook.xml")!;
    expect(Buffer.from(workbook).toString()).toMatch(/name="Totals".*name="Cohorts"/s);
  });

  it("print for programs exactly what the library returns", async () => {
    const { stdout, stderr } = await run("compare before.yaml after.yaml --json");
    expect(JSON.parse(stdout)).toEqual(
      await library.compare(inFolder("before.yaml"), inFolder("after.yaml")),
    );
    expect(stderr).toBe("");
  });

  it("print a named table as CSV, with every digit", async () => {
    const { stdout } = await run("quote quote.yaml --csv --table reserves");
    const { reserves } = await library.quote(inFolder("quote.yaml"));
    expect(stdout.split("\n")[0]).toBe("anniversary,reserve,deficiency_reserve");
    expect(stdout).toContain(`\n7,${reserves[7]},`);
  });

  it("save each policy's results under a shock and a mass lapse, adding up to the total", async () => {
    const { stdout } = await run(
      "value before.yaml --json --shock mortality=1.1 --shock massLapse=0.4 --policies-out each.csv",
    );
    const [header, ...rows] = (await readFile(inFolder("each.csv"), "utf8"))
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    const total = rows.reduce((sum, row) => sum + Number(row[header!.indexOf("statutory")]), 0);
    const shocked = await library.value(inFolder("before.yaml"), { shock: { mortality: 1.1 } });
    expect(rows.map(([id]) => id).slice(0, 2)).toEqual(["P0001", "P0002"]);
    expect(total).toBeCloseTo(JSON.parse(stdout).statutory.total, 6);
    expect(total).toBeCloseTo(0.6 * shocked.statutory.total, 6);
  });

  it("refuse to write results over an input", async () => {
    const before = await readFile(inFolder("policies.csv"), "utf8");
    const { code, stderr } = await run("value before.yaml --policies-out ./policies.csv");
    expect([code, stderr]).toEqual([2, "./policies.csv: This file is one of the inputs. Name another.\n"]);
    expect(await readFile(inFolder("policies.csv"), "utf8")).toBe(before);
  });

  it("set a spreadsheet of market premiums beside a rate card", async () => {
    await writeFile(inFolder("rivals.csv"), "Issue age;Gender;Smoker;Annual premium\n40;Male;N;310,50\n");
    const { stdout } = await run(
      "rate-card before.yaml --product TERM --issue-ages 30-40:10 --sexes m --market rivals.csv --json",
    );
    const { rows } = JSON.parse(stdout);
    expect(rows).toHaveLength(4);
    expect(rows[1]).toMatchObject({ issueAge: 40, riskClass: "nonsmoker", market: 310.5 });
  });

  it("lay a grid of sensitivities out as a matrix", async () => {
    const { stdout } = await run(
      "sensitivities quote.yaml --mortality 1,1.1 --interest -0.01,0 --table net-premium",
    );
    expect(stdout).toMatch(
      /^Mortality +Down 1 point +Same interest\n.*\n +100\.00% +1,519\.36 +1,463\.36\n +110\.00%/,
    );
  });

  it("explain a policy's reserve down to the valuation's figure", async () => {
    const { stdout } = await run("explain before.yaml --policy P0028 --table reserve");
    expect(stdout).toMatch(/Statutory reserve +total +20,221\.82/);
  });

  it.each([
    ["quote missing.yaml", "missing.yaml: There is no such file."],
    ["quote quote.yaml --shock interest=1", "--shock interest: 1 is not a believable interest rate."],
    ["explain quote.yaml --month 999", "--month: Cover ends at month 240."],
    ["rate-card before.yaml --issue-ages 60-30", "Write a list such as 30,40,50"],
  ])("exit 2 from %s, and say where and why", async (line, message) => {
    const { code, stdout, stderr } = await run(line);
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});
