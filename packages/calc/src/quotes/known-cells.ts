import type { Basis, ProductTerms } from "../documents/model.js";
import { remembered } from "../base/remembered.js";
import type { PricedCell } from "./premiums.js";
import type { QuoteRequest } from "./quote-types.js";

/** Cells and the branches that lead to them: about 10 MB for each pair of basis and product. */
const MAX_KEPT = 20_000;

type Branch = Map<unknown, unknown>;

const treeOf = remembered((_basis: Basis) =>
  remembered((_product: ProductTerms) => ({ root: new Map() as Branch, size: 0 })),
);

/** A level of the tree for each field of a cell. Joining them into one key takes longer than the premium itself. */
function pathOf({ policy, shock }: QuoteRequest): unknown[] {
  const { product, issueYear, premiumYears, termYears, riskClass, sex, premiumsPerYear, rating } = policy;
  const shocked = shock && JSON.stringify(shock);
  return [shocked, product, issueYear, premiumYears, termYears, riskClass, sex, premiumsPerYear, rating];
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
