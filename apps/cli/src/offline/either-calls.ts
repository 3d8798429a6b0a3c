import * as calc from "@basisbook/calc";
import { z } from "zod";
import { open, type Place } from "./place.js";
import { openQuote } from "./policy-calls.js";
import { openValuation } from "./portfolio-calls.js";
import type { Progress } from "./progress-bar.js";

/** Whether a document is a valuation's, not a quote's. */
async function isValuation(given: unknown, start: Place): Promise<boolean> {
  const { value } = await open(z.looseObject({}), given, start);
  return "bases" in value || "products" in value;
}

export async function sensitivitiesOf(
  given: unknown,
  start: Place,
  scenarios?: readonly calc.Scenario[],
  progress?: Progress,
): Promise<calc.PremiumSensitivities | calc.PortfolioSensitivities> {
  const checked = scenarios && calc.parseScenarios(scenarios);
  if (await isValuation(given, start)) {
    const { run, warned } = await openValuation(given, start, progress);
    return warned(run((request) => calc.portfolioSensitivities(request, checked)));
  }
  const { request, run } = await openQuote(given, start);
  const result = run((quoted) => calc.premiumSensitivities(quoted, checked));
  const leftOut = request.shock
    ? ["The document's own shock was left out: each scenario starts from the basis."]
    : [];
  return { ...result, warnings: [...leftOut, ...result.warnings] };
}

export interface ExplainRequest extends calc.ExplainOptions {
  /** For a quote. */
  readonly shock?: calc.Shock;
  /** For a valuation: the id of a policy. */
  readonly policy?: string;
  /** For a valuation. Default: statutory. */
  readonly book?: calc.Book;
}

export async function explanationOf(
  given: unknown,
  start: Place,
  options: ExplainRequest,
  progress?: Progress,
): Promise<calc.Explanation> {
  const { policy, book, month, shock, monthly } = options;
  const refuse = (stray: object, message: string): void => {
    const paths = Object.entries(stray).flatMap(([path, value]) => (value === undefined ? [] : [path]));
    if (paths.length) throw new calc.InputError(paths.map((path) => ({ path, message })));
  };
  if (!(await isValuation(given, start))) {
    refuse({ policy, book }, "This is for a valuation's document, and this one is a quote's. Leave it out.");
    const { run } = await openQuote(given, start, shock);
    return run((request) => calc.explain(request, { month, monthly }));
  }
  refuse({ month, shock }, "This is for a quote's document, and this one is a valuation's. Leave it out.");
  if (policy === undefined)
    throw calc.InputError.at("policy", "Give the id of the policy whose reserve is to be explained.");
  const { run, warned } = await openValuation(given, start, progress);
  return warned(run((request) => calc.explainValuedPolicy(request, { id: policy, book, monthly })));
}
