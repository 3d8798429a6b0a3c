import type { Job } from "@basisbook/db";
import { type Actor, allow, can } from "../actor.js";
import { commit } from "../commit.js";
import type { Installation } from "../installation.js";
import { found, Refusal } from "../refusal.js";
import { requeueJob } from "./outbox.js";

interface JobQuery {
  readonly status?: Job["status"] | null;
  readonly kind?: string | null;
  readonly take: number;
  /** The id of the last job of the page before. */
  readonly after?: string;
}

/** Newest first. */
export function listJobs(
  { db }: Installation,
  actor: Actor,
  { status, kind, take, after }: JobQuery,
): Promise<Job[]> {
  allow(actor, "read accounts and jobs");
  return db.job.findMany({
    where: { status: status ?? undefined, kind: kind ?? undefined },
    orderBy: [{ createdAt: "desc" }, { id: "desc" }],
    take,
    ...(after ? { cursor: { id: after }, skip: 1 } : {}),
  });
}

/** Why running the job again would not help, or nothing if it might. */
export function retryObjection({ status, problems }: Job): string | undefined {
  if (status !== "FAILED") return "Only a job that has failed can be retried.";
  if (problems) return "This job failed on its input, so it would fail again. Fix the input and submit that.";
  return undefined;
}

export function retryJob(installation: Installation, actor: Actor, id: string): Promise<Job> {
  allow(actor, "administer");
  return commit(installation, actor, async (tx) => {
    const job = found(await tx.db.job.findUnique({ where: { id } }), `job ${id}`);
    const objection = retryObjection(job);
    if (objection) throw new Refusal("CONFLICT", objection);
    await requeueJob(tx, id);
    await tx.record({
      action: "job.retried",
      summary: `Retried the ${job.kind} job that had failed`,
      subjectId: id,
      details: { kind: job.kind },
    });
    return tx.db.job.findUniqueOrThrow({ where: { id } });
  });
}

/** Problems with an input can quote its policies, which an administrator may not read. */
export function shownError(actor: Actor, { error, problems }: Job): string | null {
  return problems && !can(actor, "read working papers")
    ? "Its input was refused. Its author can see why."
    : error;
}
