import { expect, it } from "vitest";
import { InputError } from "../base/input-error.js";
import { type Citation, citations } from "./citations.js";
import { parseBasis, parseProductTerms } from "./parse.js";
import { resolveBasis, resolveProduct } from "./resolve.js";

const FILES: Record<string, object> = {
  table: { ultimate: { 40: 0.001, 41: 0.002 } },
  abridged: { ultimate: { 40: 0.001, 45: 0.002 } },
  percent: { ultimate: { 40: 1.5 } },
  scale: { scale: { 40: 0.01 } },
  curve: { spot: { 1: 0.03 } },
  lapses: { rates: [0.1, 0.05] },
};
const source = (name: string) => ({ name, fileHash: `hash of ${name}` });
const read = async ({ reference: { file } }: Citation) => {
  if (!FILES[file]) throw InputError.at(file, "There is no such file.");
  return { ...FILES[file], source: source(file) };
};
const basis = (sections: object) =>
  parseBasis({ method: "net-level", interest: [{ rate: 0.04 }], ...sections });

it("puts each file's rates and source where the file was cited", async () => {
  const document = basis({
    mortality: [
      {
        table: { file: "abridged", sheet: "Male", fill: "geometric" },
        improvement: { baseYear: 2015, table: { file: "scale" } },
      },
    ],
    interest: [{ spot: { file: "curve" }, between: "step" }],
    currentInterest: { spot: { file: "curve" } },
    lapse: [{ rates: { file: "lapses" } }],
    morbidity: [{ incidence: { file: "table" } }],
  });
  expect(citations(document)[0]).toEqual({
    path: "mortality[0].table",
    expects: "mortality",
    reference: { file: "abridged", sheet: "Male" },
  });
  expect(await resolveBasis(document, read)).toEqual({
    method: "net-level",
    mortality: [
      {
        table: { ...FILES.abridged, fill: "geometric", source: source("abridged") },
        improvement: { baseYear: 2015, table: { ...FILES.scale, source: source("scale") } },
      },
    ],
    interest: [{ ...FILES.curve, between: "step", source: source("curve") }],
    currentInterest: { ...FILES.curve, source: source("curve") },
    lapse: [{ ...FILES.lapses, source: source("lapses") }],
    morbidity: [{ incidence: { ...FILES.table, source: source("table") } }],
  });
});

it("takes an improvement scale that is written like a table", async () => {
  const improvement = { baseYear: 2015, table: { ultimate: { 40: 0.01, 41: -0.002 } } };
  const resolved = await resolveBasis(basis({ mortality: [{ table: FILES.table, improvement }] }), read);
  expect(resolved.mortality[0]!.improvement).toEqual({
    baseYear: 2015,
    table: { scale: improvement.table.ultimate },
  });
});

it("refuses a missing file, a gap, rates of the wrong kind and rates above 1, all at once", async () => {
  const mortality = ["missing", "curve", "percent", "abridged"].map((file) => ({ table: { file } }));
  await expect(resolveBasis(basis({ mortality }), read)).rejects.toMatchObject({
    problems: [
      { path: "mortality[0].table", message: "missing: There is no such file." },
      { path: "mortality[1].table", message: expect.stringContaining("holds an interest curve") },
      { path: "mortality[2].table", message: expect.stringContaining("percent, ultimate.40: 1.5 is not") },
      { path: "mortality[3].table", message: expect.stringMatching(/ages 41 to 44.*fill: geometric/) },
    ],
  });
});

it("reads the table behind a product's cash values", async () => {
  const cashValues = { mortality: [{ table: { file: "table" } }], rate: 0.04 };
  const product = await resolveProduct(parseProductTerms({ kind: "whole-life", cashValues }), read);
  expect(product.cashValues?.mortality[0]?.table).toEqual({ ...FILES.table, source: source("table") });
});
