import { InputError } from "../base/input-error.js";
import { type PolicyColumns, policyIdAt } from "./policy-columns.js";

/** The same refusal, naming the policy that met it. Any other error is handed back as it is. */
export function namingPolicy(error: unknown, policies: PolicyColumns, row: number): unknown {
  if (!(error instanceof InputError)) return error;
  const id = policyIdAt(policies, row);
  return new InputError(
    error.problems.map(({ path, message }) => ({ path, message: `Policy ${id}: ${message}` })),
  );
}
