import { ask, listed } from "../input/question.js";
import type { Point, Points } from "./axes.js";
import type { RateKind, RateOptions, Reading } from "./rate-options.js";

type Blanks = NonNullable<RateOptions["blanks"]>;

const LABELS: Readonly<Record<Blanks, string>> = {
  zero: "Zero",
  previous: "The same as the rate before",
  skip: "Left out",
};

/** A curve is interpolated past a term that is left out. A list or a scale has to have every rate. */
const ANSWERS: Partial<Record<RateKind, readonly Blanks[]>> = {
  lapse: ["zero", "previous"],
  improvement: ["zero", "previous"],
  spot: ["skip", "previous"],
};

/**
 * Settles the blanks of a table by the `blanks` option, or asks. A table by age keeps its blanks, since a policy
 * that reaches one is refused. `areAlone` says that no other table needs the rows after these rates end.
 */
export function settleBlanks(
  place: string,
  table: Points,
  kind: RateKind,
  areAlone: boolean,
  { options, notes }: Reading,
): Points {
  const { axes } = table;
  if (table.points.every(({ value }) => value !== null) || table.points.every(({ value }) => value === null))
    return table;
  const [main = 0, second] = axes
    .map((_, axis) => axis)
    .sort((a, b) => Number(axes[b]!.role === "age") - Number(axes[a]!.role === "age"));
  const order = (a: Point, b: Point, axis = main): number => Number(a.keys[axis]) - Number(b.keys[axis]) || 0;
  const points = table.points.toSorted((a, b) => order(a, b) || order(a, b, second));
  const isGiven = ({ value }: Point): boolean => value !== null;
  const [first, last] = [points.findIndex(isGiven), points.findLastIndex(isGiven)];
  const positionOf = ({ keys }: Point): string =>
    axes.map(({ name }, axis) => `${name} ${keys[axis]}`).join(", ");

  if (options.blanks) {
    let before: Point | undefined;
    const settled = points.flatMap((point) => {
      if (isGiven(point)) return (before = point);
      const follows = before && (second === undefined || before.keys[main] === point.keys[main]);
      if (options.blanks === "skip") return [];
      return { ...point, value: options.blanks === "zero" ? 0 : follows ? before!.value : null };
    });
    notes.push(`Blank rates were taken as: ${LABELS[options.blanks].toLowerCase()}.`);
    return { axes, points: settled };
  }

  const inside = points.slice(first, last).filter((point) => !isGiven(point));
  const answers = ANSWERS[kind];
  if (!answers) {
    if (inside.length && second === undefined)
      notes.push(
        `The rate is blank at ${listed(inside.map(positionOf), "and")}. A basis refuses the table unless missing ages are filled.`,
      );
    return table;
  }
  const after = points[last + 1];
  const blank =
    inside[0] ??
    (kind === "lapse" && first > 0 ? points[0] : areAlone && kind !== "spot" ? after : undefined);
  if (!blank) {
    if (after) notes.push(`The rates are blank from ${positionOf(after)}, so the last one goes on.`);
    return table;
  }
  const reason = `The rate at ${positionOf(blank)} is blank.`;
  throw ask(blank.row ? `${place}, row ${blank.row}` : place, {
    option: "blanks",
    message: `${reason} Fill it in, or set blanks to ${listed(answers)}.`,
    prompt: `${reason} What does a blank stand for?`,
    choices: answers.map((value) => ({ value, label: LABELS[value] })),
    ...(kind === "spot" && { suggested: "skip" }),
  });
}
