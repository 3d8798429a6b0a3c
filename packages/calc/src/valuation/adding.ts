import { byText } from "../portfolio/chunks.js";

/** Adds in ascending order, so that the order in which the parts arrive cannot change a bit of the sum. */
export function sumOf(parts: readonly number[]): number {
  let sum = 0;
  for (const part of Float64Array.from(parts).sort()) sum += part;
  return sum;
}

/** `sumOf`, for each of the fields of `zero`. */
export function sumFields<Field extends string>(
  zero: Readonly<Record<Field, number>>,
  parts: readonly Readonly<Record<NoInfer<Field>, number>>[],
): Record<Field, number> {
  const fields = Object.keys(zero) as Field[];
  return Object.fromEntries(
    fields.map((field) => [field, sumOf(parts.map((part) => part[field]))]),
  ) as Record<Field, number>;
}

export function groupedBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key)!.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** In order of code. */
export function byProduct<T extends { readonly product: string }>(items: Iterable<T>): [string, T[]][] {
  return [...groupedBy(items, ({ product }) => product)].sort(([a], [b]) => byText(a, b));
}
