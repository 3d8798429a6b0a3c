import { groupedBy, type Basis, matchRule, type Rule } from "@basisbook/calc";
import type { GridChange } from "../diffs/diff.js";
import { cellsFor, framesOf, sayTheSame } from "../diffs/diff-section.js";
import { cellsOf, type ChangedCell, type Section } from "../diffs/section.js";
import { policySpace, segmentsOf } from "../segments/policy-space.js";
import { keyWords } from "../segments/section-words.js";
import { bandWords, segmentLabel, segmentWords } from "../segments/segment-words.js";
import { largestMove, rateMove } from "./own-size.js";
import { type MeasuredLife, type Reach, reachesOf, READS } from "./reach.js";
import type { UnmeasuredChange } from "./unmeasured.js";
import { termSpan } from "../diffs/figures.js";

export type Found = Pick<UnmeasuredChange, "what" | "size">;

/** The keys of a rule whose whole effect, if any, shows in its grids. Any other is sized as it is written. */
const IN_GRIDS = [
  "when",
  "source",
  "date",
  "table",
  "ultimateOnly",
  "multiplier",
  "adjustments",
  "rate",
  "spot",
  "between",
  "rates",
  "perPolicy",
  "ofPremium",
  "incidence",
  "recovery",
  "xFactors",
];

/** The keys of a rule that only some of its policies read. */
const READ_ONLY_BY: Readonly<Record<string, (life: MeasuredLife) => boolean>> = {
  shockLapse: ({ renews }) => renews,
  xFactors: ({ method, inForce }) => method === "xxx" && inForce,
};

/** The changed rates of a list of rules that none of `lives` reads. */
export function unmeasuredRates(
  section: Section,
  lists: readonly [before: readonly Rule[], after: readonly Rule[]],
  lives: readonly MeasuredLife[],
  basis?: Basis,
): Found[] {
  const space = policySpace(...lists);
  const livesByRules = groupedBy(lives, ({ policy }) =>
    lists.map((rules) => matchRule(rules, policy)).join(),
  );
  return segmentsOf(space, lists).flatMap(({ positions, points }) => {
    const [was, is] = positions.map((position, side) => lists[side]![position]);
    if (sayTheSame(was, is)) return [];
    const own = livesByRules.get(positions.join()) ?? [];
    const reaches = reachesOf(own, section.key, basis);
    const reachesBy = (key: string): Reach[] =>
      READ_ONLY_BY[key] ? reachesOf(own.filter(READ_ONLY_BY[key]), section.key, basis) : reaches;
    const present = [was, is].filter((rule) => rule !== undefined);
    const grids = framesOf(section, present, space, points).map(([frame, kind]) => ({
      ...frame,
      before: cellsFor(section, kind, was, frame),
      after: cellsFor(section, kind, is, frame),
    }));
    const found = [
      ...unreadCells(
        grids.filter(({ measure }) => measure !== "xFactor"),
        reachesBy(section.key),
      ),
      ...unreadCells(
        grids.filter(({ measure }) => measure === "xFactor"),
        reachesBy("xFactors"),
      ),
      ...otherTerms(section, was, is, (key) => reachesBy(key).length === 0),
    ];
    const whose = found.length > 0 && segmentLabel(segmentWords(space, points));
    return found.map(({ what, size }) => ({ what: `${what} (${whose})`, size }));
  });
}

function otherTerms(
  { subject }: Section,
  was: Rule | undefined,
  is: Rule | undefined,
  isUnread: (key: string) => boolean,
): Found[] {
  const [before, after] = [{ ...was }, { ...is }] as [Record<string, unknown>, Record<string, unknown>];
  return Object.keys({ ...before, ...after })
    .filter((key) => !IN_GRIDS.includes(key) && isUnread(key))
    .map((key) => ({ what: `${subject}: ${keyWords(key)}`, size: largestMove(before[key], after[key]) }))
    .filter(({ size }) => size > 0);
}

type Grid = Omit<GridChange, "changedCells">;

const hasMoved = ({ before, after }: ChangedCell): boolean => rateMove(before, after) > 0;

/** Equal for cells that move by the same factor. */
const factorOf = ({ before, after }: ChangedCell): string =>
  before && after !== null ? (after / before).toPrecision(9) : `${before} to ${after}`;

function unreadCells(grids: readonly Grid[], reaches: readonly Reach[]): Found[] {
  const select = grids.find(({ measure }) => measure === "select");
  const changed = grids
    .map((frame) => {
      const cells = cellsOf(frame);
      const [reads, earlier] = [READS[frame.rowAxis], frame.measure === "ultimate" ? select : undefined];
      const isRead = ({ row, column }: ChangedCell): boolean => {
        const place = { frame, select: earlier, row, column };
        return reaches.some((reach) => reads(reach, place));
      };
      const moved = groupedBy(cells.filter(hasMoved), isRead);
      return { frame, cells, read: moved.get(true) ?? [], unread: moved.get(false) ?? [] };
    })
    .filter(({ read, unread }) => read.length + unread.length > 0);

  if (changed.every(({ unread }) => unread.length === 0)) return [];

  // One factor on every rate is one change, and any figure that it moves has measured it. Rates stop at 0 and 1.
  const free = changed.flatMap(({ cells }) =>
    cells.filter(({ before, after }) => before !== 1 && after !== 1 && (before || after)),
  );
  const factor = free[0] && factorOf(free[0]);
  if (
    changed.some(({ read }) => read.length > 0) &&
    factor &&
    free.every((cell) => factorOf(cell) === factor)
  )
    return [];

  return changed.flatMap(({ frame, read, unread }) => {
    // Likewise one factor in a select year, whichever issue ages happen to be measured.
    const seen = groupedBy(frame === select ? read : [], ({ column }) => column);
    const factorsIn = new Map<number | undefined, Set<string>>();
    const cells = unread.filter((cell) => {
      const { column } = cell;
      if (!seen.has(column)) return true;
      if (!factorsIn.has(column)) factorsIn.set(column, new Set(seen.get(column)!.map(factorOf)));
      return !factorsIn.get(column)!.has(factorOf(cell));
    });
    if (cells.length === 0) return [];
    const size = cells.reduce((most, { before, after }) => Math.max(most, rateMove(before, after)), 0);
    return { what: `${frame.title.split(",")[0]!.toLowerCase()} ${placeWords(frame, cells)}`, size };
  });
}

/** Such as "in policy years 11–20". It spans the cells, and may take in others between them. */
function placeWords({ rowAxis, columnAxis }: Grid, cells: readonly ChangedCell[]): string {
  const span = (axis: string, values: readonly number[]): string => {
    const sorted = values.toSorted((a, b) => a - b);
    if (axis === "term") return `at ${termSpan(sorted[0]!, sorted.at(-1)!)}`;
    return `${axis.endsWith("Year") ? "in" : "at"} ${bandWords(keyWords(axis), [sorted[0]!, sorted.at(-1)!])}`;
  };
  const rows = span(
    rowAxis,
    cells.map(({ row }) => row),
  );
  return columnAxis
    ? `${rows} ${span(
        columnAxis,
        cells.map(({ column }) => column!),
      )}`
    : rows;
}
