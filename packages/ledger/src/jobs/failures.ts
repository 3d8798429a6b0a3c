import type { InputError, Problem } from "@basisbook/calc";
import { SYSTEM } from "../actor.js";
import { type Commit, commit } from "../commit.js";
import type { Installation } from "../installation.js";
import { storable } from "../storable.js";
import { type JobRun, stillWanted } from "./job-run.js";

/** The waits before each retry. One more error than this stops the job. */
const BACKOFF_MS = [1_000, 5_000, 25_000];
const MAX_INTERRUPTIONS = 10;

/** By name, because the error may have crossed from another thread or another copy of the class. */
const isNamed = (error: unknown, name: string): error is Error =>
  error instanceof Error && error.name === name;

async function fail(
  tx: Commit,
  { id, kind }: JobRun,
  reason: string,
  problems?: readonly Problem[],
): Promise<void> {
  const error = storable(reason);
  await tx.db.job.update({
    where: { id },
    data: {
      status: "FAILED",
      error,
      problems: problems?.map(({ path, message }) => ({ path: storable(path), message: storable(message) })),
      finishedAt: tx.at,
    },
  });
  await tx.record({
    action: "job.failed",
    summary: `The ${kind} job failed. ${error.split("\n")[0]}`,
    subjectId: id,
    details: { kind, error },
  });
}

/** A database error's own message can hold SQL or data, so users are told only its kind. */
function kindOf(error: unknown): string {
  if (!(error instanceof Error)) return "an unknown error";
  return "code" in error ? `${error.name} ${String(error.code)}` : error.name;
}

/** Fails the job for bad input. For any other error, has it retried after a wait, a few times. */
export function recordError(installation: Installation, run: JobRun, error: unknown): Promise<void> {
  return commit(installation, SYSTEM, async (tx) => {
    const job = await tx.db.job.findFirst({ where: stillWanted(run) });
    if (!job) return;
    if (isNamed(error, "InputError")) return fail(tx, run, error.message, (error as InputError).problems);
    if (isNamed(error, "Refusal")) return fail(tx, run, error.message);

    installation.log.error({ err: error, job: run.id, kind: run.kind }, "A job met an error");
    const attempts = job.attempts + 1;
    const wait = BACKOFF_MS[job.attempts];
    const runAt = new Date(installation.now().getTime() + (wait ?? 0));
    await tx.db.job.update({
      where: { id: run.id },
      data: { status: "QUEUED", attempts, runAt, run: { increment: 1 } },
    });
    if (wait !== undefined) return;
    await fail(
      tx,
      run,
      `It stopped after ${attempts} attempts, the last of which met ${kindOf(error)}. ` +
        `The worker's log has the details, under job ${run.id}; an administrator can retry it.`,
    );
  });
}

/** A worker died holding a step of this run. The job starts again, unless that keeps happening. */
export function recordInterruption(installation: Installation, run: JobRun): Promise<void> {
  return commit(installation, SYSTEM, async (tx) => {
    const [job] = await tx.db.job.updateManyAndReturn({
      where: stillWanted(run),
      data: { interruptions: { increment: 1 }, run: { increment: 1 } },
    });
    if (!job || job.interruptions < MAX_INTERRUPTIONS) return;
    await fail(
      tx,
      run,
      `Its worker died ${job.interruptions} times in a row, perhaps for want of memory. An administrator can retry it.`,
    );
  });
}
