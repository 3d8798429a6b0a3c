/** The comparisons that a change needs beyond the one on its own date: on later dates, and with earlier states. */
import { contentHash, yearOf } from "@basisbook/ledger";
import {
  areExternal,
  dependencyGraph,
  KINDS,
  pinned,
  type PinnedModel,
  type PinnedVersion,
  sameSubject,
  type Snapshot,
  type Subject,
  type Version,
} from "@basisbook/review";
import type { PinnedPortfolio } from "../portfolios/portfolio.js";
import type { VersionStore } from "../proposal-state/merge-states.js";
import { type Effects, historyAfter } from "../versions/approving.js";
import { isCancelled } from "../versions/endings.js";
import { inForceOn, inForceOrFirst, takingEffectAfter, type VersionHistory } from "../versions/history.js";
import { type ModelStep, pinModelSteps } from "./model-steps.js";
import { approvedImpacts, type IsReviewed, reviewedBy } from "./reviewed-versions.js";

/** An approved change that no material quorum has seen. */
export interface Step {
  readonly proposalId: string;
  readonly title: string;
  readonly effectiveFrom: string;
  readonly versions: readonly PinnedVersion[];
  /** Whether it bears on a product that this change bears on, and not only on the same totals. */
  readonly related: boolean;
}

/** How things stood before some steps. */
export interface StartingPoint {
  /** Their proposals, in the order of approval. */
  readonly steps: readonly string[];
  /** Where it is the state on the eve of a date, as it will then be, and not one from before an approval. */
  readonly eveOf?: string;
  /** Those that were not as they will be. One that this very proposal makes has the number 0. */
  readonly versions: readonly PinnedVersion[];
}

export interface PinnedDate {
  readonly date: string;
  /** The year of issue of the rate card. */
  readonly issueYear: number;
  /** In force on the date without the change. */
  readonly before: readonly PinnedVersion[];
  /** What the change puts in their place. Empty where it has ended. */
  readonly changes: readonly Snapshot[];
  readonly startingPoints: readonly StartingPoint[];
}

export interface Timeline {
  /** Each later date on which a related version starts and, if it has starting points, the effective date. */
  readonly dates: readonly PinnedDate[];
  readonly steps: readonly Step[];
  readonly modelSteps: readonly ModelStep[];
}

/** Each step costs a comparison, so a change that follows more than this many is material instead. */
export const MAX_STEPS = 40;

interface Change extends Effects {
  readonly issueYear: number;
  readonly portfolios: readonly PinnedPortfolio[];
  readonly models?: readonly PinnedModel[];
}

const isOwn = ({ number }: PinnedVersion): boolean => number === 0;

const isSame = (one: PinnedVersion, other: PinnedVersion): boolean =>
  sameSubject(one, other) && one.number === other.number;

/** `history` is the part that is linked to the change. Any approval at all may have reviewed a step within it. */
export async function pinTimeline(
  { db, archive, history: whole }: VersionStore,
  history: VersionHistory,
  change: Change,
  today: string,
): Promise<Timeline> {
  const { effectiveFrom, portfolios } = change;
  const future = historyAfter(history, change, today)
    .filter((version) => !isCancelled(version))
    .map((version) => (version.proposalId === "" ? { ...version, number: 0 } : version));
  const approved = await approvedImpacts(db, whole);
  const isReviewed = reviewedBy(approved);
  // Before a subject's first version there is nothing to compare with.
  const isSettled: IsReviewed = (version) => version.number === 1 || isReviewed(version);
  const later = [...new Set([history, future].flatMap((each) => takingEffectAfter(each, effectiveFrom)))];

  // A product is related to the bases that it has left in a step, and to those that it is due to move to.
  const settled = inForceOn(history.filter(isSettled), effectiveFrom);
  const inPlay = [
    ...settled,
    ...replacing(settled, history, effectiveFrom),
    ...inForceOrFirst(history, effectiveFrom),
    ...later,
  ];
  const graph = await dependencyGraph([...new Set(inPlay), ...change.changes], archive.load);
  const held = portfolios.flatMap(({ products }) => products);
  const isChanged = (subject: Subject): boolean => change.changes.some((one) => sameSubject(one, subject));
  const isAffected = graph.withDependents(isChanged);
  const isRelated = graph.withDependencies(isAffected);
  const isTouched = graph.withDependencies(
    (one) => isAffected(one) || (one.kind === "product" && held.includes(one.key)),
  );
  // What another engine reads adds up in none of our figures, so it counts only with changes to itself.
  // What the market does is nobody's step: both sides of each comparison have the same curves.
  const counts = (subject: Subject): boolean =>
    KINDS[subject.kind].inModel
      ? !KINDS[subject.kind].observed && !areExternal(change.changes) && isTouched(subject)
      : isChanged(subject) && KINDS[subject.kind].external;

  const dates: PinnedDate[] = [];
  const stepVersions = new Set<Version>();
  let previous: Pick<PinnedDate, "before" | "changes"> | undefined;
  for (const date of [
    effectiveFrom,
    ...new Set(
      later
        .filter(counts)
        .map((one) => one.effectiveFrom)
        .sort(),
    ),
  ]) {
    const [before, after] = [history, future].map((each) => inForceOrFirst(each, date)) as [
      Version[],
      Version[],
    ];
    const changes = after.filter((version) => !before.some((one) => isSame(one, version)));
    if (changes.length === 0 && previous?.changes.length === 0) continue;

    const { steps, states } = earlierStates(future.filter(counts), date, isSettled);
    for (const version of steps) stepVersions.add(version);
    // An earlier step is measured on all that it reached, which may be more than this change does.
    const wasAffected = graph.withDependents((one) => steps.some((step) => sameSubject(step, one)));
    const isNeeded = graph.withDependencies((one) => isTouched(one) || wasAffected(one));
    const sides = {
      before: pinned(before.filter((one) => isNeeded(one) && after.some((kept) => sameSubject(kept, one)))),
      changes: pinned(changes).map(snapshotOf),
    };
    if (previous && contentHash(previous) === contentHash(sides)) continue;
    previous = sides;

    const startingPoints = distinctPoints(states, before, after);
    if (date > effectiveFrom || startingPoints.length > 0)
      dates.push({ date, issueYear: Math.max(change.issueYear, yearOf(date)), ...sides, startingPoints });
  }

  const inOrder = future.filter((version) => stepVersions.has(version));
  return {
    dates,
    modelSteps: pinModelSteps(whole, approved, change.models ?? []),
    steps: proposalsOf(inOrder).map((proposalId) => {
      const versions = inOrder.filter((version) => version.proposalId === proposalId);
      return {
        proposalId,
        title: approved.find((one) => one.proposalId === proposalId)!.title,
        effectiveFrom: versions[0]!.effectiveFrom,
        versions: pinned(versions),
        related: versions.some(isRelated),
      };
    }),
  };
}

const snapshotOf = ({ kind, key, contentHash, resolvedHash }: Snapshot): Snapshot => ({
  kind,
  key,
  contentHash,
  resolvedHash,
});

const proposalsOf = (versions: readonly Version[]): string[] => [
  ...new Set(versions.map(({ proposalId }) => proposalId)),
];

/** Those of `versions` that would be in force on the date in place of one of `inForce`. */
function replacing(inForce: readonly Version[], versions: readonly Version[], date: string): Version[] {
  return versions.filter((version) => {
    const was = inForce.find((one) => sameSubject(one, version));
    if (!was || version.effectiveFrom > date) return false;
    return version.effectiveFrom === was.effectiveFrom
      ? version.serial > was.serial
      : version.effectiveFrom > was.effectiveFrom;
  });
}

interface State extends Omit<StartingPoint, "versions"> {
  readonly inForce: readonly Version[];
}

/**
 * What was in force before each step that no material quorum has seen. A figure that rises and then falls has moved
 * from its peak too, so every state counts, and not only the first. Steps can take effect in another order than they
 * were approved in, so both orders are gone through.
 */
function earlierStates(
  future: VersionHistory,
  date: string,
  isSettled: IsReviewed,
): { steps: Version[]; states: State[] } {
  const steps = replacing(
    inForceOn(future.filter(isSettled), date),
    future.filter((one) => !isOwn(one) && !isSettled(one)),
    date,
  );
  const stateWith = (isKept: (version: Version) => boolean): State => {
    const inForce = inForceOn(
      future.filter((one) => isSettled(one) || isKept(one)),
      date,
    );
    return { inForce, steps: proposalsOf(replacing(inForce, steps, date)) };
  };
  const firsts = proposalsOf(steps).map((id) => steps.find(({ proposalId }) => proposalId === id)!);
  const compared = firsts.length > MAX_STEPS ? firsts.slice(0, 1) : firsts;
  const days =
    firsts.length > MAX_STEPS ? [] : [...new Set(steps.map(({ effectiveFrom }) => effectiveFrom))].sort();
  return {
    steps,
    states: [
      ...compared.map((first) => stateWith(({ serial }) => serial < first.serial)),
      ...days.map((day) => ({ ...stateWith(({ effectiveFrom }) => effectiveFrom < day), eveOf: day })),
    ],
  };
}

/** Each state once, but for the two sides of the change itself. */
function distinctPoints(
  states: readonly State[],
  before: readonly Version[],
  after: readonly Version[],
): StartingPoint[] {
  const differing = (inForce: readonly Version[]): PinnedVersion[] =>
    pinned(
      inForce.filter((was) =>
        after.some((is) => sameSubject(is, was) && is.resolvedHash !== was.resolvedHash),
      ),
    );
  const identity = (versions: readonly PinnedVersion[]): string => contentHash(versions.map(snapshotOf));
  const seen = new Set([identity([]), identity(differing(before))]);
  return states
    .map(({ inForce, ...point }) => ({ ...point, versions: differing(inForce) }))
    .filter(({ versions }) => !seen.has(identity(versions)) && seen.add(identity(versions)));
}

/** Each earlier proposal whose move counts with this one's, once. */
export function stepsOf(timeline: Timeline | undefined): Omit<Step, "related">[] {
  const all = [...(timeline?.steps ?? []), ...(timeline?.modelSteps ?? [])];
  return [...new Map(all.map((step) => [step.proposalId, step])).values()];
}

/** The approved versions that a timeline rests on. */
export function versionsIn(timeline: Timeline | undefined): PinnedVersion[] {
  return [
    ...[...(timeline?.steps ?? []), ...(timeline?.modelSteps ?? [])].flatMap(({ versions }) => versions),
    ...(timeline?.dates ?? []).flatMap(({ before, startingPoints }) => [
      ...before,
      ...startingPoints.flatMap(({ versions }) => versions),
    ]),
  ].filter((version) => !isOwn(version));
}
