import { InputError } from "../base/input-error.js";
import { CELL_COLUMNS, findCells, rowsByCell } from "./cells.js";
import { unpackDate } from "./dates.js";
import { furtherColumnsOfRows } from "./further-columns.js";
import { packColumns, unpackColumns } from "./packed-columns.js";
import {
  COLUMN_NAMES,
  COLUMN_TYPES,
  type ColumnName,
  type Columns,
  emptyColumns,
  idStart,
  type PolicyColumns,
} from "./policy-columns.js";
import { namingPolicy } from "./policy-error.js";

/** Some of one product's policies, with the rows of each cell together: the unit of storage and of work. */
export interface Chunk extends PolicyColumns {
  readonly productCode: string;
}

/** Enough that the cost of a job is slight beside its work, and few enough to share among workers. */
const MAX_ROWS = 25_000;
/** A chunk's rows lie all over the file. Making several, a column at a time, fetches each column from memory once. */
const MADE_AT_ONCE = 16;

export const byText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** The same policies give the same chunks, byte for byte, in whatever order they were read. */
export function* splitIntoChunks(policies: PolicyColumns): Generator<Chunk> {
  const all = rowsOfChunks(policies);
  for (let at = 0; at < all.length; at += MADE_AT_ONCE)
    yield* chunksOf(policies, all.slice(at, at + MADE_AT_ONCE));
}

/** For each chunk, the rows that it takes from the file. */
export function rowsOfChunks(policies: PolicyColumns, maxRows = MAX_ROWS): Uint32Array[] {
  requireValuable(policies);
  const rows = sortedRows(policies);
  const chunks: Uint32Array[] = [];
  for (let start = 0, end = 0; start < rows.length; start = end) {
    const product = policies.product[rows[start]!];
    while (end < rows.length && policies.product[rows[end]!] === product) end++;
    const parts = Math.ceil((end - start) / maxRows);
    const edge = (part: number): number => start + Math.floor(((end - start) * part) / parts);
    for (let part = 0; part < parts; part++) chunks.push(rows.subarray(edge(part), edge(part + 1)));
  }
  return chunks;
}

function requireValuable(policies: PolicyColumns): void {
  const { product, issueDate, claimDate } = policies;
  for (let row = 0; row < policies.length; row++) {
    let message: string | undefined;
    if (!product[row]) message = "It names no product. A valuation needs a product column.";
    else if (!issueDate[row]) message = "It has no issue date. A valuation needs an issue_date column.";
    else if (claimDate[row] && claimDate[row]! < issueDate[row]!) {
      const [claim, issue] = [unpackDate(claimDate[row]!), unpackDate(issueDate[row]!)];
      message = `Its claim date, ${claim}, is before its issue date, ${issue}. Correct one of them.`;
    }
    if (message) throw namingPolicy(InputError.at("policies", message), policies, row);
  }
}

/** The cells' numbers, sorted by their columns, so that cells that can share their decrements come next to each other. */
function cellsInOrder(policies: PolicyColumns, firstRows: readonly number[]): Uint32Array {
  const namesOf: Partial<Record<string, readonly string[]>> = {
    product: policies.products,
    riskClass: policies.riskClasses,
  };
  let order = new Uint32Array(firstRows.length).map((_, cell) => cell);
  // A radix sort: from the last column to the first, each pass keeps the order of the one before among equals.
  for (const name of CELL_COLUMNS.toReversed()) {
    const [column, names] = [policies[name], namesOf[name]];
    const values = firstRows.map((row) => column[row]!);
    const distinct = [...new Set(values)].sort((a, b) => (names ? byText(names[a]!, names[b]!) : a - b));
    const ranks = new Map(distinct.map((value, rank) => [value, rank]));
    const earlier = order;
    const ranked = { cellOfRow: earlier.map((cell) => ranks.get(values[cell]!)!) };
    order = rowsByCell(ranked, [...distinct.keys()]).rows.map((place) => earlier[place]!);
  }
  return order;
}

function sortedRows(policies: PolicyColumns): Uint32Array {
  const { issueDate, claimDate, sumAssured, annualPremium, count } = policies;
  const orderInCell = (a: number, b: number): number =>
    claimDate[a]! - claimDate[b]! ||
    issueDate[a]! - issueDate[b]! ||
    compareIds(policies, a, b) ||
    sumAssured[a]! - sumAssured[b]! ||
    annualPremium[a]! - annualPremium[b]! ||
    count[a]! - count[b]!;

  const cells = findCells(policies);
  const { rows, ends } = rowsByCell(cells, [...cellsInOrder(policies, cells.firstRows)]);
  ends.forEach((end, cell) => rows.subarray(cell ? ends[cell - 1] : 0, end).sort(orderInCell));
  return rows;
}

function compareIds(policies: PolicyColumns, a: number, b: number): number {
  const { ids, idEnd } = policies;
  let [atA, atB] = [idStart(policies, a), idStart(policies, b)];
  for (; atA < idEnd[a]! && atB < idEnd[b]!; atA++, atB++) {
    if (ids[atA] !== ids[atB]) return ids[atA]! - ids[atB]!;
  }
  return idEnd[a]! - atA - (idEnd[b]! - atB);
}

function gather(from: Columns[ColumnName], rows: Uint32Array, to: Columns[ColumnName]): void {
  for (let row = 0; row < rows.length; row++) to[row] = from[rows[row]!]!;
}

/** The ids of `rows`, end to end. `ends` has where each ends in the file's ids, and is left with where it ends in these. */
function gatherIds(policies: PolicyColumns, rows: Uint32Array, ends: Uint32Array): Uint8Array {
  const starts = new Uint32Array(rows.length);
  let size = 0;
  for (let row = 0; row < rows.length; row++)
    size += ends[row]! - (starts[row] = idStart(policies, rows[row]!));
  const [from, ids] = [policies.ids, new Uint8Array(size)];
  for (let row = 0, end = 0; row < rows.length; row++) {
    for (let at = starts[row]!, stop = ends[row]!; at < stop; at++) ids[end++] = from[at]!;
    ends[row] = end;
  }
  return ids;
}

/** The file numbers names as it meets them; a chunk must not depend on that. Returns the names in their new order. */
function renumber(column: Uint16Array, names: readonly string[]): string[] {
  const numbers = new Uint16Array(names.length);
  const met = [names[0]!];
  for (let row = 0; row < column.length; row++) {
    const number = column[row]!;
    if (number) column[row] = numbers[number] ||= met.push(names[number]!) - 1;
  }
  return met;
}

export const chunkOf = (policies: PolicyColumns, rows: Uint32Array): Chunk => chunksOf(policies, [rows])[0]!;

function chunksOf(policies: PolicyColumns, rowsOfEach: readonly Uint32Array[]): Chunk[] {
  const columns = rowsOfEach.map(({ length }) => emptyColumns(length));
  for (const name of COLUMN_NAMES)
    rowsOfEach.forEach((rows, at) => gather(policies[name], rows, columns[at]![name]));
  return rowsOfEach.map((rows, at) => completed(policies, rows, columns[at]!));
}

function completed(policies: PolicyColumns, rows: Uint32Array, columns: Columns): Chunk {
  const { length } = rows;
  const ids = gatherIds(policies, rows, columns.idEnd);
  const riskClasses = renumber(columns.riskClass, policies.riskClasses);
  const productCode = policies.products[columns.product[0]!]!;
  columns.product.fill(1);
  return {
    length,
    productCode,
    products: ["", productCode],
    riskClasses,
    ids,
    ...columns,
    ...furtherColumnsOfRows(policies, rows),
  };
}

const FORMAT = { name: "policies", version: 1 };

/** The last two are left out where there are no such columns, so that those chunks keep their hashes. */
interface Facts extends Pick<Chunk, "length" | "productCode" | "riskClasses"> {
  readonly hasLevelYears?: true | undefined;
  readonly attributes?: readonly { readonly name: string; readonly values: readonly string[] }[] | undefined;
}

export function encodeChunk(chunk: Chunk): Uint8Array {
  const { length, productCode, riskClasses, ids, levelYears, attributes } = chunk;
  const facts: Facts = {
    length,
    productCode,
    riskClasses,
    hasLevelYears: levelYears && true,
    attributes: attributes?.map(({ name, values }) => ({ name, values })),
  };
  return packColumns(FORMAT, facts, {
    ...Object.fromEntries(COLUMN_NAMES.map((name) => [name, chunk[name]])),
    ids,
    ...(levelYears && { levelYears }),
    ...Object.fromEntries((attributes ?? []).map(({ index }, at) => [`attribute ${at}`, index])),
  });
}

export function decodeChunk(bytes: Uint8Array): Chunk {
  const packed = unpackColumns<Facts>(FORMAT, bytes);
  const { length, productCode, riskClasses, hasLevelYears, attributes } = packed.facts;
  const columns = Object.fromEntries(
    COLUMN_NAMES.map((name) => [name, packed.column<Columns[typeof name]>(name, COLUMN_TYPES[name])]),
  ) as Columns;
  return {
    length,
    productCode,
    products: ["", productCode],
    riskClasses,
    ids: packed.column("ids", Uint8Array),
    ...columns,
    ...(hasLevelYears && { levelYears: packed.column("levelYears", Uint8Array) }),
    ...(attributes && {
      attributes: attributes.map((each, at) => ({
        ...each,
        index: packed.column(`attribute ${at}`, Uint32Array),
      })),
    }),
  };
}
