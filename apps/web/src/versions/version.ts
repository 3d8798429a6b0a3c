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
    ending {
      effectiveFrom
      approvedAt
      proposalId
    }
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

export type VersionStatus = "In force" | "Scheduled" | "Superseded" | "Cancelled" | "Retired";

export function statusOf(
  { inForce, versions }: Versioned,
  { number, effectiveFrom, ending }: Version,
): VersionStatus {
  if (number === inForce?.number) return "In force";
  if (ending && ending.effectiveFrom <= effectiveFrom) return "Cancelled";
  if (versions.slice(number).some((later) => later.effectiveFrom === effectiveFrom)) return "Superseded";
  if (effectiveFrom > today()) return "Scheduled";
  const wasLast =
    ending &&
    !versions.some(
      (other) => other.effectiveFrom > effectiveFrom && other.effectiveFrom < ending.effectiveFrom,
    );
  return wasLast && ending.effectiveFrom <= today() ? "Retired" : "Superseded";
}

export function versionChoices(subject: Versioned): [string, string][] {
  return subject.versions
    .toReversed()
    .map((version) => [
      String(version.number),
      `Version ${version.number}, from ${formatDate(version.effectiveFrom)} (${statusOf(subject, version).toLowerCase()})`,
    ]);
}
