import { usualDeathRate } from "@basisbook/calc";
import { ask, type Choice } from "../input/question.js";
import type { Points } from "./axes.js";
import type { RateKind } from "./rate-options.js";
import type { Unit } from "./units.js";

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

type ByAge = readonly { readonly age: number; readonly value: number }[];

function byAge({ axes, points }: Points): ByAge {
  const axis = Math.max(
    0,
    axes.findIndex(({ role }) => role === "age"),
  );
  return points
    .flatMap(({ keys, value }) => (value === null ? [] : { age: Number(keys[axis]), value }))
    .sort((a, b) => a.age - b.age);
}

const onlyFall = (values: ByAge): boolean =>
  values.length > 1 &&
  values.at(-1)!.value < values[0]!.value &&
  values.every(({ value }, at) => value <= (values[at - 1]?.value ?? Infinity));

/** Why values of 1 or less, in any format, are not yearly chances of dying or of a claim. */
export function shapeDoubt(table: Points, kind: RateKind): string | undefined {
  if (kind !== "mortality" && kind !== "incidence") return undefined;
  const values = byAge(table);
  const first = values[0]?.value ?? 0;
  if (table.axes.length === 1 && first > 0.9 && onlyFall(values))
    return `The values start at ${first} and only fall, as survivors, survival probabilities and factors do.`;
  const young = values.filter(({ age }) => age <= 70).map(({ value }) => value);
  return kind === "mortality" && young.length >= 3 && median(young) > 0.5
    ? `A death rate of ${median(young)} by age 70 would be very high as a fraction: these may be factors or survival probabilities.`
    : undefined;
}

/** Why values with no stated unit cannot simply be taken as fractions. */
export function unitDoubt(table: Points, kind: RateKind): string | undefined {
  const values = table.points.flatMap(({ value }) => (value === null ? [] : [Math.abs(value)]));
  const largest = values.reduce((a, b) => Math.max(a, b), 0);
  const limit = { mortality: 1, incidence: 1, lapse: 1, improvement: 0.25, spot: 0.5 }[kind];
  if (largest > limit) return `Values reach ${largest}, which is too high for a fraction.`;
  if (kind === "spot" && median(values) > 0.2)
    return `A rate of ${median(values)} would be very high as a fraction.`;
  if (kind === "lapse" && values.length >= 3 && values.every((value) => value > 0.6))
    return "Every lapse rate is above 0.6, which would be very high as a fraction: these may be persistency rates or factors.";
  const working = byAge(table).flatMap(({ age, value }) => (age >= 15 && age <= 55 ? value : []));
  return kind === "mortality" && new Set(working).size >= 5 && median(working) > 0.05
    ? `A death rate of ${median(working)} before age 55 would be very high as a fraction.`
    : shapeDoubt(table, kind);
}

/** The one unit in which the values are believable, if there is one. */
function likelyUnit(table: Points, kind: RateKind): Unit | undefined {
  const values = byAge(table);
  const largest = values.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
  // Discount factors, improvement factors and persistency rates are right in no unit.
  if (kind !== "mortality")
    return largest > 1.1 && largest <= (kind === "lapse" ? 100 : 25) && kind !== "incidence"
      ? "percent"
      : undefined;
  if (table.axes.length === 1 && onlyFall(values) && (largest === 1 || largest >= 100)) return "lx";
  const times = median(
    values.flatMap(({ age, value }) => (age >= 20 && age <= 100 ? value / usualDeathRate(age) : [])),
  );
  if (values.at(-1)!.value <= values[0]!.value || (largest <= 1.1 && values[0]!.value > 0.7))
    return undefined;
  if (times > 40 && times < 250 && largest <= 100) return "percent";
  return times > 350 && times < 4000 && largest <= 1000 ? "per-mille" : undefined;
}

/** Asks for the unit, if there is a reason to. */
export function askUnitIf(reason: string | undefined, place: string, table: Points, kind: RateKind): void {
  if (!reason) return;
  const choices: Choice[] = [
    { value: "fraction", label: "Fractions (0.04)" },
    { value: "percent", label: "Percent (4)" },
    { value: "per-mille", label: "Per mille (40)" },
    ...(kind === "mortality" ? [{ value: "lx", label: "Survivors (lₓ)" }] : []),
  ];
  const suggested = likelyUnit(table, kind);
  const question = suggested === "lx" ? "Are these survivors (unit: lx)?" : "Are these percent or per mille?";
  throw ask(place, {
    option: "unit",
    message: `${reason} ${question} Set unit to one of: ${choices.map(({ value }) => value).join(", ")}.`,
    prompt: `${reason} What unit are they in?`,
    choices,
    ...(suggested && { suggested }),
  });
}
