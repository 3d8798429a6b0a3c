import { InputError, type FileReference } from "@basisbook/calc";
import { shiftDecimal } from "../cells/numbers.js";
import type { Point, Points } from "./axes.js";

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
