import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { basisbook } from "../../../../test/support/basisbook.js";

const cwd = mkdtempSync(join(tmpdir(), "basisbook-table-"));
copyFileSync(new URL("../../../../examples/mortality.csv", import.meta.url), join(cwd, "m.csv"));
afterAll(() => rmSync(cwd, { recursive: true }));
const table = (...args: string[]) => basisbook(["table", ...args], { cwd });

it("converts a table, then prints a line for each file and fails for those that it cannot read", async () => {
  const shown = await table("m.csv", "--column", "female", "--out", "f.xml");
  expect(shown).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^m.csv: Illustrative[^]* 0 {2}0.000421/),
  });

  const { code, stdout, stderr } = await table("m.csv", "f.xml", "none.csv", "--json");
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { file: "m.csv", error: expect.stringContaining("--column male") },
    { file: "f.xml", ultimate: { 0: 0.000421, 120: 1 } },
    { file: "none.csv", error: expect.stringContaining("no such file") },
  ]);
  expect({ code, stderr }).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^m.csv: Several columns/),
  });
});

it("does not write over the file that it reads", async () => {
  expect(await table("m.csv", "--column", "male", "--out", "m.csv")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("one of the inputs"),
  });
});
