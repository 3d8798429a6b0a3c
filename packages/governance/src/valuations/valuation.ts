import type { Job, Transaction, Valuation as ValuationRow } from "@basisbook/db";
import { loadContent, loadResult } from "@basisbook/ledger";
import type { ValuationInputs } from "./requesting.js";
import type { ValuationResult } from "./valuing.js";

export interface Valuation extends ValuationRow {
  readonly job: Job;
  readonly inputs: ValuationInputs;
  /** Null until it has succeeded. */
  readonly result: ValuationResult | null;
}

export async function completeValuation(db: Transaction, row: ValuationRow): Promise<Valuation> {
  const job = await db.job.findUniqueOrThrow({ where: { id: row.id } });
  const [inputs, result] = await Promise.all([
    loadContent<ValuationInputs>(db, row.inputsHash),
    job.status === "SUCCEEDED" ? loadResult<ValuationResult>(db, row.id) : null,
  ]);
  return { ...row, job, inputs, result };
}
