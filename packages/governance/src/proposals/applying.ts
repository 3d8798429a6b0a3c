import { type Commit, dateOf, loadContent } from "@basisbook/ledger";
import { pinned } from "@basisbook/review";
import type { ImpactInputs } from "../impacts/inputs.js";
import { about, labelOf, type Proposal, updateProposal } from "../proposal-state/proposal.js";
import type { Tally } from "../proposal-state/tally.js";
import { WORKFLOW } from "../proposal-state/workflow.js";
import { followThrough } from "../taking-effect/follow-through.js";
import { endingsMade, versionsMade } from "../versions/approving.js";
import { historyIn } from "../versions/history.js";
import { scheduleDay } from "../versions/schedule.js";

/** Does exactly what the approved impact measured. */
export async function applyProposal(
  tx: Commit,
  { id, impactId, latest }: Proposal,
  { approvers, reviews }: Tally,
  resultHash: string,
): Promise<void> {
  const { inputsHash } = await tx.db.impact.findUniqueOrThrow({ where: { id: impactId! } });
  const inputs = await loadContent<ImpactInputs>(tx.db, inputsHash);
  const { effectiveFrom } = inputs;
  const approval = { approvedAt: tx.at, proposalId: id };
  const versions = versionsMade(await historyIn(tx), inputs, approval);
  const endings = endingsMade(inputs, approval);
  await tx.db.version.createMany({
    data: versions.map((version) => ({ ...version, stewardship: { ...version.stewardship } })),
  });
  await tx.db.ending.createMany({ data: endings });
  const register = (inputs.register ?? []).map(
    ({ before: _was, contentHash: _hash, ...declared }) => declared,
  );
  await tx.db.declaration.createMany({
    data: register.map((declared) => ({ ...declared, facts: { ...declared.facts }, ...approval })),
  });
  await tx.db.setAside.createMany({
    data: reviews.filter(({ suspended }) => suspended).map((review) => ({ reviewId: review.id, at: tx.at })),
  });
  await updateProposal(tx, id, { status: WORKFLOW.approve.to, appliedAt: tx.at });
  await tx.record({
    ...about(latest),
    action: "proposal.approved",
    summary: `The quorum was met for ${labelOf(latest)}, effective from ${effectiveFrom}`,
    subjectId: impactId,
    details: {
      revision: latest.number,
      title: latest.title,
      effectiveFrom,
      impactId,
      inputsHash,
      resultHash,
      approvedBy: approvers.map(({ name }) => name),
      versions: pinned(versions),
      ...(register.length > 0 && { register }),
      ...(endings.length > 0 && {
        endings: endings.map(({ approvedAt: _at, proposalId: _id, ...ending }) => ending),
      }),
      quorumVersion: 2,
    },
  });
  for (const { effectiveFrom: date } of [...versions, ...endings])
    if (date > dateOf(tx.at)) await scheduleDay(tx, date);
  await followThrough(tx, { proposalId: id, inputs });
}
