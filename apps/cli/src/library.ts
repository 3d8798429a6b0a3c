/**
 * The calculations of the `basisbook` command, for programs. Each takes a document or the path of one, and
 * rejects with an `InputError` that lists every problem. Paths in a document that was passed as an object are
 * relative to the working directory.
 */
import * as calc from "@basisbook/calc";
import type { Margins } from "@basisbook/review";
import { z } from "zod";
import { closeDocuments } from "./offline/close-call.js";
import type {
  ContractDocument,
  ModelDocument,
  ProjectionDocument,
  QuoteDocument,
  StudyDocument,
  ValuationDocument,
} from "./offline/documents.js";
import { explanationOf, type ExplainRequest, sensitivitiesOf } from "./offline/either-calls.js";
import { marginsOfDocument } from "./offline/margins-call.js";
import { outset } from "./offline/place.js";
import { openQuote, openQuoter, projectDocument } from "./offline/policy-calls.js";
import {
  compareDocuments,
  type ComparisonWithPremiums,
  type FileValuation,
  openValuation,
  rateCardOf,
  type RateCardRequest,
  valueOnThreads,
} from "./offline/portfolio-calls.js";
import { type Study, studyDocument } from "./studies/study-document.js";

export { InputError } from "@basisbook/calc";
export type {
  Close,
  Explanation,
  Policy,
  PolicyValue,
  Projection,
  Quote,
  RateCard,
  Scenario,
  Shock,
  Valuation,
} from "@basisbook/calc";
export type {
  ComparisonWithPremiums as Comparison,
  Margins,
  ProjectionDocument,
  QuoteDocument,
  Study,
  StudyDocument,
  ValuationDocument,
};

/** The premiums of one policy, and its reserves at every anniversary. */
export async function quote(document: QuoteDocument | string): Promise<calc.Quote> {
  return (await openQuote(document, outset())).quote();
}

/** Reads a basis and a product once, and gives a function that quotes any policy on them. */
export function quoter(
  document: ContractDocument,
): Promise<(policy: calc.Policy, shock?: calc.Shock) => calc.Quote> {
  return openQuoter(document, outset());
}

/** The monthly cash flows of one policy or a file of them. */
export function project(document: ProjectionDocument | string): Promise<calc.Projection> {
  return projectDocument(document, outset());
}

const valueOptionsSchema = z.strictObject({
  shock: z.unknown().optional(),
  onPolicy: z.unknown().optional(),
});

/** A portfolio at a date. `onPolicy` is given each policy's results, in the order of the file. */
export async function value(
  document: ValuationDocument | string,
  options: { readonly shock?: calc.Scenario; readonly onPolicy?: (policy: calc.PolicyValue) => void } = {},
): Promise<FileValuation> {
  calc.parseWith(valueOptionsSchema, options);
  const stress = calc.parseStress(options.shock, "shock");
  const { run, completed } = await openValuation(document, outset());
  if (!options.onPolicy) return completed(await run((request) => valueOnThreads({ ...request, ...stress })));
  const { valuation, policies } = run((request) => calc.valueByPolicy({ ...request, ...stress }));
  for (const policy of policies) options.onPolicy(policy);
  return completed(valuation);
}

/** What a change of bases or products does to one portfolio's reserves, and to new premiums. */
export function compare(
  before: ValuationDocument | string,
  after: ValuationDocument | string,
): Promise<ComparisonWithPremiums> {
  return compareDocuments(before, after, outset());
}

/** How one portfolio's reserves moved between two dates: the statutory movement and the GAAP rollforward. */
export function close(
  opening: ValuationDocument | string,
  closing: ValuationDocument | string,
): Promise<calc.Close> {
  return closeDocuments(opening, closing, outset());
}

/** A product's premiums by sex, class, term and issue age. */
export function rateCard(
  document: ModelDocument | string,
  options: RateCardRequest = {},
): Promise<calc.RateCard> {
  return rateCardOf(document, outset(), options);
}

/** A quote's premiums, or a valuation's reserves, under each scenario. */
export function sensitivities(
  document: QuoteDocument,
  scenarios?: readonly calc.Scenario[],
): Promise<calc.PremiumSensitivities>;
export function sensitivities(
  document: ValuationDocument,
  scenarios?: readonly calc.Scenario[],
): Promise<calc.PortfolioSensitivities>;
export function sensitivities(
  document: string,
  scenarios?: readonly calc.Scenario[],
): Promise<calc.PremiumSensitivities | calc.PortfolioSensitivities>;
export function sensitivities(document: unknown, scenarios?: readonly calc.Scenario[]): Promise<object> {
  return sensitivitiesOf(document, outset(), scenarios);
}

/** A basis's best estimate, margins and final rates, with what each margin is worth in a portfolio's reserves. */
export function margins(
  document: ValuationDocument | string,
  options: { readonly basis?: string } = {},
): Promise<Margins> {
  return marginsOfDocument(document, outset(), options.basis);
}

/** The rules, rates and arithmetic behind a quote, or behind one policy's reserve in a valuation. */
export function explain(
  document: QuoteDocument | ValuationDocument | string,
  options: ExplainRequest = {},
): Promise<calc.Explanation> {
  return explanationOf(document, outset(), options);
}

/** A census's actual deaths or lapses against those that a basis expects. */
export function study(document: StudyDocument | string): Promise<Study> {
  return studyDocument(document, outset());
}
