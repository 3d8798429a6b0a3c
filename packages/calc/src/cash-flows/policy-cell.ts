import type { Basis, ProductTerms } from "../documents/model.js";
import { placed } from "../base/input-error.js";
import type { Life, Shock } from "../documents/policy.js";
import { cashValuesOf } from "./cash-values.js";
import { type Cell, cellOf } from "./cell.js";
import { contractOf, withLevelYears } from "./contract.js";
import { renewalOf } from "./renewals.js";
import type { Workspace } from "./workspace.js";

interface Terms {
  readonly basis: Basis;
  readonly product: ProductTerms;
  readonly shock?: Shock | undefined;
}

/** The cell of a policy in a quote or projection. A refusal's path is within that document. */
export function policyCell({ basis, product, shock }: Terms, policy: Life, workspace: Workspace): Cell {
  const contract = placed(
    () => "policy",
    () => contractOf(product, policy),
  );
  const life = withLevelYears({ ...policy, product: policy.product ?? product.code }, contract);
  const cashValues = placed(
    () => "product",
    () => cashValuesOf(product, contract, life, workspace),
  );
  const renewal = placed(
    () => "product",
    () => renewalOf(product, contract, life),
  );
  return placed(
    () => "basis",
    () => cellOf({ basis, product, contract, life, cashValues, renewal, stress: shock }, workspace),
  );
}
