import type { Impact as ImpactRow, JobStatus, Transaction } from "@basisbook/db";
import { type Commit, loadContent, nameKey, restartJob } from "@basisbook/ledger";
import type { ImpactInputs } from "../impacts/inputs.js";
import { requestImpact } from "../impacts/requesting.js";
import { type ModelState, stateOfModel, type StepState } from "../model-runs/run-state.js";
import { loadProposal } from "../proposal-state/proposal.js";

/** A model's part in the current impact of a proposal in review. */
interface OpenImpact extends ModelState {
  readonly impact: ImpactRow;
  readonly inputs: ImpactInputs;
  readonly jobStatus: JobStatus;
}

const isUnfinished = (status: JobStatus): boolean => status === "QUEUED" || status === "RUNNING";

/** Oldest first. With a runner's name, only those that it reports for. */
export async function openImpactsOf(
  db: Transaction,
  now: Date,
  modelKey: string,
  runner?: string,
): Promise<OpenImpact[]> {
  const proposals = await db.proposal.findMany({
    where: { status: "IN_REVIEW" },
    select: { impactId: true },
  });
  const where = { id: { in: proposals.flatMap(({ impactId }) => impactId ?? []) } };
  const jobs = await db.job.findMany({ where, select: { id: true, status: true } });
  const open: OpenImpact[] = [];
  for (const impact of await db.impact.findMany({ where, orderBy: { createdAt: "asc" } })) {
    const inputs = await loadContent<ImpactInputs>(db, impact.inputsHash);
    const model = inputs.models?.find(({ key }) => key === modelKey);
    if (!model || (runner !== undefined && nameKey(model.runner ?? "") !== nameKey(runner))) continue;
    const jobStatus = jobs.find(({ id }) => id === impact.id)!.status;
    open.push({ ...(await stateOfModel(db, model, impact, now)), impact, inputs, jobStatus });
  }
  return open;
}

/** The runs that are still of use, each impact's ends first, since its other steps are wasted if one of those fails. */
export function wantedSteps(open: readonly OpenImpact[]): StepState[] {
  return open
    .filter(({ status, jobStatus }) => isUnfinished(status) && jobStatus !== "CANCELLED")
    .toSorted((one, other) => Number(other.model.required) - Number(one.model.required))
    .flatMap(({ steps }) => [steps[0]!, steps.at(-1)!, ...steps.slice(1, -1)])
    .filter(({ status }) => isUnfinished(status));
}

/** Lets each impact that was waiting for this model go on, now that it has its figures or has failed. */
export async function resumeImpacts(tx: Commit, modelKey: string): Promise<void> {
  for (const { impact, model, status } of await openImpactsOf(tx.db, tx.at, modelKey)) {
    if (model.required && !isUnfinished(status)) await restartJob(tx, impact.id);
  }
}

/** For when the runs that an impact used, or might be using now, no longer hold. One that has ended is replaced. */
export async function measureAgain(
  tx: Commit,
  { impact, inputs, jobStatus }: OpenImpact,
  reason: string,
): Promise<void> {
  if (isUnfinished(jobStatus)) await restartJob(tx, impact.id);
  else await requestImpact(tx, await loadProposal(tx.db, impact.proposalId), inputs, reason);
}
