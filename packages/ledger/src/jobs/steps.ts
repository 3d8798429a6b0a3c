import { SYSTEM } from "../actor.js";
import { commit } from "../commit.js";
import type { Installation } from "../installation.js";
import { recordError } from "./failures.js";
import type { JobDefinition, JobDefinitions } from "./job-definition.js";
import { dueJobs, type JobRun, nextRun, stillWanted } from "./job-run.js";
import { announceProgress, countPart, progressReporter } from "./progress.js";

/** What the queue carries: a job starts, its parts (if any) run side by side, and then it finishes. */
export type JobStep = JobRun &
  (
    | { readonly step: "start" | "finish" }
    | { readonly step: "part"; readonly part: string; readonly parts: number }
  );

/** Does one step, and records its error if it meets one. Returns the parts that are to run before "finish". */
export async function runStep(
  installation: Installation,
  step: JobStep,
  definitions: JobDefinitions,
): Promise<JobStep[]> {
  if ((await installation.db.job.count({ where: stillWanted(step) })) === 0) return [];
  try {
    const definition = definitions[step.kind];
    if (!definition) throw new TypeError(`This worker does not know jobs of kind "${step.kind}".`);
    if (step.step === "start") return await start(installation, step, definition);
    if (step.step === "part") {
      await definition.runPart?.(installation, step.id, step.part);
      await countPart(installation, step, step.parts);
    } else {
      await finish(installation, step, definition);
    }
  } catch (error) {
    await recordError(installation, step, error);
  }
  return [];
}

async function start(installation: Installation, run: JobRun, definition: JobDefinition): Promise<JobStep[]> {
  await installation.db.job.updateMany({
    where: stillWanted(run),
    data: { status: "RUNNING", startedAt: installation.now() },
  });
  await announceProgress(installation, { always: true });
  const parts = (await definition.parts?.(installation, run.id)) ?? [];
  if (parts.length === 0) await finish(installation, run, definition);
  return parts.map((part) => ({ ...run, step: "part", part, parts: parts.length }));
}

async function finish(installation: Installation, run: JobRun, definition: JobDefinition): Promise<void> {
  const apply = await definition.finish(installation, run.id, progressReporter(installation, run));
  await commit(installation, SYSTEM, async (tx) => {
    if (apply === "wait") {
      // If what it waits for came meanwhile, the job was restarted, and this run is no longer the one wanted.
      await tx.db.job.updateMany({
        where: stillWanted(run),
        data: { status: "QUEUED", waiting: true, run: { increment: 1 } },
      });
      return;
    }
    const { count } = await tx.db.job.updateMany({
      where: stillWanted(run),
      data: { status: "SUCCEEDED", progress: 1, finishedAt: tx.at },
    });
    if (count > 0) await apply(tx);
  });
}

/**
 * Does every job that is due, and those that they cause, in this process and with no queue.
 * Call it once at a time: a second call would take the first one's job for abandoned, and begin it again.
 */
export async function runDueJobs(installation: Installation, definitions: JobDefinitions): Promise<void> {
  for (;;) {
    const [due] = await dueJobs(installation);
    if (!due) return;
    const run = await nextRun(installation, due);
    if (!run) continue;
    const parts = await runStep(installation, { ...run, step: "start" }, definitions);
    for (const part of parts) await runStep(installation, part, definitions);
    if (parts.length > 0) await runStep(installation, { ...run, step: "finish" }, definitions);
  }
}
