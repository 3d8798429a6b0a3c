/** Several open proposals, merged into the inputs of one impact. */
import { groupedBy, listed } from "@basisbook/calc";
import {
  type Ending,
  endingWords,
  KINDS,
  nameOf,
  sameSubject,
  type Snapshot,
  type Subject,
  type Version,
} from "@basisbook/review";
import { type ImpactInputs, pinInputs } from "../impacts/inputs.js";
import { mergeStates, type State, stateOf, type VersionStore } from "../proposal-state/merge-states.js";
import type { Change, Proposal } from "../proposal-state/proposal.js";
import { rebase } from "../proposal-state/rebase.js";
import { type Effects, historyAfter } from "../versions/approving.js";
import { inForceOrFirst, versionsOf } from "../versions/history.js";
import { leftOutOf, retirementsIn, withoutRuns } from "./without-runs.js";

/** A place where some of the proposals cannot all have their way. */
interface Clash extends Subject {
  /** One alone conflicts with an approved version. */
  readonly proposalIds: readonly string[];
  readonly path: string;
  readonly label: string;
}

export interface Member {
  readonly proposalId: string;
  readonly revision: number;
  readonly title: string;
  readonly effectiveFrom: string;
  /** What it alone would put in force on the date. */
  readonly changes: readonly Snapshot[];
}

/** All that a combined impact depends on. It is stored. */
export interface Combination {
  readonly format: 1;
  /** The last of their effective dates. */
  readonly date: string;
  /** By number, so that the order in which they were picked changes nothing. */
  readonly members: readonly Member[];
  readonly conflicts: readonly Clash[];
  /** Sentences. */
  readonly notMeasured: readonly string[];
  /** As for one proposal that held all the changes, on that date only. Absent where there are conflicts. */
  readonly whole?: ImpactInputs;
}

/** One proposal's state of one subject. */
interface Edit {
  readonly proposalId: string;
  readonly state: State;
  readonly effectiveFrom: string;
}

export const proposalsInWords = (ids: readonly string[]): string =>
  `${ids.length === 1 ? "proposal" : "proposals"} ${listed(ids, "and")}`;

const snapshotOf = ({ kind, key, contentHash, resolvedHash }: Snapshot): Snapshot => ({
  kind,
  key,
  contentHash,
  resolvedHash,
});

export async function combine(
  store: VersionStore,
  picked: readonly Proposal[],
  today: string,
): Promise<Combination> {
  const proposals = picked.toSorted((one, other) => Number(one.id) - Number(other.id));
  const date = proposals
    .map(({ latest }) => latest.effectiveFrom)
    .sort()
    .at(-1)!;
  const members: Member[] = [];
  const edits: Edit[] = [];
  const conflicts = endingClashes(proposals);
  const notMeasured: string[] = [];
  for (const { id: proposalId, revision, latest } of proposals) {
    const { title, effectiveFrom, endings } = latest;
    const rebased = await rebase(store, latest);
    for (const { kind, key, path, label, version } of rebased.conflicts)
      conflicts.push({ proposalIds: [proposalId], kind, key, path, label: `${label} (version ${version})` });
    const states = rebased.conflicts.length > 0 ? [] : await statesOn(store, rebased.effects, date, today);
    edits.push(...states.map((state) => ({ proposalId, state, effectiveFrom })));
    members.push({ proposalId, revision, title, effectiveFrom, changes: states.map(snapshotOf) });

    const who = `Proposal ${proposalId}`;
    if (rebased.conflicts.length === 0) notMeasured.push(...passedOver(who, rebased.effects, states, date));
    notMeasured.push(...retirementsIn(endings, who));
  }

  const changes: Change[] = [];
  for (const ofSubject of groupedBy(edits, ({ state }) => nameOf(state)).values()) {
    const [onto] = inForceOrFirst(versionsOf(store.history, ofSubject[0]!.state), date);
    const { merged, clashes, replaced } = await mergeEdits(store, onto, ofSubject);
    conflicts.push(...clashes);
    for (const { proposalId, state } of replaced)
      notMeasured.push(`Proposal ${proposalId}'s ${nameOf(state)} is replaced by a later one among these.`);
    if (merged) changes.push({ ...snapshotOf(merged), basedOn: onto?.number ?? null });
  }
  const combination = { format: 1, date, members, conflicts, notMeasured } as const;
  if (conflicts.length > 0) return combination;

  const inputs = await pinTogether(store, proposals, { effectiveFrom: date, changes }, today);
  return {
    ...combination,
    notMeasured: [...notMeasured, ...leftOutOf(inputs)],
    whole: { ...withoutRuns(inputs), timeline: { dates: [], steps: [], modelSteps: [] } },
  };
}

/** What one proposal would have in force on a date, merged forward as its approval would, where that differs. */
async function statesOn(
  store: VersionStore,
  effects: Effects,
  date: string,
  today: string,
): Promise<State[]> {
  const future = historyAfter(store.history, effects, today);
  const states: State[] = [];
  for (const change of effects.changes) {
    const [[was], [is]] = [store.history, future].map((history) =>
      inForceOrFirst(versionsOf(history, change), date),
    ) as [Version[], Version[]];
    if (!is || is.number === was?.number) continue;
    const entry = was && (await stateOf(store, was)).stewardship;
    states.push({ ...snapshotOf(is), stewardship: { ...entry, ...is.stewardship } });
  }
  return states;
}

function passedOver(who: string, effects: Effects, states: readonly State[], date: string): string[] {
  const { effectiveFrom, changes, endings = [] } = effects;
  const isAmong = (snapshots: readonly Snapshot[], one: Pick<Ending, "kind" | "key">): boolean =>
    snapshots.some((snapshot) => sameSubject(snapshot, one));
  if (changes.length + endings.length === 0) return [`${who} changes only the register, and no rate.`];
  return [
    ...(effectiveFrom < date
      ? [`${who} takes effect on ${effectiveFrom}. What it does before ${date} is left out.`]
      : []),
    ...changes
      .filter((change) => !isAmong(states, change))
      .map((change) => `${who}'s change to ${nameOf(change)} is no longer in force on ${date}.`),
    ...states
      .filter(({ kind }) => !KINDS[kind].inModel)
      .map((state) => `${who} changes ${nameOf(state)}, which Basisbook's own reserves do not read.`),
    ...endings
      .filter((ending) => ending.action === "cancel" && !isAmong(changes, ending))
      .map((ending) => `${who} ${endingWords(ending)}, which has no earlier version to compare with.`),
  ];
}

/** One cannot change what another retires. */
function endingClashes(proposals: readonly Proposal[]): Clash[] {
  return proposals.flatMap(({ id, latest }) =>
    (latest.endings ?? [])
      .filter(({ action }) => action === "retire")
      .flatMap((ending) =>
        proposals.flatMap((other) =>
          other.latest.changes
            .filter((change) => sameSubject(change, ending))
            .map(({ kind, key }) => ({
              ...{ proposalIds: [id, other.id], kind, key, path: "document" },
              label: `The whole document: proposal ${id} retires it, and proposal ${other.id} changes it`,
            })),
        ),
      ),
  );
}

/** Each pair first, so that a conflict names just the two that have it. */
async function mergeEdits(
  store: VersionStore,
  onto: Version | undefined,
  all: readonly Edit[],
): Promise<{ merged?: State; clashes: Clash[]; replaced: readonly Edit[] }> {
  const { kind, key } = all[0]!.state;
  // An observation is no edit of another: the last holds, and two of one date have to agree.
  const { observed } = KINDS[kind];
  const replaced = all.filter(
    (one) => observed && all.some((other) => other.effectiveFrom > one.effectiveFrom),
  );
  const edits = all.filter((edit) => !replaced.includes(edit));
  const base = onto && !observed ? await stateOf(store, onto) : undefined;

  const clashes: Clash[] = [];
  const merge = async (ours: State, theirs: State, among: readonly Edit[]): Promise<State | undefined> => {
    const { merged, conflicts } = await mergeStates(store, { base, ours, theirs }, {});
    const proposalIds = among.map(({ proposalId }) => proposalId);
    clashes.push(...conflicts.map(({ path, label }) => ({ proposalIds, kind, key, path, label })));
    return merged;
  };
  for (const [at, one] of edits.entries())
    for (const other of edits.slice(at + 1)) await merge(other.state, one.state, [one, other]);
  let merged = clashes.length === 0 ? edits[0]!.state : undefined;
  for (let at = 1; merged && at < edits.length; at++)
    merged = await merge(edits[at]!.state, merged, edits.slice(0, at + 1));
  return { merged, clashes, replaced };
}

/** With their retirements, and merged forward, so that the checks see all that the proposals would do. */
async function pinTogether(
  store: VersionStore,
  proposals: readonly Proposal[],
  merged: { readonly effectiveFrom: string; readonly changes: readonly Change[] },
  today: string,
): Promise<ImpactInputs> {
  const revisions = proposals.map(({ latest }) => latest);
  const retired = revisions
    .flatMap(({ endings }) => endings ?? [])
    .filter(({ action }) => action === "retire");
  const proposed = {
    ...merged,
    endings: retired.filter((ending) => retired.find((one) => sameSubject(one, ending)) === ending),
    untilNextVersion: revisions.every(({ untilNextVersion }) => untilNextVersion),
    laterChoices: revisions.flatMap(({ laterChoices }) => laterChoices ?? []),
    // Its warnings are then of things as they were at one time, and do not make it stale.
    createdAt: new Date(Math.max(...revisions.map(({ createdAt }) => createdAt.getTime()))),
  };
  return pinInputs(store, proposed, (await rebase(store, proposed)).effects, today);
}
