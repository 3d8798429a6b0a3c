import { InputError, type Problem, type Scale } from "@basisbook/calc";
import { ULTIMATE } from "../grids/headings.js";
import { listed } from "../input/question.js";
import { keysOn, type Key, type Point, type Points, type Role } from "./axes.js";
import { KIND_NAMES, type RateKind, type Rates } from "./rate-options.js";

const OLDEST_AGE = 150;

/** The axes that each kind of rate may vary by. The first is required. */
export const ROLES: Readonly<Record<RateKind, readonly Role[]>> = {
  mortality: ["age", "duration"],
  incidence: ["age", "duration"],
  lapse: ["duration"],
  improvement: ["age", "year"],
  spot: ["term"],
};

const ROLE_NAMES: Readonly<Record<Role, string>> = {
  age: "age",
  duration: "policy year",
  term: "term",
  year: "calendar year",
  label: "label",
};

export function requireAxis(place: string, { axes }: Points<unknown>, kind: RateKind): void {
  const role = ROLES[kind][0]!;
  if (axes.some((axis) => axis.role === role)) return;
  const given = axes.length
    ? `by ${listed(
        axes.map(({ name }) => name),
        "and",
      )}`
    : "a single value";
  throw InputError.at(
    place,
    `This table is ${given}, but ${KIND_NAMES[kind]} by ${ROLE_NAMES[role]} are needed. Use another table.`,
  );
}

function keyFault(role: Role, key: Key): string | undefined {
  const isWhole = (from: number, to: number): boolean =>
    Number.isInteger(key) && Number(key) >= from && Number(key) <= to;
  if (role === "age" && !isWhole(0, OLDEST_AGE)) return `An age is a whole number from 0 to ${OLDEST_AGE}.`;
  if (role === "duration" && key !== ULTIMATE && !isWhole(0, OLDEST_AGE))
    return `A policy year is a whole number up to ${OLDEST_AGE}.`;
  if (role === "year" && !isWhole(1800, 2400)) return "A calendar year has four digits.";
  if (role === "term" && !(key === 0 || (Number(key) >= 1e-4 && Number(key) <= 200)))
    return "A term is from 0 to 200 years.";
  return undefined;
}

function valueFault(kind: RateKind, value: number): string | undefined {
  if (kind === "spot")
    return value > -0.5 && value < 1 ? undefined : "An interest rate lies between −50% and 100%.";
  if (kind === "improvement")
    return Math.abs(value) < 0.5
      ? undefined
      : "A yearly improvement lies between −50% and 50%, so this is not one.";
  return value >= 0 && value <= 1 ? undefined : "A rate lies between 0 and 1.";
}

function check(place: string, { axes, points }: Points, kind: RateKind): void {
  const faults = new Map<string, Problem & { others: number }>();
  const seen = new Set<string>();
  for (const { keys, value, row } of points) {
    const position = axes.map(({ name }, axis) => `${name} ${keys[axis]}`).join(", ");
    const fault =
      axes.map(({ role }, axis) => keyFault(role, keys[axis]!)).find(Boolean) ??
      (seen.has(position) ? "This place in the table is given twice. Keep one." : undefined) ??
      (value === null ? undefined : valueFault(kind, value));
    seen.add(position);
    if (!fault) continue;
    const known = faults.get(fault);
    if (known) known.others += 1;
    else
      faults.set(fault, {
        path: row ? `${place}, row ${row}` : place,
        message: `${value ?? "A blank"} at ${position}: ${fault}`,
        others: 0,
      });
  }
  if (faults.size) {
    throw new InputError(
      [...faults.values()].map(({ path, message, others }) => ({
        path,
        message: others ? `${message} Also ${others} more.` : message,
      })),
    );
  }
  if (points.every(({ value }) => value === null))
    throw InputError.at(place, "This table has no rates in it.");
}

/** Turns points, whose axes `keepAxes` has cut down to the kind's, into the rates that a basis holds. */
export function shapeRates(place: string, table: Points, kind: RateKind): Rates {
  check(place, table, kind);
  const [main, second] = ROLES[kind].map((role) => table.axes.findIndex((axis) => axis.role === role)) as [
    number,
    number?,
  ];
  const hasSecond = second !== undefined && second >= 0;
  const points = table.points.toSorted((a, b) => Number(a.keys[main]) - Number(b.keys[main]));
  const given = points.filter((point): point is Point<number> => point.value !== null);
  const byMain = (some: readonly Point<number>[]): Record<string, number> =>
    Object.fromEntries(some.map(({ keys, value }) => [keys[main], value]));

  if (kind === "lapse") return { rates: byPolicyYear(place, byMain(given)) };
  if (kind === "spot" || kind === "improvement") {
    const blank = points
      .slice(points.indexOf(given[0]!), points.indexOf(given.at(-1)!))
      .find(({ value }) => value === null);
    if (blank) {
      throw InputError.at(
        blank.row ? `${place}, row ${blank.row}` : place,
        `The rate at ${table.axes.map(({ name }, axis) => `${name} ${blank.keys[axis]}`).join(", ")} is blank. Fill it in.`,
      );
    }
    if (kind === "spot") return { spot: byMain(given) };
    if (!hasSecond) return { scale: byMain(given) };
    const scale: Record<string, Record<string, number>> = {};
    for (const { keys, value } of given) (scale[keys[main]!] ??= {})[keys[second]!] = value;
    return { scale: scale satisfies Scale };
  }

  if (!hasSecond) return { ultimate: byMain(given) };
  const ultimate = byMain(given.filter(({ keys }) => keys[second] === ULTIMATE));
  const durations = keysOn(table, second)
    .filter((key) => key !== ULTIMATE)
    .map(Number)
    .sort((a, b) => a - b);
  requireConsecutive(place, durations);
  const select: Record<string, (number | null)[]> = {};
  for (const { keys, value } of given) {
    if (keys[second] === ULTIMATE) continue;
    (select[keys[main]!] ??= durations.map(() => null))[Number(keys[second]) - durations[0]!] = value;
  }
  return { ...(Object.keys(ultimate).length && { ultimate }), ...(Object.keys(select).length && { select }) };
}

/** Tables count the first policy year as 0 or as 1. */
function requireConsecutive(place: string, durations: readonly number[]): void {
  const first = Math.min(durations[0] ?? 1, 1);
  const gap = durations.findIndex((duration, index) => duration !== first + index);
  if (gap >= 0) {
    throw InputError.at(
      place,
      `There is no rate for duration ${first + gap}. Give one for every policy year from the first.`,
    );
  }
}

function byPolicyYear(place: string, rates: Record<string, number>): number[] {
  requireConsecutive(place, Object.keys(rates).map(Number));
  return Object.values(rates);
}
