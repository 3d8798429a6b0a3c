import { InputError } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";

/** A proposal may cite any finished study: one run against a GAAP basis is evidence for the statutory one too. */
export async function checkCitedStudy(db: Transaction, id: string): Promise<void> {
  if (!(await db.study.findUnique({ where: { id } }))) {
    throw InputError.at("", `There is no study "${id}". Cite one that has been run.`);
  }
  if (!(await db.result.findUnique({ where: { id } }))) {
    throw InputError.at("", "This study has no result yet. Cite it once it has succeeded.");
  }
}
