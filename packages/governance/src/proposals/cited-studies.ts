import type { Problem } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import type { Citations } from "../proposal-state/proposal.js";

/** Each one's census goes into the evidence pack. */
const MAX_STUDIES = 20;

export interface CitingInput {
  readonly studyId?: string | null;
  readonly studyIds?: readonly string[] | null;
}

/** A proposal may cite any finished study: one run against a GAAP basis is evidence for the statutory one too. */
export async function citationProblems(
  db: Transaction,
  { studyId, studyIds }: CitingInput,
): Promise<Problem[]> {
  if (studyIds && studyId != null)
    return [{ path: "studyId", message: "Give studyIds or studyId, not both." }];
  if (studyIds && studyIds.length > MAX_STUDIES)
    return [{ path: "studyIds", message: `Cite at most ${MAX_STUDIES} studies.` }];
  const ids = studyIds ?? (studyId == null ? [] : [studyId]);
  const problems: Problem[] = [];
  for (const [at, id] of ids.entries()) {
    const message = ids.indexOf(id) < at ? "This study is listed twice." : await obstacleToCiting(db, id);
    if (message) problems.push({ path: studyIds ? `studyIds[${at}]` : "studyId", message });
  }
  return problems;
}

async function obstacleToCiting(db: Transaction, id: string): Promise<string | undefined> {
  if (!(await db.study.findUnique({ where: { id } })))
    return `There is no study "${id}". Cite one that has been run.`;
  if (!(await db.result.findUnique({ where: { id } })))
    return "This study has no result yet. Cite it once it has succeeded.";
  return undefined;
}

/** A program that knows only of `studyId`, and sends back the one that it read, does not drop the others. */
export function citationsOf({ studyId, studyIds }: CitingInput, before?: Citations): Citations {
  if (studyIds) return { studyId: studyIds[0] ?? null, otherStudyIds: studyIds.slice(1) };
  const isKept = before && (studyId === undefined || studyId === before.studyId);
  return isKept
    ? { studyId: before.studyId, otherStudyIds: before.otherStudyIds }
    : { studyId: studyId ?? null };
}
