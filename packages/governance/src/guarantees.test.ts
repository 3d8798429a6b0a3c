import { compareRateCards, type Model, policyColumnsOf, value } from "@basisbook/calc";
import { checkStoredTrail, dateOf, loadContent } from "@basisbook/ledger";
import { assembleModel, DEFAULT_APPROVAL_POLICY } from "@basisbook/review";
import { beforeAll, describe, expect, it } from "vitest";
import { packOf } from "./evidence/pack.fixture.js";
import { loadImpact } from "./impacts/impact.js";
import { loadProposals } from "./proposal-state/proposal.js";
import { play } from "./guarantees.fixture.js";
import { historyAt, inForceOn, type VersionHistory } from "./versions/history.js";
import { documentOf } from "./versions/queries.js";

const POLICIES = policyColumnsOf(
  [40, 50].map((issueAge) => ({
    id: `${issueAge}`,
    product: "TERM",
    issueDate: "2020-03-15",
    issueAge,
    sumAssured: 100_000,
    annualPremium: 900,
  })),
);

/** Worked out from the two models alone, with none of the code that judges a proposal. */
function passesThreshold(before: Model, after: Model): boolean {
  const { totalThreshold, premiumThreshold } = DEFAULT_APPROVAL_POLICY;
  const [was, is] = [before, after].map(
    (model) => value({ model, policies: POLICIES, date: "2025-12-31" }).gaap.total,
  );
  return (
    Math.abs(is! / was! - 1) >= totalThreshold ||
    compareRateCards(before, after, 2026).some(
      ({ gross }) => Math.abs(gross.after! / gross.before! - 1) >= premiumThreshold,
    )
  );
}

async function played(seed: number) {
  const game = await play(seed);
  const { db } = game.installation;
  const history = await historyAt(game.installation);
  const approved = await Promise.all(
    (await loadProposals(db, { where: { status: "APPROVED" } })).map(async (proposal) => {
      const { inputs, result, revision } = await loadImpact(db, proposal.impactId!);
      const { at } = await db.auditEvent.findFirstOrThrow({
        where: { action: "proposal.approved", proposalId: proposal.id },
      });
      const made = history.filter(({ proposalId }) => proposalId === proposal.id);
      return { proposal, inputs, revision, at, made, material: result!.materiality.material };
    }),
  );
  return { ...game, db, history, approved: approved.sort((one, other) => +one.at - +other.at) };
}

describe.each([1, 2])("under random actions by random people (seed %i)", (seed) => {
  let game: Awaited<ReturnType<typeof played>>;
  beforeAll(async () => void (game = await played(seed)), 300_000);

  it("the play reaches what the guarantees are about", () => {
    const { approved } = game;
    expect(approved.filter(({ material }) => !material).length).toBeGreaterThan(3);
    expect(approved.some(({ inputs }) => inputs.carried)).toBe(true);
    expect(approved.some(({ inputs }) => inputs.endings)).toBe(true);
    expect(
      approved.some(({ inputs }) =>
        inputs.timeline!.dates.some(({ startingPoints }) => startingPoints.length > 0),
      ),
    ).toBe(true);
  });

  it("each change has a quorum of people who did not write it, and who could still approve when it applied", async () => {
    for (const { proposal, at, inputs, material } of game.approved) {
      const reviews = await game.db.review.findMany({
        where: { impactId: proposal.impactId, decision: "APPROVE" },
      });
      const ids = [...new Set(reviews.map(({ reviewerId }) => reviewerId))];
      expect(ids.filter((id) => [...proposal.authorIds, "admin", "reader", "actuary"].includes(id))).toEqual(
        [],
      );
      const roles = ids
        .map((id) => game.personAt(id, at).roles)
        .filter((own) => own.includes("reviewer") || own.includes("chief-actuary"));
      expect(roles.length).toBeGreaterThanOrEqual(material ? 2 : 1);
      if (material) expect(roles.flat()).toContain("chief-actuary");
      if (inputs.effectiveFrom < dateOf(at) || inputs.endings) expect(material).toBe(true);
    }
  });

  it("what is approved is what was measured and meant, on what stood just before, and undoes nobody's change", async () => {
    const { installation, db, company, intents } = game;
    for (const { proposal, inputs, revision, at, made } of game.approved) {
      const intent = intents.get(`${proposal.id} ${revision}`);
      if (!intent) continue;
      const knownAt = new Date(at.getTime() - 1);
      expect(revision).toBe(proposal.revision);
      expect(made.map(({ contentHash }) => contentHash)).toEqual(
        [...inputs.changes, ...(inputs.carried ?? [])].map(({ contentHash }) => contentHash),
      );
      const counted = await db.portfolio.findFirstOrThrow({
        where: { acceptance: { at: { lte: knownAt } } },
        orderBy: { importedAt: "desc" },
      });
      expect(inputs.portfolios.map(({ id }) => id)).toEqual([counted.id]);
      for (const version of made) {
        const replaced = await company.inForce(intent.key, { asOf: version.effectiveFrom, knownAt });
        if (version === made[0])
          expect(inputs.before.find(({ key }) => key === intent.key)!.number).toBe(replaced.number);
        expect(await documentOf(installation, version)).toEqual(intent.apply(replaced.document));
      }
    }
  });

  it("no figure moves past its threshold unless a material quorum saw that move, or the steps that add up to it", async () => {
    const { installation, db, approved } = game;
    const verdicts = new Map<string, boolean>();
    async function moves(...points: [VersionHistory, string][]) {
      const sides = points.map(([history, date]) => inForceOn(history, date));
      const key = JSON.stringify(sides.map((side) => side.map(({ resolvedHash }) => resolvedHash)));
      if (!verdicts.has(key)) {
        const [before, after] = await Promise.all(
          sides.map((side) => assembleModel(side, (hash) => loadContent(db, hash))),
        );
        verdicts.set(key, passesThreshold(before!, after!));
      }
      return verdicts.get(key)!;
    }
    const dates = [...new Set(approved.map(({ inputs }) => inputs.effectiveFrom))].sort();
    const histories = await Promise.all(approved.map(({ at }) => historyAt(installation, at)));
    for (const [index, history] of histories.entries()) {
      const soFar = approved.slice(0, index + 1);
      // The dates of what a material quorum approved, or was shown as a step.
      const seen = soFar
        .filter(({ material }) => material)
        .flatMap(({ inputs, made }) => [
          inputs,
          ...made,
          ...inputs.timeline!.steps.flatMap(({ versions }) => versions),
        ])
        .map(({ effectiveFrom }) => effectiveFrom);
      for (const to of dates) {
        for (const from of dates.filter((date) => date < to && !seen.some((day) => day > date && day <= to)))
          expect(
            await moves([history, from], [history, to]),
            `from ${from} to ${to}, after approval ${index}`,
          ).toBe(false);
        // Versions of one date replace each other, so the same must hold from one approval to another.
        for (const earlier of histories.slice(
          soFar.findLastIndex(({ material }) => material),
          index,
        ))
          expect(await moves([earlier, to], [history, to]), `on ${to}, up to approval ${index}`).toBe(false);
      }
    }
    expect(verdicts.size).toBeGreaterThan(20);
  });

  it("answers as known at a time never change, and the record is whole", async () => {
    const { db, company, answers, approved, history } = game;
    for (const { serial, ...clocks } of answers)
      expect((await company.inForce("gaap", clocks)).serial).toBe(serial);
    expect(approved.flatMap(({ made }) => made)).toHaveLength(history.length);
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

  it("the pack of the change with the most comparisons verifies", async () => {
    const size = ({ inputs }: (typeof game.approved)[number]) =>
      inputs.timeline!.dates.flatMap(({ startingPoints }) => [0, ...startingPoints]).length;
    const [largest] = game.approved.toSorted((one, other) => size(other) - size(one));
    expect((await packOf(game, largest!.proposal)).verdict).toMatchObject({
      flaw: null,
      recomputation: { differences: [] },
    });
  });
});
