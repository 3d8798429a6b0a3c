import type { Transaction } from "@basisbook/db";
import type { Stewardship, Subject, Version } from "@basisbook/review";
import { type VersionHistory, versionsOf } from "./history.js";

const DEFAULT_REVIEW_MONTHS = 12;

type FullStewardship = Stewardship & Required<Pick<Stewardship, "owner" | "reviewEveryMonths">>;

/** A subject's entry in the inventory, before and after a change. A new subject has nothing before. */
export interface StewardshipChange extends Subject {
  readonly before: Stewardship;
  readonly after: Stewardship;
}

/** Until an owner is stated, it is whoever drafted the subject's first version. */
export async function stewardshipOf(
  db: Transaction,
  history: VersionHistory,
  version: Version,
): Promise<FullStewardship> {
  const { proposalId } = versionsOf(history, version)[0]!;
  const owner =
    version.stewardship?.owner ??
    (await db.revision.findUniqueOrThrow({ where: { proposalId_number: { proposalId, number: 1 } } }))
      .authorName;
  return { reviewEveryMonths: DEFAULT_REVIEW_MONTHS, ...version.stewardship, owner };
}
