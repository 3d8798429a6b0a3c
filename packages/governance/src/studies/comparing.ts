import { InputError, type StudyResult, type StudyView } from "@basisbook/calc";
import type { Installation } from "@basisbook/ledger";
import { overlay, type Snapshot, sameSubject } from "@basisbook/review";
import type { ImpactInputs } from "../impacts/inputs.js";
import { type Proposal, studyIdsOf } from "../proposal-state/proposal.js";
import { impactOf } from "../proposals/queries.js";
import { historyAt, inForceOrFirst, versionsOf } from "../versions/history.js";
import { isOfBasis, measureStudy } from "./measuring.js";
import { finished, loadStudy } from "./study.js";

/** A study's experience against one basis that a proposal changes. Both sides have the same groups. */
export interface StudyComparison {
  readonly basisKey: string;
  /** The version that the change starts from, or null for a new basis. */
  readonly currentVersion: number | null;
  readonly current: StudyResult | null;
  readonly proposed: StudyResult | null;
  /** Why a side is missing. */
  readonly problems: readonly string[];
}

/** A basis with no rate for some of the census has no A/E, which does not make the proposal wrong. */
export function compareBases(
  { before, changes }: Pick<ImpactInputs, "before" | "changes">,
  measure: (basis: Snapshot, others: readonly Snapshot[]) => Promise<StudyResult>,
): Promise<StudyComparison[]> {
  return Promise.all(
    changes
      .filter(({ kind }) => kind === "basis")
      .map(async (change) => {
        const problems: string[] = [];
        const attempt = (
          side: string,
          basis: Snapshot,
          others: readonly Snapshot[],
        ): Promise<StudyResult | null> =>
          measure(basis, others).catch((error: unknown) => {
            if (!isOfBasis(error)) throw error;
            problems.push(`The ${side} basis does not cover the census. ${error.message}`);
            return null;
          });
        const was = before.find((version) => sameSubject(version, change));
        const current = was ? await attempt("current", was, before) : null;
        const proposed = await attempt("proposed", change, overlay(before, changes));
        return { basisKey: change.key, currentVersion: was?.number ?? null, current, proposed, problems };
      }),
  );
}

/** On what the proposal's impact measured or, with none, on what its author wrote. Empty if it cites no study. */
export async function studyComparisonsOf(
  installation: Installation,
  proposal: Proposal,
  view: StudyView,
  /** Default: the first that it cites. */
  studyId = proposal.latest.studyId,
): Promise<StudyComparison[]> {
  const { db } = installation;
  const { changes } = proposal.latest;
  if (studyId && !studyIdsOf(proposal.latest).includes(studyId))
    throw InputError.at("studyId", "This proposal does not cite that study. Choose one of its studies.");
  const study = studyId && (await loadStudy(db, studyId));
  if (!study) return [];
  const history = await historyAt(installation);
  const before = changes.flatMap((change) =>
    versionsOf(history, change).filter(({ number }) => number === change.basedOn),
  );
  const sides = (await impactOf(installation, proposal))?.inputs ?? { before, changes };
  const inForce = inForceOrFirst(history, proposal.latest.effectiveFrom);
  return compareBases(sides, (basis, others) =>
    measureStudy(db, finished(study), view, basis, overlay(inForce, others)),
  );
}
