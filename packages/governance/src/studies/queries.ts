import type { StudyResult, StudyView } from "@basisbook/calc";
import { type Actor, allow, found, type Installation } from "@basisbook/ledger";
import { loadProposals, type Proposal, studyIdsOf } from "../proposal-state/proposal.js";
import { measureStudy } from "./measuring.js";
import { finished, loadStudy, type Study } from "./study.js";

export function findStudy({ db }: Installation, actor: Actor, id: string): Promise<Study | null> {
  allow(actor, "read working papers");
  return loadStudy(db, id);
}

/** Newest first. */
export async function listStudies(
  { db }: Installation,
  actor: Actor,
  { basisKey, take, after }: { basisKey?: string | null; take: number; after?: string },
): Promise<Study[]> {
  allow(actor, "read working papers");
  const last = after && found(await db.study.findUnique({ where: { id: after } }), `study ${after}`);
  const rows = await db.study.findMany({
    where: { ...(basisKey && { basisKey }), ...(last && { createdAt: { lt: last.createdAt } }) },
    orderBy: { createdAt: "desc" },
    select: { id: true },
    take,
  });
  return Promise.all(rows.map(async ({ id }) => (await loadStudy(db, id))!));
}

/** A finished study, regrouped and filtered. */
export async function viewStudy({ db }: Installation, study: Study, view: StudyView): Promise<StudyResult> {
  return measureStudy(db, finished(study), view);
}

/** For each study, the proposals whose latest revision cites it, newest first. */
export async function proposalsCiting({ db }: Installation, ids: readonly string[]): Promise<Proposal[][]> {
  const proposals = await loadProposals(db, {
    where: {
      revisions: { some: { OR: [{ studyId: { in: [...ids] } }, { otherStudyIds: { hasSome: [...ids] } }] } },
    },
  });
  return ids.map((id) => proposals.filter(({ latest }) => studyIdsOf(latest).includes(id)));
}
