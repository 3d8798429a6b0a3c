import { createAccount, SYSTEM, updateAccount } from "@basisbook/ledger";
import { DEFAULT_APPROVAL_POLICY } from "@basisbook/review";
import { describe, expect, it } from "vitest";
import { packOf } from "../evidence/pack.fixture.js";
import { proposalStory } from "../evidence/story.js";
import {
  actuary,
  chief,
  insurer,
  lapses,
  mortalityTimes,
  refusedWith,
  reviewer,
} from "../insurer.fixture.js";
import { reviseProposal, submitProposal, withdrawProposal } from "./authoring.js";
import { checksOf } from "./queries.js";
import { objectionsOf, quorumOf, reviewsOf } from "./review-queries.js";
import { liftObjection, reviewProposal } from "./reviewing.js";

const SMALL = lapses({ 0: 0.101 });

async function objectedTo() {
  const company = await insurer();
  const proposal = await company.submit(SMALL);
  await company.review(proposal, chief, "REQUEST_CHANGES");
  async function resubmit(changes?: object) {
    if (changes)
      await reviseProposal(company.installation, actuary, {
        ...(await company.reload(proposal)),
        input: company.input(changes),
      });
    await submitProposal(company.installation, actuary, await company.reload(proposal));
    await company.settle();
  }
  return { company, proposal, resubmit };
}

describe("an objection", () => {
  it("stands through a resubmission, a new rationale and a revision that is undone, until one changes something", async () => {
    const { company, proposal, resubmit } = await objectedTo();
    await resubmit();
    expect((await company.review(proposal, reviewer)).status).toBe("IN_REVIEW");
    expect(await quorumOf(company.installation, await company.reload(proposal))).toMatchObject({
      approvalsNeeded: 1,
      waitingFor: ["chief"],
    });
    await resubmit({ ...SMALL, rationale: "Why, again." });
    expect((await company.review(proposal, reviewer)).status).toBe("IN_REVIEW");
    await resubmit(lapses({ 0: 0.1005 }));
    await resubmit(SMALL);
    expect((await company.review(proposal, reviewer)).status).toBe("IN_REVIEW");
    await resubmit(lapses({ 0: 0.1005 }));
    expect((await company.review(proposal, reviewer)).status).toBe("APPROVED");
    expect((await packOf(company, proposal)).verdict.sound).toBe(true);
  });

  it("is lifted only by its author, and then an approval applies the change, as verify sees too", async () => {
    const { company, proposal, resubmit } = await objectedTo();
    const { installation } = company;
    await resubmit();
    await company.review(proposal, reviewer);
    await expect(liftObjection(installation, reviewer, proposal)).rejects.toEqual(refusedWith("CONFLICT"));
    const lifted = await liftObjection(installation, chief, {
      id: proposal.id,
      comment: "Explained in the meeting.",
    });
    expect([lifted.status, await objectionsOf(installation, lifted)]).toEqual(["IN_REVIEW", []]);

    const unconfirmed = {
      id: proposal.id,
      impactId: lifted.impactId,
      decision: "APPROVE",
      mayTakeEffect: false,
    } as const;
    await expect(reviewProposal(installation, reviewer, unconfirmed)).rejects.toThrow(/last one needed/);
    expect((await company.review(proposal, reviewer)).status).toBe("APPROVED");

    const { verdict, memo, events } = await packOf(company, proposal);
    expect(verdict).toMatchObject({ sound: true, approvedBy: ["reviewer"] });
    expect(memo).toContain("Explained in the meeting.");
    const unlifted = events.filter(({ action }) => action !== "objection.lifted");
    expect(proposalStory(unlifted, proposal.id)!.objections).toMatchObject([{ actorName: "chief" }]);
  });

  it("falls when its author approves, and follows the same change into another proposal as a warning", async () => {
    const { company, proposal, resubmit } = await objectedTo();
    const copy = await company.submit({ ...SMALL, effectiveFrom: "2026-03-03" });
    expect(await checksOf(company.installation, copy)).toContainEqual(
      expect.objectContaining({ name: "not-turned-down", status: "warned" }),
    );
    await withdrawProposal(company.installation, actuary, copy.id);
    await resubmit();
    expect((await company.review(proposal, chief)).status).toBe("APPROVED");
  });
});

describe("a pending approval", () => {
  it.each([
    ["disabled", { disabled: true }, ["reviewer", "chief"]],
    ["made an administrator", { roles: ["chief-actuary", "admin"] }, ["reviewer", "chief"]],
    ["made a reviewer", { roles: ["reviewer"] }, ["deputy", "reviewer", "chief"]],
  ] as const)("does not fill the chief's seat once its giver is %s", async (_how, change, counted) => {
    const company = await insurer();
    const { installation } = company;
    const deputy = await createAccount(installation, SYSTEM, { name: "deputy", roles: ["chief-actuary"] });
    const proposal = await company.submit(mortalityTimes(1.2));
    await company.review(proposal, deputy);
    await updateAccount(installation, SYSTEM, deputy.id, change as object);
    expect((await company.review(proposal, reviewer)).status).toBe("IN_REVIEW");
    expect(await quorumOf(installation, proposal)).toMatchObject({
      chiefActuariesNeeded: 1,
      waitingFor: ["chief"],
    });
    const approved = await company.review(proposal, chief);
    expect(approved.status).toBe("APPROVED");

    // What was decided does not move with the account afterwards.
    await updateAccount(installation, SYSTEM, deputy.id, { disabled: false, roles: ["chief-actuary"] });
    await updateAccount(installation, SYSTEM, chief.id, { disabled: true });
    expect((await quorumOf(installation, approved))!.approvedBy).toEqual(counted);
    expect((await reviewsOf(installation, approved))[0]!.suspended).toBe(counted.length === 2);
    expect((await packOf(company, proposal)).verdict).toMatchObject({ sound: true, approvedBy: counted });
  });
});

it("refuses a quorum that today's accounts cannot meet, at submission and again at approval", async () => {
  const company = await insurer();
  const { installation } = company;
  const policy = (chiefs: number) => ({
    approvalPolicy: {
      document: {
        ...DEFAULT_APPROVAL_POLICY,
        materialReviewers: Math.max(2, chiefs),
        materialChiefActuaries: chiefs,
      },
    },
  });
  await expect(company.submit(policy(10))).rejects.toThrow(
    /2 of 10 from reviewers; 1 of 10 from chief actuaries/,
  );

  const deputy = await createAccount(installation, SYSTEM, {
    name: "deputy",
    roles: ["actuary", "chief-actuary"],
  });
  const proposal = await company.submit(policy(2));
  await company.review(proposal, reviewer);
  // The deputy would now have to write every proposal, and so could review none.
  await updateAccount(installation, SYSTEM, actuary.id, { disabled: true });
  await expect(company.review(proposal, deputy)).rejects.toThrow(/no longer hold/);
  await company.settle();
  expect((await company.impact(proposal)).job).toMatchObject({
    status: "FAILED",
    error: expect.stringContaining("1 of 2 from chief"),
  });
});
