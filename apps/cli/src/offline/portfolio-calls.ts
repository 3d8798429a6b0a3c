import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import * as calc from "@basisbook/calc";
import { type FileReading, type LeftOut, readMarketPremiums, riskClassesOf } from "@basisbook/formats";
import { rateCardAhead, sumsOfChunks, withThreadsAhead } from "./chunk-threads.js";
import { type DataFile, modelSchema, type ValuationDocument, valuationSchema } from "./documents.js";
import { loadModel } from "./load-model.js";
import { loadPortfolio, openDataFile, warningsOf } from "./load-portfolio.js";
import { allOf, at, open, type Place, type Placed, problemAt, withOptions } from "./place.js";
import type { Progress } from "./progress-bar.js";

export type ValuationRequest = Parameters<typeof calc.value>[0];

/** A valuation, with the rows of its policy file that `inForce` and `exclude` left out, if there are any. */
export interface FileValuation extends calc.Valuation {
  readonly leftOut?: readonly LeftOut[];
}

export interface OpenValuation {
  readonly reading: FileReading;
  /** A valuation with its files' warnings, and what was left out. */
  completed(valuation: calc.Valuation): FileValuation;
  readonly request: ValuationRequest;
  /** Runs one of calc's calls on the request, and names the file and place in any refusal. */
  run<Result>(call: (request: ValuationRequest) => Result): Result;
  /** A result with the warnings from reading the files before its own. */
  warned<Result extends { readonly warnings: readonly string[] }>(result: Result): Result;
}

export async function openValuation(
  given: unknown,
  start: Place,
  progress?: Progress,
): Promise<OpenValuation> {
  const document = await open(valuationSchema, given, start);
  const { model, parts } = await loadModel(document);
  const {
    date,
    policies,
    actuals,
    warnings,
    reading,
    parts: files,
  } = await loadPortfolio(document, [model], progress);
  const onProgress = (done: number, total: number): void => progress?.("Valuing", done / total);
  const request = { model, date, policies, actuals, onProgress };
  const warned: OpenValuation["warned"] = (result) => ({
    ...result,
    warnings: [...start.inputs.doubts, ...warnings, ...result.warnings],
  });
  const { leftOut } = reading;
  return {
    request,
    reading,
    completed: (valuation) => ({ ...warned(valuation), ...(leftOut.length > 0 && { leftOut }) }),
    run: (call) =>
      at(
        document.place,
        () => call(request),
        withOptions(new Map([...parts, ...files]), start, ["policy", "book", "monthly", "scenarios"]),
      ),
    warned,
  };
}

/** `calc.value`, on as many threads as pay. */
export async function valueOnThreads({
  policies,
  actuals,
  onProgress,
  ...terms
}: ValuationRequest): Promise<calc.Valuation> {
  const sums = await sumsOfChunks({ policies, onProgress }, { name: "value", terms });
  return calc.combineValuation({ ...terms, sums, actuals });
}

/** A comparison of reserves, with what the change does to the premiums of standard new policies. */
export interface ComparisonWithPremiums extends calc.Comparison {
  readonly rateCard: readonly calc.RateCardChange[];
}

export async function compareDocuments(
  earlier: unknown,
  later: unknown,
  start: Place,
  progress?: Progress,
): Promise<ComparisonWithPremiums> {
  const named = (given: unknown, path: string): Promise<Placed<ValuationDocument>> =>
    open(valuationSchema, given, { ...start, path });
  const [was, is] = await allOf([named(earlier, "before"), named(later, "after")]);
  await checkSamePortfolio(was, is);
  const [before, after] = await allOf([loadModel(was), loadModel(is)]);
  const { date } = is.value;
  const terms = { before: before.model, after: after.model, date };
  const call = { name: "compare", terms } as const;
  const issueYear = Number(date.slice(0, 4));
  const { size } = openDataFile(is.value.policies, is.place).source;
  return withThreadsAhead(call, size, async (ahead) => {
    const priced = ahead && rateCardAhead(ahead, issueYear);
    const { policies, actuals, warnings, parts } = await loadPortfolio(
      is,
      [before.model, after.model],
      progress,
    );
    const onProgress = (done: number, total: number): void => progress?.("Comparing", done / total);
    let comparison: calc.Comparison;
    try {
      const sums = await sumsOfChunks({ policies, onProgress, ahead }, call);
      comparison = calc.combineComparison({ ...terms, sums, actuals });
    } catch (error) {
      if (!(error instanceof calc.InputError)) throw error;
      // The refusal does not say which side it is from, so each is valued alone to find out.
      for (const [{ place }, side] of [
        [was, before],
        [is, after],
      ] as const) {
        at(
          place,
          () => calc.value({ model: side.model, date, policies, actuals }),
          new Map([...side.parts, ...parts]),
        );
      }
      throw error;
    }
    const rateCard = (await priced) ?? calc.compareRateCards(before.model, after.model, issueYear);
    return { ...comparison, rateCard, warnings: [...warnings, ...comparison.warnings] };
  });
}

async function checkSamePortfolio(
  before: Placed<ValuationDocument>,
  after: Placed<ValuationDocument>,
): Promise<void> {
  const differing: string[] = before.value.date === after.value.date ? [] : ["date"];
  for (const key of ["policies", "actuals"] as const) {
    if (!(await isSameFile([before, after].map(({ value, place }) => [value[key], place] as const))))
      differing.push(key);
  }
  const other = before.place.file ?? "the document before";
  const message = `This differs from ${other}. A comparison measures a change of bases or products on one portfolio: make the two the same, or value each.`;
  if (differing.length)
    throw new calc.InputError(differing.map((path) => problemAt(after.place, { path, message })));
}

async function isSameFile(sides: readonly (readonly [DataFile | undefined, Place])[]): Promise<boolean> {
  const [one, other] = sides.map(([given, place]) =>
    given === undefined ? undefined : openDataFile(given, place),
  );
  if (!one || !other) return one === other;
  if (!isDeepStrictEqual(one.options, other.options)) return false;
  if (one.source.name === other.source.name) return true;
  const hashes = [one, other].map(async ({ source }) => {
    const hash = createHash("sha256");
    for await (const bytes of source.open()) hash.update(bytes);
    return hash.digest("hex");
  });
  return new Set(await Promise.all(hashes)).size === 1;
}

export interface RateCardRequest extends Partial<Omit<calc.RateCardOptions, "market">> {
  /** Its code. It may be left out where the document has one product. */
  readonly product?: string;
  /** Competitors' premiums, or a file of them. */
  readonly market?: calc.MarketPremium[] | DataFile;
}

export async function rateCardOf(
  given: unknown,
  start: Place,
  { product, market, ...options }: RateCardRequest,
): Promise<calc.RateCard> {
  const document = await open(modelSchema, given, start);
  const { model } = await loadModel(document);
  const codes = model.products.map(({ code }) => code);
  if (product === undefined && codes.length > 1)
    throw calc.InputError.at("product", `Choose one: ${calc.listed(codes, "or")}.`);
  const issueYear =
    options.issueYear ?? Number((document.value.date ?? new Date().toISOString()).slice(0, 4));
  const cardWith = (quoted?: calc.MarketPremium[]): calc.RateCard =>
    calc.rateCard(model, product ?? codes[0]!, { ...options, issueYear, market: quoted });
  if (market === undefined || Array.isArray(market)) return cardWith(market);

  const file = openDataFile(market, start);
  const riskClasses = riskClassesOf(Object.values(model.bases), model.products);
  const { market: quoted, read } = await readMarketPremiums(file.source, { ...file.options, riskClasses });
  const card = cardWith(quoted);
  return { ...card, warnings: [...warningsOf(file, read), ...card.warnings] };
}
