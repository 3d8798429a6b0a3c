import { listed, valueInYear } from "@basisbook/calc";
import { keyWords } from "../segments/section-words.js";
import { bandWords, capitalised } from "../segments/segment-words.js";
import type { GridChange, Measure } from "./diff.js";
import { basisPoints, figure, percent, relativeChange, sameRate, spread } from "./figures.js";
import { cellsOf, curveAxes, fill, type GridKind, type Phrase, wholeNumbers } from "./section.js";

const MAX_STEPS = 3;
const MAX_VALUES_SHOWN = 12;

/** A list by year, whose last value goes on for ever. With no list, the value is 0. */
export function listByYear<R>(
  kind: { measure: Measure; subject: string; unit: "rate" | "amount"; rowAxis: "policyYear" | "claimYear" },
  listOf: (rule: R) => readonly number[] | undefined,
): GridKind<R> {
  const { subject, ...frame } = kind;
  return {
    ...frame,
    title: capitalised(subject),
    axes: (rules) =>
      curveAxes(wholeNumbers(1, Math.max(0, ...rules.map((rule) => listOf(rule)?.length ?? 0)))),
    cells: (rule, axes) => fill(axes, (year) => valueInYear(listOf(rule), year - 1)),
  };
}

export function listWords(list: readonly number[] = [0], write = percent): string {
  const [opening, last] = [list.slice(0, -1).map((value) => write(value)), write(list.at(-1)!)];
  if (opening.length === 0) return last;
  if (list.length <= MAX_VALUES_SHOWN) return `${opening.join(", ")}, then ${last}`;
  return `${opening.slice(0, MAX_VALUES_SHOWN - 2).join(", ")}, … ${last} from year ${list.length}`;
}

/** Such as "lapse rate", "5.00% → 4.00% in policy years 5 onward". */
export function changesByYear(grids: readonly GridChange[]): Phrase[] {
  return grids.filter(({ changedCells }) => changedCells > 0).map(changeByYear);
}

function changeByYear(grid: GridChange): Phrase {
  const subject = grid.title.replace(/^\w(?=\w)/, (letter) => letter.toLowerCase());
  const [write, noun] = [grid.unit === "rate" ? percent : figure, keyWords(grid.rowAxis)];
  const steps: { from: number; to: number; before: number; after: number }[] = [];
  for (const { row, before, after } of cellsOf(grid)) {
    const last = steps.at(-1);
    if (last?.before === before && last.after === after) last.to = row;
    else steps.push({ from: row, to: row, before: before!, after: after! });
  }
  const moved = steps.filter(({ before, after }) => !sameRate(before, after));
  const inYears = (from: number, to: number): string => {
    const open = to === grid.rows.at(-1);
    return open && from === 1 ? `in every ${noun}` : `in ${bandWords(noun, [from, open ? null : to])}`;
  };
  if (moved.length <= MAX_STEPS) {
    const said = moved.map(
      (step) => `${write(step.before)} → ${write(step.after)} ${inYears(step.from, step.to)}`,
    );
    return { subject, change: listed(said, "and") };
  }
  const years = inYears(moved[0]!.from, moved.at(-1)!.to);
  const span = steps.slice(steps.indexOf(moved[0]!), steps.indexOf(moved.at(-1)!) + 1);
  const bands: { from: number; to: number; ratio: number }[] = [];
  for (const { from, to, before, after } of span) {
    const [last, ratio] = [bands.at(-1), after / before];
    if (last && Number.isFinite(ratio) && sameRate(last.ratio, ratio)) last.to = to;
    else bands.push({ from, to, ratio });
  }
  if (bands.length <= MAX_STEPS && bands.every(({ ratio }) => Number.isFinite(ratio))) {
    const said = bands
      .filter(({ ratio }) => !sameRate(ratio, 1))
      .map(({ from, to, ratio }) => `${relativeChange(ratio)} ${inYears(from, to)}`);
    return { subject, change: listed(said, "and") };
  }
  const differences = span.map(({ before, after }) => (sameRate(before, after) ? 0 : after - before));
  return {
    subject,
    change: `changes by ${spread(differences, grid.unit === "rate" ? basisPoints : figure)} ${years}`,
  };
}
