import type { Transaction } from "@basisbook/db";
import { databaseArchive, type JobDefinition, loadContent, storeContent } from "@basisbook/ledger";
import { planImpact } from "../impacts/measure.js";
import type { Plan } from "../impacts/measurements/measurer.js";
import { keepingLatest } from "../kept-plan.js";
import { about, labelOf, loadProposal } from "../proposal-state/proposal.js";
import { type Combination, proposalsInWords } from "./combination.js";
import { planCombination } from "./shares.js";
import { withoutRuns } from "./without-runs.js";

type PlanOf = (db: Transaction, id: string) => Promise<Plan<object>>;

const inParts = (planOf: PlanOf): Omit<JobDefinition, "finish"> => ({
  parts: async ({ db }, id) => Object.keys((await planOf(db, id)).parts),
  runPart: async ({ db }, id, part) => void (await (await planOf(db, id)).parts[Number(part)]!()),
});

const planOfDraft: PlanOf = keepingLatest(async (db, id) => {
  const { inputsHash } = await db.draftImpact.findUniqueOrThrow({ where: { id } });
  return planImpact(databaseArchive(db), withoutRuns(await loadContent(db, inputsHash)));
});

export const draftImpactJob: JobDefinition = {
  ...inParts(planOfDraft),
  async finish({ db }, id) {
    const { proposalId, revision, inputsHash } = await db.draftImpact.findUniqueOrThrow({ where: { id } });
    const resultHash = await storeContent(db, await (await planOfDraft(db, id)).combine());
    const measured = (await loadProposal(db, proposalId)).revisions[revision - 1]!;
    return async (tx) => {
      await tx.db.result.create({ data: { id, contentHash: resultHash, at: tx.at } });
      await tx.record({
        ...about(measured),
        action: "draft-impact.finished",
        summary: `Measured the impact of the draft of ${labelOf(measured)}`,
        subjectId: id,
        details: { revision, inputsHash, resultHash },
      });
    };
  },
};

const planOfCombination: PlanOf = keepingLatest(async (db, id) => {
  const { inputsHash } = await db.combinedImpact.findUniqueOrThrow({ where: { id } });
  return planCombination(databaseArchive(db), await loadContent<Combination>(db, inputsHash));
});

export const combinedImpactJob: JobDefinition = {
  ...inParts(planOfCombination),
  async finish({ db }, id) {
    const { proposalIds, inputsHash } = await db.combinedImpact.findUniqueOrThrow({ where: { id } });
    const resultHash = await storeContent(db, await (await planOfCombination(db, id)).combine());
    return async (tx) => {
      await tx.db.result.create({ data: { id, contentHash: resultHash, at: tx.at } });
      await tx.record({
        action: "combined-impact.finished",
        summary: `Finished the combined impact of ${proposalsInWords(proposalIds)}`,
        subjectId: id,
        details: { proposalIds, inputsHash, resultHash },
      });
    };
  },
};
