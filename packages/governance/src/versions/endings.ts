import { type ApprovedEnding, sameSubject, type Version } from "@basisbook/review";

function reaches(ending: ApprovedEnding, version: Version): boolean {
  if (!sameSubject(ending, version)) return false;
  const cameFirst = version.approvedAt < ending.approvedAt;
  if (ending.action === "cancel") return cameFirst && version.effectiveFrom === ending.effectiveFrom;
  // Only a version that is approved after a retirement, and dated on or after it, brings its subject back.
  return cameFirst || version.effectiveFrom < ending.effectiveFrom;
}

/** Each version with the endings that reach it, beside any that it has already. */
export function withEndings(versions: readonly Version[], endings: readonly ApprovedEnding[]): Version[] {
  if (endings.length === 0) return [...versions];
  return versions.map((version) => {
    const own = endings.filter((ending) => reaches(ending, version));
    return own.length > 0 ? { ...version, endings: [...(version.endings ?? []), ...own] } : version;
  });
}

/** The versions and their endings as they were known at a time. */
export function asKnownAt(versions: readonly Version[], time: Date): Version[] {
  const isKnown = ({ approvedAt }: { approvedAt: Date }): boolean => approvedAt <= time;
  return versions
    .filter(isKnown)
    .map((version) => (version.endings ? { ...version, endings: version.endings.filter(isKnown) } : version));
}

/** What ends a version first, if anything does. */
export function endingOf({ endings }: Version): ApprovedEnding | undefined {
  return endings?.toSorted((one, other) => one.effectiveFrom.localeCompare(other.effectiveFrom))[0];
}

export function hasEndedBy({ endings }: Version, date: string): boolean {
  return endings?.some(({ effectiveFrom }) => effectiveFrom <= date) ?? false;
}

/** Cancelled, or dated on or after its subject's retirement: it never takes effect. */
export function isCancelled(version: Version): boolean {
  return hasEndedBy(version, version.effectiveFrom);
}
