import { databaseArchive, type JobDefinition, loadContent, storeContent } from "@basisbook/ledger";
import { keepingLatest } from "../kept-plan.js";
import { describeValuation, type ValuationInputs } from "./requesting.js";
import { planValuation, type ValuationPlan } from "./valuing.js";

const planOf = keepingLatest(async (db, id): Promise<ValuationPlan> => {
  const { inputsHash } = await db.valuation.findUniqueOrThrow({ where: { id } });
  return planValuation(databaseArchive(db), await loadContent(db, inputsHash));
});

export const valuationJob: JobDefinition = {
  parts: async ({ db }, id) => Object.keys((await planOf(db, id)).parts),
  runPart: async ({ db }, id, part) => void (await (await planOf(db, id)).parts[Number(part)]!()),
  async finish({ db }, id) {
    const result = await (await planOf(db, id)).combine();
    const resultHash = await storeContent(db, result);
    const { portfolioId, kind, inputsHash, baseId, restated } = await db.valuation.findUniqueOrThrow({
      where: { id },
    });
    const { portfolio, versions } = await loadContent<ValuationInputs>(db, inputsHash);
    return async (tx) => {
      await tx.db.result.create({ data: { id, contentHash: resultHash, at: tx.at } });
      await tx.record({
        action: "valuation.finished",
        summary: `Finished the ${describeValuation({ kind, baseId, restated }, portfolio)}`,
        keys: versions.map(({ key }) => key),
        subjectId: id,
        details: { portfolioId, kind, inputsHash, resultHash },
      });
    };
  },
};
