import { ENGINE_VERSION, InputError } from "@basisbook/calc";
import type { Archive } from "@basisbook/ledger";
import {
  approvalsNeeded,
  type CheckResult,
  judgeQuorum,
  materialityReasons,
  requirementsOf,
  touchesIssuedInterest,
} from "@basisbook/review";
import type { ModelReport } from "../model-runs/run-state.js";
import { checkChange, errorsOf, loadInputs } from "./checking.js";
import type { ImpactInputs } from "./inputs.js";
import {
  checksOn,
  type Measurement,
  MEASUREMENT_KINDS,
  type MeasurementKind,
  MEASURERS,
  rowsOf,
  type ValuesOf,
} from "./measurements/kinds.js";
import type { Plan } from "./measurements/measurer.js";
import type { ImpactResult } from "./result.js";

/** `reports` are of the required models. They add no parts, and only `combine` needs them. */
export async function planImpact(
  archive: Archive,
  inputs: ImpactInputs,
  reports: readonly ModelReport[] = [],
): Promise<Plan<ImpactResult>> {
  const plans: Plan<Measurement>[] = [];
  for (const kind of MEASUREMENT_KINDS)
    plans.push(...(await planMeasurements(archive, inputs, kind, reports)));
  const examine = (): Promise<Examination> =>
    archive.reuse({ examined: inputs }, () => examineDocuments(archive, inputs));

  // Measurements too small to have parts follow the checks, whose errors say best what is wrong.
  async function firstPart(): Promise<void> {
    await examine();
    for (const plan of plans) if (plan.parts.length === 0) await plan.combine();
  }

  return {
    parts: [firstPart, ...plans.flatMap(({ parts }) => parts)],
    async combine() {
      const unreported = inputs.models?.find(
        ({ key, required }) => required && !reports.some((one) => one.key === key),
      );
      if (unreported)
        throw new Error(`The figures of model ${unreported.key} are required, and are missing.`);
      const examination = await examine();
      const measurements: Measurement[] = [];
      for (const plan of plans) measurements.push(await plan.combine());
      return conclude(inputs, examination, measurements);
    },
  };
}

async function planMeasurements<Kind extends MeasurementKind>(
  archive: Archive,
  impact: ImpactInputs,
  kind: Kind,
  reports: readonly ModelReport[],
): Promise<Plan<Measurement<Kind>>[]> {
  const measurer = MEASURERS[kind];
  const plans = (await measurer.pin(archive, impact, reports)).map(
    async (inputs): Promise<Plan<Measurement<Kind>>> => {
      const plan = await measurer.plan(archive, inputs);
      return {
        parts: plan.parts,
        async combine() {
          // Kept as content, which refuses a figure that is not finite. Plain JSON would turn it into null.
          const { hash } = await archive.reuse(
            { ...inputs, measured: kind, engine: ENGINE_VERSION },
            async () => ({
              hash: await archive.store(await plan.combine()),
            }),
          );
          return {
            kind,
            origin: measurer.origin(inputs),
            inputs,
            values: await archive.load<ValuesOf<Kind>>(hash),
          };
        },
      };
    },
  );
  return Promise.all(plans);
}

/** All that can be said of a change without measuring it. */
interface Examination {
  readonly checks: readonly CheckResult[];
  readonly touchesIssuedInterest: boolean;
}

async function examineDocuments(archive: Archive, inputs: ImpactInputs): Promise<Examination> {
  const loaded = await loadInputs(archive, inputs);
  const checks = checkChange(loaded);
  // They passed at submission, but a later merge or portfolio can make them fail.
  const errors = errorsOf(checks);
  if (errors.length > 0) throw new InputError(errors.map(({ path, message }) => ({ path, message })));
  return { checks, touchesIssuedInterest: touchesIssuedInterest(loaded.before, loaded.after, loaded.groups) };
}

function conclude(
  inputs: ImpactInputs,
  examination: Examination,
  measurements: readonly Measurement[],
): ImpactResult {
  const reasons = materialityReasons({ ...inputs, ...examination, measurements: measurements.map(rowsOf) });
  const material = reasons.length > 0;
  const quorum = requirementsOf(inputs.approvalPolicy, material);
  const unapproved = judgeQuorum(quorum, [], []);
  return {
    format: 2,
    measurements,
    checks: [...examination.checks, ...measurements.flatMap(checksOn)],
    materiality: {
      material,
      reasons,
      approvalsRequired: approvalsNeeded(unapproved),
      chiefActuariesRequired: approvalsNeeded(unapproved, "chief-actuaries"),
    },
    quorum,
  };
}
