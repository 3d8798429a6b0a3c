import type { Model } from "../documents/model.js";
import type { Shock } from "../documents/policy.js";
import { allFinite } from "../base/finite.js";
import { InputError } from "../base/input-error.js";
import type { Chunk } from "../portfolio/chunks.js";
import { packDate } from "../portfolio/dates.js";
import { blockOf, inForceOf, type Lapsed, lapseEnMasse } from "./block.js";
import { gaapColumns, type GaapSums, gaapValuer } from "./gaap-sums.js";
import { notValuedOf } from "./not-valued.js";
import type { PolicyValues } from "./policy-values.js";
import type { Purpose } from "../documents/purposes.js";
import { basisFor, type NamedBasis, productIn, rulesOfProduct } from "./product-model.js";
import { type SolvencySums, solvencyValuer } from "./solvency-sums.js";
import { inForceChunkOf } from "./in-force-chunk.js";
import { type StatutorySums, statutoryValuer } from "./statutory.js";
import { statutoryColumns } from "./statutory-rows.js";
import type { InForce, NotValued } from "./valuation-types.js";
import { type Valuer, walkCells } from "./walk.js";

export interface ValuationTerms {
  readonly model: Model;
  /** YYYY-MM-DD. */
  readonly date: string;
  readonly shock?: Shock | undefined;
  /** The fraction of the policies that can lapse that do so on the date. */
  readonly massLapse?: number | undefined;
}

/** What one chunk adds to a valuation, as plain JSON. It depends on no more of the model than `modelOf` gives. */
export interface ValuationSums {
  readonly product: string;
  readonly inForce: Required<InForce>;
  readonly notValued: NotValued;
  readonly lapsed: readonly Lapsed[];
  readonly statutory: StatutorySums;
  readonly gaap: GaapSums;
  /** Null where the product names no solvency basis. */
  readonly solvency: SolvencySums | null;
}

export function valueChunk(request: ValuationTerms & { readonly chunk: Chunk }): {
  sums: ValuationSums;
  values: PolicyValues;
} {
  const { chunk, model, date, shock, massLapse = 0 } = request;
  if (!(massLapse >= 0 && massLapse <= 1)) {
    throw InputError.at("massLapse", `Give a fraction from 0 to 1, such as 0.4 for 40%, not ${massLapse}.`);
  }
  const product = productIn(model, chunk.productCode);
  const inForce = inForceChunkOf(chunk, product, packDate(date, "date"), rulesOfProduct(product.code, model));
  const { weight, lapsed } = lapseEnMasse(inForce, massLapse);
  const block = blockOf(inForce, weight, model);
  const values = {
    status: block.status,
    month: block.month,
    ...statutoryColumns(chunk.length),
    ...gaapColumns(chunk.length),
    bestEstimate: new Float64Array(product.bases.solvency ? chunk.length : 0),
  };
  const on = (purpose: Purpose): NamedBasis => basisFor(model, product, purpose);
  const sumsOf = <Sums>(valuer: Valuer<Sums>): Sums => {
    walkCells(block, [valuer]);
    return valuer.sums();
  };
  const sums = {
    product: product.code,
    inForce: inForceOf(block),
    notValued: notValuedOf(block),
    lapsed,
    statutory: sumsOf(statutoryValuer(block, on("statutory"), values, shock)),
    gaap: sumsOf(gaapValuer(block, on("gaap"), values, shock)),
    solvency: product.bases.solvency
      ? sumsOf(solvencyValuer(block, on("solvency"), values.bestEstimate, shock))
      : null,
  };
  return { sums: allFinite(sums), values };
}
