import { type Contract, contractOf, lastLapseMonth, renews, withLevelYears } from "../cash-flows/contract.js";
import type { Product } from "../documents/model.js";
import type { Life } from "../documents/policy.js";
import { productIn } from "../documents/purposes.js";
import { conditionsOf, meets, type RuleSubject } from "../documents/when.js";
import { findCells, splitCells } from "../portfolio/cells.js";
import type { Chunk } from "../portfolio/chunks.js";
import { monthlyAnniversaries, packDate } from "../portfolio/dates.js";
import { lifeAt } from "../portfolio/policy-columns.js";
import { variantsOf } from "../portfolio/variants.js";
import type { RateCardChange } from "../rate-cards/compare-rate-cards.js";
import { policyFields } from "../rate-cards/standard-grid.js";
import { groupedBy } from "../valuation/adding.js";
import { rulesOfProduct } from "../valuation/product-model.js";
import type { ComparisonTerms } from "./comparison-types.js";

/**
 * The policy years, from 1, over which a policy reads rates. `currentYear` is the one that it has reached: net
 * premiums read the earlier years too, and a best estimate does not. It is a list, since thousands are stored.
 */
type CoveredYears = readonly [
  issueYear: number,
  issueAge: number,
  currentYear: number,
  lastYear: number,
  lastLapseMonth: number,
];

/** A kind of policy that was valued or priced: those that match the same rules as `policy`. */
export interface CoveredLife {
  readonly policy: RuleSubject;
  readonly renews: boolean;
  readonly years: readonly CoveredYears[];
}

/** Stands for "for life", which JSON cannot hold. */
const MAX_YEARS = 150;

const yearsOf = ({ issueYear, issueAge }: Life, contract: Contract, month: number): CoveredYears => [
  issueYear!,
  issueAge,
  Math.ceil(month / 12),
  Math.min(MAX_YEARS, contract.years),
  Math.min(12 * MAX_YEARS, lastLapseMonth(contract)),
];

const covered = (policy: Life, contract: Contract, years: readonly CoveredYears[]): CoveredLife => ({
  policy: withLevelYears(policy, { ...contract, levelYears: Math.min(MAX_YEARS, contract.levelYears) }),
  renews: renews(contract),
  years,
});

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
  const contract = contractOf(product, policy);
  return covered(policy, contract, [yearsOf(policy, contract, 1)]);
}

/** By a name that is the same in every chunk of a comparison. */
export type LivesByKind = Readonly<Record<string, CoveredLife>>;

/** Those of a chunk that are in force after a change. The first in force of a cell stands for the rest. */
export function livesInForce(chunk: Chunk, { before, after, date }: ComparisonTerms): LivesByKind {
  const product = productIn(after, chunk.productCode);
  const rules = rulesOfProduct(product.code, before, after);
  const everyCondition = rules.flatMap(({ when }) => conditionsOf(when));
  const conditions = [
    ...new Map(
      everyCondition.map((one) => [JSON.stringify([one.axis, one.band ?? one.names]), one]),
    ).values(),
  ];
  // No rule looks at the rating or the frequency.
  const unseen = { rating: new Float64Array(chunk.length), premiumsPerYear: new Uint8Array(chunk.length) };
  const { cellOfRow, firstRows } = splitCells(findCells({ ...chunk, ...unseen }), variantsOf(chunk, rules));
  const lives = firstRows.map((row) => lifeAt(chunk, row));
  const contracts = lives.map((life) => contractOf(product, life));

  const months = new Uint16Array(firstRows.length);
  const on = packDate(date, "date");
  for (let row = 0; row < chunk.length; row++) {
    const cell = cellOfRow[row]!;
    if (months[cell]) continue;
    const month = monthlyAnniversaries(chunk.issueDate[row]!, on);
    if (month <= 12 * contracts[cell]!.years) months[cell] = month;
  }

  const kinds = new Map<string, { life: CoveredLife; years: CoveredYears[] }>();
  months.forEach((month, cell) => {
    if (!month) return;
    const [life, contract] = [lives[cell]!, contracts[cell]!];
    life.levelYears = contract.levelYears;
    let met = renews(contract) ? "renews " : "level ";
    for (const condition of conditions) met += meets(condition, life) ? "1" : "0";
    if (!kinds.has(met)) {
      const years: CoveredYears[] = [];
      kinds.set(met, { life: covered(life, contract, years), years });
    }
    kinds.get(met)!.years.push(yearsOf(life, contract, month));
  });
  return Object.fromEntries([...kinds].map(([met, { life }]) => [`${met} ${product.code}`, life]));
}

/** The lives of several chunks, each kind once. */
export function combineLives(chunks: readonly LivesByKind[]): CoveredLife[] {
  return [...groupedBy(chunks.flatMap(Object.entries<CoveredLife>), ([kind]) => kind).values()].map(
    (alike) => ({
      ...alike[0]![1],
      years: alike.flatMap(([, { years }]) => years),
    }),
  );
}
