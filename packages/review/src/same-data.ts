/** Whether two JSON values are the same. It stops at the first difference, which matters with millions of cells. */
export function sameData(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== "object" || typeof other !== "object" || !one || !other) return false;
  if (Array.isArray(one) || Array.isArray(other)) {
    if (!Array.isArray(one) || !Array.isArray(other) || one.length !== other.length) return false;
    // Indexing arrays of several kinds at one place makes V8 box every number in them, and `at` does not.
    for (let at = 0; at < one.length; at++) if (!sameData(one.at(at), other.at(at))) return false;
    return true;
  }
  const [mine, theirs] = [one as Record<string, unknown>, other as Record<string, unknown>];
  return Object.keys({ ...mine, ...theirs }).every((key) => sameData(mine[key], theirs[key]));
}
