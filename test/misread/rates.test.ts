import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { fileSource, inspectFile, readDocument, readRates } from "@basisbook/formats";
import { expect, it } from "vitest";
import { quote } from "../../apps/cli/src/library.js";
import { basisbook } from "../support/basisbook.js";

const file = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const inspect = (path: string, options = {}) => inspectFile(fileSource(file(path)), "rates", options);
const read = async (path: string, options = {}): Promise<any> => {
  const { source, ...rates } = await readRates(fileSource(file(path)), options);
  return rates;
};
const near = (value: number) => expect.closeTo(value, 7);
const offered = async (path: string, options = {}) =>
  (await inspect(path, options)).questions[0]!.choices.map(({ value }) => value);
const MORTALITY = { expects: "mortality" };

it("has a test for every folder", () => {
  const entries = readdirSync(file("."), { withFileTypes: true });
  const tests = entries
    .filter(({ name }) => name.endsWith(".test.ts"))
    .map(({ name }) => readFileSync(file(name), "utf8"));
  const folders = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  expect(folders.length).toBeGreaterThan(0);
  expect(
    folders.filter((folder) => !tests.some((text) => new RegExp(`\\("${folder}[ "]`).test(text))),
  ).toEqual([]);
});

it("age-heading-not-known reads all four", async () => {
  const [a, b, c, d] = await Promise.all(
    [..."abcd"].map((name) => read(`age-heading-not-known/${name}.csv`)),
  );
  expect([Object.keys(a.select), a.select[40].length, Object.keys(a.ultimate).length]).toEqual([
    ["40", "41", "42"],
    2,
    3,
  ]);
  expect([b, c]).toEqual([{ ultimate: { 40: 0.001, 41: 0.002 } }, { rates: [0.1, 0.08] }]);
  expect(Object.keys(d.select)).toEqual(["40", "41"]);
});

it("age-intervals-and-open-age reads qx, named or not", async () => {
  for (const column of [undefined, "qx"]) {
    expect(await read("age-intervals-and-open-age/life.xlsx", { ...MORTALITY, column })).toEqual({
      ultimate: { 0: 0.005, 1: 0.0004, 2: 0.0003, 3: 1 },
    });
  }
});

it("continuous-spot-curve is converted to annual effective", async () => {
  const { spot } = await read("continuous-spot-curve/curve.xlsx", { column: "2025-12-31", unit: "percent" });
  expect([...new Set(Object.values(spot))]).toEqual([near(0.0512711)]);
});

it("csv-monthly-title is refused as monthly", async () => {
  for (const name of ["monthly", "lapse"])
    await expect(read(`csv-monthly-title/${name}.csv`)).rejects.toThrow(/monthly rates/);
});

it("example-answer-is-wrong suggests the unit that fits", async () => {
  const files = ["survivors", "curve"].map((name) => file(`example-answer-is-wrong/${name}.csv`));
  const { code, stderr } = await basisbook(["table", ...files]);
  expect([code, stderr.match(/For example: .*/g)]).toEqual([
    2,
    ["For example: --unit lx", "For example: --unit percent"],
  ]);
});

it("fred-treasury-yields is bootstrapped from par yields", async () => {
  const { spot } = await read("fred-treasury-yields/fred.csv", {
    where: { observation_date: "2025-12-31" },
    expects: "spot",
  });
  expect(Object.keys(spot).length).toBeGreaterThan(2);
  for (const rate of Object.values(spot)) expect(rate).toEqual(near(0.0404));
});

it("improvement-grid-as-published reads its blank corner and open ends", async () => {
  const years = (...rates: number[]) => ({ 2020: rates[0], 2021: rates[1], 2022: rates[2] });
  expect(await read("improvement-grid-as-published/scale.xlsx", { expects: "improvement" })).toEqual({
    scale: { 20: years(0.01, 0.011, 0.012), 21: years(0.009, 0.01, 0.011), 22: years(0.008, 0.009, 0.01) },
  });
});

it("improvement-with-minus-sign is asked about, and turned", async () => {
  const path = file("improvement-with-minus-sign/quote.yaml");
  await expect(quote(path)).rejects.toThrow(/raises mortality at every age.*improvementSign/);
  const document: any = await readDocument(fileSource(path));
  document.basis.mortality[0].improvement.table = {
    file: file("improvement-with-minus-sign/scale.xml"),
    improvementSign: "negative",
  };
  expect((await quote(document)).pvBenefits).toBeCloseTo(1000 * 0.01 * 0.98 ** 20, 6);
});

it("same-heading-twice offers names that differ", async () => {
  const path = "same-heading-twice/rates.csv";
  expect(await offered(path, { column: "Loaded Men" })).toEqual([
    "Select Loaded Men",
    "Aggregate Loaded Men",
  ]);
  expect(Object.values((await read(path, { column: "Aggregate Loaded Men" })).ultimate)).toEqual([
    0.008, 0.009, 0.01,
  ]);
});

it("stray-number-beside-table is read with a note", async () => {
  expect(await inspect("stray-number-beside-table/rates.csv", { column: "male" })).toMatchObject({
    rates: { ultimate: { 40: 0.001, 41: 0.0011, 42: 0.0012 } },
    warnings: [expect.stringContaining("stray")],
  });
});

it("survivors-from-1-as-rates is asked about, and read as survivors", async () => {
  const [path, options] = ["survivors-from-1-as-rates/cohort.xml", { ...MORTALITY, where: { Year: 1960 } }];
  await expect(read(path, options)).rejects.toThrow(/unit: lx/);
  expect((await read(path, { ...options, unit: "lx" })).ultimate).toMatchObject({
    60: near(0.01),
    61: near(0.020202),
    62: near(0.0309278),
  });
});

it("two-row-heading-mx refuses mx, offers qx and lx, and reads lx as survivors", async () => {
  const path = "two-row-heading-mx/life.xlsx";
  await expect(read(path, { ...MORTALITY, column: "Males mx" })).rejects.toThrow(
    /Males mx holds central death rates/,
  );
  expect(await offered(path, MORTALITY)).toEqual(["Males qx", "Females qx"]);
  expect((await read(path, { ...MORTALITY, column: "Males lx" })).ultimate[60]).toEqual(near(0.00995));
});

it("ultimate-keyed-by-issue-age is asked about, and moved to attained ages", async () => {
  const path = "ultimate-keyed-by-issue-age/select.xml";
  await expect(read(path, MORTALITY)).rejects.toThrow(/keyed by issue age.*ultimateAges/);
  expect((await read(path, { ...MORTALITY, ultimateAges: "issue-age" })).ultimate).toMatchObject({
    45: 0.001611,
    51: 0.002853,
  });
});

it("xtbml-factors-as-mortality is refused as factors", async () => {
  await expect(read("xtbml-factors-as-mortality/factors.xml", MORTALITY)).rejects.toThrow(/holds factors/);
});

it("yaml-cause-not-named names the no-break space", async () => {
  await expect(quote(file("yaml-cause-not-named/nbsp.yaml"))).rejects.toThrow(/no-break space/);
});

it("warns in a quote of a table named for the other sex", async () => {
  const table = { file: file("../../examples/mortality.csv"), column: "male" };
  const { warnings } = await quote({
    basis: { method: "net-level", mortality: [{ when: { sex: "F" }, table }], interest: [{ rate: 0.04 }] },
    product: { kind: "term", termYears: 10 },
    policy: { issueAge: 40, sex: "F", sumAssured: 1000 },
  });
  expect(warnings[0]).toMatch(
    /^basis\.mortality\[0\]: This rule is for females, but its table is named for males/,
  );
});
