import { describe, expect, it } from "vitest";
import {
  actuary,
  chief,
  GAAP,
  insurer,
  lapses,
  mortalityTimes,
  policiesCsv,
  refusedWith,
  reviewer,
  STAT,
  TERM,
} from "../insurer.fixture.js";
import {
  createProposal,
  proposeRollback,
  resolveConflicts,
  submitProposal,
  withdrawProposal,
} from "./authoring.js";
import { documentOf } from "../versions/queries.js";
import { addComment, attachEvidence } from "./discussion.js";
import { reviewProposal } from "./reviewing.js";
import { checksOf, commentsOf, conflictsOf, mergedChangesOf } from "./queries.js";

describe("no lost update", () => {
  it("keeps both of two changes to different rates of one lapse list, approved at the same moment", async () => {
    const company = await insurer();
    const [first, second] = [
      await company.submit(lapses({ 0: 0.101 })),
      await company.submit(lapses({ 2: 0.061 })),
    ];
    const outcomes = await Promise.allSettled([
      company.review(first, reviewer),
      company.review(second, chief),
    ]);
    expect(outcomes.filter(({ status }) => status === "rejected")).toEqual([
      { status: "rejected", reason: refusedWith("CONFLICT") },
    ]);

    await company.settle();
    await company.approve(outcomes[0].status === "rejected" ? first : second);
    expect(await company.inForce("gaap")).toMatchObject({
      number: 3,
      document: { lapse: [{ rates: [0.101, 0.08, 0.061, 0.05] }] },
    });
  });

  it("sends the second of two changes to one rate back to its author, who chooses a side", async () => {
    const { installation, ...company } = await insurer();
    const second = await company.submit(lapses({ 0: 0.102, 3: 0.051 }));
    await company.change(lapses({ 0: 0.101, 1: 0.081 }));

    const returned = await company.reload(second);
    expect(returned).toMatchObject({ status: "CHANGES_REQUESTED", impactId: null });
    await expect(submitProposal(installation, actuary, returned)).rejects.toEqual(refusedWith("CONFLICT"));
    const conflicts = await conflictsOf(installation, returned);
    expect(conflicts).toMatchObject([{ key: "gaap", version: 2, base: 0.1, ours: 0.102, theirs: 0.101 }]);

    const choices = conflicts.map((conflict) => ({ ...conflict, side: "ours" as const }));
    await submitProposal(
      installation,
      actuary,
      await resolveConflicts(installation, actuary, { ...returned, choices }),
    );
    await company.settle();
    await company.approve(second);
    expect((await company.inForce("gaap")).document.lapse[0].rates).toEqual([0.102, 0.081, 0.06, 0.051]);
  });

  it("offers a reviser the merged rates, though no impact has stored them", async () => {
    const { installation, ...company } = await insurer();
    const draft = await createProposal(installation, actuary, company.input(lapses({ 2: 0.061 })));
    await company.change(lapses({ 0: 0.101 }));
    const [merged] = (await mergedChangesOf(installation, draft))!;
    expect(merged!.basedOn).toBe(2);
    expect(await documentOf(installation, merged!)).toMatchObject({
      lapse: [{ rates: [0.101, 0.08, 0.061, 0.05] }],
    });
  });

  it("keeps the checks on reserves while changes are requested", async () => {
    const { installation, ...company } = await insurer();
    await company.accepted(policiesCsv(10));
    const proposal = await company.submit(mortalityTimes(1.1));
    const inReview = await checksOf(installation, await company.reload(proposal));
    expect(inReview.map(({ name }) => name)).toContain("net-premium-ratio");
    const { impactId } = await company.reload(proposal);
    const request = { id: proposal.id, impactId, decision: "REQUEST_CHANGES", comment: "Less." } as const;
    expect(await checksOf(installation, await reviewProposal(installation, reviewer, request))).toEqual(
      inReview,
    );
  });
});

describe("bad input", () => {
  it("gets every problem at once, each with its path, and stores nothing", async () => {
    const { installation, ...company } = await insurer();
    const stored = () =>
      Promise.all([
        installation.db.proposal.count(),
        installation.db.content.count(),
        installation.db.auditEvent.count(),
      ]);
    const before = await stored();
    const input = company.input({
      title: " ",
      bases: [
        { key: "stat", document: { ...STAT, interest: [{ rate: 4 }] } },
        { key: "gaap", basedOn: 1, document: { ...GAAP, mortality: [{ table: { file: "nowhere" } }] } },
      ],
      products: [{ basedOn: 7, document: { ...TERM, termYear: 5 } }],
    });
    const error = await createProposal(installation, actuary, input).catch((thrown) => thrown);
    expect(error.problems.map(({ path }: any) => path)).toEqual([
      "title",
      "bases[0].basedOn",
      "bases[0].document.interest[0].rate",
      expect.stringMatching(/^bases\[1\]\.document\.mortality\[0\]\.table/),
      "products[0].basedOn",
      "products[0].document.termYear",
    ]);
    expect(await stored()).toEqual(before);
  });

  it("cannot be submitted if it leaves policies in force with no rule", async () => {
    const company = await insurer();
    await company.accepted(policiesCsv(6));
    const document = { ...STAT, interest: [{ when: { issueYears: [2021, null] }, rate: 0.035 }] };
    await expect(company.submit({ bases: [{ key: "stat", basedOn: 1, document }] })).rejects.toThrow(
      /No rule matches 4 policies in force/,
    );
    expect(await company.installation.db.proposal.count({ where: { status: "IN_REVIEW" } })).toBe(0);
  });
});

describe("the rest of the workflow", () => {
  it("rolls back by a new version with the old content", async () => {
    const { installation, ...company } = await insurer();
    await company.change(mortalityTimes(1.01));
    const rollback = {
      kind: "basis",
      key: "gaap",
      toVersion: 1,
      effectiveFrom: "2026-03-02",
      rationale: "A mistake.",
    } as const;
    await submitProposal(installation, actuary, await proposeRollback(installation, actuary, rollback));
    await company.settle();
    await company.approve({ id: "3" });
    const [first, , third] = await company.versions("gaap");
    expect(await company.inForce("gaap")).toMatchObject({
      serial: third!.serial,
      contentHash: first!.contentHash,
    });
  });

  it("threads comments on a rate, and takes no evidence once it is withdrawn", async () => {
    const { installation, ...company } = await insurer();
    const proposal = await company.submit(lapses({ 0: 0.101 }));
    const proposalId = proposal.id;
    const place = { key: "gaap", address: "lapse/all/lapse/policyYear=1" };
    const question = await addComment(installation, reviewer, { proposalId, body: "Why?", ...place });
    const answer = await addComment(installation, actuary, {
      proposalId,
      body: "Experience.",
      replyTo: question.id,
    });
    await addComment(installation, reviewer, { proposalId, body: "Thanks.", replyTo: answer.id });
    expect(await commentsOf(installation, proposal)).toMatchObject(
      [null, question.id, question.id].map((threadId) => ({ threadId, ...place })),
    );

    const fileId = await company.upload("study.txt", "Figures.");
    expect(await attachEvidence(installation, actuary, { proposalId, fileId })).toMatchObject({
      name: "study.txt",
    });
    await withdrawProposal(installation, actuary, proposalId);
    await expect(attachEvidence(installation, actuary, { proposalId, fileId })).rejects.toEqual(
      refusedWith("CONFLICT"),
    );
    await expect(company.review(proposal, reviewer)).rejects.toEqual(refusedWith("CONFLICT"));
  });
});
