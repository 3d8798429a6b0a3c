import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { basisbook } from "../support/basisbook.js";
import { freshFolder } from "../support/fresh-installation.js";
import { example } from "../support/main-job.js";
import { describeWith, reference } from "../support/prerequisites.js";

const HEADINGS = "policy_id,issue_date,status,term_date";

function study(rows: string[], terms: object = {}) {
  const cwd = freshFolder();
  const document = {
    census: "census.csv",
    start: "2015-01-01",
    end: "2019-12-31",
    decrement: "lapse",
    statuses: ["Lapse"],
  };
  writeFileSync(join(cwd, "census.csv"), [HEADINGS, ...rows].join("\n"));
  writeFileSync(
    join(cwd, "study.json"),
    JSON.stringify({ ...document, basis: example("gaap.yaml"), ...terms }),
  );
  return basisbook(["study", "study.json", "--json"], { cwd });
}

it("prints the example's groups by count and by amount", async () => {
  const { stdout } = await basisbook(["study", example("study.yaml")]);
  expect(stdout).toMatch(/By count\n.*\n.*\nagent +1–2 +406\.52 +35 /);
  expect(stdout).toMatch(/By amount[^]*agent +3\+ .* thin\n/);
});

it("reports every bad row of a census at once", async () => {
  const { code, stderr } = await study(
    ["A,2016-01-01,Lapse,2015-06-01", "B,2016-01-01,Death,", "B,2017-01-01,Active,"],
    { statuses: ["Lapse", "Surrender"] },
  );
  expect(code).toBe(2);
  expect(stderr).toMatch(/row 2, column term_date.*before the issue date/);
  expect(stderr).toMatch(/row 3, column term_date.*no exit date/);
  expect(stderr).toMatch(/row 4, column policy_id/);
  expect(stderr).toMatch(/"Surrender" never occurs/);
});

it("gives an empty group for a period with no exposure", async () => {
  const { stdout } = await study(["A,2021-01-01,Lapse,2022-06-01"]);
  expect(JSON.parse(stdout).groups).toMatchObject([
    { exposure: 0, observedRate: null, actualToExpected: null },
  ]);
});

describeWith(["reference data"], "the census of the R package actxps", () => {
  it("gives the surrenders and exposures in that package's README", async () => {
    const { stdout } = await basisbook(["study", reference("cases", "study-surrenders.json"), "--json"]);
    const groups = JSON.parse(stdout).groups.slice(0, 6);
    expect(
      groups.map(({ labels, claims, exposure }: any) => [...labels, claims, Math.round(exposure)]),
    ).toEqual([
      ["1", "FALSE", 56, 7720],
      ["1", "TRUE", 46, 11532],
      ["2", "FALSE", 92, 7103],
      ["2", "TRUE", 68, 10612],
      ["3", "FALSE", 67, 6447],
      ["3", "TRUE", 57, 9650],
    ]);
  });
});
