import { databaseArchive, type JobDefinition, loadContent, storeContent } from "@basisbook/ledger";
import { keepingLatest } from "../kept-plan.js";
import { requiredReports } from "../model-runs/run-state.js";
import { about, labelOf, loadProposal } from "../proposal-state/proposal.js";
import { draftedResult } from "./drafted.js";
import type { ImpactInputs } from "./inputs.js";
import { planImpact } from "./measure.js";
import type { Plan } from "./measurements/measurer.js";
import type { ImpactResult } from "./result.js";

const planOf = keepingLatest(async (db, id): Promise<Plan<ImpactResult>> => {
  const { inputsHash } = await db.impact.findUniqueOrThrow({ where: { id } });
  return planImpact(databaseArchive(db), await loadContent(db, inputsHash));
});

export const impactJob: JobDefinition = {
  async parts({ db }, id) {
    const { inputsHash } = await db.impact.findUniqueOrThrow({ where: { id } });
    return (await draftedResult(db, inputsHash)) ? [] : Object.keys((await planOf(db, id)).parts);
  },
  runPart: async ({ db }, id, part) => void (await (await planOf(db, id)).parts[Number(part)]!()),
  async finish({ db, now }, id) {
    const impact = await db.impact.findUniqueOrThrow({ where: { id } });
    const { proposalId, revision, inputsHash } = impact;
    const inputs = await loadContent<ImpactInputs>(db, inputsHash);
    const reports = await requiredReports(db, inputs.models ?? [], impact, now());
    if (!reports) return "wait";
    const drafted = await draftedResult(db, inputsHash);
    const result = drafted
      ? await loadContent<ImpactResult>(db, drafted)
      : await (await planImpact(databaseArchive(db), inputs, reports)).combine();
    const resultHash = drafted ?? (await storeContent(db, result));
    const measured = (await loadProposal(db, proposalId)).revisions[revision - 1]!;
    const { material, approvalsRequired } = result.materiality;
    return async (tx) => {
      await tx.db.result.create({ data: { id, contentHash: resultHash, at: tx.at } });
      await tx.record({
        ...about(measured),
        action: "impact.finished",
        summary: `Measured the impact of ${labelOf(measured)}: ${material ? "material" : "not material"}`,
        subjectId: id,
        details: { revision, inputsHash, resultHash, material, approvalsRequired },
      });
    };
  },
};
