import { it } from "vitest";
import { expectNear } from "../cash-flows/cases.fixture.js";
import { discountFactor, shiftCurve, spotRate } from "./curve.js";

const spot = { 2: 0.02, 10: 0.04 };
const [at2, at10] = [1.02 ** -2, 1.04 ** -10];

it("interpolates the log of the discount factor from time 0, and extends the last segment", () => {
  expectNear(discountFactor({ spot }, 1), Math.sqrt(at2));
  expectNear(discountFactor({ spot }, 6), Math.sqrt(at2 * at10));
  expectNear(discountFactor({ spot }, 18), at10 * (at10 / at2));
});

it("steps to the rate of the last term at or before the time", () => {
  expectNear(discountFactor({ spot, between: "step" }, 9.5), 1.02 ** -9.5);
  expectNear(discountFactor({ spot, between: "step" }, 10), at10);
});

it("adds a shock to the rate at every term", () => {
  expectNear(spotRate(shiftCurve({ spot }, -0.01), 10), 0.03);
});
