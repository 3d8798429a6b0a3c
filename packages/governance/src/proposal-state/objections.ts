import { contentHash } from "@basisbook/ledger";
import type { Revision } from "./proposal.js";

type Written = Pick<
  Revision,
  "effectiveFrom" | "changes" | "endings" | "untilNextVersion" | "laterChoices" | "register"
>;

/** Equal for two revisions that would do the same, however they are titled or argued. */
export function substanceOf({
  effectiveFrom,
  changes,
  endings,
  untilNextVersion,
  laterChoices,
  register,
}: Written): string {
  const inAnyOrder = (items: readonly object[] | null | undefined): string[] =>
    (items ?? []).map((item) => contentHash(item)).sort();
  return contentHash({
    effectiveFrom,
    changes: inAnyOrder(
      changes.map(({ kind, key, resolvedHash, basedOn, stewardship = {} }) => ({
        kind,
        key,
        resolvedHash,
        basedOn,
        stewardship,
      })),
    ),
    endings: inAnyOrder(endings),
    untilNextVersion: untilNextVersion ?? false,
    laterChoices: inAnyOrder(laterChoices),
    register: inAnyOrder(register),
  });
}

export interface Decided {
  readonly reviewerId: string;
  readonly decision: string;
  readonly revision: number;
  readonly lifted: boolean;
}

/**
 * The requests for changes that still stand, for the server and for `verify`. One falls when its author lifts it or
 * approves, and for as long as the proposal would do something else than it did then. Both lists are oldest first.
 */
export function standingObjections<Review extends Decided>(
  reviews: readonly Review[],
  revisions: readonly Written[],
): Review[] {
  return reviews.filter(
    ({ decision, lifted, reviewerId, revision }, at) =>
      decision === "REQUEST_CHANGES" &&
      !lifted &&
      !reviews.slice(at).some((later) => later.reviewerId === reviewerId && later.decision === "APPROVE") &&
      substanceOf(revisions[revision - 1]!) === substanceOf(revisions.at(-1)!),
  );
}
