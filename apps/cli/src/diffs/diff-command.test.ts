import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { basisbook } from "../../../../test/support/basisbook.js";
import { freshFolder } from "../../../../test/support/fresh-installation.js";

let folder: string;
const diff = (line: string) => basisbook(["diff", ...line.split(" ")], { cwd: folder });

beforeAll(() => {
  folder = freshFolder();
  cpSync(new URL("../../../../examples", import.meta.url), folder, { recursive: true });
  const basis = (multiplier: number) => ({
    method: "crvm",
    mortality: [{ table: { file: "mortality.csv", column: "male" }, multiplier }],
    interest: [{ rate: 0.03 }],
  });
  const term = readFileSync(join(folder, "term.yaml"), "utf8");
  writeFileSync(join(folder, "longer.yaml"), term.replace(/termYears: \d+/, "termYears: 35"));
  for (const [name, multiplier] of Object.entries({ old: 1, new: 1.1, bad: -1 }))
    writeFileSync(join(folder, `${name}.json`), JSON.stringify(basis(multiplier)));
});

describe("basisbook diff", () => {
  it("says in sentences what differs between two bases, and when nothing does", async () => {
    expect(await diff("old.json new.json")).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^Mortality \+10%.*\n$/),
    });
    expect(await diff("old.json old.json")).toMatchObject({ code: 0, stdout: "No differences.\n" });
  });

  it("gives two products' differences as JSON", async () => {
    expect(JSON.parse((await diff("term.yaml longer.yaml --json")).stdout)).toMatchObject({
      kind: "product",
      settings: [{ address: "termYears", after: "35 years" }],
    });
  });

  it("lists every changed rate as CSV while it saves a workbook", async () => {
    expect((await diff("old.json new.json --csv --xlsx out.xlsx")).stdout).toContain(
      "mortality/all/ultimate/age=40",
    );
    expect(existsSync(join(folder, "out.xlsx"))).toBe(true);
  });

  it.each([
    ["old.json term.yaml", "term.yaml: This product cannot be compared with the basis in old.json"],
    ["before.yaml old.json", "before.yaml: This is not a basis"],
    ["old.json bad.json", "bad.json, mortality[0].multiplier"],
  ])("refuses %s, naming the place", async (line, message) => {
    expect(await diff(line)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
  });
});
