import type { Basis } from "@basisbook/calc";

export const table = { makeham: { a: 0.0002, b: 0.000003, c: 1.11 } };

export const basis = (sections: object = {}): Basis => ({
  method: "crvm",
  mortality: [{ table }],
  interest: [{ rate: 0.03 }],
  ...sections,
});

/** A smooth made-up table for ages 20 to 100, with a select period if asked. */
export function typedTable(selectYears = 0, scale = 1) {
  const rate = (age: number) => 0.0001 * 1.09 ** (age - 20) * scale;
  const ages = (to: number) => Array.from({ length: to - 19 }, (_, i) => 20 + i);
  const row = (age: number) =>
    Array.from({ length: selectYears }, (_, t) => rate(age + t) * (0.5 + (0.5 * t) / selectYears));
  return {
    ultimate: Object.fromEntries(ages(100).map((age) => [age, rate(age)])),
    ...(selectYears > 0 && { select: Object.fromEntries(ages(70).map((age) => [age, row(age)])) }),
  };
}
