import fc from "fast-check";
import { expect, it } from "vitest";
import { bytesSource } from "../input/source.js";
import { parseDocument, readDocument, toYaml } from "./parse-document.js";

it("reads back any document from its YAML and from its JSON", () => {
  fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 4 }), (value) => {
      const json = JSON.stringify({ value });
      for (const text of [json, toYaml(JSON.parse(json))])
        expect(JSON.stringify(parseDocument(text, "d"))).toBe(json);
    }),
    { seed: 6, numRuns: 200 },
  );
});

it("keeps dates and codes as text, in a file that Notepad saved as UTF-16", async () => {
  const bytes = Buffer.from("\ufeffdate: 2025-12-31\r\ncode: NO\r\n", "utf16le");
  expect(await readDocument(bytesSource("d", bytes))).toEqual({ date: "2025-12-31", code: "NO" });
});

it("does not read another code page as Windows-1252", async () => {
  const bytes = Buffer.from("code: \xf1\xf0\xee\xea\n", "latin1");
  await expect(readDocument(bytesSource("d", bytes))).rejects.toThrow(/Save it as UTF-8\.$/);
});

it.each([
  ['{"rate": 0.04,\n"rate": 0.05}', /d, line 2, column 1: This key is given twice/],
  ["a:\n\tb: 1", /line 2.*tabs/],
  ["a: 1\n---\nb: 2", /one document/],
  ["[".repeat(10_000), /nested over the limit/],
  ["&a [*a]", /nested over the limit/],
  ["# nothing", /empty/],
])("refuses document %#", (text, reason) => {
  expect(() => parseDocument(text, "d")).toThrow(reason);
});
