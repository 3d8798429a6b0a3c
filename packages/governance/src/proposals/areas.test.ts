import { commit, createAccount, createGroup, SYSTEM, updateGroup } from "@basisbook/ledger";
import { DEFAULT_APPROVAL_POLICY } from "@basisbook/review";
import { describe, expect, it } from "vitest";
import { packOf } from "../evidence/pack.fixture.js";
import { requestImpact } from "../impacts/requesting.js";
import {
  actuary,
  chief,
  GAAP,
  insurer,
  lapses,
  mortalityTimes,
  policiesCsv,
  reviewer,
  STAT,
} from "../insurer.fixture.js";
import { loadAccounts, tallyOf } from "../proposal-state/tally.js";
import { applyProposal } from "./applying.js";
import { reviseProposal } from "./authoring.js";
import { checksOf } from "./queries.js";
import { quorumOf } from "./review-queries.js";

const MORTALITY = { name: "Mortality", covers: [{ sections: ["mortality"] }], group: "Life", approvals: 2 };
const LAPSES = { name: "Lapses", covers: [{ sections: ["lapse"] }], group: "Behavior", approvals: 1 };
const policyWith = (...areas: object[]) => ({
  approvalPolicy: { document: { ...DEFAULT_APPROVAL_POLICY, areas } },
});
const BOTH = {
  bases: [
    {
      key: "gaap",
      basedOn: 1,
      document: {
        ...mortalityTimes(1.001).bases[0]!.document,
        lapse: [{ rates: [0.1001, 0.08, 0.06, 0.05] }],
      },
    },
  ],
};

async function withCommittees(...areas: object[]) {
  const company = await insurer();
  const { installation } = company;
  const account = (name: string, role = "reviewer") =>
    createAccount(installation, SYSTEM, { name, roles: [role] });
  const [life1, life2, behavior] = [
    await account("life-1"),
    await account("life-2"),
    await account("behavior"),
  ];
  await createGroup(installation, SYSTEM, { name: "Life", add: ["life-1", "life-2"] });
  await createGroup(installation, SYSTEM, { name: "Behavior", add: ["behavior"] });
  if (areas.length > 0) await company.change(policyWith(...areas));
  const wanted = async (proposal: { id: string }) =>
    (await quorumOf(installation, await company.reload(proposal)))!.requirements.filter(({ area }) => area);
  return { ...company, account, life1, life2, behavior, wanted };
}

describe("a proposal that touches two areas", () => {
  it("needs both groups, and nobody fills two seats of one", async () => {
    const company = await withCommittees(MORTALITY, LAPSES);
    const { life1, life2, behavior, review, wanted } = company;
    const proposal = await company.submit(BOTH);
    expect(proposal.areas).toEqual(["Mortality", "Lapses"]);
    for (const approver of [reviewer, chief, life1])
      expect((await review(proposal, approver)).status).toBe("IN_REVIEW");
    await expect(review(proposal, life1)).rejects.toThrow(/already approved/);
    expect(await wanted(proposal)).toMatchObject([
      { group: "Life", needed: 1, approvedBy: ["life-1"], waitingFor: ["life-2"] },
      { group: "Behavior", needed: 1, approvedBy: [], waitingFor: ["behavior"] },
    ]);
    expect((await review(proposal, life2)).status).toBe("IN_REVIEW");
    expect((await review(proposal, behavior)).status).toBe("APPROVED");

    // What was decided does not move with the group afterwards.
    await updateGroup(company.installation, SYSTEM, "Life", { remove: ["life-1"] });
    expect(await wanted(proposal)).toMatchObject([{ approvedBy: ["life-1", "life-2"] }, { needed: 0 }]);
    const { verdict, memo } = await packOf(company, proposal);
    expect(verdict).toMatchObject({ sound: true, recomputation: { outcome: "exact" } });
    expect(memo).toContain("life-2, added by system");
  });
});

describe("an administrator", () => {
  it("cannot get a waiting change through by filling or emptying its group", async () => {
    const company = await withCommittees(LAPSES);
    const { installation, life1, behavior, review, wanted } = company;
    const proposal = await company.submit(lapses({ 0: 0.101 }));
    const auditor = await company.account("auditor", "auditor");
    await updateGroup(installation, SYSTEM, "Behavior", { add: ["life-1", "auditor"], remove: ["behavior"] });
    await expect(review(proposal, auditor)).rejects.toThrow(/one of these roles/);
    for (const approver of [life1, behavior])
      expect((await review(proposal, approver)).status).toBe("IN_REVIEW");
    const [{ needed, waitingFor, newMembers }] = (await wanted(proposal)) as any;
    expect([needed, waitingFor]).toEqual([1, []]);
    expect(newMembers).toContainEqual(expect.objectContaining({ name: "life-1", counts: false }));

    // Measuring it again admits nobody, but its author can put it to the group as it now is.
    await company.accepted(policiesCsv(3));
    expect((await company.reload(proposal)).impactId).not.toBe(proposal.impactId);
    for (const approver of [life1, chief])
      expect((await review(proposal, approver)).status).toBe("IN_REVIEW");
    await reviseProposal(installation, actuary, { ...proposal, input: company.input(lapses({ 0: 0.101 })) });
    await company.settle();
    expect((await review(proposal, life1)).status).toBe("APPROVED");
    const { verdict, memo } = await packOf(company, proposal);
    expect(verdict).toMatchObject({ flaw: null });
    expect(memo).toContain("Added life-1 to the group Behavior.");
  });

  it("takes an approval out of the count by removing its giver, until they are put back", async () => {
    const company = await withCommittees(MORTALITY);
    const { installation, life1, life2, review } = company;
    const proposal = await company.submit(mortalityTimes(1.001));
    await review(proposal, life1);
    await updateGroup(installation, SYSTEM, "Life", { remove: ["life-1"] });
    expect((await review(proposal, life2)).status).toBe("IN_REVIEW");
    await updateGroup(installation, SYSTEM, "Life", { add: ["life-1"] });
    expect((await review(proposal, life2)).status).toBe("APPROVED");
    expect((await packOf(company, proposal)).verdict.sound).toBe(true);
  });
});

describe("verify", () => {
  it("names who approved for each area", async () => {
    const company = await withCommittees(MORTALITY);
    const proposal = await company.submit(mortalityTimes(1.001, "stat"));
    for (const member of [company.life1, company.life2]) await company.review(proposal, member);
    expect((await packOf(company, proposal)).verdict).toMatchObject({
      areas: [{ area: MORTALITY.name, group: MORTALITY.group, approvedBy: ["life-1", "life-2"] }],
      valued: true,
    });
  });

  it("refuses a quorum that only a tampered database met", async () => {
    const company = await withCommittees(LAPSES, MORTALITY);
    const { installation, life1, life2, review } = company;
    const { db } = installation;
    const flawOf = async (proposal: { id: string }) =>
      (await packOf(company, proposal)).verdict.flaw?.message;
    const since = new Date(0);

    const unrecorded = await company.submit(lapses({ 0: 0.101 }));
    await db.membership.create({ data: { groupName: "Behavior", accountId: life1.id, since } });
    expect((await review(unrecorded, life1)).status).toBe("APPROVED");
    expect(await flawOf(unrecorded)).toMatch(/quorum was not met.*0 of 1 from Behavior, for Lapses/);

    const backdated = await company.submit(lapses({ 0: 0.102 }, 2));
    await updateGroup(installation, SYSTEM, "Behavior", { add: ["life-2"] });
    await db.membership.updateMany({
      where: { groupName: "Behavior", accountId: life2.id },
      data: { since },
    });
    expect((await review(backdated, life2)).status).toBe("APPROVED");
    expect(await flawOf(backdated)).toMatch(/0 of 1 from Behavior/);

    const hidden = await company.submit(mortalityTimes(1.001, "stat"));
    const { areas: _, ...inputs } = (await company.impact(hidden)).inputs;
    await commit(installation, SYSTEM, (tx) => requestImpact(tx, hidden, inputs, "Without its areas."));
    await company.settle();
    const measured = await company.reload(hidden);
    const { contentHash } = await db.result.findUniqueOrThrow({ where: { id: measured.impactId! } });
    await commit(installation, reviewer, async (tx) => {
      const { impactId } = measured;
      const details = { revision: 1, impactId, decision: "APPROVE", comment: null, chiefActuary: false };
      await tx.record({
        ...{ action: "review.approved", summary: "Approved.", proposalId: hidden.id, subjectId: impactId },
        details: { ...details, reviewId: "none", resultHash: contentHash },
      });
      await applyProposal(tx, measured, await tallyOf(db, measured, await loadAccounts(db)), contentHash);
    });
    expect(await flawOf(hidden)).toBe("The change touches the area Mortality, which its quorum leaves out.");
  });
});

describe("an amount", () => {
  it("makes material what the fractions would not: at once, and in small steps", async () => {
    const company = await withCommittees();
    await company.accepted(policiesCsv(60));
    const resultOf = async (changes: object) => {
      const proposal = await company.submit(changes);
      return { proposal, ...(await company.impact(proposal)).result! };
    };
    const unlimited = await resultOf(mortalityTimes(1.004, "stat"));
    expect(unlimited.materiality.material).toBe(false);
    const { before, after } = (unlimited.measurements[0]!.values as any).statutory;
    const totalAmount = Math.floor(0.75 * (after - before));
    const area = { ...MORTALITY, approvals: 0, materialApprovals: 2, totalAmount };
    await company.change(policyWith(area));
    const limit = `against a limit of ${totalAmount} for Mortality`;

    const atOnce = (await company.impact(unlimited.proposal)).result!;
    expect(atOnce.materiality.reasons).toEqual([expect.stringContaining(limit)]);
    expect(atOnce.quorum).toContainEqual({ from: "group", group: "Life", area: "Mortality", approvals: 2 });
    // A change outside the area is not held to it.
    const respelled = { ...STAT, conventions: { claims: "end-of-year" } };
    expect(
      (await company.submit({ bases: [{ key: "stat", basedOn: 1, document: respelled }] })).areas,
    ).toEqual([]);

    const first = await resultOf(mortalityTimes(1.002, "stat"));
    expect(first.quorum).toEqual([{ from: "reviewers", approvals: 1 }]);
    await company.approve(first.proposal);
    const second = await resultOf(mortalityTimes(1.004, "stat", 2));
    expect(second.materiality.reasons).toEqual([expect.stringMatching(`^Together with proposal.*${limit}`)]);
  });

  it("is held to on a later date, where the change reaches a basis that is not derived from it yet", async () => {
    const covers = [{ kind: "basis", key: "stat", sections: ["mortality"] }];
    const company = await withCommittees({ ...MORTALITY, covers, approvals: 1, totalAmount: 1 });
    await company.accepted(policiesCsv(60));
    const derived = { derivedFrom: "gaap", method: "crvm", interest: STAT.interest, lapse: [] };
    const later = await company.submit({
      effectiveFrom: "2026-09-01",
      bases: [{ key: "stat", basedOn: 1, document: derived }],
    });
    for (const approver of [company.life1, chief])
      if ((await company.reload(later)).status === "IN_REVIEW") await company.review(later, approver);
    const gaap = { ...GAAP, mortality: mortalityTimes(1.002).bases[0]!.document.mortality };
    const proposal = await company.submit({ bases: [{ key: "gaap", basedOn: 1, document: gaap }] });
    expect(proposal.areas).toEqual(["Mortality"]);
    expect((await company.impact(proposal)).result!.materiality.reasons).toContainEqual(
      expect.stringMatching(/^From 2026-09-01: The total statutory reserve.*limit of 1 for Mortality/),
    );
  });
});

it("checks a policy's groups and keys, and asks for an area when its basis is retired", async () => {
  const company = await withCommittees();
  await expect(company.submit(policyWith({ ...MORTALITY, group: "life" }))).rejects.toThrow(
    'There is no group "life". Did you mean Life?',
  );
  await company.account("auditor", "auditor");
  await updateGroup(company.installation, SYSTEM, "Life", { add: ["auditor"] });
  await expect(company.submit(policyWith({ ...MORTALITY, materialApprovals: 3 }))).rejects.toThrow(
    /2 of 3 from Life, for Mortality/,
  );
  await company.change({ bases: [{ key: "spare", document: STAT }] });
  const mistyped = await company.submit(
    policyWith(MORTALITY, { ...LAPSES, covers: [...LAPSES.covers, { key: "GAAP" }] }),
  );
  expect(await checksOf(company.installation, mistyped)).toContainEqual(
    expect.objectContaining({ name: "areas-cover-something", status: "warned" }),
  );
  await company.approve(mistyped);

  const retiring = await company.submit({ retire: [{ kind: "basis", key: "spare" }] });
  expect(retiring.areas).toEqual(["Mortality"]);
  for (const approver of [company.life1, company.life2, chief]) await company.review(retiring, approver);
  expect((await packOf(company, retiring)).verdict.sound).toBe(true);
});
