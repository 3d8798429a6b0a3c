/** A figure that came out otherwise than the pack records. */
export interface Difference {
  readonly path: string;
  readonly recorded: unknown;
  /** Null where there no longer is one. */
  readonly recomputed: unknown;
}

/** Sentences, which a later release may word otherwise with no change of engine. Their hash still binds them. */
const WORDING = ["checks", "reasons", "warnings", "what", "label", "note"];

/**
 * Every recorded value that was not recomputed, to the last bit. A later release may add a field to a result,
 * but not a row to a list.
 */
export function differencesBetween(recorded: unknown, recomputed: unknown, path = ""): Difference[] {
  if (!isBranch(recorded))
    return recorded === recomputed ? [] : [{ path, recorded, recomputed: recomputed ?? null }];
  const other = isBranch(recomputed) ? recomputed : {};
  if (!Array.isArray(recorded)) {
    return partsOf(recorded).flatMap(([key, part]) =>
      differencesBetween(part, other[key], path ? `${path}.${key}` : key),
    );
  }
  return [
    ...differencesBetween(recorded.length, other.length, `${path}.length`),
    ...recorded.flatMap((part, index) => differencesBetween(part, other[index], `${path}[${index}]`)),
  ];
}

export function countFigures(value: unknown): number {
  if (!isBranch(value)) return typeof value === "number" ? 1 : 0;
  return partsOf(value).reduce((count, [, part]) => count + countFigures(part), 0);
}

export function largestFigure(value: unknown): number {
  if (!isBranch(value)) return typeof value === "number" ? Math.abs(value) : 0;
  return partsOf(value).reduce((largest, [, part]) => Math.max(largest, largestFigure(part)), 0);
}

function partsOf(branch: object): [string, unknown][] {
  return Object.entries(branch).filter(([key]) => !WORDING.includes(key));
}

function isBranch(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null;
}
