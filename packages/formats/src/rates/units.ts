import { InputError, type FileReference } from "@basisbook/calc";
import { shiftDecimal } from "../cells/numbers.js";
import { ask, type Choice } from "../input/question.js";
import type { Point, Points } from "./axes.js";
import type { RateKind } from "./rate-options.js";

export type Unit = NonNullable<FileReference["unit"]>;

/** How many places the decimal point moves to give a fraction, or survivors (lₓ). */
export type Scaling = number | "lx";
export const SCALING: Readonly<Record<Unit, Scaling>> = { fraction: 0, percent: 2, "per-mille": 3, lx: "lx" };

const STATED: readonly (readonly [RegExp, number])[] = [
  [/per[ _]*100[,. ]?000(?![\d,.]\d)/i, 5],
  [/per[ _]*10[,. ]?000(?![\d,.]\d)|\bbps?\b|basis points/i, 4],
  [
    /‰|p(er|ro)[ _-]*mill?e?(?!ion)|(per[ _]*\p{Sc}?|\([*×x] ?)(1[,. ]?000(?![,.]?\d)|thousand)|[*×x] ?10\^3|1,?000[ _*×x·]*\(?q|q(x|\(x\))?[ _]*[*×x][ _]*1,?000(?!\d)/iu,
    3,
  ],
  // "At 2.3 percent interest" and "80% male" are not units.
  [/(?<![\d\s])\s*(%|per[ _]?cent(?!ile)|pct)|^\s*%|per[ _]*100(?![,.]?\d)/i, 2],
];

/** The unit that a heading or a title states. */
export function statedScaling(text: string): number | undefined {
  const words = text.slice(0, 500).replace(/\s+/g, " ");
  return STATED.find(([pattern]) => pattern.test(words))?.[1];
}

const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

/** Why values with no stated unit cannot simply be taken as fractions. */
function doubt({ axes, points }: Points, kind: RateKind): string | undefined {
  const values = points.flatMap(({ value }) => (value === null ? [] : [Math.abs(value)]));
  const largest = values.reduce((a, b) => Math.max(a, b), 0);
  const limit = { mortality: 1, incidence: 1, lapse: 1, improvement: 0.25, spot: 0.5 }[kind];
  if (largest > limit) return `Values reach ${largest}, which is too high for a fraction.`;
  if (kind === "spot" && median(values) > 0.2)
    return `A rate of ${median(values)} would be very high as a fraction.`;
  if (kind !== "mortality") return undefined;
  const age = axes.findIndex(({ role }) => role === "age");
  const workingAges = points
    .filter(({ keys }) => Number(keys[age]) >= 15 && Number(keys[age]) <= 55)
    .flatMap(({ value }) => value ?? []);
  return new Set(workingAges).size >= 5 && median(workingAges) > 0.05
    ? `A death rate of ${median(workingAges)} before age 55 would be very high as a fraction.`
    : undefined;
}

export function requireFractions(place: string, table: Points, kind: RateKind): void {
  const reason = doubt(table, kind);
  if (!reason) return;
  const choices: Choice[] = [
    { value: "fraction", label: "Fractions (0.04)" },
    { value: "percent", label: "Percent (4)" },
    { value: "per-mille", label: "Per mille (40)" },
    ...(kind === "mortality" ? [{ value: "lx", label: "Survivors (lₓ)" }] : []),
  ];
  throw ask(place, {
    option: "unit",
    message: `${reason} Are these percent or per mille? Set unit to one of: ${choices.map(({ value }) => value).join(", ")}.`,
    choices,
  });
}

export function scaled(place: string, table: Points, scaling: Scaling): Points {
  if (scaling === "lx") return fromSurvivors(place, table);
  if (!scaling) return table;
  return {
    ...table,
    points: table.points.map((point) => ({
      ...point,
      value: point.value && shiftDecimal(point.value, -scaling),
    })),
  };
}

/** qₓ = 1 − lₓ₊₁/lₓ. The last age with survivors has a rate only if the next age shows that none are left. */
function fromSurvivors(place: string, { axes, points }: Points): Points {
  if (axes.length !== 1 || axes[0]!.role !== "age") {
    throw InputError.at(place, "Survivors (lx) can be read only as one column by age. Give rates instead.");
  }
  const ageOf = ({ keys }: Point): number => Number(keys[0]);
  const lives = points
    .filter((point): point is Point<number> => point.value !== null)
    .sort((a, b) => ageOf(a) - ageOf(b));
  const rates = lives.slice(1).flatMap((next, index) => {
    const point = lives[index]!;
    const at = next.row ? `${place}, row ${next.row}` : place;
    if (ageOf(next) !== ageOf(point) + 1) {
      throw InputError.at(
        at,
        `Age ${ageOf(next)} follows age ${ageOf(point)}. Survivors (lx) are needed once at every age.`,
      );
    }
    if (next.value > point.value || next.value < 0) {
      throw InputError.at(
        at,
        `Survivors (lx) go from ${point.value} to ${next.value} at age ${ageOf(next)}. They can only fall, to 0.`,
      );
    }
    return point.value ? [{ ...point, value: 1 - next.value / point.value }] : [];
  });
  return { axes, points: rates };
}
