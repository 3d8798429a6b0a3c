import type { JobStatus, ModelRun } from "@basisbook/db";
import {
  type Actor,
  allow,
  databaseArchive,
  dateOf,
  type Installation,
  loadContent,
  nameKey,
} from "@basisbook/ledger";
import type { ExternalModel, MeasureFigures, Subject } from "@basisbook/review";
import type { Impact } from "../impacts/impact.js";
import { figuresOfReport } from "../impacts/measurements/external-model.js";
import { reportsIn } from "../impacts/result.js";
import {
  type ModelReport,
  type ModelState,
  reportOf,
  stateOfModel,
  type StepState,
} from "../model-runs/run-state.js";
import { historyAt, inForceOrFirst, versionsOf } from "../versions/history.js";
import { openImpactsOf, wantedSteps } from "./open-impacts.js";

const RUNS_LISTED = 20;

/** A run as people see it, whether it is waiting, running or has ended. */
export interface ShownRun {
  readonly inputsHash: string;
  readonly status: JobStatus;
  readonly changes: readonly Subject[];
  readonly fingerprint: string | null;
  readonly by: string | null;
  readonly error: string | null;
  readonly log: string;
  readonly startedAt: Date | null;
  readonly finishedAt: Date | null;
}

export interface RunnerStatus {
  readonly name: string;
  /** Whether an account of this name is enabled and has the role. */
  readonly hasAccount: boolean;
  readonly fingerprint: string | null;
  readonly lastSeenAt: Date | null;
}

export interface ModelImpact extends Pick<ModelState, "status" | "error"> {
  readonly key: string;
  readonly required: boolean;
  readonly runner: RunnerStatus | null;
  readonly runs: readonly ShownRun[];
  readonly measureNames: readonly string[];
  readonly measures: readonly MeasureFigures[];
}

function shown({ inputsHash, changes, status, run, lease }: StepState): ShownRun {
  const held = run ?? (status === "RUNNING" ? lease : undefined);
  return {
    ...{ inputsHash, changes, status },
    fingerprint: held?.runner ? held.fingerprint : null,
    by: run?.byName ?? null,
    error: run?.error ?? null,
    log: held?.log ?? "",
    startedAt: held?.startedAt ?? null,
    finishedAt: run?.finishedAt ?? null,
  };
}

const ended = (run: ModelRun): Omit<StepState, "changes"> => ({
  inputsHash: run.inputsHash,
  status: run.resultHash ? "SUCCEEDED" : "FAILED",
  run,
});

async function runnerStatus({ db }: Installation, modelKey: string, name: string): Promise<RunnerStatus> {
  const runner = nameKey(name);
  const seen = await db.modelRunner.findUnique({ where: { modelKey_runner: { modelKey, runner } } });
  const accounts = await db.account.count({
    where: { nameKey: runner, disabledAt: null, roles: { has: "runner" } },
  });
  return {
    name,
    hasAccount: accounts > 0,
    fingerprint: seen?.fingerprint ?? null,
    lastSeenAt: seen?.lastSeenAt ?? null,
  };
}

/** What an impact used, whatever has been run since. */
async function stateAsReported({ db }: Installation, report: ModelReport): Promise<ModelState> {
  const runs = await db.modelRun.findMany({
    where: { id: { in: report.runs.flatMap((run) => run?.id ?? []) } },
  });
  const steps = report.steps.map((step, at): StepState => {
    const run = runs.find(({ id }) => id === report.runs[at]?.id);
    return { ...step, status: "FAILED", ...(run && ended(run)) };
  });
  return { model: report, status: "SUCCEEDED", error: null, steps };
}

export async function modelImpactsOf(installation: Installation, impact: Impact): Promise<ModelImpact[]> {
  const { db } = installation;
  const { models = [] } = impact.inputs;
  const isOpen =
    models.length > 0 &&
    (await db.proposal.count({ where: { impactId: impact.id, status: "IN_REVIEW" } })) > 0;
  const impacts = models.map(async (model): Promise<ModelImpact> => {
    const report = reportsIn(impact.result).find(({ key }) => key === model.key);
    const state = await (report
      ? stateAsReported(installation, report)
      : stateOfModel(db, model, impact, installation.now()));
    const isWanted = isOpen && state.status !== "FAILED";
    const outcome = (status: JobStatus): JobStatus =>
      isWanted || status === "SUCCEEDED" || status === "FAILED" ? status : "CANCELLED";
    return {
      key: model.key,
      required: model.required,
      status: outcome(state.status),
      error: state.error,
      runner: model.runner === null ? null : await runnerStatus(installation, model.key, model.runner),
      runs: state.steps.map((step) => shown({ ...step, status: outcome(step.status) })),
      measureNames: Object.keys(model.measures),
      measures:
        state.status === "SUCCEEDED"
          ? await figuresOfReport(databaseArchive(db), report ?? reportOf(state))
          : [],
    };
  });
  return Promise.all(impacts);
}

/** Null where the model has no runner. */
export async function runnerOf(
  installation: Installation,
  actor: Actor,
  key: string,
): Promise<RunnerStatus | null> {
  allow(actor, "read working papers");
  const [version] = inForceOrFirst(
    versionsOf(await historyAt(installation), { kind: "external-model", key }),
    dateOf(installation.now()),
  );
  const name = version && (await loadContent<ExternalModel>(installation.db, version.resolvedHash)).runner;
  return name ? runnerStatus(installation, key, name) : null;
}

/** Those that open impacts are waiting for, and then the latest to have ended. */
export async function runsOf(
  installation: Installation,
  actor: Actor,
  modelKey: string,
): Promise<ShownRun[]> {
  allow(actor, "read working papers");
  const { db } = installation;
  const wanted = wantedSteps(await openImpactsOf(db, installation.now(), modelKey));
  const runs = await db.modelRun.findMany({
    where: { modelKey },
    orderBy: { finishedAt: "desc" },
    take: RUNS_LISTED,
  });
  return [
    ...new Map(wanted.map((step) => [step.inputsHash, step])).values(),
    ...runs.map((run) => ({ ...ended(run), changes: [] })),
  ].map(shown);
}
