import { fileURLToPath } from "node:url";
import { fileSource, readPolicies } from "@basisbook/formats";
import { policyAt } from "@basisbook/calc";
import { describe, expect, it } from "vitest";
import { project, value } from "../../apps/cli/src/library.js";
import { basisbook } from "../support/basisbook.js";
import { example } from "../support/main-job.js";
import { CLASSES, cleanedCopy, extract, PLANS } from "./admin-extract.js";

const file = (path: string) => fileURLToPath(new URL(path, import.meta.url));

describe("admin-extract", () => {
  const valued = (date: string, policies: any) =>
    value({
      date,
      policies,
      products: [example("term.yaml"), example("whole-life.yaml")],
      bases: { stat: example("stat.yaml"), gaap: example("gaap.yaml") },
    });
  const options = {
    columns: { termYears: "LEVEL_PER", premiumsPerYear: "BILL_MODE" },
    codes: { product: PLANS, riskClass: CLASSES, rating: { B: 1.5, D: "200%" } },
    exclude: { PLAN_CD: ["ULSG19"], JOINT_IND: ["S"] },
  };

  it("is refused until its statuses are settled", async () => {
    await expect(valued("2023-06-30", { file: extract("2023-06-30"), ...options })).rejects.toThrow(
      /Which statuses in column STATUS_CD are in force\?.*LA \(\d+ rows\)/,
    );
  });

  it.each([
    ["2023-06-30", 44],
    ["2023-09-30", 64],
  ])("gives at %s the reserves of a cleaned copy", async (date, ended) => {
    const raw = await valued(date, { file: extract(date), ...options, inForce: ["PP", "WP"] });
    const cleaned = await valued(date, cleanedCopy(date));
    expect(raw.statutory.total).toBeGreaterThan(0);
    expect([raw.statutory, raw.gaap, raw.inForce]).toEqual([
      cleaned.statutory,
      cleaned.gaap,
      cleaned.inForce,
    ]);
    const rows = (reason: string) =>
      raw.leftOut!.reduce((sum, line) => sum + (line.reason === reason ? line.rows : 0), 0);
    expect([rows("not-in-force"), rows("excluded"), cleaned.leftOut]).toEqual([ended, 2, undefined]);
  });
});

it("dates-from-1904 gives an issue date in 2022", async () => {
  const source = fileSource(file("dates-from-1904/policies.xlsx"));
  expect(policyAt((await readPolicies(source)).policies, 0).issueDate).toBe("2022-08-12");
  const stored = await readPolicies(source, { asFirstRelease: true });
  expect(policyAt(stored.policies, 0).issueDate).toBe("2018-08-11");
});

it.each(["first", "second"])("duration-offered-as-issue-date values %s.yaml by its months", async (name) => {
  const months: number[] = [];
  const { inForce } = await value(file(`duration-offered-as-issue-date/${name}.yaml`), {
    onPolicy: ({ month }) => months.push(month),
  });
  expect([inForce.policies, months]).toEqual([2, [75, 210]]);
});

it("formulas-stored-as-zero is refused for its formulas", async () => {
  const { code, stderr } = await basisbook(["table", file("formulas-stored-as-zero/lapse.xlsx")]);
  expect(code).toBe(2);
  expect(stderr).toMatch(/row 3.*never calculated/);
});

it("unread-columns-cut-short reads the count, names every other column and warns of the premium", async () => {
  const folder = "unread-columns-cut-short";
  const warnings = (await project(file(`${folder}/projection.yaml`))).warnings.join("\n");
  expect(warnings).toMatch(/columns joint \(a second life\).*premium_mth \(a premium\).*channel and note/);
  expect(warnings).toMatch(/charged the basis's gross premium/);
  const { policies, read } = await readPolicies(fileSource(file(`${folder}/points.csv`)));
  expect([policyAt(policies, 0).count, read.ignored.length]).toEqual([50, 12]);
  for (const heading of read.ignored) expect(warnings).toContain(heading);
});
