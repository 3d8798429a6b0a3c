import { expect, it } from "vitest";
import { asked, inPageWords } from "./page-words";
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

it("asks a question without naming the option that settles it", () => {
  const message =
    "No column holds the sum assured. Head one sum_assured, or set columns.sumAssured to its heading.";
  expect(asked({ message })).toBe("No column holds the sum assured.");
  expect(asked({ message, prompt: "Which holds it?" })).toBe("Which holds it?");
});

it("gives warnings and problems in the page's words", () => {
  expect(inPageWords("Read column age as the issue age. If it is not, set columns.issueAge.")).toBe(
    "Read column age as the issue age. If it is not, choose another column for it.",
  );
  expect(
    inPageWords("Write A, or say what this stands for in codes.product. To leave its rows out, set exclude."),
  ).toBe("Write A, or say what this stands for when you import it.");
});

it("adds to the values that leave a row out", () => {
  expect(answered({ exclude: { PLAN: "UL" } }, { option: "exclude", key: "PLAN" }, ["VUL"])).toEqual({
    exclude: { PLAN: ["UL", "VUL"] },
  });
});
