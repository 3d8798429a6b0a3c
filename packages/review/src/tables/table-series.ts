import { keyCells, keyNames, rowCount, rowGroups, type TableCell } from "@basisbook/calc";
import type { TableChanges } from "./table-changes.js";
import { cellWords } from "./table-words.js";
import type { TableSeries } from "../diffs/table-diff.js";

const MAX_SERIES = 24;
const MAX_POINTS = 1500;

const numberIn = (cell: TableCell | undefined): number | null => (typeof cell === "number" ? cell : null);

/** A long series keeps an even sample of its changed points, and one of the others. */
function thinned(points: TableSeries["points"]): TableSeries["points"] {
  if (points.length <= MAX_POINTS) return points;
  const sample = (some: TableSeries["points"]): TableSeries["points"] =>
    some.filter((_, at) => at % Math.ceil((2 * some.length) / MAX_POINTS) === 0);
  return [true, false].flatMap((changed) =>
    sample(points.filter(({ before, after }) => (before !== after) === changed)),
  );
}

/** The first series in which a number changed, along the key that has the most numbers. */
export function tableSeries({ after, matches, columns }: TableChanges): TableSeries[] {
  const changed = columns.filter(({ rows }) => rows.length);
  const keys = changed.length ? keyCells(after) : [];
  const spans = keys.map((cells) => new Set(cells.filter((cell) => typeof cell === "number")).size);
  const along = spans.lastIndexOf(Math.max(2, ...spans));
  if (along < 0) return [];
  const others = keys.filter((_, at) => at !== along);
  const otherNames = keyNames(after).filter((_, at) => at !== along);
  const groups = rowGroups(others, rowCount(after));

  const series: TableSeries[] = [];
  for (const { was, is, rows } of changed) {
    const wanted = new Map<number, number[]>();
    for (const row of rows) {
      if (series.length + wanted.size === MAX_SERIES) break;
      if (numberIn(is.cells[row]) !== numberIn(was.cells[matches[row]!])) wanted.set(groups[row]!, []);
    }
    if (wanted.size) groups.forEach((group, row) => wanted.get(group)?.push(row));
    for (const members of wanted.values()) {
      const points = members.flatMap((row) => {
        const x = numberIn(keys[along]![row]);
        return x === null
          ? []
          : { x, before: numberIn(was.cells[matches[row]!]), after: numberIn(is.cells[row]) };
      });
      series.push({
        column: is.name,
        axis: after.keyColumns[along]!,
        label: others.map((cells, at) => `${otherNames[at]} ${cellWords(cells[members[0]!]!)}`).join(", "),
        points: thinned(points).toSorted((one, other) => one.x - other.x),
      });
    }
  }
  return series;
}
