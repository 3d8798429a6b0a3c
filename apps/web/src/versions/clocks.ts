interface Dated {
  readonly number: number;
  readonly effectiveFrom: string;
}

export interface Span {
  /** Nothing, before the first effective date. */
  readonly number: number | undefined;
  /** How many of the dates it covers. */
  readonly dates: number;
}

/** Which of these versions is in force from each date: the latest effective date, then the highest number. */
export function spansOf(versions: readonly Dated[], dates: readonly string[]): Span[] {
  const ranked = versions.toSorted(
    (a, b) => b.effectiveFrom.localeCompare(a.effectiveFrom) || b.number - a.number,
  );
  const numbers = dates.map((date) => ranked.find(({ effectiveFrom }) => effectiveFrom <= date)?.number);
  return [...new Set(numbers)].map((number) => ({
    number,
    dates: numbers.filter((each) => each === number).length,
  }));
}
