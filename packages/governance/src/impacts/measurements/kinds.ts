import type { CheckResult, ImpactRow, Origin } from "@basisbook/review";
import { externalModel } from "./external-model.js";
import type { Measurer } from "./measurer.js";
import { premiums } from "./premiums.js";
import { reserves } from "./reserves.js";

/** To measure something new, write a file beside this one and list it here. Kinds are stored, so none may be renamed. */
const LISTED = { reserves, premiums, "external-model": externalModel };

export type MeasurementKind = keyof typeof LISTED;
type InputsOf<Kind extends MeasurementKind> = Parameters<(typeof LISTED)[Kind]["plan"]>[1];
export type ValuesOf<Kind extends MeasurementKind> = Parameters<(typeof LISTED)[Kind]["rows"]>[0];

export const MEASURERS: { [Kind in MeasurementKind]: Measurer<InputsOf<Kind>, ValuesOf<Kind>> } = LISTED;
export const MEASUREMENT_KINDS = Object.keys(LISTED) as MeasurementKind[];

/** As it is stored. */
export interface Measurement<Kind extends MeasurementKind = MeasurementKind> {
  readonly kind: Kind;
  readonly origin: Origin;
  readonly inputs: InputsOf<Kind>;
  readonly values: ValuesOf<Kind>;
}

/** All that materiality, a page, a memo or an export needs of a measurement, whatever its kind. */
interface MeasuredRows {
  readonly kind: MeasurementKind;
  readonly origin: Origin;
  readonly title: string;
  readonly rows: readonly ImpactRow[];
}

export function rowsOf<Kind extends MeasurementKind>({
  kind,
  origin,
  inputs,
  values,
}: Measurement<Kind>): MeasuredRows {
  return { kind, origin, title: MEASURERS[kind].title(inputs), rows: MEASURERS[kind].rows(values, inputs) };
}

export function checksOn<Kind extends MeasurementKind>({ kind, values }: Measurement<Kind>): CheckResult[] {
  return MEASURERS[kind].checks?.(values) ?? [];
}
