import { InputError } from "@basisbook/calc";
import type { Archive } from "@basisbook/ledger";
import {
  type CheckResult,
  type ImpactRow,
  mainRows,
  materialMoves,
  type Unmeasured,
  unmeasuredReasons,
} from "@basisbook/review";
import type { ImpactInputs } from "./inputs.js";
import { checksOn, type Measurement, MEASUREMENT_KINDS, MEASURERS, rowsOf } from "./measurements/kinds.js";
import { planMeasurements } from "./measurements/planning.js";
import type { Compared } from "./result.js";
import { unmeasuredIn } from "./unmeasured.js";

interface Judged {
  readonly rows: readonly ImpactRow[];
  readonly unmeasured: readonly Unmeasured[];
  readonly reasons: readonly string[];
}

/** What makes one comparison material, among its figures and what they leave out. */
export async function judgeComparison(
  archive: Archive,
  inputs: ImpactInputs,
  measurements: readonly Measurement[],
): Promise<Judged> {
  const { unmeasured, newBusiness } = await unmeasuredIn(archive, inputs, measurements);
  const rows = measurements.map((measurement) => rowsOf(measurement).rows);
  return {
    rows: rows.flatMap(mainRows),
    unmeasured,
    reasons: [
      ...newBusiness,
      ...rows.flatMap((each) => materialMoves(each, inputs)),
      ...unmeasuredReasons(unmeasured, inputs),
    ],
  };
}

/** A comparison of a timeline, whole. Only its main rows are kept. */
function compare(archive: Archive, inputs: ImpactInputs): Promise<Judged & { checks: CheckResult[] }> {
  return archive.reuse({ compared: inputs }, async () => {
    const measurements: Measurement[] = [];
    for (const kind of inputs.changes.length > 0 ? MEASUREMENT_KINDS : []) {
      if (!MEASURERS[kind].everyComparison) continue;
      for (const plan of await planMeasurements(archive, inputs, kind))
        measurements.push(await plan.combine());
    }
    return {
      ...(await judgeComparison(archive, inputs, measurements)),
      checks: measurements.flatMap(checksOn),
    };
  });
}

/** What cannot be valued on a later date cannot be approved. */
export async function compareLater(
  archive: Archive,
  inputs: ImpactInputs,
): Promise<Compared & { checks: CheckResult[] }> {
  const date = inputs.effectiveFrom;
  try {
    return { date, ...(await compare(archive, inputs)) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problems.map(({ path, message }) => ({ path, message: `From ${date}: ${message}` })),
    );
  }
}

/** Earlier versions may lack rates for today's policies. That is no fault of the change, but it leaves the move unknown. */
export async function compareCumulatively(archive: Archive, inputs: ImpactInputs): Promise<Compared> {
  const date = inputs.effectiveFrom;
  try {
    const { rows, unmeasured, reasons } = await compare(archive, inputs);
    return { date, rows, unmeasured, reasons };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      date,
      rows: [],
      unmeasured: [],
      reasons: [`The move cannot be measured. ${error.problems[0]!.message}`],
    };
  }
}
