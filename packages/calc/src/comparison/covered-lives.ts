import { type Contract, contractOf, lastLapseMonth, renews, withLevelYears } from "../cash-flows/contract.js";
import type { Product } from "../documents/model.js";
import type { Life } from "../documents/policy.js";
import { productIn } from "../documents/purposes.js";
import { matchesWhen, type RuleSubject } from "../documents/when.js";
import type { Chunk } from "../portfolio/chunks.js";
import { packDate } from "../portfolio/dates.js";
import type { RateCardChange } from "../rate-cards/compare-rate-cards.js";
import { policyFields } from "../rate-cards/standard-grid.js";
import { inForceChunkOf } from "../valuation/in-force-chunk.js";
import { rulesOfProduct } from "../valuation/product-model.js";
import type { ComparisonTerms } from "./comparison-types.js";

/** A kind of policy that was valued or priced, and the policy years (from 1) over which it reads rates. */
export interface CoveredLife {
  readonly policy: RuleSubject & { readonly issueAge: number };
  /** The policy year that it has reached. Net premiums read the earlier years too, and a best estimate does not. */
  readonly currentYear: number;
  readonly lastYear: number;
  readonly lastLapseMonth: number;
  readonly renews: boolean;
}

/** Stands for "for life", which JSON cannot hold. */
const MAX_YEARS = 150;

function covered(policy: Life, contract: Contract, month: number): CoveredLife {
  return {
    policy: withLevelYears(policy, { ...contract, levelYears: Math.min(MAX_YEARS, contract.levelYears) }),
    renews: renews(contract),
    currentYear: Math.ceil(month / 12),
    lastYear: Math.min(MAX_YEARS, contract.years),
    lastLapseMonth: Math.min(12 * MAX_YEARS, lastLapseMonth(contract)),
  };
}

export function lifeOnRateCard(product: Product, row: RateCardChange): CoveredLife {
  const { issueYear, issueAge, sumAssured, attributes, termYears } = row;
  const term = { [product.renewalRates ? "levelYears" : "termYears"]: termYears ?? undefined };
  const policy = {
    product: product.code,
    issueYear,
    issueAge,
    sumAssured,
    attributes,
    ...policyFields(row),
    ...term,
  };
  return covered(policy, contractOf(product, policy), 1);
}

/** Those of a chunk that are in force after a change. One stands for all that read the same rates of the same rules. */
export function livesInForce(chunk: Chunk, { before, after, date }: ComparisonTerms): CoveredLife[] {
  const rules = rulesOfProduct(chunk.productCode, before, after);
  const whens = [...new Map(rules.map(({ when }) => [JSON.stringify(when), when])).values()];
  const { spans } = inForceChunkOf(chunk, productIn(after, chunk.productCode), packDate(date, "date"), rules);
  const distinct = new Map<string, CoveredLife>();
  for (const { life, contract, runs } of spans) {
    const matched = whens.map((when) => (matchesWhen(when, life) ? 1 : 0)).join("");
    const key = `${life.issueYear} ${life.issueAge} ${contract.years} ${renews(contract)} ${matched}`;
    if (!distinct.has(key)) distinct.set(key, covered(life, contract, runs[0]!.month));
  }
  return [...distinct.values()];
}
