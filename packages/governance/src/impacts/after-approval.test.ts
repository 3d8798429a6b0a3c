import { expect, it } from "vitest";
import { waitingAt } from "../committee/waiting.js";
import {
  actuary,
  chief,
  insurer,
  lapses,
  mortalityTimes,
  refusedWith,
  reviewer,
} from "../insurer.fixture.js";
import { createProposal, submitProposal, withdrawProposal } from "../proposals/authoring.js";
import { actionsOf } from "../proposals/review-queries.js";
import { retryImpact, reviewProposal } from "../proposals/reviewing.js";
import { PINNED_IN_ONE_COMMIT, requeueImpactsJob } from "./after-approval.js";

it("an approval voids many impacts in its own commit, and a job that can be repeated pins them again", async () => {
  const company = await insurer();
  const { installation, reload, events } = company;
  const halfApproved = await company.submit(mortalityTimes(1.5));
  expect((await company.review(halfApproved, reviewer)).status).toBe("IN_REVIEW");
  const approved = await company.submit(lapses({ 0: 0.1001 }));
  const queue = async (changes: object) =>
    submitProposal(
      installation,
      actuary,
      await createProposal(installation, actuary, company.input(changes)),
    );
  const [conflicting, withdrawn] = [await queue(lapses({ 0: 0.2 })), await queue(lapses({ 1: 0.2 }))];
  const others = [halfApproved];
  while (others.length < PINNED_IN_ONE_COMMIT) others.push(await queue(lapses({ 2: others.length / 100 })));
  const all = [...others, conflicting, withdrawn];

  expect((await company.review(approved, reviewer)).status).toBe("APPROVED");
  for (const { id, membersAt } of all)
    expect(await reload({ id })).toMatchObject({ status: "IN_REVIEW", impactId: null, membersAt });
  expect(JSON.parse((await events("impacts.voided"))[0]!.details).impactIds.sort()).toEqual(
    all.map(({ impactId }) => impactId).sort(),
  );
  expect(await events("approvals.lapsed")).toMatchObject([{ subjectId: halfApproved.impactId }]);
  expect(await installation.db.job.findUnique({ where: { id: conflicting.impactId! } })).toMatchObject({
    status: "CANCELLED",
  });

  for (const impactId of [halfApproved.impactId, null]) {
    const review = reviewProposal(installation, chief, {
      id: halfApproved.id,
      impactId,
      decision: "APPROVE",
    });
    await expect(review).rejects.toThrow(/was voided/);
  }
  await expect(retryImpact(installation, actuary, halfApproved.id)).rejects.toEqual(refusedWith("CONFLICT"));
  expect(await actionsOf(installation, chief, await reload(halfApproved))).toContainEqual({
    action: "approve",
    objection: expect.stringMatching(/has not finished/),
  });
  expect((await waitingAt(installation.db, new Date("2027-01-01")))[0]).toMatchObject({
    proposalId: halfApproved.id,
    approvedBy: [],
    waitingFor: ["Its impact"],
  });

  await withdrawProposal(installation, actuary, withdrawn.id);
  // A worker that dies before the job is marked as done leaves it to be run again.
  await requeueImpactsJob.finish(installation, "", () => undefined);
  await company.settle();
  for (const { id, membersAt } of others) {
    expect(await reload({ id })).toMatchObject({ membersAt });
    expect(await installation.db.impact.count({ where: { proposalId: id } })).toBe(2);
    expect(await company.impact({ id })).toMatchObject({
      reason: "A version that it rests on was replaced.",
      job: { status: "SUCCEEDED" },
    });
  }
  expect(await reload(conflicting)).toMatchObject({ status: "CHANGES_REQUESTED", membersAt: null });
  expect(await reload(withdrawn)).toMatchObject({ status: "WITHDRAWN", impactId: null });
  expect((await company.review(halfApproved, chief)).status).toBe("IN_REVIEW");
});
