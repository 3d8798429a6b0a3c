import type { Model } from "@basisbook/calc";
import type { Archive } from "@basisbook/ledger";
import {
  assembleModel,
  type CheckResult,
  type ImpactRow,
  KINDS,
  type Origin,
  overlay,
  type Snapshot,
} from "@basisbook/review";
import type { ModelReport } from "../../model-runs/run-state.js";
import type { ImpactInputs } from "../inputs.js";

/** Work in pieces that can be done in any order, anywhere, and more than once. */
export interface Plan<Result> {
  readonly parts: readonly (() => Promise<unknown>)[];
  combine(): Promise<Result>;
}

/** One kind of measurement. Its inputs and values are stored in results, so they are JSON and keep their names. */
export interface Measurer<Inputs extends object, Values extends object> {
  /**
   * The inputs of each measurement of this kind that an impact needs. They name all that the values depend on but the
   * engine, and as little else as they can: values are reused for as long as their inputs hold.
   */
  pin(archive: Archive, impact: ImpactInputs, reports: readonly ModelReport[]): Promise<Inputs[]>;
  plan(archive: Archive, inputs: Inputs): Promise<Plan<Values>>;
  origin(inputs: Inputs): Origin;
  title(inputs: Inputs): string;
  rows(values: Values, inputs: Inputs): ImpactRow[];
  /** Whether it is also taken on later dates and from earlier states, with no person or runner to wait for. */
  readonly everyComparison?: true;
  /** The checks that need these values. */
  checks?(values: Values): CheckResult[];
}

/** The bases, products and curves on each side of a change, by content alone. */
export interface Sides {
  readonly before: readonly Snapshot[];
  readonly after: readonly Snapshot[];
}

export function sidesOf({ before, changes }: ImpactInputs): Sides {
  const inModel = (snapshots: readonly Snapshot[]): Snapshot[] =>
    snapshots
      .filter(({ kind }) => KINDS[kind].inModel)
      .map(({ kind, key, contentHash, resolvedHash }) => ({ kind, key, contentHash, resolvedHash }));
  return { before: inModel(before), after: inModel(overlay(before, changes)) };
}

export async function modelsOn(
  archive: Pick<Archive, "load">,
  sides: Sides,
): Promise<{ before: Model; after: Model }> {
  return {
    before: await assembleModel(sides.before, archive.load),
    after: await assembleModel(sides.after, archive.load),
  };
}
