import { allFinite } from "../base/finite.js";
import { InputError } from "../base/input-error.js";
import type { Chunk } from "../portfolio/chunks.js";
import type { Block } from "../valuation/block.js";
import { type GaapSums, gaapValuer, type LockedInColumns } from "../valuation/gaap-sums.js";
import { notValuedOf } from "../valuation/not-valued.js";
import type { Purpose } from "../documents/purposes.js";
import { basisFor, type NamedBasis } from "../valuation/product-model.js";
import { type SolvencySums, solvencyValuer } from "../valuation/solvency-sums.js";
import { type StatutorySums, statutoryValuer } from "../valuation/statutory.js";
import { statutoryColumns, type StatutoryColumns } from "../valuation/statutory-rows.js";
import type { NotValued } from "../valuation/valuation-types.js";
import { type ValuationSums, valueChunk } from "../valuation/value-chunk.js";
import { type Valuer, walkCells } from "../valuation/walk.js";
import type { ComparisonTerms, Movers, PolicyMovement, Section } from "./comparison-types.js";
import { moversIn, NO_MOVERS } from "./movers.js";
import { blamed, type Step, stepsOf } from "./steps.js";

/** One book's sums under every combination of the sections that differ, many of which give the same. */
export interface Variants<Sums> {
  readonly distinct: readonly Sums[];
  /** By mask, an index into `distinct`. */
  readonly indexes: readonly number[];
}

/** What one chunk adds to a comparison, as plain JSON. */
export interface ComparisonSums {
  readonly product: string;
  /** Those that differ for this product. Any other leaves its sums as they are. */
  readonly sections: readonly Section[];
  /** After the change, as is `notValued`. */
  readonly policies: number;
  readonly notValued: NotValued;
  readonly statutory: Variants<StatutorySums>;
  readonly gaap: Variants<GaapSums>;
  readonly solvency: Variants<SolvencySums | null>;
  readonly movers: Movers;
  /** The moves of the policies' statutory reserves, added without signs. */
  readonly statutoryMoves: number;
}

export function unchangedComparison(sums: ValuationSums): ComparisonSums {
  const only = <Sums>(book: Sums): Variants<Sums> => ({ distinct: [book], indexes: [0] });
  return {
    product: sums.product,
    sections: [],
    policies: sums.inForce.policies,
    notValued: sums.notValued,
    statutory: only(sums.statutory),
    gaap: only(sums.gaap),
    solvency: only(sums.solvency),
    movers: NO_MOVERS,
    statutoryMoves: 0,
  };
}

interface BookValuer<Sums, Columns, Scratch = Columns> {
  readonly purpose: Purpose;
  columns(length: number): Columns;
  /** For the steps between before and after, whose policies nobody looks at. */
  scratch(length: number): Scratch;
  valuer(block: Block, named: NamedBasis, columns: Columns | Scratch): Valuer<Sums>;
  /** What a policy's movement is measured by. It may write over the columns. */
  readonly values: (columns: Columns) => Float64Array;
}

const STATUTORY: BookValuer<StatutorySums, StatutoryColumns> = {
  purpose: "statutory",
  columns: statutoryColumns,
  scratch: statutoryColumns,
  valuer: statutoryValuer,
  values: ({ basic, deficiency, cashValueExcess }) => addTo(addTo(basic, deficiency, 1), cashValueExcess, 1),
};

const GAAP: BookValuer<GaapSums, LockedInColumns, undefined> = {
  purpose: "gaap",
  columns: (length) => ({ pvBenefits: new Float64Array(length), pvPremiums: new Float64Array(length) }),
  scratch: () => undefined,
  valuer: gaapValuer,
  values: ({ pvBenefits, pvPremiums }) => addTo(pvBenefits, pvPremiums, -1),
};

const SOLVENCY: BookValuer<SolvencySums, Float64Array> = {
  purpose: "solvency",
  columns: (length) => new Float64Array(length),
  scratch: (length) => new Float64Array(length),
  valuer: solvencyValuer,
  values: (bestEstimate) => bestEstimate,
};

/** Values each distinct step once. Where the product names no basis for the book, its sums are null. */
function compareBook<Sums, Columns, Scratch>(
  book: BookValuer<Sums, Columns, Scratch>,
  chunk: Chunk,
  steps: readonly Step[],
): { variants: Variants<Sums | null>; movers: PolicyMovement[]; moves: number } {
  const { purpose } = book;
  const signatures = steps.map(({ block, signature, blame }) =>
    block.product.bases[purpose] === undefined ? undefined : blamed(blame, () => signature(purpose)),
  );
  const distinct = [...new Set([signatures[0], signatures.at(-1), ...signatures])];
  const indexes = signatures.map((signature) => distinct.indexOf(signature));
  const columns = distinct.slice(0, 2).map(() => book.columns(signatures.some(Boolean) ? chunk.length : 0));
  const scratch = book.scratch(distinct.length > 2 ? chunk.length : 0);
  const valuers = distinct.map((signature, index) => {
    if (signature === undefined) return undefined;
    const { model, block, blame } = steps[indexes.indexOf(index)]!;
    const named = basisFor(model, block.product, purpose);
    const valuer = blamed(blame, () => book.valuer(block, named, columns[index] ?? scratch));
    valuer.blame = blame;
    return { valuer, block };
  });
  for (const block of new Set(steps.map((step) => step.block))) {
    const own = valuers.flatMap((each) => (each?.block === block ? [each.valuer] : []));
    if (own.length > 0) walkCells(block, own);
  }
  const variants = { distinct: valuers.map((each) => each?.valuer.sums() ?? null), indexes };
  if (indexes.at(-1) === 0) return { variants, movers: [], moves: 0 };
  const [before, after] = columns.map(book.values) as [Float64Array, Float64Array];
  const moves = addTo(after.slice(), before, -1);
  return { variants, movers: moversIn(chunk, before, after, moves), moves: sumOfSizes(moves) };
}

function addTo(sums: Float64Array, amounts: Float64Array, times: number): Float64Array {
  for (let row = 0; row < sums.length; row++) sums[row]! += times * amounts[row]!;
  return sums;
}

function sumOfSizes(amounts: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < amounts.length; row++) sum += Math.abs(amounts[row]!);
  return sum;
}

function compareBooks(chunk: Chunk, terms: ComparisonTerms): ComparisonSums {
  const { sections, steps } = stepsOf(chunk, terms);
  const statutory = compareBook(STATUTORY, chunk, steps);
  const gaap = compareBook(GAAP, chunk, steps);
  const solvency = compareBook(SOLVENCY, chunk, steps);
  const notValued = notValuedOf(steps.at(-1)!.block);
  return {
    product: chunk.productCode,
    sections,
    policies: chunk.length - notValued.count,
    notValued,
    // Every product names a basis for these two.
    statutory: statutory.variants as Variants<StatutorySums>,
    gaap: gaap.variants as Variants<GaapSums>,
    solvency: solvency.variants,
    movers: { statutory: statutory.movers, gaap: gaap.movers, solvency: solvency.movers },
    statutoryMoves: statutory.moves,
  };
}

export function compareChunk({
  chunk,
  ...terms
}: ComparisonTerms & { readonly chunk: Chunk }): ComparisonSums {
  try {
    return allFinite(compareBooks(chunk, terms));
  } catch (error) {
    const { before, after, date } = terms;
    // A fault in either end is refused as its own, and not blamed on a step between them.
    if (error instanceof InputError) for (const model of [before, after]) valueChunk({ chunk, model, date });
    throw error;
  }
}
