import type { Job, Prisma } from "@basisbook/db";
import type { Installation } from "../installation.js";
import { UNFINISHED } from "./outbox.js";

/** One go at a job. Whatever is left in the queue from an earlier go finds its number stale, and does nothing. */
export type JobRun = Readonly<Pick<Job, "id" | "kind" | "run" | "size">>;

/** Matches the job's row only while this run is the one that is wanted. */
export function stillWanted({ id, run }: JobRun): Prisma.JobWhereInput {
  return { id, run, ...UNFINISHED };
}

/** Every job that should be under way now, smallest first. */
export function dueJobs(installation: Installation): Promise<JobRun[]> {
  return installation.db.job.findMany({
    where: { ...UNFINISHED, waiting: false, OR: [{ runAt: null }, { runAt: { lte: installation.now() } }] },
    select: { id: true, kind: true, run: true, size: true },
    orderBy: [{ size: "asc" }, { createdAt: "asc" }],
  });
}

/** Begins the run after `last`, unless the job has moved on since that was read. */
export async function nextRun({ db }: Installation, last: JobRun): Promise<JobRun | undefined> {
  const run = last.run + 1;
  const { count } = await db.job.updateMany({ where: stillWanted(last), data: { run, partsDone: 0 } });
  return count > 0 ? { ...last, run } : undefined;
}
