import { InputError } from "../base/input-error.js";
import { remembered } from "../base/remembered.js";
import { sectionsRead } from "../documents/methods.js";
import type { Model, Product } from "../documents/model.js";
import type { Purpose } from "../documents/purposes.js";
import { listed } from "../documents/wording.js";
import type { Chunk } from "../portfolio/chunks.js";
import { packDate } from "../portfolio/dates.js";
import { type Block, blockOf, needsPricing } from "../valuation/block.js";
import { inForceChunkOf } from "../valuation/in-force-chunk.js";
import { basisFor, modelOf, productIn, rulesOfProduct } from "../valuation/product-model.js";
import type { ComparisonTerms, Section } from "./comparison-types.js";
import { masksOf, partlyChanged, sectionsChanged, sectionsChangedIn, sectionsIn } from "./sections.js";

/** The model with some of the sections switched. */
export interface Step {
  readonly model: Model;
  readonly block: Block;
  /** Equal for two steps that a book must value alike. */
  readonly signature: (purpose: Purpose) => string;
  /** Says that a refusal arose at this step, which holds only if neither end of the change is refused. */
  readonly blame: (error: InputError) => InputError;
}

/** The sections that differ for a chunk's product, and by mask every combination of them. */
export function stepsOf(
  chunk: Chunk,
  { before, after, date }: ComparisonTerms,
): { sections: Section[]; steps: Step[] } {
  const code = chunk.productCode;
  const own = [modelOf(before, code, after), modelOf(after, code, before)] as const;
  const sections = sectionsChanged(...own);
  const changedIn = new Map<string, readonly Section[]>(
    Object.keys(own[1].bases).map((key) => [key, sectionsChangedIn(...own, key)]),
  );
  const rules = rulesOfProduct(code, before, after);
  const inForceFor = remembered((product: Product) =>
    inForceChunkOf(chunk, product, packDate(date, "date"), rules),
  );
  const unpriced = needsPricing({ chunk });
  const blocks = new Map<string, Block>();

  const steps = masksOf(sections).map((mask, _, { length }): Step => {
    const applied = sectionsIn(mask, sections);
    const model = mask === 0 ? before : mask === length - 1 ? after : partlyChanged(before, after, applied);
    const blame = (error: InputError): InputError => partWayError(error, applied);
    return blamed(blame, () => {
      const product = productIn(applied.includes("products") ? after : before, code);
      const switchedFor = (purpose: Purpose): string => {
        const { key, basis } = basisFor(model, product, purpose);
        const read: readonly Section[] = sectionsRead(purpose, basis.method);
        return applied
          .filter((section) => read.includes(section) && changedIn.get(key)?.includes(section))
          .join();
      };
      const terms = `${applied.includes("products")} ${unpriced && switchedFor("pricing")}`;
      if (!blocks.has(terms)) blocks.set(terms, blockOf(inForceFor(product), chunk.count, model));
      return {
        model,
        block: blocks.get(terms)!,
        signature: (purpose) => `${terms} ${switchedFor(purpose)}`,
        blame,
      };
    });
  });
  return { sections, steps };
}

export function blamed<T>(blame: Step["blame"], compute: () => T): T {
  try {
    return compute();
  } catch (error) {
    throw error instanceof InputError ? blame(error) : error;
  }
}

function partWayError(error: InputError, applied: readonly Section[]): InputError {
  const why = `This arises when attribution changes ${listed(applied, "and")} alone. Make the change in two steps.`;
  return new InputError(error.problems.map(({ path, message }) => ({ path, message: `${message} ${why}` })));
}
