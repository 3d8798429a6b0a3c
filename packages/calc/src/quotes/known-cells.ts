import type { Basis, ProductTerms } from "../documents/model.js";
import { remembered } from "../base/remembered.js";
import { rulesIn } from "../documents/sections.js";
import { attributesIn, bandNumberer, bandsIn } from "../documents/when.js";
import { goesByPolicy } from "../methods/by-year.js";
import type { PricedCell } from "./premiums.js";
import type { QuoteRequest } from "./quote-types.js";

/** Cells and the branches that lead to them: about 10 MB for each pair of basis and product. */
const MAX_KEPT = 20_000;

type Branch = Map<unknown, unknown>;

const treeOf = remembered((basis: Basis) =>
  remembered((product: ProductTerms) => {
    const rules = rulesIn([basis], [product]);
    const byPolicy = goesByPolicy(basis.method, product);
    return {
      root: new Map() as Branch,
      size: 0,
      byPolicy,
      byAttributes: attributesIn(rules).length > 0,
      faceBand: bandNumberer(bandsIn(rules, "sumAssured")),
    };
  }),
);

/** A level of the tree for each field of a cell. Joining them into one key takes longer than the premium itself. */
function pathOf({ basis, product: terms, policy, shock }: QuoteRequest): unknown[] {
  const { product, issueYear, premiumYears, termYears, levelYears, riskClass, sex, premiumsPerYear, rating } =
    policy;
  const { byPolicy, byAttributes, faceBand } = treeOf(basis)(terms);
  const shocked = shock && JSON.stringify(shock);
  const amounts = byPolicy ? `${policy.sumAssured} ${policy.annualPremium}` : faceBand(policy.sumAssured);
  const attributes = byAttributes && JSON.stringify(policy.attributes);
  return [
    shocked,
    product,
    issueYear,
    premiumYears,
    termYears,
    levelYears,
    attributes,
    riskClass,
    sex,
    premiumsPerYear,
    rating,
    amounts,
  ];
}

export function knownCell(request: QuoteRequest): PricedCell | undefined {
  let branch: Branch | undefined = treeOf(request.basis)(request.product).root;
  for (const key of pathOf(request)) branch = branch?.get(key) as Branch | undefined;
  return branch?.get(request.policy.issueAge) as PricedCell | undefined;
}

/** For as long as the basis and product objects live, or until too many have been kept. */
export function keepCell(request: QuoteRequest, cell: PricedCell): PricedCell {
  const tree = treeOf(request.basis)(request.product);
  if (tree.size >= MAX_KEPT) Object.assign(tree, { root: new Map(), size: 0 });
  let branch = tree.root;
  for (const key of pathOf(request)) {
    if (!branch.has(key)) {
      branch.set(key, new Map());
      tree.size += 1;
    }
    branch = branch.get(key) as Branch;
  }
  branch.set(request.policy.issueAge, cell);
  tree.size += 1;
  return cell;
}
