const plain = (name: string): string =>
  name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
const digitsOf = (name: string): string => name.replace(/\P{N}/gu, "");
/** A letter that stands alone, as in `mort_m`, is there to tell names apart. */
const initialsOf = (name: string): string =>
  name
    .toLowerCase()
    .match(/(?<!\p{L})\p{L}(?!\p{L})/gu)
    ?.join() ?? "";

const SHORTEST_WITH_A_SLIP = 4;

/** Whether one letter was added, dropped or changed, or two neighbours were swapped. */
function isOneSlipApart(one: string, other: string): boolean {
  let at = 0;
  while (one[at] === other[at]) at++;
  const [a, b] = [one.slice(at), other.slice(at)];
  const swapped = a[0] === b[1] && a[1] === b[0] && a.slice(2) === b.slice(2);
  return swapped || a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1);
}

/** The names that `name` could be a slip for. Names that differ in a number, as TERM10 and TERM20 do, are meant to. */
export function lookAlikes(name: string, known: readonly string[]): string[] {
  return [...new Set(known)].filter((other) => {
    if (other === name) return false;
    const [a, b] = [plain(name), plain(other)];
    if (a === b) return true;
    if (digitsOf(a) !== digitsOf(b) || initialsOf(name) !== initialsOf(other)) return false;
    return Math.max(a.length, b.length) >= SHORTEST_WITH_A_SLIP && isOneSlipApart(a, b);
  });
}
