import type { Transaction } from "@basisbook/db";
import { databaseArchive, type JobDefinition, loadContent, storeContent } from "@basisbook/ledger";
import { keepingLatest } from "../kept-plan.js";
import { describeClose } from "./close.js";
import { type ClosePlan, planClose } from "./closing.js";

const planOf = keepingLatest(async (db: Transaction, id: string): Promise<ClosePlan> => {
  const { inputsHash } = await db.closeRun.findUniqueOrThrow({ where: { id } });
  return planClose(databaseArchive(db), await loadContent(db, inputsHash));
});

export const closeJob: JobDefinition = {
  parts: async ({ db }, id) => Object.keys((await planOf(db, id)).parts),
  runPart: async ({ db }, id, part) => void (await (await planOf(db, id)).parts[Number(part)]!()),
  async finish({ db }, id) {
    const resultHash = await storeContent(db, await (await planOf(db, id)).combine());
    const { close, inputsHash } = await db.closeRun.findUniqueOrThrow({
      where: { id },
      include: { close: true },
    });
    return async (tx) => {
      await tx.db.result.create({ data: { id, contentHash: resultHash, at: tx.at } });
      await tx.record({
        action: "close.finished",
        summary: `Worked out the ${describeClose(close)}`,
        subjectId: id,
        details: { closeId: close.id, inputsHash, resultHash },
      });
    };
  },
};
