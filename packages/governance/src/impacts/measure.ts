import { InputError } from "@basisbook/calc";
import type { Archive } from "@basisbook/ledger";
import {
  approvalsNeeded,
  areasOf,
  type CheckResult,
  judgeQuorum,
  materialityReasons,
  requirementsOf,
  touchesIssuedInterest,
} from "@basisbook/review";
import type { ModelReport } from "../model-runs/run-state.js";
import { checkChange, errorsOf, keptChecks, loadInputs } from "./checking.js";
import { compareCumulatively, compareLater, judgeComparison } from "./compare.js";
import { cumulativeComparisons, laterComparisons } from "./comparisons.js";
import type { ImpactInputs } from "./inputs.js";
import { withLaterFindings } from "./later-checks.js";
import { checksOn, type Measurement, MEASUREMENT_KINDS, rowsOf } from "./measurements/kinds.js";
import type { Plan } from "./measurements/measurer.js";
import { planMeasurements } from "./measurements/planning.js";
import { modelMoves } from "./model-steps.js";
import { shrinkageReasons } from "./portfolio-concerns.js";
import type { Compared, CumulativeMove, ImpactResult } from "./result.js";
import { cumulativeReasons, laterReasons } from "./timeline-reasons.js";
import { checkMeasured, withStepsThatMoved } from "./unmeasured.js";
import { observationReasons, onlyObserves } from "./observations.js";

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
    parts: [
      firstPart,
      ...plans.flatMap(({ parts }) => parts),
      ...laterComparisons(inputs).map(
        (comparison) => () => examine().then(() => compareLater(archive, comparison)),
      ),
      ...cumulativeComparisons(inputs).map(
        ({ comparison }) =>
          () =>
            compareCumulatively(archive, comparison),
      ),
    ],
    async combine() {
      const unreported = inputs.models?.find(
        ({ key, required }) => required && !reports.some((one) => one.key === key),
      );
      if (unreported)
        throw new Error(`The figures of model ${unreported.key} are required, and are missing.`);
      const examination = await examine();
      const measurements: Measurement[] = [];
      for (const plan of plans) measurements.push(await plan.combine());
      const judge = inputs.format === 1 ? judgeByFirstRules : judgeChange;
      return conclude(inputs, measurements, await judge(inputs, examination, measurements, archive));
    },
  };
}

/** All that can be said of a change without measuring it. */
interface Examination {
  readonly checks: readonly CheckResult[];
  readonly touchesIssuedInterest: boolean;
}

async function examineDocuments(archive: Archive, inputs: ImpactInputs): Promise<Examination> {
  const loaded = await loadInputs(archive, inputs);
  const checks = await keptChecks(archive, inputs, async () => checkChange(loaded));
  // They passed at submission, but a later merge or portfolio can make them fail.
  const errors = errorsOf(checks);
  if (errors.length > 0) throw new InputError(errors.map(({ path, message }) => ({ path, message })));
  return {
    checks,
    touchesIssuedInterest: [loaded, ...loaded.laterDates].some(({ before, after }) =>
      touchesIssuedInterest(before, after, loaded.groups),
    ),
  };
}

interface Judgement extends Pick<ImpactResult, "checks" | "unmeasured" | "laterDates" | "cumulativeMoves"> {
  readonly reasons: readonly string[];
}

async function judgeChange(
  pinnedInputs: ImpactInputs,
  examination: Examination,
  measurements: readonly Measurement[],
  archive: Archive,
): Promise<Judgement> {
  const inputs = withStepsThatMoved(pinnedInputs, measurements);
  const own = await judgeComparison(archive, inputs, measurements);
  const later: (Compared & { checks: CheckResult[] })[] = [];
  for (const comparison of laterComparisons(inputs)) later.push(await compareLater(archive, comparison));
  const cumulativeMoves: CumulativeMove[] = [];
  for (const { comparison, ...point } of cumulativeComparisons(inputs))
    cumulativeMoves.push({ ...(await compareCumulatively(archive, comparison)), ...point });
  cumulativeMoves.push(...(await modelMoves(archive, inputs, measurements)));

  return {
    checks: withLaterFindings(
      [...examination.checks, ...measurements.flatMap(checksOn), checkMeasured(own.unmeasured)],
      later.map(({ date, checks, unmeasured }) => ({ date, checks: [...checks, checkMeasured(unmeasured)] })),
    ),
    unmeasured: own.unmeasured,
    laterDates: later.map(({ checks: _, ...compared }) => compared),
    cumulativeMoves,
    reasons:
      onlyObserves(inputs) && !inputs.revived
        ? observationReasons(examination.checks)
        : [
            ...materialityReasons({ ...inputs, ...examination, measurements: [] }),
            ...observationReasons(examination.checks),
            ...shrinkageReasons(inputs),
            ...own.reasons,
            ...laterReasons(later, own.reasons),
            ...cumulativeReasons(
              inputs,
              cumulativeMoves,
              [own, ...later].flatMap(({ reasons }) => reasons),
            ),
          ],
  };
}

/** For a pack of release 1.0.0, which went by the net moves on the effective date alone. */
function judgeByFirstRules(
  inputs: ImpactInputs,
  examination: Examination,
  measurements: readonly Measurement[],
): Judgement {
  const netMoves = measurements.map((one) => ({
    rows: rowsOf(one).rows.map(({ unsignedMove: _, ...row }) => row),
  }));
  return {
    checks: [...examination.checks, ...measurements.flatMap(checksOn)],
    ...{ unmeasured: [], laterDates: [], cumulativeMoves: [] },
    reasons: materialityReasons({ ...inputs, ...examination, measurements: netMoves }),
  };
}

function conclude(
  inputs: ImpactInputs,
  measurements: readonly Measurement[],
  { reasons, ...found }: Judgement,
): ImpactResult {
  const material = reasons.length > 0;
  const quorum = requirementsOf(inputs.approvalPolicy, material, areasOf(inputs));
  const unapproved = judgeQuorum(quorum, [], []);
  return {
    format: 2,
    measurements,
    ...found,
    materiality: {
      material,
      reasons,
      approvalsRequired: approvalsNeeded(unapproved),
      chiefActuariesRequired: approvalsNeeded(unapproved, "chief-actuaries"),
    },
    quorum,
  };
}
