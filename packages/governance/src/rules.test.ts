import { InputError } from "@basisbook/calc";
import { type Actor, checkStoredTrail, dateOf, Refusal } from "@basisbook/ledger";
import fc from "fast-check";
import { expect, it } from "vitest";
import { loadImpact } from "./impacts/impact.js";
import { GAAP, insurer, person, policiesCsv } from "./insurer.fixture.js";
import { acceptPortfolio } from "./taking-effect/accepting.js";
import { createProposal, reviseProposal, submitProposal, withdrawProposal } from "./proposals/authoring.js";
import { loadProposals } from "./proposal-state/proposal.js";
import { reviewProposal } from "./proposals/reviewing.js";
import { documentOf } from "./versions/queries.js";

const PEOPLE = [
  person("actuary", "actuary"),
  person("both", "actuary", "reviewer"),
  person("writing chief", "actuary", "chief-actuary"),
  person("reviewer", "reviewer"),
  person("chief", "chief-actuary"),
  person("admin", "admin", "reviewer"),
  person("reader", "reader"),
];
const WEIGHTS = {
  propose: 4,
  revise: 1,
  submit: 2,
  approve: 10,
  approveStale: 1,
  sendBack: 1,
  withdraw: 1,
  load: 1,
  accept: 2,
  work: 6,
  sleep: 1,
};
const stepArbitrary = fc.record({
  action: fc.constantFrom(
    ...Object.entries(WEIGHTS).flatMap(([action, weight]) => Array(weight).fill(action)),
  ),
  actor: fc.constantFrom(...PEOPLE),
  pick: fc.nat(1000),
});

/** Random people do random things, three at a time, to one basis whose lapse rates each proposal edits one of. */
async function play(seed: number) {
  const { installation, ...company } = await insurer();
  const { db } = installation;
  const seenImpacts: string[] = [];
  const answers: { knownAt: Date; asOf: string; serial: number }[] = [];
  /** What each revision meant to do: `${proposal} ${revision}` → [policy year, rate]. */
  const intents = new Map<string, [number, number]>();
  let edits = 0;
  let working: Promise<void> | undefined;

  async function edit(pick: number) {
    const { number, document } = await company.inForce("gaap");
    const intent: [number, number] = [pick % 4, GAAP.lapse[0]!.rates[pick % 4]! + ++edits / 10_000];
    const rates = Object.assign([...document.lapse[0].rates], { [intent[0]]: intent[1] });
    return {
      intent,
      input: company.input({
        bases: [{ key: "gaap", basedOn: number, document: { ...document, lapse: [{ rates }] } }],
      }),
    };
  }

  async function act({ action, actor, pick }: { action: string; actor: Actor; pick: number }) {
    const open = await loadProposals(db, {
      where: { status: { in: ["DRAFT", "IN_REVIEW", "CHANGES_REQUESTED"] } },
      take: 3,
    });
    const proposal = open[pick % open.length];
    if (action === "work") return (working ??= company.settle().finally(() => (working = undefined)));
    if (action === "sleep") return company.turnTo(dateOf(new Date(company.now().getTime() + 86_400_000)));
    if (action === "load") return company.load(policiesCsv(1 + (pick % 3)), {}, actor);
    if (action === "accept") {
      const portfolio = await db.portfolio.findFirst({ orderBy: { importedAt: "desc" } });
      return portfolio && acceptPortfolio(installation, actor, portfolio);
    }
    if (action === "propose" || !proposal) {
      const { intent, input } = await edit(pick);
      const created = await createProposal(installation, actor, input);
      intents.set(`${created.id} 1`, intent);
      return submitProposal(installation, actor, created);
    }
    const { id, impactId } = proposal;
    if (impactId) seenImpacts.push(impactId);
    if (action === "revise") {
      const { intent, input } = await edit(pick);
      return intents.set(
        `${id} ${(await reviseProposal(installation, actor, { ...proposal, input })).revision}`,
        intent,
      );
    }
    if (action === "submit") return submitProposal(installation, actor, proposal);
    if (action === "withdraw") return withdrawProposal(installation, actor, id);
    const named = action === "approveStale" ? seenImpacts[pick % seenImpacts.length] : impactId;
    return reviewProposal(installation, actor, {
      id,
      impactId: named,
      decision: action === "sendBack" ? "REQUEST_CHANGES" : "APPROVE",
    });
  }

  // Chance alone might accept no portfolio, and never have an importer try to accept their own.
  const [, importer, , reviewer] = PEOPLE;
  await act({ action: "load", actor: importer!, pick: 0 });
  await company.settle();
  await expect(act({ action: "accept", actor: importer!, pick: 0 })).rejects.toThrow(Refusal);
  await act({ action: "accept", actor: reviewer!, pick: 0 });

  const steps = fc.sample(stepArbitrary, { seed, numRuns: 180, unbiased: true });
  while (steps.length > 0) {
    for (const outcome of await Promise.allSettled(steps.splice(0, 3).map(act))) {
      if (
        outcome.status === "rejected" &&
        !(outcome.reason instanceof Refusal || outcome.reason instanceof InputError)
      )
        throw outcome.reason;
    }
    const knownAt = company.now();
    const asOf = dateOf(knownAt);
    answers.push({ knownAt, asOf, serial: (await company.inForce("gaap", { asOf, knownAt })).serial });
  }
  await company.settle();
  return { installation, company, answers, intents };
}

it.each([1, 2])("breaks no rule under random actions by random people (seed %i)", async (seed) => {
  const { installation, company, answers, intents } = await play(seed);
  const { db } = installation;
  const versions = await company.versions("gaap");
  const approved = await loadProposals(db, { where: { status: "APPROVED" } });
  expect(versions.length).toBeGreaterThan(2);
  expect(versions.map(({ proposalId }) => proposalId).sort()).toEqual(approved.map(({ id }) => id).sort());

  for (const version of versions.slice(1)) {
    const proposal = approved.find(({ id }) => id === version.proposalId)!;
    const { inputs, result, revision } = await loadImpact(db, proposal.impactId!);
    const approvals = await db.review.findMany({
      where: { impactId: proposal.impactId, decision: "APPROVE" },
    });
    const approvers = approvals.map(({ reviewerId }) => reviewerId);
    expect(
      approvers.filter((id) => [...proposal.authorIds, "admin", "reader", "actuary"].includes(id)),
    ).toEqual([]);
    expect(new Set(approvers).size).toBeGreaterThanOrEqual(result!.materiality.material ? 2 : 1);
    if (result!.materiality.material) expect(approvers.join()).toContain("chief");
    if (version.effectiveFrom < dateOf(version.approvedAt)) expect(result!.materiality.material).toBe(true);

    // What was approved is what was measured, on what stood just before the approval.
    const knownAt = new Date(version.approvedAt.getTime() - 1);
    const replaced = await company.inForce("gaap", { asOf: version.effectiveFrom, knownAt });
    expect(revision).toBe(proposal.revision);
    expect(inputs.changes[0]!.contentHash).toBe(version.contentHash);
    expect(inputs.before.find(({ key }) => key === "gaap")!.number).toBe(replaced.number);
    const counted = await db.portfolio.findFirstOrThrow({
      where: { acceptance: { at: { lte: knownAt } } },
      orderBy: { importedAt: "desc" },
    });
    expect(inputs.portfolios.map(({ id }) => id)).toEqual([counted.id]);

    // It changes the one rate that its author meant to, and undoes nobody else's.
    const [year, rate] = intents.get(`${proposal.id} ${revision}`)!;
    const { lapse } = (await documentOf(installation, version)) as any;
    expect(lapse[0].rates).toEqual(Object.assign([...replaced.document.lapse[0].rates], { [year]: rate }));
  }

  for (const { serial, ...clocks } of answers)
    expect((await company.inForce("gaap", clocks)).serial).toBe(serial);
  const accepted = await db.portfolio.findMany({
    where: { acceptance: { isNot: null } },
    include: { acceptance: true },
  });
  expect(accepted.length).toBeGreaterThan(0);
  for (const { importedById, acceptance } of accepted)
    expect(acceptance!.acceptedById).not.toBe(importedById);
  expect(await company.events("proposal.approved")).toHaveLength(approved.length);
  expect(await db.job.count({ where: { status: "FAILED" } })).toBe(0);
  expect(await checkStoredTrail(db)).toMatchObject({ flaw: null });
});
