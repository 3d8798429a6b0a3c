import type { Life } from "../documents/policy.js";
import type { PolicyColumns } from "./policy-columns.js";

/**
 * What two policies must have in common to share values, in the order in which a chunk's rows are sorted. Those of
 * one `life` share their decrements, and those of one `cell` their unit values too. A `variant` tells policies apart
 * only where some have it: see `variantsOf`.
 */
export const CELL_FIELDS = {
  product: "life",
  issueAge: "life",
  sex: "life",
  riskClass: "life",
  rating: "life",
  termYears: "life",
  premiumYears: "life",
  issueYear: "cell",
  premiumsPerYear: "cell",
  levelYears: "variant",
  attributes: "variant",
  sumAssured: "variant",
} as const satisfies Record<keyof Life, "life" | "cell" | "variant">;

type Field = keyof typeof CELL_FIELDS;
type ColumnField = { [Name in Field]: (typeof CELL_FIELDS)[Name] extends "variant" ? never : Name }[Field];

export const CELL_COLUMNS = (Object.keys(CELL_FIELDS) as Field[]).filter(
  (name): name is ColumnField => CELL_FIELDS[name] !== "variant",
);

/** Numbers the stretches of consecutive rows that are of one life, or of one cell. */
export function stretchesOf(policies: PolicyColumns, level: "life" | "cell"): Uint32Array {
  const stretches = new Uint32Array(policies.length);
  for (const name of CELL_COLUMNS)
    if (level === "cell" || CELL_FIELDS[name] === "life") markChanges(policies[name], stretches);
  for (let row = 1; row < stretches.length; row++) stretches[row]! += stretches[row - 1]!;
  return stretches;
}

function markChanges(column: ArrayLike<number>, changes: Uint32Array): void {
  for (let row = 1; row < column.length; row++) if (column[row] !== column[row - 1]) changes[row] = 1;
}

export interface Cells {
  /** Each row's cell, numbered in order of first appearance. */
  readonly cellOfRow: Uint32Array;
  readonly firstRows: readonly number[];
}

/** The fields of a cell but for its rating, packed into three whole numbers. */
const WORDS = 3;

/** An open-addressed table of cells, which finds a row's cell without making a key for it. */
class CellTable {
  readonly firstRows: number[] = [];
  #slots = new Int32Array(2048).fill(-1);
  #words = new Int32Array(WORDS * 512);
  #ratings = new Float64Array(512);

  numberOf(row: number, terms: number, life: number, names: number, rating: number): number {
    const slot = this.#slotOf(terms, life, names, rating);
    const known = this.#slots[slot]!;
    return known >= 0 ? known : this.#add(slot, row, [terms, life, names], rating);
  }

  #slotOf(terms: number, life: number, names: number, rating: number): number {
    const slots = this.#slots;
    const words = this.#words;
    const hash =
      Math.imul(terms, 0x9e3779b1) +
      Math.imul(life, 0x85ebca6b) +
      Math.imul(names, 0xc2b2ae35) +
      Math.imul(rating * 1e6, 0x27d4eb2f);
    const mask = slots.length - 1;
    for (let slot = (hash ^ (hash >>> 16)) & mask; ; slot = (slot + 1) & mask) {
      const cell = slots[slot]!;
      if (cell < 0) return slot;
      const at = WORDS * cell;
      if (
        words[at] === terms &&
        words[at + 1] === life &&
        words[at + 2] === names &&
        this.#ratings[cell] === rating
      )
        return slot;
    }
  }

  #add(slot: number, row: number, words: readonly number[], rating: number): number {
    const cell = (this.#slots[slot] = this.firstRows.push(row) - 1);
    this.#words.set(words, WORDS * cell);
    this.#ratings[cell] = rating;
    if (cell + 1 === this.#ratings.length) this.#grow();
    return cell;
  }

  #grow(): void {
    const [words, ratings] = [this.#words, this.#ratings];
    (this.#words = new Int32Array(4 * words.length)).set(words);
    (this.#ratings = new Float64Array(4 * ratings.length)).set(ratings);
    this.#slots = new Int32Array(4 * this.#slots.length).fill(-1);
    ratings.forEach((rating, cell) => {
      const at = WORDS * cell;
      this.#slots[this.#slotOf(words[at]!, words[at + 1]!, words[at + 2]!, rating)] = cell;
    });
  }
}

/** Numbers the distinct cells. It packs `CELL_FIELDS` by hand for speed, and a test holds it to them. */
export function findCells(policies: PolicyColumns): Cells {
  const { termYears, premiumYears, issueYear, issueAge, sex, premiumsPerYear, product, riskClass, rating } =
    policies;
  const cellOfRow = new Uint32Array(policies.length);
  const table = new CellTable();
  for (let row = 0; row < cellOfRow.length; row++) {
    const terms = termYears[row]! | (premiumYears[row]! << 8) | (issueYear[row]! << 16);
    const life = issueAge[row]! | (sex[row]! << 8) | (premiumsPerYear[row]! << 12);
    cellOfRow[row] = table.numberOf(row, terms, life, product[row]! | (riskClass[row]! << 16), rating[row]!);
  }
  return { cellOfRow, firstRows: table.firstRows };
}

/** Splits each cell by its rows' variants. */
export function splitCells(cells: Cells, variants: Uint32Array | undefined): Cells {
  if (!variants) return cells;
  const firstRows: number[] = [];
  const known = new Map<number, number>();
  const cellOfRow = cells.cellOfRow.map((cell, row) => {
    const key = variants[row]! * cells.firstRows.length + cell;
    if (!known.has(key)) known.set(key, firstRows.push(row) - 1);
    return known.get(key)!;
  });
  return { cellOfRow, firstRows };
}

/** The rows, cell after cell in the given order. Cell number i of that order ends at `ends[i]`. */
export function rowsByCell(
  { cellOfRow }: Pick<Cells, "cellOfRow">,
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
