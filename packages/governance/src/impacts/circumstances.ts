/** The checks that rest on more than documents: on accounts, other proposals and the calendar. An impact pins their results. */
import { listed } from "@basisbook/calc";
import { dateOf, monthsAfter } from "@basisbook/ledger";
import {
  type CheckName,
  type CheckResult,
  checkResult,
  type Finding,
  lookAlikes,
  nameOf,
  type Subject,
  warning,
} from "@basisbook/review";
import type { VersionStore } from "../proposal-state/merge-states.js";
import { substanceOf } from "../proposal-state/objections.js";
import type { Revision } from "../proposal-state/proposal.js";
import type { Proposed } from "../proposal-state/rebase.js";
import { absentAssumptions } from "../register/declarations.js";
import type { Effects } from "../versions/approving.js";
import { asKnownAt } from "../versions/endings.js";
import { inForceOrFirst, retirementOn, type VersionHistory, versionsOf } from "../versions/history.js";
import { laterModelFaults } from "./later-model-inputs.js";
import { emptyCovers, unmeetableQuorum } from "./policy-checks.js";
import { unsafeEndings } from "./unsafe-endings.js";
import { correctedLocks, curvesInClosedPeriods, misdatedCurves } from "./curve-checks.js";

interface Circumstances extends VersionStore {
  /** The part of the history that is linked to the change. */
  readonly near: VersionHistory;
  readonly proposed: Proposed;
  readonly effects: Effects;
  readonly today: string;
}

const FAR_OFF_MONTHS = 24;

export function revivedBy(history: VersionHistory, { changes, effectiveFrom }: Effects): Subject[] {
  return changes
    .filter((change) => retirementOn(history, change, effectiveFrom))
    .map(({ kind, key }) => ({ kind, key }));
}

function revivals({ history, effects }: Circumstances): Finding[] {
  return revivedBy(history, effects).map((subject) => {
    const { proposalId, effectiveFrom } = retirementOn(history, subject, effects.effectiveFrom)!;
    return warning(
      "effectiveFrom",
      `Proposal ${proposalId} retired ${nameOf(subject)} from ${effectiveFrom}. This puts it back in force.`,
    );
  });
}

// The warnings below are of things as they were when the revision was written, so that they never void an approval.

function similarNames({ history, proposed, today }: Circumstances): Finding[] {
  const { changes, createdAt } = proposed;
  // The version that an author edited was known by then.
  if (changes.every(({ basedOn }) => basedOn !== null)) return [];
  const known = createdAt ? asKnownAt(history, createdAt) : history;
  const inUse = inForceOrFirst(known, createdAt ? dateOf(createdAt) : today);
  return changes.flatMap((change, at) => {
    if (versionsOf(known, change).length > 0) return [];
    const others = [...inUse, ...changes.slice(0, at)].filter(({ kind }) => kind === change.kind);
    const alike = lookAlikes(
      change.key,
      others.map(({ key }) => key),
    );
    if (alike.length === 0) return [];
    return warning(
      "",
      `This creates ${nameOf(change)}, whose name looks like ${listed(alike, "and")}. If you meant that, change it instead.`,
    );
  });
}

function farOffDate({ proposed, today }: Circumstances): Finding[] {
  const { effectiveFrom, changes, endings, createdAt } = proposed;
  // A cancellation has the date of what it cancels.
  if (endings?.some(({ action }) => action === "cancel")) return [];
  const written = createdAt ? dateOf(createdAt) : today;
  // First versions are often dated long ago, to reach old portfolios.
  const replacesAny = changes.some(({ basedOn }) => basedOn !== null);
  const isAhead = effectiveFrom > monthsAfter(written, FAR_OFF_MONTHS);
  if (!isAhead && !(replacesAny && monthsAfter(effectiveFrom, FAR_OFF_MONTHS) < written)) return [];
  return [
    warning(
      "effectiveFrom",
      `${effectiveFrom} is over two years ${isAhead ? "ahead" : "ago"}. Check the year.`,
    ),
  ];
}

/** An objection belongs to its proposal, so it could otherwise be left behind by drafting the same again. */
async function earlierRefusals({ db, proposed }: Circumstances): Promise<Finding[]> {
  const reviews = await db.review.findMany({
    where: {
      decision: { in: ["REQUEST_CHANGES", "REJECT"] },
      at: { lt: proposed.createdAt },
      proposalId: { not: proposed.proposalId },
      proposal: {
        revisions: {
          some: {
            changes: { array_contains: proposed.changes.map(({ resolvedHash }) => ({ resolvedHash })) },
          },
        },
      },
    },
    include: { proposal: { include: { revisions: true } } },
    orderBy: { at: "asc" },
  });
  const onAnyDate = (written: Proposed): string => substanceOf({ ...written, effectiveFrom: "" });
  return reviews.flatMap(({ proposal, revision, reviewerName, decision }) => {
    const refused = proposal.revisions.find(({ number }) => number === revision) as unknown as Revision;
    if (onAnyDate(refused) !== onAnyDate(proposed)) return [];
    const did = decision === "REJECT" ? "rejected" : "objected to";
    return warning(
      "",
      `${reviewerName} ${did} the same change in proposal ${proposal.id}. Read why before approving.`,
    );
  });
}

const CHECKS: readonly [CheckName, string, (given: Circumstances) => Finding[] | Promise<Finding[]>][] = [
  ["quorum-can-be-met", "Today's accounts can meet the quorum", unmeetableQuorum],
  ["areas-cover-something", "Every key that an area names is in use", emptyCovers],
  [
    "endings-are-safe",
    "Nothing that is retired or cancelled is still needed",
    (given) => unsafeEndings({ ...given, history: given.near }, given.effects, given.today),
  ],
  [
    "later-model-inputs",
    "Every input of each model can be written on later dates",
    (given) => laterModelFaults({ ...given, history: given.near }, given.effects, given.today),
  ],
  ["assumptions-exist", "Each assumption that it names is in the register", absentAssumptions],
  ["nothing-revived", "Nothing that was retired is brought back", revivals],
  ["names-are-distinct", "No new name looks like another", similarNames],
  ["date-is-near", "The effective date is within two years", farOffDate],
  ["not-turned-down", "No reviewer has turned this change down", earlierRefusals],
  ["curves-are-dated", "Each curve is there on the date that it is needed or dated", misdatedCurves],
  ["curve-period-open", "No curve reaches a closed period", curvesInClosedPeriods],
  ["curve-not-locked", "No basis has locked in a version that this corrects", correctedLocks],
];

/** Those that found something. */
export async function checkCircumstances(given: Circumstances): Promise<CheckResult[]> {
  const results: CheckResult[] = [];
  for (const [name, title, find] of CHECKS) results.push(checkResult(name, title, await find(given)));
  return results.filter(({ findings }) => findings.length > 0);
}
