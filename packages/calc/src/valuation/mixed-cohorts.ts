import type { Model } from "../documents/model.js";
import type { Chunk } from "../portfolio/chunks.js";
import { packDate } from "../portfolio/dates.js";
import { isLimitedPay } from "./gaap-sums.js";
import { inForceChunkOf } from "./in-force-chunk.js";
import { basisFor, productIn, rulesOfProduct } from "./product-model.js";
import { walkCells } from "./walk.js";

/** The cohorts of one product in which only some policies are limited-pay, found without valuing any. */
export function mixedIssueYears(chunks: readonly Chunk[], model: Model, date: string): number[] {
  const [limited, others] = [new Set<number>(), new Set<number>()];
  for (const chunk of chunks) {
    const product = productIn(model, chunk.productCode);
    const inForce = inForceChunkOf(
      chunk,
      product,
      packDate(date, "date"),
      rulesOfProduct(product.code, model),
    );
    const spans = inForce.spans.filter(({ contract, life }) => {
      if (contract.premiumYears >= contract.years) others.add(life.issueYear!);
      return contract.premiumYears < contract.years;
    });
    walkCells({ ...inForce, spans }, [
      {
        named: basisFor(model, product, "gaap"),
        visit: (cell, { life }): void => void (isLimitedPay(cell) ? limited : others).add(life.issueYear!),
      },
    ]);
  }
  return [...limited].filter((issueYear) => others.has(issueYear));
}
