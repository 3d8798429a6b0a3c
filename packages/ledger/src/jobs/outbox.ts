import { type Job, Prisma } from "@basisbook/db";
import type { Commit } from "../commit.js";

export interface JobRequest {
  /** The id of the impact, valuation, portfolio or other thing that the job computes. */
  readonly id: string;
  readonly kind: string;
  readonly runAt?: Date;
  /** In policies. Small jobs go first. */
  readonly size?: number;
}

export const UNFINISHED = { status: { in: ["QUEUED", "RUNNING"] } } as const satisfies {
  status: { in: Job["status"][] };
};

/** The job exists if and when the commit succeeds. A dispatcher then moves it to the queue. */
export async function enqueue(tx: Commit, { id, kind, runAt, size = 0 }: JobRequest): Promise<void> {
  await tx.db.job.create({ data: { id, kind, runAt, size: Math.round(size), createdAt: tx.at } });
}

/** The result of each will never be applied. Does nothing to a job that has ended. */
export async function cancelJob(tx: Commit, ...ids: string[]): Promise<void> {
  await tx.db.job.updateMany({
    where: { id: { in: ids }, ...UNFINISHED },
    data: { status: "CANCELLED", finishedAt: tx.at },
  });
}

/** For a job that was waiting, or whose work so far may be out of date. Does nothing to one that has ended. */
export async function restartJob(tx: Commit, id: string): Promise<void> {
  await tx.db.job.updateMany({
    where: { id, ...UNFINISHED },
    data: { waiting: false, run: { increment: 1 } },
  });
}

/** Starts a failed job afresh. Returns whether it had failed. */
export async function requeueJob(tx: Commit, id: string): Promise<boolean> {
  const { count } = await tx.db.job.updateMany({
    where: { id, status: "FAILED" },
    data: {
      status: "QUEUED",
      run: { increment: 1 },
      progress: 0,
      attempts: 0,
      interruptions: 0,
      error: null,
      problems: Prisma.DbNull,
      runAt: null,
      startedAt: null,
      finishedAt: null,
    },
  });
  return count > 0;
}
