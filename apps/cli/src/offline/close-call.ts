import * as calc from "@basisbook/calc";
import { readDeferredCosts } from "@basisbook/formats";
import { type ValuationDocument, valuationSchema } from "./documents.js";
import { loadModel } from "./load-model.js";
import { loadPortfolio, openDataFile, type Portfolio, warningsOf } from "./load-portfolio.js";
import { allOf, at, open, type Parts, type Place, type Placed, problemAt } from "./place.js";
import type { Progress } from "./progress-bar.js";

/** A document's parts, by their paths in a close. */
const within = (end: string, { place }: Placed<unknown>, ...parts: readonly Parts[]): [string, Place][] => [
  [end, place],
  ...parts.flatMap((each) => [...each].map(([path, part]): [string, Place] => [`${end}.${path}`, part])),
];

/** Rows that were numbered as they were read would be matched with other policies. */
function requireIds({ reading, parts }: Portfolio): void {
  if (reading.columns.some(({ field, heading }) => field === "id" && heading !== null)) return;
  const message =
    "No column holds the policy id. A close follows each policy from one date to the next by its own id: add a policy_id column.";
  throw new calc.InputError([problemAt(parts.get("policies")!, { path: "", message })]);
}

async function loadBalances(
  { value, place }: Placed<ValuationDocument>,
  models: readonly calc.Model[],
): Promise<{ balances?: calc.DeferredCostBalance[]; warnings: string[] }> {
  if (value.deferredCosts === undefined) return { warnings: [] };
  const file = openDataFile(value.deferredCosts, place);
  const products = [...new Set(models.flatMap((model) => model.products.map(({ code }) => code)))];
  const { balances, read } = await readDeferredCosts(file.source, { ...file.options, products });
  return { balances, warnings: warningsOf(file, read) };
}

export async function closeDocuments(
  earlier: unknown,
  later: unknown,
  start: Place,
  progress?: Progress,
): Promise<calc.Close> {
  const named = (given: unknown, path: string): Promise<Placed<ValuationDocument>> =>
    open(valuationSchema, given, { ...start, path });
  const [was, is] = await allOf([named(earlier, "opening"), named(later, "closing")]);
  at(
    start,
    () => calc.periodOf(was.value.date, is.value.date),
    new Map([...within("opening", was), ...within("closing", is)]),
  );

  const [old, now] = await allOf([loadModel(was), loadModel(is)]);
  const models = [old.model, now.model];
  const [opening, closing, costs] = await allOf([
    loadPortfolio(was, models, progress),
    loadPortfolio(is, models, progress),
    loadBalances(was, models),
  ]);
  await allOf([opening, closing].map(async (portfolio) => requireIds(portfolio)));

  const close = at(
    start,
    () =>
      calc.close({
        opening: { ...opening, model: old.model },
        closing: { ...closing, model: now.model },
        deferredCosts: costs.balances,
        onProgress: (done, total) => progress?.("Closing", done / total),
      }),
    new Map([
      ...within("opening", was, old.parts, opening.parts),
      ...within("closing", is, now.parts, closing.parts),
    ]),
  );
  const warnings = [...opening.warnings, ...closing.warnings, ...costs.warnings];
  return { ...close, warnings: [...new Set(warnings), ...close.warnings] };
}
