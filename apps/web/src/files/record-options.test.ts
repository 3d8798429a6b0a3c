import { expect, it } from "vitest";
import { answered } from "./record-options";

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
