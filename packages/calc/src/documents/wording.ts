/** A value as it is quoted in a message: short, and with its type plain to see. */
export function shown(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "object" && value !== null) return "a set of keys and values";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
}

/** "a, b or c". */
export function listed(items: readonly unknown[], conjunction: "and" | "or"): string {
  const words = items.map(String);
  return words.length < 2
    ? words.join("")
    : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

/** The known word that `written` is most likely a slip for, if any is near enough. */
export function closest(written: string, known: readonly string[]): string | undefined {
  const plain = (word: string): string => word.toLowerCase().replace(/[\s_-]/g, "");
  const target = plain(written).slice(0, 60);
  let best: { word: string; cost: number } | undefined;
  for (const word of known) {
    const candidate = plain(word);
    const edits = editDistance(target, candidate);
    const isSlip = edits <= Math.floor(Math.max(target.length, candidate.length) / 3);
    const isPart =
      Math.min(target.length, candidate.length) >= 3 &&
      (candidate.includes(target) || target.includes(candidate));
    if ((isSlip || isPart) && (!best || edits < best.cost)) best = { word, cost: edits };
  }
  return best?.word;
}

/** Insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        previous[j]! + 1,
        row[j - 1]! + 1,
        previous[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? twoBack[j - 2]! + 1 : Infinity,
      );
    }
    [twoBack, previous] = [previous, row];
  }
  return previous[b.length]!;
}

/** A curve's term, given in years: "1 month", "13 months", "1.5 years". */
export function termWords(years: number): string {
  const months = Number((12 * years).toFixed(2));
  const inMonths = months < 12 || (Number.isInteger(months) && months % 3 !== 0);
  const [count, unit] = inMonths ? [months, "month"] : [Number(years.toFixed(3)), "year"];
  return `${count} ${unit}${count === 1 ? "" : "s"}`;
}

/** "1 table", "2,500 rows". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en-US", { maximumFractionDigits: 6 })} ${count === 1 ? one : many}`;
}
