import { InputError, joinPath } from "../base/input-error.js";
import type { Model } from "../documents/model.js";
import { type Chunk, chunkOf } from "../portfolio/chunks.js";
import type { PackedDate } from "../portfolio/dates.js";
import { type Block, premiumsCharged } from "../valuation/block.js";
import { type GaapSums, gaapValuer } from "../valuation/gaap-sums.js";
import { inForceChunkOf, type InForceChunk } from "../valuation/in-force-chunk.js";
import { basisFor, type NamedBasis, productIn, rulesOfProduct } from "../valuation/product-model.js";
import { statutoryValuer } from "../valuation/statutory.js";
import { statutoryColumns, statutoryTotalAt } from "../valuation/statutory-rows.js";
import { type Valuer, walkCells } from "../valuation/walk.js";

/** Policies that are ready for either book, with the model that they stand on. */
export interface ModelBlock extends Block {
  readonly model: Model;
}

export const standing = (chunk: Chunk, model: Model, date: PackedDate): InForceChunk =>
  inForceChunkOf(chunk, productIn(model, chunk.productCode), date, rulesOfProduct(chunk.productCode, model));

export function blockOn(chunk: Chunk, model: Model, date: PackedDate): ModelBlock {
  const inForce = standing(chunk, model, date);
  return { ...inForce, model, weight: chunk.count, charged: premiumsCharged(inForce, model) };
}

export const isValued = ({ status }: InForceChunk, row: number): boolean => status[row] === 0;

/** The rows of each chunk that pass a test. A chunk that is left with none is dropped. */
export function chunksWhere<Part extends { readonly chunk: Chunk }>(
  parts: readonly Part[],
  keeps: (part: Part, row: number) => boolean,
): Chunk[] {
  return parts.flatMap((part) => {
    const { chunk } = part;
    const rows = new Uint32Array(chunk.length).map((_, row) => row).filter((row) => keeps(part, row));
    if (rows.length === chunk.length) return [chunk];
    return rows.length ? [chunkOf(chunk, rows)] : [];
  });
}

export function sumsOf<Sums>(block: Block, valuer: Valuer<Sums>): Sums {
  walkCells(block, [valuer]);
  return valuer.sums();
}

export const gaapBasisOf = ({ model, product }: ModelBlock): NamedBasis => basisFor(model, product, "gaap");

export const gaapSumsOf = (block: ModelBlock, named = gaapBasisOf(block)): GaapSums =>
  sumsOf(block, gaapValuer(block, named, undefined));

export interface Reserves {
  /** Each row's statutory total. */
  readonly totals: Float64Array;
  readonly warnings: readonly string[];
}

export function statutoryReservesOf(block: ModelBlock): Reserves {
  const { length } = block.chunk;
  const columns = statutoryColumns(length);
  const named = basisFor(block.model, block.product, "statutory");
  const { warnings } = sumsOf(block, statutoryValuer(block, named, columns));
  return { totals: new Float64Array(length).map((_, row) => statutoryTotalAt(columns, row)), warnings };
}

/** Where a refusal is placed: in the document that the model is from, or in that of the policies and actuals. */
export interface Blame {
  readonly model: string;
  readonly data: string;
  /** Said after the refusal. */
  readonly because?: string;
}

export const OPENING: Blame = { model: "opening", data: "opening" };
export const CLOSING: Blame = { model: "closing", data: "closing" };

export function blamed<T>({ model, data, because }: Blame, compute: () => T): T {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problems.map(({ path, message }) => ({
        path: joinPath(/^(policies|actuals|date)\b/.test(path) ? data : model, path),
        message: because ? `${message} ${because}` : message,
      })),
    );
  }
}
