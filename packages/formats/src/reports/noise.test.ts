import { expect, it } from "vitest";
import { ratesSheet } from "../rates/rates-sheet.js";
import { numberText } from "./report.js";
import { writeCsv } from "./write-csv.js";

it.each([
  [0.0004829999999999999, "0.000483"],
  [0.1 + 0.2, "0.3"],
  [0.11 - 0.1, "0.01"],
  [1 - 0.999517, "0.000483"],
  [-1.1 * 1e-7 * 3, "-3.3e-7"],
  [1 / 3, "0.3333333333333333"],
  [1234.00000012, "1234.00000012"],
  [1.0000000000123, "1.0000000000123"],
  [1_000_000_000_000_001, "1000000000000001"],
])("writes %d as %s", (value, text) => expect(numberText(value)).toBe(text));

it("tidies a report's figures, and leaves stored rates as they are", async () => {
  const stored = ratesSheet({ rates: [0.1 + 0.2] });
  let text = "";
  for (const sheet of [stored, { ...stored, exact: false }])
    for await (const piece of writeCsv(sheet)) text += piece;
  expect(text).toBe("policy_year,lapse\n1,0.30000000000000004\npolicy_year,lapse\n1,0.3\n");
});
