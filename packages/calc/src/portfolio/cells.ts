import type { PolicyColumns } from "./policy-columns.js";

/** Whether two rows are the same contract on the same kind of life, whenever issued and however often paid. */
export function sameLife(policies: PolicyColumns, a: number, b: number): boolean {
  return (
    policies.issueAge[a] === policies.issueAge[b] &&
    policies.rating[a] === policies.rating[b] &&
    policies.sex[a] === policies.sex[b] &&
    policies.riskClass[a] === policies.riskClass[b] &&
    policies.termYears[a] === policies.termYears[b] &&
    policies.premiumYears[a] === policies.premiumYears[b] &&
    policies.product[a] === policies.product[b]
  );
}

/** Whether two rows have the same unit values on any basis. */
export function sameCell(policies: PolicyColumns, a: number, b: number): boolean {
  return (
    policies.issueYear[a] === policies.issueYear[b] &&
    policies.premiumsPerYear[a] === policies.premiumsPerYear[b] &&
    sameLife(policies, a, b)
  );
}

const mix = (hash: number, value: number): number => Math.imul(hash ^ (hash >>> 15) ^ value, 0x9e3779b1);

function cellHash(policies: PolicyColumns, row: number): number {
  const terms =
    policies.termYears[row]! | (policies.premiumYears[row]! << 8) | (policies.issueYear[row]! << 16);
  const life = policies.issueAge[row]! | (policies.sex[row]! << 8) | (policies.premiumsPerYear[row]! << 12);
  const names = policies.product[row]! | (policies.riskClass[row]! << 16);
  return mix(mix(mix(mix(mix(0, terms), life), names), (policies.rating[row]! * 1e7) | 0), 0) >>> 4;
}

export interface Cells {
  /** Each row's cell, numbered in order of first appearance. */
  readonly cellOfRow: Uint32Array;
  readonly firstRows: readonly number[];
}

/** Numbers the distinct cells. An open-addressed table does it without making a key for each row. */
export function findCells(policies: PolicyColumns): Cells {
  const cellOfRow = new Uint32Array(policies.length);
  const firstRows: number[] = [];
  let slots = new Int32Array(1024).fill(-1);

  const slotOf = (row: number): number => {
    const mask = slots.length - 1;
    let slot = cellHash(policies, row) & mask;
    while (slots[slot]! >= 0 && !sameCell(policies, firstRows[slots[slot]!]!, row)) slot = (slot + 1) & mask;
    return slot;
  };

  for (let row = 0; row < policies.length; row++) {
    const slot = slotOf(row);
    if (slots[slot]! < 0) slots[slot] = firstRows.push(row) - 1;
    cellOfRow[row] = slots[slot]!;
    if (2 * firstRows.length > slots.length) {
      slots = new Int32Array(4 * slots.length).fill(-1);
      firstRows.forEach((first, cell) => (slots[slotOf(first)] = cell));
    }
  }
  return { cellOfRow, firstRows };
}

/** The rows, cell after cell in the given order. Cell number i of that order ends at `ends[i]`. */
export function rowsByCell(
  { cellOfRow }: Cells,
  order: readonly number[],
): { rows: Uint32Array; ends: Uint32Array } {
  const next = new Uint32Array(order.length);
  for (let row = 0; row < cellOfRow.length; row++) next[cellOfRow[row]!]! += 1;
  const ends = new Uint32Array(order.length);
  let end = 0;
  order.forEach((cell, index) => {
    const start = end;
    ends[index] = end += next[cell]!;
    next[cell] = start;
  });
  const rows = new Uint32Array(cellOfRow.length);
  for (let row = 0; row < cellOfRow.length; row++) rows[next[cellOfRow[row]!]!++] = row;
  return { rows, ends };
}
