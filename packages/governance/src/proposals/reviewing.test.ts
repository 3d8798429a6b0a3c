import { DEFAULT_APPROVAL_POLICY } from "@basisbook/review";
import { describe, expect, it } from "vitest";
import {
  actuary,
  chief,
  insurer,
  lapses,
  mortalityTimes,
  person,
  policiesCsv,
  refusedWith,
  reviewer,
  STAT,
} from "../insurer.fixture.js";
import { createProposal, reviseProposal, submitProposal } from "./authoring.js";
import { reviewsOf } from "./review-queries.js";
import { retryImpact, reviewProposal } from "./reviewing.js";

describe("four eyes", () => {
  it("refuses whoever wrote or revised it, an administrator and a reader, and records each refusal", async () => {
    const company = await insurer();
    const [author, reviser] = [
      person("author", "actuary", "chief-actuary"),
      person("reviser", "actuary", "reviewer"),
    ];
    const proposal = await company.submit(lapses({ 0: 0.101 }), author);
    await reviseProposal(company.installation, reviser, {
      ...proposal,
      input: company.input(lapses({ 0: 0.102 })),
    });
    await company.settle();

    const refused = [
      author,
      reviser,
      person("admin", "admin", "reviewer"),
      person("reader", "reader"),
      { ...reviewer, delegated: true },
    ];
    for (const actor of refused) {
      await expect(company.review(proposal, actor)).rejects.toEqual(refusedWith("FORBIDDEN"));
    }
    expect((await company.events("review.refused")).map(({ actorName }) => actorName)).toEqual(
      refused.map(({ name }) => name),
    );
    expect((await company.review(proposal, reviewer)).status).toBe("APPROVED");
  });
});

describe("the quorum", () => {
  it("counts eight concurrent approvals by one reviewer once", async () => {
    const company = await insurer();
    const proposal = await company.submit(mortalityTimes(1.2));
    const outcomes = await Promise.allSettled(
      Array.from({ length: 8 }, () => company.review(proposal, chief)),
    );
    expect(outcomes.filter(({ status }) => status === "fulfilled")).toHaveLength(1);
    expect(await company.installation.db.review.count({ where: { proposalId: proposal.id } })).toBe(1);
    expect((await company.reload(proposal)).status).toBe("IN_REVIEW");
  });

  it("needs a chief actuary among the two who approve a material change", async () => {
    const company = await insurer();
    const proposal = await company.submit(mortalityTimes(1.2));
    await company.review(proposal, reviewer);
    expect((await company.review(proposal, person("second", "reviewer"))).status).toBe("IN_REVIEW");
    expect((await company.review(proposal, chief)).status).toBe("APPROVED");
  });

  it("finds a small change material if it is backdated, moves a total 1%, or touches issued policies' rate", async () => {
    const company = await insurer();
    const reasons = async (changes: object) =>
      (await company.impact(await company.submit(changes))).result!.materiality.reasons;
    expect(await reasons(mortalityTimes(1.03))).toEqual([]);
    expect(await reasons({ ...mortalityTimes(1.001), effectiveFrom: "2026-03-01" })).toEqual([
      "It is backdated.",
    ]);

    await company.accepted(policiesCsv(6));
    expect(await reasons(mortalityTimes(1.001, "stat"))).toEqual([]);
    expect(await reasons(mortalityTimes(1.03, "stat"))).toEqual([
      expect.stringMatching(/^The total statutory reserve rises/),
    ]);
    const interest = (rules: object[]) => ({
      bases: [{ key: "stat", basedOn: 1, document: { ...STAT, interest: rules } }],
    });
    expect(await reasons(interest([{ rate: 0.0349 }]))).toEqual([
      expect.stringMatching(/policies already issued/),
    ]);
    expect(
      await reasons(interest([{ when: { issueYears: [2027, null] }, rate: 0.0349 }, ...STAT.interest])),
    ).toEqual([]);
  });

  it("changes only by a proposal that meets the old policy, and then binds proposals already in review", async () => {
    const company = await insurer();
    const waiting = await company.submit(lapses({ 0: 0.101 }));
    const policy = await company.submit({
      approvalPolicy: { document: { ...DEFAULT_APPROVAL_POLICY, reviewers: 2 } },
    });
    expect((await company.review(policy, reviewer)).status).toBe("IN_REVIEW");
    await company.review(policy, chief);
    await company.settle();
    expect((await company.review(waiting, reviewer)).status).toBe("IN_REVIEW");
    expect((await company.review(waiting, chief)).status).toBe("APPROVED");
  });
});

describe("an approval is of the numbers", () => {
  it("refuses an impact that is unfinished, not named, or no longer current", async () => {
    const { installation, ...company } = await insurer();
    const draft = await createProposal(installation, actuary, company.input(lapses({ 0: 0.101 })));
    const { id, impactId } = await submitProposal(installation, actuary, draft);
    const approve = (named?: string | null) =>
      reviewProposal(installation, reviewer, { id, impactId: named, decision: "APPROVE" });
    await expect(approve(impactId)).rejects.toEqual(refusedWith("CONFLICT"));
    await company.settle();
    await expect(approve()).rejects.toEqual(refusedWith("CONFLICT"));

    const revise = () =>
      reviseProposal(installation, actuary, { id, revision: 1, input: company.input(lapses({ 0: 0.102 })) });
    await revise();
    await expect(revise()).rejects.toEqual(refusedWith("CONFLICT"));
    await company.settle();
    await expect(approve(impactId)).rejects.toEqual(refusedWith("CONFLICT"));
    expect(await company.versions("gaap")).toHaveLength(1);
  });

  it.each([
    ["a portfolio is accepted", (company: any) => company.accepted(policiesCsv(3))],
    [
      "a version that it rests on is replaced",
      (company: any) => company.change(mortalityTimes(1.01, "stat")),
    ],
  ])("is voided, and the impact runs again, when %s", async (_what, happen) => {
    const company = await insurer();
    const proposal = await company.submit(mortalityTimes(1.2));
    await company.review(proposal, reviewer);
    await happen(company);

    const moved = await company.reload(proposal);
    expect(moved.impactId).not.toBe(proposal.impactId);
    expect(await reviewsOf(company.installation, moved)).toMatchObject([{ lapsed: true }]);
    expect((await company.review(proposal, chief)).status).toBe("IN_REVIEW");
    expect((await company.review(proposal, reviewer)).status).toBe("APPROVED");
  });

  it("never approves a failed impact, which can be retried or rejected", async () => {
    const company = await insurer();
    await company.accepted(policiesCsv(3));
    const proposal = await createProposal(company.installation, actuary, company.input(mortalityTimes(1.01)));
    const { impactId } = await submitProposal(company.installation, actuary, proposal);
    await company.installation.db.job.update({
      where: { id: impactId! },
      data: { status: "FAILED", error: "Out of memory." },
    });

    await expect(company.review(proposal, reviewer)).rejects.toThrow(/impact failed/);
    await retryImpact(company.installation, reviewer, proposal.id);
    await company.settle();
    expect((await company.impact(proposal)).job.status).toBe("SUCCEEDED");
    await expect(retryImpact(company.installation, reviewer, proposal.id)).rejects.toEqual(
      refusedWith("CONFLICT"),
    );
    expect((await company.review(proposal, reviewer, "REJECT")).status).toBe("REJECTED");
  });
});
