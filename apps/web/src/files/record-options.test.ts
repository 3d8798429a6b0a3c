import { expect, it } from "vitest";
import { answered, asked } from "./record-options";

it("keeps earlier answers, and takes a code that has a dot in it", () => {
  let options = answered({}, { option: "dateOrder" }, "day-first");
  options = answered(options, { option: "columns", key: "issueAge" }, "Entry");
  options = answered(options, { option: "columns", key: "rating" }, null);
  options = answered(options, { option: "codes", key: "sex.1.0" }, "M");
  options = answered(options, { option: "codes", key: "sex.2" }, "F");
  expect(options).toEqual({
    dateOrder: "day-first",
    columns: { issueAge: "Entry", rating: null },
    codes: { sex: { "1.0": "M", "2": "F" } },
  });
});

it("asks a question without naming the option that settles it", () => {
  const message =
    "No column holds the sum assured. Head one sum_assured, or set columns.sumAssured to its heading.";
  expect(asked({ option: "columns", message })).toBe("No column holds the sum assured.");
  expect(asked({ option: "sheet", message: "Set sheet to A or B." })).toBe("Set sheet to A or B.");
});
