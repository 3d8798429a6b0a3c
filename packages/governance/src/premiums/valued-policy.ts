import { type Book, type Explanation } from "@basisbook/calc";
import { type Actor, databaseArchive, found, type Installation, Refusal } from "@basisbook/ledger";
import { stillHolds, valuationRun } from "../valuations/corrections.js";
import { listValuedPolicies } from "../valuations/policy-values.js";
import type { Valuation } from "../valuations/valuation.js";
import { calculate, namedModel } from "./calculate.js";

/** The working behind one policy's figures in a valuation. Null until the valuation has succeeded. */
export async function explainValuedPolicy(
  installation: Installation,
  actor: Actor,
  valuation: Valuation,
  { policyId, ...options }: { readonly policyId: string; readonly book?: Book; readonly monthly?: boolean },
): Promise<Explanation | null> {
  const { inputs, result } = valuation;
  const listed = await listValuedPolicies(installation, actor, valuation, {
    search: policyId,
    exact: true,
    take: 1,
  });
  if (!result) return null;
  if (inputs.stress)
    throw new Refusal("CONFLICT", "This is a stress. Explain the valuation that it starts from.");
  if (!(await stillHolds(valuationRun(databaseArchive(installation.db), inputs, result)))) {
    throw new Refusal(
      "CONFLICT",
      "The engine has changed in a way that moves this valuation, so its working might not lead to the stored figures.",
    );
  }
  const { policy, value } = found(
    listed.find((row) => row.policy.id === policyId),
    `policy "${policyId}" in this valuation`,
  );
  const { date, gaap } = result.figures;
  const model = await namedModel(installation.db, inputs.versions);
  return calculate(model, "explainPolicyValue", { policy, value, cohorts: gaap.cohorts, date }, options);
}
