/** Where a measurement's figures come from. Only those that are recomputed can be checked by `verify`. */
export const ORIGINS = {
  recomputed: "Computed by Basisbook",
  reported: "Reported by a runner",
  entered: "Entered by a person",
} as const;
export type Origin = keyof typeof ORIGINS;

/** What a figure is of. With neither part, it is a total. */
export interface Scope {
  readonly product?: string;
  /** One of many like it, such as "age 40, M". Only the largest moves among them are pointed out. */
  readonly segment?: string;
}

/** One figure, before and after a change. */
export interface ImpactRow {
  /** Stable, for programs. */
  readonly figure: string;
  /** As it reads within a sentence. */
  readonly label: string;
  readonly scope: Scope;
  /** What else a reader needs in order to understand the figure. */
  readonly note?: string;
  /** Null where it cannot be worked out. */
  readonly before: number | null;
  readonly after: number | null;
  /** For a sum: the moves of its cohorts or policies, added without signs. It is judged as the move itself is. */
  readonly unsignedMove?: number;
  /** The decimal places worth showing. */
  readonly decimals: 0 | 2;
  /** The setting of the approval policy that its move is judged by. */
  readonly threshold: "totalThreshold" | "productThreshold" | "premiumThreshold";
  /** In place of that setting: a move that reaches either of these is material. With neither, none is. */
  readonly limits?: { readonly threshold?: number | undefined; readonly amount?: number | undefined };
}

export function isTotal({ scope }: ImpactRow): boolean {
  return scope.product === undefined && scope.segment === undefined;
}

/** As a fraction of where it started: infinite for any move from 0. */
export function moveOf(before: number, after: number): number {
  return after === before ? 0 : (after - before) / Math.abs(before);
}

/** Every row that is not a segment's, and of the segments' rows the first of the largest `size` in each group. */
export function largestOfSegments(
  rows: readonly ImpactRow[],
  groupOf: (row: ImpactRow) => string,
  size: (row: ImpactRow) => number,
): ImpactRow[] {
  const kept = new Map<ImpactRow | string, ImpactRow>();
  for (const row of rows) {
    const group = row.scope.segment === undefined ? row : groupOf(row);
    const largest = kept.get(group);
    if (!largest || size(row) > size(largest)) kept.set(group, row);
  }
  return [...kept.values()];
}

/** What a page or a memo shows: every total, and the other figures that move, each in the segment that moves most. */
export function mainRows(rows: readonly ImpactRow[]): ImpactRow[] {
  return largestOfSegments(
    rows.filter((row) => isTotal(row) || row.before !== row.after || row.unsignedMove),
    ({ figure, scope }) => JSON.stringify([figure, scope.product]),
    // A figure that appears or vanishes has moved, but by less than any move that has a size.
    ({ before, after }) => (before && after !== null ? Math.abs(moveOf(before, after)) : 0),
  );
}
