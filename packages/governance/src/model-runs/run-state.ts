/** Where the runs that an impact needs stand. No run is queued: one is wanted for as long as an open impact lacks it. */
import { InputError } from "@basisbook/calc";
import type { JobStatus, ModelRun, RunLease, Transaction } from "@basisbook/db";
import { nameKey } from "@basisbook/ledger";
import type { PinnedModel, WalkStep } from "@basisbook/review";

export interface StepState extends WalkStep {
  readonly status: JobStatus;
  readonly run?: ModelRun | undefined;
  readonly lease?: RunLease | undefined;
}

export interface ModelState {
  readonly model: PinnedModel;
  readonly status: JobStatus;
  readonly error: string | null;
  readonly steps: readonly StepState[];
}

/** The runs that one model's figures were taken from. It is stored in results. */
export interface ModelReport extends PinnedModel {
  /** Null for results entered by hand. */
  readonly fingerprint: string | null;
  /** The account that reported or entered them. */
  readonly by: string;
  /** One for each step. Null for a step between the ends whose run failed. */
  readonly runs: readonly ({ readonly id: string; readonly resultHash: string } | null)[];
}

interface Asking {
  readonly proposalId: string;
  /** A failure from before this is tried again. */
  readonly createdAt: Date;
}

/** All with one fingerprint, so that a before and an after from different code are never compared. */
async function stepsByRunner(
  db: Transaction,
  { key: modelKey, steps, runner: name }: PinnedModel,
  { createdAt }: Asking,
  now: Date,
): Promise<StepState[]> {
  const runner = nameKey(name!);
  const seen = await db.modelRunner.findUnique({ where: { modelKey_runner: { modelKey, runner } } });
  if (!seen) return steps.map((step) => ({ ...step, status: "QUEUED" }));
  const where = {
    modelKey,
    runner,
    fingerprint: seen.fingerprint,
    inputsHash: { in: steps.map(({ inputsHash }) => inputsHash) },
  };
  // Leases first: a run that ends in between is then seen to have ended, and not to be waiting.
  const leases = await db.runLease.findMany({ where });
  const runs = await db.modelRun.findMany({
    where: { ...where, OR: [{ resultHash: { not: null } }, { finishedAt: { gt: createdAt } }] },
    orderBy: { finishedAt: "asc" },
  });
  return steps.map((step): StepState => {
    const own = runs.filter(({ inputsHash }) => inputsHash === step.inputsHash);
    const run = own.find(({ resultHash }) => resultHash) ?? own.at(-1);
    if (run) return { ...step, status: run.resultHash ? "SUCCEEDED" : "FAILED", run };
    const lease = leases.find(({ inputsHash }) => inputsHash === step.inputsHash);
    return { ...step, status: lease && lease.expiresAt > now ? "RUNNING" : "QUEUED", lease };
  });
}

/** The latest pair that was entered for these very inputs. */
async function stepsByHand(
  db: Transaction,
  { key: modelKey, steps }: PinnedModel,
  { proposalId }: Asking,
): Promise<StepState[]> {
  const runs = await db.modelRun.findMany({
    where: { modelKey, proposalId },
    orderBy: { finishedAt: "desc" },
  });
  const pair = runs
    .map(({ fingerprint }) =>
      steps.map((step) =>
        runs.find((run) => run.fingerprint === fingerprint && run.inputsHash === step.inputsHash),
      ),
    )
    .find((found) => found.every(Boolean));
  return steps.map((step, at) => ({ ...step, status: pair ? "SUCCEEDED" : "QUEUED", run: pair?.[at] }));
}

export async function stateOfModel(
  db: Transaction,
  model: PinnedModel,
  impact: Asking,
  now: Date,
): Promise<ModelState> {
  const steps = await (model.runner === null ? stepsByHand : stepsByRunner)(db, model, impact, now);
  // A state between the ends may be one that the model cannot run, as when two tables must change together.
  const failed = [steps[0]!, steps.at(-1)!].find(({ status }) => status === "FAILED");
  if (failed) {
    const error = `The run of model ${model.key} ${failed === steps[0] ? "before" : "after"} the change failed. ${failed.run!.error}`;
    return { model, status: "FAILED", error, steps };
  }
  const any = (status: JobStatus): boolean => steps.some((step) => step.status === status);
  return {
    model,
    status: any("RUNNING") ? "RUNNING" : any("QUEUED") ? "QUEUED" : "SUCCEEDED",
    error: null,
    steps,
  };
}

/** Of a model that has succeeded. */
export function reportOf({ model, steps }: ModelState): ModelReport {
  const { fingerprint, byName } = steps[0]!.run!;
  return {
    ...model,
    fingerprint: model.runner === null ? null : fingerprint,
    by: byName,
    runs: steps.map(({ run }) => (run?.resultHash ? { id: run.id, resultHash: run.resultHash } : null)),
  };
}

/** Nothing while a required model is still to report. Throws an `InputError` once one has failed. */
export async function requiredReports(
  db: Transaction,
  models: readonly PinnedModel[],
  impact: Asking,
  now: Date,
): Promise<ModelReport[] | undefined> {
  const states: ModelState[] = [];
  for (const model of models.filter(({ required }) => required))
    states.push(await stateOfModel(db, model, impact, now));
  const failures = states.flatMap(({ error }) => (error === null ? [] : [{ path: "", message: error }]));
  if (failures.length > 0) throw new InputError(failures);
  return states.every(({ status }) => status === "SUCCEEDED") ? states.map(reportOf) : undefined;
}
