import { InputError, joinPath } from "../base/input-error.js";
import type { Model } from "../documents/model.js";
import type { Chunk } from "../portfolio/chunks.js";
import type { PackedDate } from "../portfolio/dates.js";
import { type Block, blockOf } from "../valuation/block.js";
import { inForceChunkOf, type InForceChunk, type Run, type Span } from "../valuation/in-force-chunk.js";
import { basisFor, type NamedBasis, productIn, rulesOfProduct } from "../valuation/product-model.js";

/** Policies that are ready for either book, with the model that they stand on. */
export interface ModelBlock extends Block {
  readonly model: Model;
}

export function blockOn(chunk: Chunk, model: Model, date: PackedDate): ModelBlock {
  const code = chunk.productCode;
  const inForce = inForceChunkOf(chunk, productIn(model, code), date, rulesOfProduct(code, model));
  return { ...blockOf(inForce, chunk.count, model), model };
}

export const isValued = ({ status }: InForceChunk, row: number): boolean => status[row] === 0;

export function rowsWhere({ length }: Chunk, keeps: (row: number) => boolean): Uint32Array {
  const rows = new Uint32Array(length);
  let count = 0;
  for (let row = 0; row < length; row++) if (keeps(row)) rows[count++] = row;
  return rows.subarray(0, count);
}

/** The block with only the rows that pass a test in its spans. */
export function onlyRows(block: ModelBlock, keeps: (row: number) => boolean): ModelBlock {
  function isKept({ start, end }: Run): boolean {
    for (let row = start; row < end; row++) if (!keeps(row)) return false;
    return true;
  }
  function keptParts(run: Run): Run[] {
    const parts: Run[] = [];
    for (let row = run.start; row < run.end; row++) {
      if (!keeps(row)) continue;
      if (parts.at(-1)?.end === row) parts.at(-1)!.end += 1;
      else parts.push({ ...run, start: row, end: row + 1 });
    }
    return parts;
  }
  const spans: Span[] = [];
  for (const span of block.spans) {
    if (span.runs.every(isKept)) spans.push(span);
    // A span may have only so many runs.
    else for (const run of span.runs.flatMap(keptParts)) spans.push({ ...span, runs: [run] });
  }
  return { ...block, spans };
}

export const gaapBasisOf = ({ model, product }: ModelBlock): NamedBasis => basisFor(model, product, "gaap");

/** Where a refusal is placed: in the document that the model is from, or in that of the policies and actuals. */
export interface Blame {
  readonly model: string;
  readonly data: string;
  /** Said after the refusal. */
  readonly because?: string;
}

export const OPENING: Blame = { model: "opening", data: "opening" };
export const CLOSING: Blame = { model: "closing", data: "closing" };
export const BLAMES = { opening: OPENING, closing: CLOSING };

export const OLD_MODEL: Blame = {
  model: "opening",
  data: "closing",
  because: "A close values this closing policy on the opening bases and products too.",
};

const BETWEEN: Blame = {
  model: "between",
  data: "closing",
  because: "A close values this closing policy after each change that took effect in the period.",
};

/** The opening model and those between, which the closing policies are valued on too. */
export function earlierModels(terms: {
  readonly opening: { readonly model: Model };
  readonly between?: readonly Model[] | undefined;
}): { model: Model; blame: Blame }[] {
  const between = (terms.between ?? []).map((model) => ({ model, blame: BETWEEN }));
  return [{ model: terms.opening.model, blame: OLD_MODEL }, ...between];
}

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
