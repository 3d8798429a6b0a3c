import type { TableCell } from "@basisbook/calc";

export interface Shape {
  readonly keyColumns: readonly string[];
  readonly columns: readonly { readonly name: string }[];
}

/** With every digit, since a reviewer has to see the very number that a model will read. */
export const cellText = (cell: TableCell | undefined): string => String(cell ?? "");

/** A row's key, as names and values. With no key columns, that is its position from 1. */
export function keyOf(
  { keyColumns, columns }: Shape,
  cells: readonly TableCell[],
  row: number,
): [string, TableCell][] {
  if (keyColumns.length === 0) return [["row", row + 1]];
  return keyColumns.map((key) => [key, cells[columns.findIndex(({ name }) => name === key)] ?? null]);
}

const escaped = (part: TableCell): string => cellText(part).replace(/[%/=\p{Cc}]/gu, encodeURIComponent);

/** As the server's diffs give it: `channel=direct/policy_year=3/rate`. */
export function cellAddress(key: readonly (readonly [string, TableCell])[], column: string): string {
  return [...key.map(([name, cell]) => `${escaped(name)}=${escaped(cell)}`), escaped(column)].join("/");
}

/** "rate for channel direct, policy_year 3". The address is anyone's text, so it may be no address at all. */
export function addressInWords(address: string): string {
  const parts = address
    .split("/")
    .map((part) => part.replace("=", " ").replace(/%(25|2F|3D)/g, decodeURIComponent));
  const column = parts.pop()!;
  return parts.length > 0 ? `${column} for ${parts.join(", ")}` : column;
}
