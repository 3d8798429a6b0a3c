import type { PublishedTable } from "./published-file.js";

const agesOf = ({ points }: PublishedTable): number[] => [
  ...new Set(points.map(({ keys }) => Number(keys[0]))),
];
const otherAxes = ({ axes }: PublishedTable): string => JSON.stringify(axes.slice(1));

function stepOf(table: PublishedTable): number {
  const [first = 0, second = first] = agesOf(table);
  return second - first;
}

function goesOnFrom(earlier: PublishedTable, later: PublishedTable): boolean {
  return (
    [earlier, later].every(({ axes }) => /age/i.test(axes[0]?.name ?? "")) &&
    otherAxes(earlier) === otherAxes(later) &&
    earlier.scalingFactor === later.scalingFactor &&
    stepOf(earlier) !== stepOf(later) &&
    agesOf(earlier).at(-1)! < agesOf(later)[0]!
  );
}

/**
 * An axis has one step, so the SOA splits a table at ages 0, 1, 5, 10 … where its step changes. This joins the pieces.
 * Tables that overlap or share a step are different tables, and stay apart.
 */
export function joinSplitTables(tables: readonly PublishedTable[]): PublishedTable[] {
  const joined: PublishedTable[] = [];
  tables.forEach((table, index) => {
    const start = index > 0 && goesOnFrom(tables[index - 1]!, table) ? joined.pop() : undefined;
    joined.push(start ? { ...start, points: [...start.points, ...table.points] } : table);
  });
  return joined;
}
