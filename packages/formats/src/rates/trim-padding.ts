import type { Table } from "@basisbook/calc";

type Rates = Pick<Table, "ultimate" | "select">;

/** After a death rate this high, a zero can only be filling out the grid. */
const OLD_AGE_RATE = 0.1;

/**
 * Drops the zeros and blanks with which publishers square off a mortality table, so that a policy that reaches
 * them is refused and not valued as if nobody died. `zeroIsPadding` is for a publisher that never means a zero.
 */
export function trimPadding({ ultimate, select }: Rates, zeroIsPadding: boolean, notes: string[]): Rates {
  let dropped = 0;
  const trimmed = (rates: readonly (number | null)[]): (number | null)[] => {
    const first = rates.findIndex(Boolean);
    const last = rates.findLastIndex(Boolean);
    const endIsPadding = zeroIsPadding || (rates[last] ?? 0) > OLD_AGE_RATE;
    return rates.map((rate, index) => {
      if (rate !== 0 || !(index > last ? endIsPadding : index < first && zeroIsPadding)) return rate;
      dropped += 1;
      return null;
    });
  };

  const ultimateRates = trimmed(Object.values(ultimate ?? {}));
  const kept = Object.keys(ultimate ?? {}).flatMap((age, index) => {
    const rate = ultimateRates[index];
    return rate == null ? [] : [[age, rate] as const];
  });
  const lastAge = Number(kept.at(-1)?.[0] ?? Infinity);
  const rows = Object.entries(select ?? {}).flatMap(([age, rates]) => {
    const row = trimmed(rates);
    const length = row.findLastIndex((rate) => rate !== null) + 1;
    // Blanks that a life could reach stay, so that no ultimate rate stands in for them.
    const isOver = row[length - 1] === 1 || Number(age) + length > lastAge;
    return length ? [[age, isOver ? row.slice(0, length) : row] as const] : [];
  });
  if (dropped)
    notes.push(
      `Left out ${dropped} ${dropped === 1 ? "zero that only pads" : "zeros that only pad"} the table.`,
    );
  return {
    ...(kept.length && { ultimate: Object.fromEntries(kept) }),
    ...(rows.length && { select: Object.fromEntries(rows) }),
  };
}
