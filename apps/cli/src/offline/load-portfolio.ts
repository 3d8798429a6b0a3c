import { type Actual, attributesIn, type Model, type PolicyColumns, rulesIn } from "@basisbook/calc";
import {
  type FileReading,
  type PolicyFileOptions,
  readActuals,
  readPolicies,
  riskClassesOf,
  type Source,
} from "@basisbook/formats";
import type { DataFile, ValuationDocument } from "./documents.js";
import { allOf, beside, inside, type Parts, type Place, type Placed } from "./place.js";
import type { Progress } from "./progress-bar.js";

export interface OpenFile {
  readonly source: Source;
  readonly options: PolicyFileOptions;
}

export function openDataFile(given: DataFile, holder: Place): OpenFile {
  const { file, ...options } = typeof given === "string" ? { file: given } : given;
  return { source: holder.inputs.open(beside(holder, file)), options };
}

export const warningsOf = ({ source }: OpenFile, { warnings }: FileReading): string[] =>
  warnings.map((warning) => `${source.name}: ${warning}`);

export interface Portfolio {
  readonly date: string;
  readonly policies: PolicyColumns;
  readonly actuals: readonly Actual[] | undefined;
  /** From reading the files. */
  readonly warnings: readonly string[];
  /** Of the policy file. */
  readonly reading: FileReading;
  readonly parts: Parts;
}

/** `models` say which products and risk classes the files may name. */
export async function loadPortfolio(
  { value, place }: Placed<ValuationDocument>,
  models: readonly Model[],
  progress?: Progress,
): Promise<Portfolio> {
  const allProducts = models.flatMap((model) => model.products);
  const products = [...new Set(allProducts.map(({ code }) => code))];
  const allBases = models.flatMap(({ bases }) => Object.values(bases));
  const riskClasses = riskClassesOf(allBases, allProducts);
  const attributes = attributesIn(rulesIn(allBases, allProducts));
  const onProgress = (fraction: number): void => progress?.("Reading the policies", fraction);
  const parts = new Map<string, Place>();
  const warnings: string[] = [];

  async function read<Result extends { read: FileReading }>(
    key: "policies" | "actuals",
    reader: (file: OpenFile) => Promise<Result>,
  ): Promise<Result> {
    const file = openDataFile(value[key]!, inside(place, key));
    parts.set(key, { ...place, file: file.source.name, path: "" });
    const result = await reader(file);
    warnings.push(...warningsOf(file, result.read));
    return result;
  }
  const [{ policies, read: reading }, past] = await allOf([
    read("policies", ({ source, options }) =>
      readPolicies(source, {
        ...options,
        products,
        riskClasses,
        attributes,
        dated: true,
        valuationDate: value.date,
        onProgress,
      }),
    ),
    value.actuals === undefined
      ? undefined
      : read("actuals", ({ source, options }) => readActuals(source, { ...options, products })),
  ]);
  return { date: value.date, policies, actuals: past?.actuals, warnings: warnings.sort(), reading, parts };
}
