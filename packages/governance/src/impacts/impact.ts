import type { Impact as ImpactRow, Job, Transaction } from "@basisbook/db";
import { loadContent, loadResult } from "@basisbook/ledger";
import type { ImpactInputs } from "./inputs.js";
import { type ImpactResult, readResult, type StoredResult } from "./result.js";

export interface Impact extends ImpactRow {
  readonly job: Job;
  readonly inputs: ImpactInputs;
  /** Null until it has succeeded. */
  readonly result: ImpactResult | null;
}

/** Prisma gathers these look-ups by id into one query each, however many impacts a list holds. */
export async function loadImpact(db: Transaction, id: string): Promise<Impact> {
  const [row, job] = await Promise.all([
    db.impact.findUniqueOrThrow({ where: { id } }),
    db.job.findUniqueOrThrow({ where: { id } }),
  ]);
  const [inputs, stored] = await Promise.all([
    loadContent<ImpactInputs>(db, row.inputsHash),
    job.status === "SUCCEEDED" ? loadResult<StoredResult>(db, id) : null,
  ]);
  return { ...row, job, inputs, result: stored && readResult(stored, inputs) };
}
