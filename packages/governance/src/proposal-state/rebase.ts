import { isDeepStrictEqual } from "node:util";
import { dayBefore } from "@basisbook/ledger";
import {
  type Conflict,
  KINDS,
  nameOf,
  sameSubject,
  type Snapshot,
  STEWARDSHIP_FIELDS,
  type Subject,
  type Version,
} from "@basisbook/review";
import { type Carried, type Effects, startingVersion } from "../versions/approving.js";
import { inForceOn, inForceOrFirst, takingEffectAfter, versionsOf } from "../versions/history.js";
import type { StewardshipChange } from "../versions/stewardship.js";
import { mergeStates, type State, stateOf, type VersionStore } from "./merge-states.js";
import type { Change, ConflictChoice, Revision } from "./proposal.js";

/** A saved revision also says when, and in which proposal, it was written. */
export type Proposed = Pick<
  Revision,
  "effectiveFrom" | "changes" | "endings" | "untilNextVersion" | "laterChoices" | "register"
> &
  Partial<Pick<Revision, "proposalId" | "createdAt">>;

export interface ChangeConflict extends Conflict, Subject {
  /** The number of the version that the proposal conflicts with. */
  readonly version: number;
}

interface Rebased {
  /** Each based on the version in force on the effective date, but for those in conflict, which are as written. */
  readonly changes: readonly Change[];
  readonly effects: Effects;
  readonly conflicts: readonly ChangeConflict[];
}

/** One subject's state from the effective date, and the state that it replaces. */
interface Step {
  readonly before: State | undefined;
  readonly after: State;
}

const LATER = "version=";

/** Such a choice cannot be written into the change, which is not where it applies, so its revision keeps it. */
export const isLaterChoice = ({ path }: ConflictChoice): boolean => path.startsWith(LATER);

/**
 * Merges each change, three ways, with whatever has replaced the version that its author edited, and then into each
 * later-dated version in turn, which would otherwise undo it.
 */
export async function rebase(
  store: VersionStore,
  proposed: Proposed,
  newChoices: readonly ConflictChoice[] = [],
): Promise<Rebased> {
  const { effectiveFrom } = proposed;
  const choices = [...(proposed.laterChoices ?? []), ...newChoices];
  const conflicts: ChangeConflict[] = [];

  const mergeInto: MergeInto = async (version, base, ours, isLater) => {
    const { kind, key, number } = version;
    const prefix = isLater ? `${LATER}${number}/` : "";
    const own = choices.filter((choice) => sameSubject(choice, version) && choice.path.startsWith(prefix));
    const chosen = Object.fromEntries(own.map(({ path, side }) => [path.slice(prefix.length), side]));
    const outcome = await mergeStates(store, { base, ours, theirs: await stateOf(store, version) }, chosen);
    for (const { path, label, ...sides } of outcome.conflicts) {
      const when = isLater ? `, from ${version.effectiveFrom}` : "";
      conflicts.push({ ...sides, path: prefix + path, label: label + when, kind, key, version: number });
    }
    return outcome.merged;
  };

  const changes: Change[] = [];
  const steps: Step[] = [];
  const carried: Carried[] = [];
  const take = async (step: Step): Promise<void> => {
    steps.push(step);
    if (!proposed.untilNextVersion && !KINDS[step.after.kind].observed)
      carried.push(...(await carry(store, step, effectiveFrom, mergeInto)));
  };
  for (const written of proposed.changes) {
    const { change, step, isMerged } = await rebaseChange(store, written, effectiveFrom, mergeInto);
    changes.push(change);
    if (isMerged) await take(step);
    else steps.push(step);
  }
  for (const step of await cancellations(store, proposed)) await take(step);

  const stewardship = steps.flatMap(({ before, after }): StewardshipChange[] => {
    const entry = { before: before?.stewardship ?? {}, after: after.stewardship };
    return isDeepStrictEqual(entry.before, entry.after)
      ? []
      : [{ kind: after.kind, key: after.key, ...entry }];
  });
  const effects = {
    effectiveFrom,
    changes: steps.map(({ after }) => snapshotOf(after)),
    ...(carried.length > 0 && { carried }),
    ...(proposed.endings?.length && { endings: proposed.endings }),
    ...(stewardship.length > 0 && { stewardship }),
  };
  return { changes, effects, conflicts };
}

/** Undefined where there are conflicts, which it has noted. */
type MergeInto = (
  version: Version,
  base: State | undefined,
  ours: State,
  isLater: boolean,
) => Promise<State | undefined>;

const snapshotOf = ({ kind, key, contentHash, resolvedHash }: Snapshot): Snapshot => ({
  kind,
  key,
  contentHash,
  resolvedHash,
});

async function rebaseChange(
  store: VersionStore,
  change: Change,
  date: string,
  mergeInto: MergeInto,
): Promise<{ change: Change; step: Step; isMerged: boolean }> {
  const versions = versionsOf(store.history, change);
  const [onto] = inForceOrFirst(versions, date);
  const start = startingVersion(versions, change, date);
  const before = start && (await stateOf(store, start));
  const asWritten = { ...snapshotOf(change), stewardship: { ...before?.stewardship, ...change.stewardship } };
  if (!onto || onto.number === change.basedOn || KINDS[change.kind].observed)
    return {
      change: onto ? { ...change, basedOn: onto.number } : change,
      step: { before, after: asWritten },
      isMerged: true,
    };

  const edited = versions.find(({ number }) => number === change.basedOn);
  const base = edited && (await stateOf(store, edited));
  // An owner that is only stated again, as it was in the version that was edited, is not asked for.
  const ours = { ...asWritten, stewardship: { ...base?.stewardship, ...change.stewardship } };
  const after = await mergeInto(onto, base, ours, false);
  if (!after) return { change, step: { before, after: asWritten }, isMerged: false };

  const asked = STEWARDSHIP_FIELDS.filter((field) => after.stewardship[field] !== before!.stewardship[field]);
  const stewardship =
    asked.length > 0
      ? Object.fromEntries(asked.map((field) => [field, after.stewardship[field]]))
      : undefined;
  return {
    change: { ...snapshotOf(after), basedOn: onto.number, stewardship },
    step: { before, after },
    isMerged: true,
  };
}

/** To cancel a version is to change it back to the one before it. A first version has none, and is only taken away. */
async function cancellations(store: VersionStore, { endings, effectiveFrom }: Proposed): Promise<Step[]> {
  const steps: Step[] = [];
  for (const ending of endings ?? []) {
    if (ending.action !== "cancel") continue;
    const versions = versionsOf(store.history, ending);
    const [was, is] = [effectiveFrom, dayBefore(effectiveFrom)].map((date) => inForceOn(versions, date)[0]);
    if (was && is) steps.push({ before: await stateOf(store, was), after: await stateOf(store, is) });
  }
  return steps;
}

/** It stops at the first version in conflict, since what comes after depends on the side that is chosen. */
async function carry(
  store: VersionStore,
  step: Step,
  date: string,
  mergeInto: MergeInto,
): Promise<Carried[]> {
  const versions = versionsOf(store.history, step.after);
  const carried: Carried[] = [];
  let { before, after } = step;
  for (const later of takingEffectAfter(versions, date)) {
    const merged = await mergeInto(later, before, after, true);
    if (!merged) break;
    [before, after] = [await stateOf(store, later), merged];
    const stewardship = { before: before.stewardship, after: after.stewardship };
    const sameEntry = isDeepStrictEqual(stewardship.before, stewardship.after);
    if (after.contentHash === before.contentHash && sameEntry) break;
    const { effectiveFrom, number: replaces } = later;
    carried.push({ ...snapshotOf(after), effectiveFrom, replaces, ...(!sameEntry && { stewardship }) });
  }
  return carried;
}

export function describeConflicts(conflicts: readonly ChangeConflict[]): string {
  const places = conflicts
    .slice(0, 3)
    .map((conflict) => `${conflict.label} (version ${conflict.version} of ${nameOf(conflict)})`);
  const more = conflicts.length > places.length ? `; and ${conflicts.length - places.length} more` : "";
  return `It conflicts with an approved change: ${places.join("; ")}${more}.`;
}
