import { InputError } from "../base/input-error.js";
import { touchesProduct } from "../comparison/sections.js";
import type { Model } from "../documents/model.js";
import type { Chunk } from "../portfolio/chunks.js";
import type { PackedDate } from "../portfolio/dates.js";
import { cohortSumsOf, lockedInCurve } from "../valuation/gaap-cohorts.js";
import { type CohortSums, NO_COHORT_SUMS } from "../valuation/gaap-sums.js";
import { basisFor, productIn } from "../valuation/product-model.js";
import type { OnModel } from "./rollforward.js";
import { type Blame, blamed, blockOn, gaapSumsOf } from "./side.js";
import { type ByYear, splitReserves } from "./statutory-movement.js";

/** One product's closing policies on one of the models from the opening's to the closing's. */
export interface Stage {
  readonly model: Model;
  readonly blame: Blame;
  /** The statutory reserves of the continuing policies. */
  readonly reserves: ByYear;
  readonly cohorts: readonly CohortSums[];
}

/** What an earlier model is asked to value. New cohorts, and the reserves of new policies, are no concern of it. */
export interface Carried {
  readonly product: string;
  readonly date: PackedDate;
  readonly continuing: readonly Chunk[];
  /** The closing policies of the cohorts that had any at the opening. */
  readonly ofOldCohorts: readonly Chunk[];
}

/** Values them on `model`, unless it is the same for this product as that of the `next` stage. */
export function stageOn(carried: Carried, model: Model, blame: Blame, next: Stage): Stage {
  const { product, date, continuing, ofOldCohorts } = carried;
  if (!touchesProduct(model, next.model, product)) return { ...next, model, blame };
  return blamed(blame, () => ({
    model,
    blame,
    reserves: splitReserves(
      continuing.map((chunk) => blockOn(chunk, model, date)),
      () => true,
    ).continuing,
    cohorts: cohortSumsOf(ofOldCohorts.map((chunk) => gaapSumsOf(blockOn(chunk, model, date)))),
  }));
}

/** A cohort with no policy left has present values of 0, and its curve from `otherwise` if the stage has none for it. */
export function cohortAt(stage: Stage, code: string, issueYear: number, otherwise?: OnModel): OnModel {
  const found = stage.cohorts.find((cohort) => cohort.issueYear === issueYear);
  const sums = found ?? { issueYear, ...NO_COHORT_SUMS };
  try {
    return blamed(stage.blame, () => {
      const product = productIn(stage.model, code);
      const curve = lockedInCurve(basisFor(stage.model, product, "gaap"), code, issueYear);
      return { sums, kind: product.kind, curve };
    });
  } catch (error) {
    if (found || !otherwise || !(error instanceof InputError)) throw error;
    return { ...otherwise, sums };
  }
}
