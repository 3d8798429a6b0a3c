import { combineValuation, InputError, type Model, type Valuation, withoutMargin } from "@basisbook/calc";
import type { Archive } from "@basisbook/ledger";
import { assembleModel } from "@basisbook/review";
import type { Holdings } from "../portfolios/portfolio.js";
import { chunksFor } from "../portfolios/stored-policies.js";
import { type ValuedChunk, valuedChunk } from "./chunk-work.js";
import type { ValuationInputs } from "./requesting.js";

export interface ValuationResult {
  readonly format: 1;
  readonly figures: Valuation;
  /** For each chunk of the portfolio, the chunk that holds its policies' values. */
  readonly valuesHashes: readonly string[];
}

/** A valuation, in pieces that can be done in any order, anywhere. */
export interface ValuationPlan {
  readonly parts: readonly (() => Promise<ValuedChunk>)[];
  combine(): Promise<ValuationResult>;
}

export async function planValuation(archive: Archive, inputs: ValuationInputs): Promise<ValuationPlan> {
  const { portfolio, versions, stress, withoutMargin: without } = inputs;
  const { date } = portfolio;
  const whole = await assembleModel(versions, archive.load);
  const model = without ? withoutMargin(whole, without.basis, without.margin) : whole;
  requireInForce(model, portfolio.products);
  const holdings = await archive.load<Holdings>(portfolio.contentHash);
  const { actuals } = holdings;
  const parts = chunksFor(portfolio, holdings, model).map(
    (entry) => () => valuedChunk(archive, entry, { model, date, stress }),
  );
  return {
    parts,
    async combine() {
      const valued: ValuedChunk[] = [];
      for (const part of parts) valued.push(await part());
      return {
        format: 1,
        figures: combineValuation({ sums: valued.map(({ sums }) => sums), model, date, actuals, ...stress }),
        valuesHashes: valued.map(({ valuesHash }) => valuesHash),
      };
    },
  };
}

function requireInForce({ products }: Model, codes: readonly string[]): void {
  const missing = codes.filter((code) => !products.some((product) => product.code === code));
  if (missing.length === 0) return;
  throw new InputError(
    missing.map((code) => ({
      path: `products.${code}`,
      message: `No version of product ${code} is in force on the date of this valuation. Propose one that is.`,
    })),
  );
}
