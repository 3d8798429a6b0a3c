import { readFileSync } from "node:fs";
import { InputError } from "@basisbook/calc";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import {
  bytesSource,
  readActuals,
  readCensus,
  readDeferredCosts,
  readDocument,
  readPolicies,
  readRates,
  type Source,
  writeXtbml,
} from "./index.js";
import { savedAs } from "./saved-forms.fixture.js";

const example = (name: string, lines = 12) =>
  `${readFileSync(new URL(`../../../examples/${name}`, import.meta.url), "utf8")
    .split("\n", lines)
    .join("\n")}\n`;
const SPLINTERS = [
  '"',
  ",",
  ";",
  "\t",
  "\n",
  "\r",
  "\0",
  "-",
  ".",
  "%",
  "1e999",
  "9999999999",
  "NaN",
  "é",
  "<",
  "&",
  "</row>",
  "*",
  "!",
  "[",
  ":",
  "__proto__",
  "constructor",
  "total",
  "0",
];

const edit = fc.record({
  at: fc.nat(999),
  cut: fc.oneof(fc.nat(3), fc.nat(400)),
  put: fc.oneof(
    fc.constantFrom(...SPLINTERS).map((text) => Buffer.from(text)),
    fc.uint8Array({ maxLength: 3 }),
  ),
});
type Edits = { at: number; cut: number; put: Uint8Array }[];

const mutated = (original: Uint8Array, edits: Edits) =>
  edits.reduce((bytes, { at, cut, put }) => {
    const start = Math.floor((at / 1000) * bytes.length);
    return Buffer.concat([bytes.subarray(0, start), put, bytes.subarray(start + cut)]);
  }, original);

/** Its checksums would stop any other change to a workbook at the door. */
function mutatedInside(workbook: Uint8Array, edits: Edits) {
  const parts = unzipSync(workbook);
  const paths = Object.keys(parts).filter((path) => path.startsWith("xl/"));
  const path = edits[0]!.cut % 2 ? "xl/worksheets/sheet1.xml" : paths[edits[0]!.at % paths.length]!;
  return zipSync({ ...parts, [path]: mutated(parts[path]!, edits) }, { level: 0 });
}

const workbook = await savedAs({ workbook: true }, example("policies.csv"));
const soaCsv =
  "Table Name:,T\nContent Type:,Annuitant Mortality\nTable # ,1\nScaling Factor:,0\nAxisName:,Age\nRow\\Column,1\n40,0.001\n41,0.002\n";
const select = { select: { 40: [0.001, 0.002], 41: [null, 0.003] }, ultimate: { 42: 0.004, 43: 1 } };

describe("a mutated file gives a result or a clear refusal", () => {
  it.each<[string, string | Uint8Array, (source: Source) => Promise<unknown>, typeof mutated?]>([
    [
      "policies",
      example("policies.csv"),
      (source) => readPolicies(source, { dated: true, products: ["TERM", "WL"] }),
    ],
    ["a workbook's zip", workbook, readPolicies],
    ["a workbook's parts", workbook, readPolicies, mutatedInside],
    [
      "model points",
      "NUMLINES,2\n!,POL_NO,AGE_AT_ENTRY,ENTRY_YEAR,ENTRY_MONTH,SUM_ASSURED\n*,A,40,2020,1,500\n*,B,50,2021,2,600\n",
      readPolicies,
    ],
    ["actuals", example("actuals.csv"), readActuals],
    ["deferred costs", example("deferred-costs.csv"), readDeferredCosts],
    ["a census", example("census.csv"), (source) => readCensus(source, { statuses: ["Lapse"] })],
    ["a plain table", example("mortality.csv"), (source) => readRates(source, { column: "male" })],
    ["a wide table", "issue age,1,2,ultimate\n40,0.001,0.002,0.003\n41,0.002,0.003,0.004\n", readRates],
    [
      "a Prophet table",
      "!3,age,sex,rate\n*,1,M,0.1\n*,2,M,0.2\n*,1,F,0.1\n",
      (source) => readRates(source, { where: { sex: "M" } }),
    ],
    ["par yields", "Date,1 Mo,6 Mo,1 Yr,10 Yr\n09/01/2023,5.51,5.47,5.36,4.18\n", readRates],
    ["the SOA's CSV", soaCsv, readRates],
    ["XTbML", writeXtbml(select), readRates],
    ["YAML", example("gaap.yaml", 99), readDocument],
  ])("%s", async (_, content, read, mutate = mutated) => {
    const original = Buffer.from(content);
    await read(bytesSource("original", original));
    const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), async (edits) => {
      try {
        JSON.stringify(await read(bytesSource("mutated", mutate(original, edits))), (_, value) => {
          if (typeof value === "number" && !Number.isFinite(value)) throw new Error(`Read ${value}.`);
          return value;
        });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^mutated\b/);
        expect(error.message).not.toMatch(/undefined|\[object/);
      }
    });
    await fc.assert(property, { seed: 6, numRuns: Number(process.env.MUTATIONS ?? 150) });
  });
});
