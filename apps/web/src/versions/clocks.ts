interface Dated {
  readonly number: number;
  readonly effectiveFrom: string;
  /** Its cancellation, or its subject's retirement. */
  readonly ending?: { readonly effectiveFrom: string; readonly approvedAt: string } | null;
}

export interface Span {
  /** Nothing, before the first effective date and after a retirement. */
  readonly number: number | undefined;
  /** How many of the dates it covers. */
  readonly dates: number;
}

export function knownAt<Version extends Dated & { approvedAt: string }>(
  versions: readonly Version[],
  time: string,
): Dated[] {
  return versions
    .filter(({ approvedAt }) => approvedAt <= time)
    .map((version) =>
      version.ending && version.ending.approvedAt > time ? { ...version, ending: null } : version,
    );
}

/** Which of these versions is in force from each date: the latest effective date, then the highest number. */
export function spansOf(versions: readonly Dated[], dates: readonly string[]): Span[] {
  const hasEnded = ({ ending }: Dated, date: string): boolean =>
    Boolean(ending && ending.effectiveFrom <= date);
  const ranked = versions
    .filter((version) => !hasEnded(version, version.effectiveFrom))
    .sort((a, b) => b.effectiveFrom.localeCompare(a.effectiveFrom) || b.number - a.number);
  const spans: { number: number | undefined; dates: number }[] = [];
  for (const date of dates) {
    const latest = ranked.find(({ effectiveFrom }) => effectiveFrom <= date);
    const number = latest && !hasEnded(latest, date) ? latest.number : undefined;
    if (spans.length > 0 && spans.at(-1)!.number === number) spans.at(-1)!.dates++;
    else spans.push({ number, dates: 1 });
  }
  return spans;
}
