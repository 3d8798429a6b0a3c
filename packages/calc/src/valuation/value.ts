import { type Chunk, chunkOf, rowsOfChunks } from "../portfolio/chunks.js";
import type { Actual, PolicyColumns } from "../portfolio/policy-columns.js";
import { combineValuation } from "./combine-valuation.js";
import { policyValueReader } from "./policy-values.js";
import type { PolicyValue, Valuation } from "./valuation-types.js";
import { valueChunk, type ValuationTerms } from "./value-chunk.js";

export interface PortfolioRequest {
  readonly policies: PolicyColumns;
  readonly actuals?: readonly Actual[] | undefined;
  /** Called after each chunk, with numbers of policies. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

export type ValuationRequest = PortfolioRequest & ValuationTerms;

/** Does the work of a server's queue in this process, one chunk after another. */
export function mapChunks<T>(
  { policies, onProgress }: PortfolioRequest,
  work: (chunk: Chunk, rows: Uint32Array) => T,
): T[] {
  let done = 0;
  return rowsOfChunks(policies).map((rows) => {
    const result = work(chunkOf(policies, rows), rows);
    onProgress?.((done += rows.length), policies.length);
    return result;
  });
}

/** Values a portfolio at a date, in every book. */
export function value(request: ValuationRequest): Valuation {
  const sums = mapChunks(request, (chunk) => valueChunk({ ...request, chunk }).sums);
  return combineValuation({ ...request, sums });
}

/** `value`, with each policy's own figures in the order of the file. */
export function valueByPolicy(request: ValuationRequest): {
  valuation: Valuation;
  policies: Iterable<PolicyValue>;
} {
  const parts = mapChunks(request, (chunk, rows) => ({ chunk, rows, ...valueChunk({ ...request, chunk }) }));
  const valuation = combineValuation({ ...request, sums: parts.map(({ sums }) => sums) });
  const readers = parts.map(({ chunk, values }) => policyValueReader(chunk, values, valuation.gaap.cohorts));
  const { length } = request.policies;
  const [partOf, rowOf] = [new Uint32Array(length), new Uint32Array(length)];
  parts.forEach(({ rows }, part) =>
    rows.forEach((fileRow, row) => {
      partOf[fileRow] = part;
      rowOf[fileRow] = row;
    }),
  );
  const policies = {
    *[Symbol.iterator](): Generator<PolicyValue> {
      for (let row = 0; row < length; row++) yield readers[partOf[row]!]!(rowOf[row]!);
    },
  };
  return { valuation, policies };
}
