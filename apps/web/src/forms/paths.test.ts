import { expect, it } from "vitest";
import { describePath, problemsUnder } from "./paths";

it("gives a field its own problems, and not those of a field whose name begins the same", () => {
  const problems = ["lapse[1].rates[0]", "lapse[10].rates", "lapses"].map((path) => ({ path, message: "" }));
  expect(problemsUnder(problems, "lapse[1]").map(({ path }) => path)).toEqual(["rates[0]"]);
  expect(problemsUnder(problems, "lapse").map(({ path }) => path)).toEqual(["[1].rates[0]", "[10].rates"]);
});

it("counts rules from 1, as the forms do", () => {
  expect(describePath("mortality[2].improvement.baseYear")).toBe("Mortality 3 › improvement › base year");
  expect(describePath("policies.csv, row 17")).toBe("policies.csv, row 17");
});
