import { formatDate, today } from "@/figures/format";
import { graphql } from "@/generated";
import type { VersionFragment } from "@/generated/graphql";

graphql(`
  fragment Version on Version {
    kind
    key
    number
    effectiveFrom
    approvedAt
    contentHash
    proposalId
    proposal @include(if: $papers) {
      title
      authorNames
      quorum {
        approvedBy
      }
    }
  }
`);

export type Version = VersionFragment;

/** A basis, a product or the approval policy, with its versions, oldest first. */
export interface Versioned {
  readonly inForce: { readonly number: number } | null;
  readonly versions: readonly Version[];
}

export function standingOf(
  { inForce }: Versioned,
  { number, effectiveFrom }: Version,
): "In force" | "Scheduled" | "Superseded" {
  if (number === inForce?.number) return "In force";
  return effectiveFrom > today() ? "Scheduled" : "Superseded";
}

export function versionChoices(subject: Versioned): [string, string][] {
  return subject.versions
    .toReversed()
    .map((version) => [
      String(version.number),
      `Version ${version.number}, from ${formatDate(version.effectiveFrom)} (${standingOf(subject, version).toLowerCase()})`,
    ]);
}
