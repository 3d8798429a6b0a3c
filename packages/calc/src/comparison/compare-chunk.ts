import type { Basis, Model, Product } from "../documents/model.js";
import { listed } from "../documents/wording.js";
import { allFinite } from "../finite.js";
import { InputError } from "../input-error.js";
import type { Chunk } from "../portfolio/chunks.js";
import { packDate } from "../portfolio/dates.js";
import { remembered } from "../remembered.js";
import { type Block, inForceOf, needsPricing, premiumsCharged } from "../valuation/block.js";
import { type GaapSums, valueGaap } from "../valuation/gaap-sums.js";
import { notValuedOf } from "../valuation/not-valued.js";
import { basisFor, modelOf, type NamedBasis, productIn, type Use } from "../valuation/product-model.js";
import { type SolvencySums, valueSolvency } from "../valuation/solvency-sums.js";
import { standingOf } from "../valuation/standing.js";
import { type StatutorySums, statutoryTotalAt, valueStatutory } from "../valuation/statutory.js";
import type { NotValued } from "../valuation/valuation-types.js";
import type { ValuationSums } from "../valuation/value-chunk.js";
import type { Movers, PolicyMovement, Section } from "./comparison-types.js";
import { moversIn, NO_MOVERS, type ValueAt } from "./movers.js";
import { masksOf, partlyChanged, sectionsChanged, sectionsChangedIn, sectionsIn } from "./sections.js";

export interface ComparisonTerms {
  readonly before: Model;
  readonly after: Model;
  /** YYYY-MM-DD. */
  readonly date: string;
}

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
  };
}

/** The sections that a basis is read for in each use. A change to any other needs no second valuation. */
function sectionsRead(use: Use, { method }: Basis): readonly Section[] {
  const always = ["method", "conventions", "mortality", "interest", "lapse", "morbidity"] as const;
  switch (use) {
    case "statutory":
      return method === "best-estimate" ? [...always, "expenses"] : always;
    case "gaap":
      return [...always, "currentInterest"];
    case "solvency":
      return [...always, "currentInterest", "expenses"];
    case "pricing":
      return [...always, "expenses", "pricing"];
  }
}

/** The model with some of the sections switched. */
interface Step {
  readonly mask: number;
  readonly model: Model;
  readonly block: Block;
  /** Equal for two steps that a book must value alike. */
  readonly signature: (use: Use) => string;
}

/** Before and after come first, so that a fault in either is not blamed on a step between them. */
function eachStep({ chunk, before, after, date }: ChunkComparison, visit: (step: Step) => void): Section[] {
  const code = chunk.productCode;
  const own = [modelOf(before, code, after), modelOf(after, code, before)] as const;
  const sections = sectionsChanged(...own);
  const changedIn = new Map<string, readonly Section[]>(
    Object.keys(own[1].bases).map((key) => [key, sectionsChangedIn(...own, key)]),
  );
  const standingFor = remembered((product: Product) => standingOf(chunk, product, packDate(date, "date")));
  const unpriced = needsPricing({ chunk });
  const blocks = new Map<string, Block>();
  const masks = masksOf(sections);
  const last = masks.length - 1;

  for (const mask of new Set([0, last, ...masks])) {
    const applied = sectionsIn(mask, sections);
    const model = mask === 0 ? before : mask === last ? after : partlyChanged(before, after, applied);
    try {
      const product = productIn(applied.includes("products") ? after : before, code);
      const switchedFor = (use: Use): string => {
        const { key, basis } = basisFor(model, product, use);
        const read = sectionsRead(use, basis);
        return applied
          .filter((section) => read.includes(section) && changedIn.get(key)?.includes(section))
          .join();
      };
      const terms = `${applied.includes("products")} ${unpriced && switchedFor("pricing")}`;
      if (!blocks.has(terms)) {
        const standing = standingFor(product);
        blocks.set(terms, { ...standing, weight: chunk.count, charged: premiumsCharged(standing, model) });
      }
      visit({ mask, model, block: blocks.get(terms)!, signature: (use) => `${terms} ${switchedFor(use)}` });
    } catch (error) {
      throw mask === 0 || mask === last ? error : partWayError(error, applied);
    }
  }
  return sections;
}

function partWayError(error: unknown, applied: readonly Section[]): unknown {
  if (!(error instanceof InputError)) return error;
  const why = `This arises when attribution changes ${listed(applied, "and")} alone. Make the change in two steps.`;
  return new InputError(error.problems.map(({ path, message }) => ({ path, message: `${message} ${why}` })));
}

interface Book<Sums> {
  add(step: Step): void;
  readonly variants: Variants<Sums>;
  movers(chunk: Chunk): PolicyMovement[];
}

/** Values each distinct step once. Where the product names no basis for the book, its sums are null. */
function bookOf<Sums>(
  use: Use,
  value: (block: Block, basis: NamedBasis) => { sums: Sums; valueAt: ValueAt },
): Book<Sums | null> {
  const distinct: (Sums | null)[] = [];
  const indexes: number[] = [];
  const signatures: (string | undefined)[] = [];
  const ends: ValueAt[] = [];
  return {
    variants: { distinct, indexes },
    add({ mask, model, block, signature }) {
      const named = block.product.bases[use] === undefined ? undefined : basisFor(model, block.product, use);
      const key = named && signature(use);
      if (!signatures.includes(key)) {
        const valued = named && value(block, named);
        signatures.push(key);
        distinct.push(valued?.sums ?? null);
        // The first two steps are before and after; no other step's policies are looked at again.
        if (ends.length < 2) ends.push(valued?.valueAt ?? (() => 0));
      }
      indexes[mask] = signatures.indexOf(key);
    },
    movers: (chunk) => moversIn(chunk, ends[0]!, ends[indexes.at(-1)!]!),
  };
}

type ChunkComparison = ComparisonTerms & { readonly chunk: Chunk };

export function compareChunk(request: ChunkComparison): ComparisonSums {
  const { chunk } = request;
  const statutory = bookOf("statutory", (block, basis) => {
    const { sums, columns } = valueStatutory(block, basis);
    return { sums, valueAt: (row) => statutoryTotalAt(columns, row) };
  });
  const gaap = bookOf("gaap", (block, basis) => {
    const { sums, columns } = valueGaap(block, basis);
    return { sums, valueAt: (row) => columns.pvBenefits[row]! - columns.pvPremiums[row]! };
  });
  const solvency = bookOf("solvency", (block, basis) => {
    const { sums, bestEstimate } = valueSolvency(block, basis);
    return { sums, valueAt: (row) => bestEstimate[row]! };
  });
  const blocks: Block[] = [];
  const sections = eachStep(request, (step) => {
    for (const book of [statutory, gaap, solvency]) book.add(step);
    blocks[step.mask] = step.block;
  });
  const changed = blocks.at(-1)!;
  return allFinite({
    product: chunk.productCode,
    sections,
    policies: inForceOf(changed).policies,
    notValued: notValuedOf(changed),
    // Every product names a basis for these two.
    statutory: statutory.variants as Variants<StatutorySums>,
    gaap: gaap.variants as Variants<GaapSums>,
    solvency: solvency.variants,
    movers: {
      statutory: statutory.movers(chunk),
      gaap: gaap.movers(chunk),
      solvency: solvency.movers(chunk),
    },
  });
}
