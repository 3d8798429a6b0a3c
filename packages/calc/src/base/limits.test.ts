import { expect, it } from "vitest";
import { joinWarnings, LIMITS } from "./limits.js";

it("does not say that there is no XXX when another portfolio is valued by it", () => {
  const level = [LIMITS.formulaReserves, LIMITS.gaap];
  expect(joinWarnings([level, level])).toEqual(level);
  expect(joinWarnings([level, [LIMITS.xxx, LIMITS.gaap]])).toEqual([
    LIMITS.formulaReservesBesideTerm,
    LIMITS.gaap,
    LIMITS.xxx,
  ]);
});
