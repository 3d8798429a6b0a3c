import type { RateCardChange } from "@basisbook/calc";
import {
  type CheckResult,
  type ImpactRow,
  type Unmeasured,
  type Requirement,
  type ReserveImpacts,
  reviewersWithChiefs,
  titledByOutcome,
} from "@basisbook/review";
import type { ModelReport } from "../model-runs/run-state.js";
import type { ImpactInputs } from "./inputs.js";
import type { Measurement, MeasurementKind, ValuesOf } from "./measurements/kinds.js";
import { sidesOf } from "./measurements/measurer.js";

export interface Materiality {
  readonly material: boolean;
  /** Sentences. Empty for a change that is not material. */
  readonly reasons: readonly string[];
  /** These two summarise the quorum, for display. The quorum itself decides. */
  readonly approvalsRequired: number;
  readonly chiefActuariesRequired: number;
}

/** A comparison on some date, other than the one that the measurements are of. */
export interface Compared {
  readonly date: string;
  /** The main rows of every measurement. */
  readonly rows: readonly ImpactRow[];
  readonly unmeasured: readonly Unmeasured[];
  /** Why it is material, if it is. */
  readonly reasons: readonly string[];
}

/** From before some earlier steps to after this change. */
export interface CumulativeMove extends Compared {
  /** Their proposals. */
  readonly steps: readonly string[];
  /** Where it is from the eve of the date on which the first takes effect, with all that is in force by then. */
  readonly eveOf?: string;
}

export interface ImpactResult {
  readonly format: 2;
  readonly measurements: readonly Measurement[];
  readonly unmeasured: readonly Unmeasured[];
  readonly laterDates: readonly Compared[];
  readonly cumulativeMoves: readonly CumulativeMove[];
  readonly checks: readonly CheckResult[];
  readonly materiality: Materiality;
  readonly quorum: readonly Requirement[];
}

/** As release 1.0.0 stored it. */
interface FirstFormat extends Pick<ImpactResult, "checks" | "materiality"> {
  readonly format: 1;
  /** Null where there was no portfolio. */
  readonly reserves: ReserveImpacts | null;
  readonly rateCard: readonly RateCardChange[];
}

export type StoredResult = ImpactResult | FirstFormat;

/** The values of the first measurement of a kind, for a reader that wants more than its rows. */
export function valuesOf<Kind extends MeasurementKind>(
  result: Pick<ImpactResult, "measurements"> | null,
  kind: Kind,
): ValuesOf<Kind> | undefined {
  return result?.measurements.find((one): one is Measurement<Kind> => one.kind === kind)?.values;
}

/** The runs that each required model's figures were taken from. */
export function reportsIn(result: ImpactResult | null): ModelReport[] {
  const reported = result?.measurements.filter(
    (one): one is Measurement<"external-model"> => one.kind === "external-model",
  );
  return reported?.map(({ inputs }) => inputs) ?? [];
}

/** Stored results are named by their hash and never rewritten, so an old one is converted each time it is read. */
export function readResult(stored: StoredResult, impact: ImpactInputs): ImpactResult {
  if (stored.format !== 1) return stored;
  const { reserves, rateCard, checks, materiality } = stored;
  const { portfolios, issueYear } = impact;
  const [sides, origin] = [sidesOf(impact), "recomputed" as const];
  return {
    format: 2,
    measurements: [
      ...(reserves
        ? [{ kind: "reserves" as const, origin, inputs: { ...sides, portfolios }, values: reserves }]
        : []),
      { kind: "premiums", origin, inputs: { ...sides, issueYear }, values: rateCard },
    ],
    ...{ unmeasured: [], laterDates: [], cumulativeMoves: [] },
    checks: checks.map(titledByOutcome),
    materiality,
    quorum: reviewersWithChiefs(materiality.approvalsRequired, materiality.chiefActuariesRequired),
  };
}

/** A result in the format of a stored one, so that the two can be compared value by value. */
export function inFormatOf({ format }: StoredResult, result: ImpactResult): StoredResult {
  if (format !== 1) return result;
  const { checks, materiality } = result;
  const [measured, rateCard = []] = [valuesOf(result, "reserves"), valuesOf(result, "premiums")];
  const asKept = ({ parts: _, statutoryMoves: __, ...kept }: ReserveImpacts): ReserveImpacts => kept;
  return { format, reserves: measured ? asKept(measured) : null, rateCard, checks, materiality };
}
