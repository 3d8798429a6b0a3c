import { expect, it } from "vitest";
import { linearTicks, logTicks, wholeTicks } from "./ticks";

it("puts round ticks around the values and zero", () => {
  expect(linearTicks([0.0325, 0.035], 5)).toEqual([0, 0.01, 0.02, 0.03, 0.04]);
  expect(linearTicks([-120, 260], 5)).toEqual([-200, -100, 0, 100, 200, 300]);
  expect(linearTicks([0], 5)).toEqual([0, 0.01]);
});

it("keeps a log axis close to a narrow range", () => {
  expect(logTicks([0.0003, 1])).toEqual([0.0001, 0.001, 0.01, 0.1, 1]);
  expect(logTicks([0.0023, 0.041])).toEqual([0.002, 0.005, 0.01, 0.02, 0.05]);
  expect(logTicks([0.01])).toEqual([0.01, 0.02]);
});

it("marks ages and years with whole numbers", () => {
  expect(wholeTicks(18, 120)).toEqual([20, 40, 60, 80, 100, 120]);
  expect(wholeTicks(1, 3)).toEqual([1, 2, 3]);
});
