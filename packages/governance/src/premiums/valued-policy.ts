import { type Book, type Explanation, policyAt } from "@basisbook/calc";
import { type Actor, databaseArchive, found, type Installation, Refusal } from "@basisbook/ledger";
import type { Holdings } from "../portfolios/portfolio.js";
import { chunksFor, loadPolicies } from "../portfolios/stored-policies.js";
import { placeOf } from "../portfolios/policy-lists.js";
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
  if (valuation.kind === "STRESS")
    throw new Refusal("CONFLICT", "This is a stress. Explain the valuation that it starts from.");
  if (!(await stillHolds(valuationRun(databaseArchive(installation.db), inputs, result)))) {
    throw new Refusal(
      "CONFLICT",
      "The engine has changed in a way that moves this valuation, so its working might not lead to the stored figures.",
    );
  }
  const { cursor, value } = found(
    listed.find((row) => row.policy.id === policyId),
    `policy "${policyId}" in this valuation`,
  );
  const { date, gaap } = result.figures;
  const model = await namedModel(installation.db, inputs.versions);
  const archive = databaseArchive(installation.db);
  const [index, row] = placeOf(cursor);
  const chunks = chunksFor(
    inputs.portfolio,
    await archive.load<Holdings>(inputs.portfolio.contentHash),
    model.model,
  );
  const policy = policyAt(await loadPolicies(archive, chunks[index]!), row);
  return calculate(model, "explainPolicyValue", { policy, value, cohorts: gaap.cohorts, date }, options);
}
