import { listed } from "@basisbook/calc";
import type { ReportedFigure } from "@basisbook/formats";
import type { ImpactRow } from "../impacts/rows.js";
import { nameOf } from "../kinds/kinds.js";
import type { Subject } from "../subjects/version.js";
import type { PinnedModel } from "./pin-models.js";

/** What one run reported. It is stored. */
export interface RunResults {
  readonly format: 1;
  readonly figures: readonly ReportedFigure[];
}

export interface MeasureFigures {
  readonly name: string;
  /** Totals over the segments. */
  readonly before: number;
  readonly after: number;
  /** Null on the side that did not report one. */
  readonly segments: readonly {
    readonly name: string;
    readonly before: number | null;
    readonly after: number | null;
  }[];
  /** The effect of each step, given those before it. They add up to the change. */
  readonly attribution: readonly { readonly changes: readonly Subject[]; readonly amount: number }[];
}

export const ORDER_MATTERS =
  "Each step is measured with those above it already made, so another order would share the total differently.";

const NAMED = 3;

/** Such as "table ul/lapse and basis best". */
export function stepWords(changes: readonly Subject[]): string {
  const names = changes
    .slice(0, NAMED)
    .map((one) => (one.kind === "external-model" ? "the model's list of inputs" : nameOf(one)));
  return listed([...names, ...(changes.length > NAMED ? [`${changes.length - NAMED} more`] : [])], "and");
}

const figuresOf = ({ figures }: RunResults, name: string): ReportedFigure[] =>
  figures.filter(({ measure }) => measure === name);
const totalOf = (results: RunResults, name: string): number =>
  figuresOf(results, name).reduce((sum, { value }) => sum + value, 0);

/** `results` has one for each step. A step between the ends that has none is counted with the next. */
export function modelFigures(
  { measures, steps }: PinnedModel,
  results: readonly (RunResults | null)[],
): MeasureFigures[] {
  const [first, last] = [results[0]!, results.at(-1)!];
  const known = results.flatMap((each, at) => (each ? [at] : []));
  return Object.keys(measures)
    .sort()
    .map((name) => {
      const [before, after] = [first, last].map(
        (side) =>
          new Map(
            figuresOf(side, name).flatMap(({ segment, value }) =>
              segment === null ? [] : [[segment, value] as const],
            ),
          ),
      ) as [Map<string, number>, Map<string, number>];
      return {
        name,
        before: totalOf(first, name),
        after: totalOf(last, name),
        segments: [...new Set([...before.keys(), ...after.keys()])].map((segment) => ({
          name: segment,
          before: before.get(segment) ?? null,
          after: after.get(segment) ?? null,
        })),
        attribution: known.slice(1).map((to, at) => ({
          changes: steps.slice(known[at]! + 1, to + 1).flatMap(({ changes }) => changes),
          amount: totalOf(results[to]!, name) - totalOf(results[known[at]!]!, name),
        })),
      };
    });
}

/** A total is judged by its measure's own limits, if it has any. Segments are shown, and not judged. */
export function modelRows(figures: readonly MeasureFigures[], { key, measures }: PinnedModel): ImpactRow[] {
  return figures.flatMap(({ name, before, after, segments }): ImpactRow[] => {
    const limits = measures[name]!;
    const decimals = Math.max(Math.abs(before), Math.abs(after)) < 100_000 ? 2 : 0;
    const row = {
      figure: name,
      label: `${name} of model ${key}`,
      decimals,
      threshold: "totalThreshold",
    } as const;
    return [
      { ...row, scope: {}, before, after, ...(Object.keys(limits).length > 0 && { limits }) },
      ...segments.map(({ name: segment, ...sides }) => ({
        ...row,
        ...sides,
        scope: { segment },
        limits: {},
      })),
    ];
  });
}
