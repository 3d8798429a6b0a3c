import { CHANGE_CHANNEL, PROGRESS } from "../changes.js";
import type { Installation } from "../installation.js";
import { type JobRun, stillWanted } from "./job-run.js";

const REPORT_EVERY_MS = 200;
/** A job is complete only when its commit is. */
const NEARLY_DONE = 0.99;

let announcedAt = 0;

export async function announceProgress({ db }: Installation, { always = false } = {}): Promise<void> {
  if (!always && performance.now() - announcedAt < REPORT_EVERY_MS) return;
  announcedAt = performance.now();
  await db.$executeRaw`SELECT pg_notify(${CHANGE_CHANNEL}, ${PROGRESS})`;
}

/** Progress never falls, even when a job starts again; so a rise shows that its workers are not dying in vain. */
export async function countPart(
  installation: Installation,
  { id, run }: JobRun,
  parts: number,
): Promise<void> {
  const share = NEARLY_DONE / parts;
  // Workers take turns at this row, and a count is not worth making them wait for the disk.
  await installation.db.$executeRaw`
    UPDATE "Job" SET "partsDone" = "partsDone" + 1,
      interruptions = CASE WHEN ("partsDone" + 1) * ${share}::float8 > progress THEN 0 ELSE interruptions END,
      progress = GREATEST(progress, LEAST(("partsDone" + 1) * ${share}::float8, ${NEARLY_DONE}::float8))
    FROM set_config('synchronous_commit', 'off', true)
    WHERE id = ${id} AND run = ${run} AND status = 'RUNNING'`;
  await announceProgress(installation);
}

/** The `progress` that a job's `finish` is given. It is cheap to call often. */
export function progressReporter(installation: Installation, run: JobRun): (fraction: number) => void {
  const { db, log } = installation;
  let reportedAt = performance.now();
  let wanted = true;

  async function report(progress: number): Promise<void> {
    await db.job.updateMany({
      where: { ...stillWanted(run), progress: { lt: progress } },
      data: { progress },
    });
    await announceProgress(installation);
    wanted = (await db.job.count({ where: stillWanted(run) })) > 0;
  }

  return (fraction) => {
    if (!wanted) throw new Error("The job is no longer wanted.");
    if (performance.now() - reportedAt < REPORT_EVERY_MS) return;
    reportedAt = performance.now();
    report(Math.min(fraction, 1) * NEARLY_DONE).catch((err: unknown) =>
      log.debug({ err }, "Progress was lost"),
    );
  };
}
