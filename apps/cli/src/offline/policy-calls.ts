import * as calc from "@basisbook/calc";
import { readPolicies, riskClassesOf } from "@basisbook/formats";
import { contractSchema, projectionSchema, quoteSchema } from "./documents.js";
import { loadContract } from "./load-model.js";
import { openDataFile, warningsOf } from "./load-portfolio.js";
import { at, open, type Place, withDoubts, withOptions } from "./place.js";
import type { Progress } from "./progress-bar.js";

/** Each part of a shock that is given replaces that part of the document's. */
const merged = (written?: calc.Shock, given?: calc.Shock): calc.Shock | undefined =>
  written || given ? { ...written, ...given } : undefined;

function quoteWithDoubts(start: Place, quote: calc.Quote): calc.Quote {
  const doubted = withDoubts(start, quote);
  return { ...doubted, alerts: calc.alertsIn(doubted.warnings) };
}

interface OpenQuote {
  readonly request: calc.QuoteRequest;
  quote(): calc.Quote;
  /** Runs one of calc's calls on the request, and names the file and place in any refusal. */
  run<Result>(call: (request: calc.QuoteRequest) => Result): Result;
}

export async function openQuote(given: unknown, start: Place, shock?: calc.Shock): Promise<OpenQuote> {
  const document = await open(quoteSchema, given, start);
  const { basis, product, parts } = await loadContract(document);
  const request = {
    basis,
    product,
    policy: document.value.policy,
    shock: merged(document.value.shock, shock),
  };
  const run: OpenQuote["run"] = (call) =>
    at(document.place, () => call(request), withOptions(parts, start, ["month", "monthly", "scenarios"]));
  return { request, run, quote: () => quoteWithDoubts(start, run(calc.quote)) };
}

export async function openQuoter(
  given: unknown,
  start: Place,
): Promise<(policy: calc.Policy, shock?: calc.Shock) => calc.Quote> {
  const { basis, product, parts } = await loadContract(await open(contractSchema, given, start));
  const argumentsSchema = quoteSchema.pick({ policy: true, shock: true });
  return (policy, shock) =>
    at(
      start,
      () =>
        quoteWithDoubts(
          start,
          calc.quote({ basis, product, ...calc.parseWith(argumentsSchema, { policy, shock }) }),
        ),
      parts,
    );
}

export async function projectDocument(
  given: unknown,
  start: Place,
  shock?: calc.Shock,
  progress?: Progress,
): Promise<calc.Projection> {
  const document = await open(projectionSchema, given, start);
  const { value, place } = document;
  const { basis, product, parts } = await loadContract(document);
  const terms = { basis, product, shock: merged(value.shock, shock) };
  if (value.policy)
    return withDoubts(
      start,
      at(place, () => calc.project({ ...terms, policy: value.policy! }), parts),
    );

  const file = openDataFile(value.policies!, place);
  const { policies, read } = await readPolicies(file.source, {
    ...file.options,
    riskClasses: riskClassesOf([basis], [product]),
    attributes: calc.attributesIn(calc.rulesIn([basis], [product])),
    onProgress: (fraction) => progress?.("Reading the policies", fraction),
  });
  const projection = at(place, () => calc.project({ ...terms, policies }), parts);
  const codes = policies.products.filter(Boolean);
  const mixed = `${file.source.name} names ${codes.length} products, and every policy was projected on the terms of the one in the document.`;
  const hasPremiums = read.columns.some(
    ({ field, heading }) => field === "annualPremium" && heading !== null,
  );
  const unpriced = `${file.source.name}: No column holds the annual premium, so each policy is charged the basis's gross premium.`;
  return {
    ...projection,
    warnings: [
      ...start.inputs.doubts,
      ...warningsOf(file, read),
      ...(hasPremiums ? [] : [unpriced]),
      ...(codes.length > 1 ? [mixed] : []),
      ...projection.warnings,
    ],
  };
}
