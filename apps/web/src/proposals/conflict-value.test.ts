import { expect, it } from "vitest";
import { conflictValue } from "./conflict-value";

it.each([
  ["lapse/product=WL/rates/policyYear=5", 0.075, "7.5%"],
  ["lapse/product=WL/rates", [0.07, 0.05], "7%, 5%"],
  ["mortality/sex=M/multiplier", 1.1, "110%"],
  ["mortality/sex=M/table/ultimate/age=60", 0.0081, "8.1 per 1,000"],
  ["mortality/sex=M/improvement/baseYear", 2016, "2016"],
  ["expenses/all/perPolicy/policyYear=1", 55, "55"],
  ["currentInterest", { spot: { 1: 0.04, 10: 0.045 } }, "Spot:\n  1: 4%\n  10: 4.5%"],
  ["mortality/sex=M/adjustments", [{ ages: [55, 75], factor: 1.06 }], "1:\n  Ages: 55, 75\n  Factor: 106%"],
  ["lapse/product=WL", null, "Not there"],
])("writes a conflict at %s in its own unit", (path, value, written) => {
  expect(conflictValue(path, value)).toBe(written);
});
