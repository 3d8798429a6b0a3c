import { InputError } from "../base/input-error.js";
import { type PolicyColumns, policyIdAt } from "./policy-columns.js";

/** Thrown where a refusal is of one row's own amounts, and not of all the policies that are valued with it. */
export class RowError extends InputError {
  constructor(
    error: InputError,
    readonly row: number,
  ) {
    super(error.problems);
  }
}

/** The same refusal, naming the policy that met it. Any other error is handed back as it is. */
export function namingPolicy(error: unknown, policies: PolicyColumns, row: number): unknown {
  if (!(error instanceof InputError)) return error;
  const id = policyIdAt(policies, error instanceof RowError ? error.row : row);
  return new InputError(
    error.problems.map(({ path, message }) => ({ path, message: `Policy ${id}: ${message}` })),
  );
}
