/** What a pack holds of external models' runs, and the checks that tie their figures to the approved inputs. */
import type { Transaction } from "@basisbook/db";
import type { ZipFile } from "@basisbook/formats";
import { contentHash, nameKey, scratchArchive, type TrailEvent, Unsound } from "@basisbook/ledger";
import { pinModels } from "@basisbook/review";
import type { ImpactInputs } from "../impacts/inputs.js";
import type { ModelReport } from "../model-runs/run-state.js";
import { contentFile, plainName, uploadedFile } from "./evidence.js";
import type { OpenPack } from "./open-pack.js";
import { eventAbout } from "./story.js";

/** Figures that `verify` has tied to their inputs, and has not recomputed. */
export interface ReportedFigures extends Pick<ModelReport, "by" | "fingerprint"> {
  readonly model: string;
  readonly runCount: number;
}

export const runIdsOf = (reports: readonly ModelReport[]): string[] =>
  reports.flatMap(({ runs }) => runs.flatMap((run) => run?.id ?? []));

export async function* runFiles(
  db: Transaction,
  reports: readonly ModelReport[],
  events: readonly TrailEvent[],
): AsyncGenerator<ZipFile> {
  for (const { key, steps, runs } of reports) {
    for (const [at, run] of runs.entries()) {
      if (!run) continue;
      const folder = `models/${plainName(key)}/${at === 0 ? "before" : at === runs.length - 1 ? "after" : `step-${at}`}`;
      yield await contentFile(db, `${folder}/inputs.json`, steps[at]!.inputsHash);
      yield await contentFile(db, `${folder}/results.json`, run.resultHash);
      const entered = eventAbout(events, "results.entered", run.id);
      if (entered) yield await uploadedFile(db, `${folder}/uploads`, entered.details.fileId);
    }
  }
}

export async function checkRunTies(
  pack: OpenPack,
  inputs: ImpactInputs,
  reports: readonly ModelReport[],
): Promise<ReportedFigures[]> {
  const { models = [] } = inputs;
  // The terms that were in force on the day are recorded. The steps follow from the versions in the pack.
  const needed = await pinModels(scratchArchive(pack), inputs, async (key) => {
    const recorded = models.find((model) => model.key === key);
    return recorded && { ...recorded, runner: recorded.runner ?? undefined };
  });
  if (contentHash(needed) !== contentHash(models))
    throw new Unsound("Its models were not run on the inputs that its versions give.");

  const required = models.filter((model) => model.required);
  const pinnedBy = ({ by: _by, fingerprint: _fingerprint, runs: _runs, ...model }: ModelReport): object =>
    model;
  if (contentHash(reports.map(pinnedBy)) !== contentHash(required))
    throw new Unsound("It lacks the figures of a required model.");
  for (const report of reports) checkRuns(pack, report);
  return reports.map(({ key, by, fingerprint, runs }) => ({
    model: key,
    by,
    fingerprint,
    runCount: runs.filter(Boolean).length,
  }));
}

function checkRuns(
  { events, manifest, holds }: OpenPack,
  { key, runner, by, fingerprint, steps, runs }: ModelReport,
): void {
  if (runs.length !== steps.length || !runs[0] || !runs.at(-1))
    throw new Unsound(`It lacks a run of model ${key}.`);
  for (const [at, run] of runs.entries()) {
    if (!run) continue;
    const [reported, entered] = [
      eventAbout(events, "run.succeeded", run.id),
      eventAbout(events, "results.entered", run.id),
    ];
    const event = runner === null ? entered : reported;
    const { model, inputsHash, resultHash } = event?.details ?? {};
    if (!event || model !== key || inputsHash !== steps[at]!.inputsHash || resultHash !== run.resultHash)
      throw new Unsound(`No event in it reports these figures of model ${key} for these inputs.`);
    if (event.actorName !== by || nameKey(runner ?? by) !== nameKey(by))
      throw new Unsound(
        `${event.actorName} gave figures of model ${key}, and is not its runner.`,
        event.sequence,
      );
    if ((reported?.details.fingerprint ?? null) !== fingerprint)
      throw new Unsound(`The runs of model ${key} are of different code or data.`, event.sequence);
    if (entered && (entered.proposalId !== manifest.subject.id || !holds(entered.details.fileId)))
      throw new Unsound(`It lacks the results that were entered for model ${key}.`, event.sequence);
  }
}
