import { dateOf } from "@basisbook/ledger";
import {
  type ApprovedEnding,
  type Ending,
  sameSubject,
  type Snapshot,
  type Stewardship,
  type Subject,
  type Version,
} from "@basisbook/review";
import { withEndings } from "./endings.js";
import { inForceOrFirst, type VersionHistory, versionsOf } from "./history.js";
import type { StewardshipChange } from "./stewardship.js";

/** A later-dated version with a change merged into it. It replaces that version on its own date. */
export interface Carried extends Snapshot {
  readonly effectiveFrom: string;
  /** The number of the later-dated version. */
  readonly replaces: number;
  /** Present where its entry in the inventory changes. */
  readonly stewardship?: Pick<StewardshipChange, "before" | "after">;
}

/** All that approving a proposal does. The optional parts are absent where they would be empty. */
export interface Effects {
  readonly effectiveFrom: string;
  /** What will be in force. For a cancellation, that is the version before the cancelled one. */
  readonly changes: readonly Snapshot[];
  readonly carried?: readonly Carried[];
  readonly endings?: readonly Ending[];
  readonly stewardship?: readonly StewardshipChange[];
}

export interface Approval {
  readonly approvedAt: Date;
  readonly proposalId: string;
}

/** The snapshots that become versions, each with its date. A cancellation makes none of its own. */
export function datedSnapshots({
  effectiveFrom,
  changes,
  carried = [],
  endings = [],
}: Effects): (Snapshot & Partial<Carried> & { effectiveFrom: string })[] {
  const own = changes.filter((change) => !endings.some((ending) => sameSubject(ending, change)));
  return [...own.map((change) => ({ ...change, effectiveFrom })), ...carried];
}

/** The version whose entry in the inventory a change starts from. A retired subject keeps its last. */
export function startingVersion(
  history: VersionHistory,
  subject: Subject,
  date: string,
): Version | undefined {
  const versions = versionsOf(history, subject);
  return inForceOrFirst(versions, date)[0] ?? versions.at(-1);
}

export function versionsMade(history: VersionHistory, effects: Effects, approval: Approval): Version[] {
  const made: Version[] = [];
  for (const snapshot of datedSnapshots(effects)) {
    const { kind, key, contentHash, resolvedHash, effectiveFrom, replaces } = snapshot;
    const asked = replaces
      ? snapshot.stewardship
      : effects.stewardship?.find((one) => sameSubject(one, snapshot));
    const stewardship: Stewardship = asked?.after ?? {
      ...startingVersion(history, snapshot, effectiveFrom)?.stewardship,
    };
    made.push({
      kind,
      key,
      contentHash,
      resolvedHash,
      effectiveFrom,
      stewardship,
      ...approval,
      serial: (history.at(-1)?.serial ?? 0) + made.length + 1,
      number: versionsOf(history, snapshot).length + versionsOf(made, snapshot).length + 1,
    });
  }
  return made;
}

/** A retirement is never backdated, since what was in force has been used. A portfolio's has no date but its approval. */
export function endingsMade({ endings = [], effectiveFrom }: Effects, approval: Approval): ApprovedEnding[] {
  const today = dateOf(approval.approvedAt);
  return endings.map(({ action, kind, key }) => ({
    action,
    kind,
    key,
    effectiveFrom:
      kind === "portfolio" || (action === "retire" && effectiveFrom < today) ? today : effectiveFrom,
    ...approval,
  }));
}

/** The history as it would be if a proposal were approved at the end of `today`. */
export function historyAfter(history: VersionHistory, effects: Effects, today: string): VersionHistory {
  const approval = { approvedAt: new Date(`${today}T23:59:59.999Z`), proposalId: "" };
  const earlier = [...new Set(history.flatMap(({ endings = [] }) => endings))];
  const made = withEndings(versionsMade(history, effects, approval), earlier);
  return withEndings([...history, ...made], endingsMade(effects, approval));
}
