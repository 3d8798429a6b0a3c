import {
  type Actual,
  attributesIn,
  conditionsOf,
  goesByPolicy,
  modelOf,
  rulesIn,
  rulesOfProduct,
  type Chunk,
  encodeChunk,
  InputError,
  type Model,
  type PolicyGroup,
  policyGroups,
  splitIntoChunks,
} from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { type PolicyFileOptions, readActuals, readPolicies } from "@basisbook/formats";
import {
  type Archive,
  databaseArchive,
  type JobDefinition,
  openFile,
  storeContent,
  yearOf,
} from "@basisbook/ledger";
import { policiesHaveRates, policiesHaveRules } from "@basisbook/review";
import { inForceOrFirst, readHistory } from "../versions/history.js";
import { loadModel } from "../versions/load-model.js";
import type { FileOptions, ImportOptions } from "./importing.js";
import { withKeptOptions } from "./kept-options.js";
import { type ChunkEntry, type Holdings, loadPortfolio, type Portfolio } from "./portfolio.js";
import { vocabularyOf } from "./vocabulary.js";

/** The share of the job's progress that reading the policies takes. Storing them takes the rest. */
const READING = 0.75;

/** Values a stored chunk, and keeps the result for the portfolio's first valuation. */
type Valuer = (
  archive: Archive,
  entry: ChunkEntry,
  terms: { model: Model; date: string },
) => Promise<unknown>;

export const importJob = (value: Valuer): JobDefinition => ({
  async finish({ db }, id, progress) {
    const portfolio = await loadPortfolio(db, id);
    const holdings = await readHoldings(db, portfolio, value, progress);
    const contentHash = await storeContent(db, holdings);
    const { name, date } = portfolio;
    const { policyCount } = holdings;
    return async (tx) => {
      await tx.db.result.create({ data: { id, contentHash, at: tx.at } });
      await tx.record({
        action: "portfolio.imported",
        summary: `Read ${policyCount.toLocaleString("en")} policies of portfolio ${name} at ${date}`,
        subjectId: id,
        details: { name, date, policyCount, contentHash },
      });
    };
  },
});

async function readHoldings(
  db: Transaction,
  portfolio: Portfolio,
  value: Valuer,
  progress: (fraction: number) => void,
): Promise<Holdings> {
  const { date, policiesFileId, actualsFileId } = portfolio;
  const options = portfolio.options as unknown as ImportOptions;
  const model = await loadModel(db, inForceOrFirst(await readHistory(db), date));
  if (model.products.length === 0) {
    throw InputError.at(
      "product",
      "No product has been approved yet. Propose the products and their bases first.",
    );
  }
  const vocabulary = vocabularyOf(model);
  const problems: InputError[] = [];
  const notes: string[] = [];
  const attempt = async <T extends { read: { warnings: readonly string[] } }>(
    fileOptions: FileOptions,
    read: (options: PolicyFileOptions) => Promise<T>,
  ): Promise<T | undefined> => {
    try {
      const result = await withKeptOptions(fileOptions, read, notes);
      notes.push(...result.read.warnings);
      return result;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return void problems.push(error);
    }
  };

  const onProgress = (fraction: number): void => progress(READING * fraction);
  const read = await attempt(options.policies, async (given) =>
    readPolicies(await openFile(db, policiesFileId), {
      ...given,
      ...vocabulary,
      attributes: attributesIn(rulesIn(Object.values(model.bases), model.products)),
      attributesIfPresent: true,
      dated: true,
      valuationDate: date,
      onProgress,
    }),
  );
  let actuals: readonly Actual[] = [];
  if (actualsFileId) {
    const { products } = vocabulary;
    const source = await openFile(db, actualsFileId);
    actuals =
      (await attempt(options.actuals, (given) => readActuals(source, { ...given, products })))?.actuals ?? [];
  }
  if (!read || problems.length > 0) throw new InputError(problems.flatMap((error) => error.problems));

  const policyCount = read.policies.length;
  const archive = databaseArchive(db);
  const chunks: ChunkEntry[] = [];
  const groups: PolicyGroup[] = [];
  let stored = 0;
  let refusal: InputError | undefined;
  for (const chunk of splitIntoChunks(read.policies)) {
    const product = model.products.find(({ code }) => code === chunk.productCode)!;
    groups.push(...policyGroups(chunk, { date, product }));
    const hash = await archive.storeChunk(encodeChunk(chunk));
    chunks.push({ hash, product: product.code, policyCount: chunk.length, issueYears: issueYearsOf(chunk) });
    if (!refusal && needsTrial(chunk, model))
      refusal = await refusalOf(value(archive, chunks.at(-1)!, { model, date }));
    progress(READING + ((1 - READING) * (stored += chunk.length)) / policyCount);
  }
  const merged = mergeGroups(groups);
  requireRates(model, merged, date);
  if (refusal) throw refusal;
  const attributes = read.policies.attributes?.map(({ name }) => name);
  const reading = { ...read.read, columns: read.read.columns.filter(({ heading }) => heading !== null) };
  return {
    format: 1,
    policyCount,
    chunks,
    groups: merged,
    actuals,
    notes,
    reading,
    ...(attributes && { attributes }),
  };
}

function issueYearsOf({ issueYear }: Chunk): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const year of issueYear) counts[year] = (counts[year] ?? 0) + 1;
  return counts;
}

function mergeGroups(groups: readonly PolicyGroup[]): PolicyGroup[] {
  const merged = new Map<string, PolicyGroup>();
  for (const group of groups) {
    const key = JSON.stringify([group.product, group.sex, group.riskClass, group.issueYear]);
    const other = merged.get(key);
    merged.set(
      key,
      other
        ? {
            ...group,
            minIssueAge: Math.min(other.minIssueAge, group.minIssueAge),
            maxIssueAge: Math.max(other.maxIssueAge, group.maxIssueAge),
            policies: other.policies + group.policies,
            count: other.count + group.count,
            sumAssured: other.sumAssured + group.sumAssured,
            annualPremium: other.annualPremium + group.annualPremium,
          }
        : group,
    );
  }
  return [...merged.values()];
}

/** Once accepted, policies that cannot be valued would fail every impact, even that of the proposal to fix them. */
function requireRates(model: Model, groups: readonly PolicyGroup[], date: string): void {
  const change = { before: model, after: model, groups, issueYear: yearOf(date) };
  const errors = [policiesHaveRules, policiesHaveRates]
    .flatMap((check) => check.find(change))
    .filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new InputError(errors.map(({ path, message }) => ({ path, message })));
}

/** Groups do not tell what single policies' amounts, level periods and attributes may, so those are valued to find out. */
function needsTrial(chunk: Chunk, model: Model): boolean {
  const { products, bases } = modelOf(model, chunk.productCode);
  return (
    chunk.levelYears !== undefined ||
    products.some(
      (product) =>
        product.renewalRates ?? Object.values(bases).some(({ method }) => goesByPolicy(method, product)),
    ) ||
    rulesOfProduct(chunk.productCode, model).some(({ when }) =>
      conditionsOf(when).some(({ key }) => !["product", "sex", "riskClass", "issueYears"].includes(key)),
    )
  );
}

async function refusalOf(trial: Promise<unknown>): Promise<InputError | undefined> {
  try {
    await trial;
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
