import { expect, it } from "vitest";
import { termWords } from "./wording.js";

it("writes a curve's terms as people say them", () => {
  expect([1 / 12, 0.083333, 0.125, 0.5, 1, 13 / 12, 1.5, 30].map(termWords).join(", ")).toBe(
    "1 month, 1 month, 1.5 months, 6 months, 1 year, 13 months, 1.5 years, 30 years",
  );
});
