/** Small steps in an external model's figures. A run can take hours, so their moves are added up, and none is run again. */
import type { Archive } from "@basisbook/ledger";
import { type ImpactRow, isTotal, KINDS, materialMoves, pinned, type PinnedModel } from "@basisbook/review";
import type { VersionHistory } from "../versions/history.js";
import type { ImpactInputs } from "./inputs.js";
import { type Measurement, rowsOf } from "./measurements/kinds.js";
import type { CumulativeMove, ImpactResult } from "./result.js";
import type { ApprovedImpact } from "./reviewed-versions.js";
import type { Step } from "./timeline.js";

/** A routine change that a model measured since a material quorum last saw that model's figures. */
export interface ModelStep extends Omit<Step, "related"> {
  readonly model: string;
  /** Of its impact. */
  readonly resultHash: string;
}

export function pinModelSteps(
  history: VersionHistory,
  approved: readonly ApprovedImpact[],
  models: readonly PinnedModel[],
): ModelStep[] {
  // What the market does is nobody's step, and the approval of an odd curve is no review of the steps before it.
  const isOfAssumptions = ({ proposalId }: ApprovedImpact): boolean => {
    const made = history.filter((version) => version.proposalId === proposalId);
    return made.length === 0 || made.some(({ kind }) => !KINDS[kind].observed);
  };
  return models
    .filter(({ required }) => required)
    .flatMap(({ key: model }) => {
      const measured = approved.filter((one) => one.models.includes(model));
      return measured
        .slice(measured.findLastIndex((one) => one.material && isOfAssumptions(one)) + 1)
        .filter(isOfAssumptions)
        .map(({ proposalId, title, resultHash }) => {
          const versions = history.filter((version) => version.proposalId === proposalId);
          return {
            model,
            proposalId,
            title,
            resultHash,
            effectiveFrom: versions[0]!.effectiveFrom,
            versions: pinned(versions),
          };
        });
    });
}

function totalsOf(measurements: readonly Measurement[], model: string): ImpactRow[] {
  const own = measurements.find(
    (one) => one.kind === "external-model" && "key" in one.inputs && one.inputs.key === model,
  );
  return own ? rowsOf(own).rows.filter(isTotal) : [];
}

const NOTE = "before is worked back from the move that each step reported";

/** From before each step, earliest first. */
export async function modelMoves(
  archive: Archive,
  inputs: ImpactInputs,
  measurements: readonly Measurement[],
): Promise<CumulativeMove[]> {
  const moves: CumulativeMove[] = [];
  const latest = new Map<string, CumulativeMove>();
  for (const { model, proposalId, resultHash } of (inputs.timeline?.modelSteps ?? []).toReversed()) {
    const reported = totalsOf((await archive.load<ImpactResult>(resultHash)).measurements, model);
    const later = latest.get(model) ?? { steps: [], rows: totalsOf(measurements, model) };
    const rows = later.rows.map((row) => {
      const step = reported.find(({ figure }) => figure === row.figure);
      return { ...row, note: NOTE, before: row.before! - (step ? step.after! - step.before! : 0) };
    });
    const reasons = materialMoves(rows, inputs);
    const move = {
      date: inputs.effectiveFrom,
      steps: [proposalId, ...later.steps],
      rows,
      unmeasured: [],
      reasons,
    };
    latest.set(model, move);
    moves.unshift(move);
  }
  return moves;
}
