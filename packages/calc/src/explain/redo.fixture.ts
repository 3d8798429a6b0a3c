import { expect } from "vitest";
import type { Explanation, Period, Step } from "./explanation-types.js";

export const makeham = { a: 0.00022, b: 2.7e-6, c: 1.124 };

export function expectNear(got: number, wanted: number, label: string, scale = Math.abs(wanted)) {
  expect(Math.abs(got - wanted), `${label}: ${got} against ${wanted}`).toBeLessThanOrEqual(
    1e-8 * scale + 1e-9,
  );
}

export const stepsOf = ({ netPremiumSteps, grossPremiumSteps, reserve }: Explanation) => [
  ...netPremiumSteps,
  ...grossPremiumSteps,
  ...(reserve?.steps ?? []),
];

export const valueOf = (steps: readonly Step[], symbol: string) =>
  steps.find((step) => step.symbol === symbol)!.value;

export const sum = (periods: readonly Period[], of: (period: Period) => number) =>
  periods.reduce((total, period) => total + of(period), 0);

export const benefitsOf = (period: Period) =>
  period.pvDeathBenefits + period.pvSurvivalBenefits + period.pvSurrenders + period.pvHealthBenefits;

/** Types each line's figures into a calculator, and expects the value that is printed beside them. */
export function redoSteps(explanation: Explanation) {
  const worked = stepsOf(explanation).filter(({ figures }) => figures !== null);
  expect(worked.length).toBeGreaterThan(0);
  for (const { symbol, figures, value } of worked) {
    const typed = figures!.replaceAll("×", "*").replaceAll("÷", "/").replaceAll("−", "-");
    const round = (amount: number, places: number) => Math.round(amount * 10 ** places) / 10 ** places;
    const answer = new Function("min", "max", "round", `return ${typed}`)(Math.min, Math.max, round);
    // The figures have ten digits, so a difference is only as good as the largest of them.
    const largest = Math.max(...typed.match(/[\d.]+(e[+-]\d+)?/g)!.map(Number), Math.abs(value));
    expectNear(answer, value, `${symbol} = ${figures}`, largest);
  }
}
