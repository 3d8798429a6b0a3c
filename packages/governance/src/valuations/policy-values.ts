import { setImmediate } from "node:timers/promises";
import {
  type Chunk,
  decodeChunk,
  decodePolicyValues,
  type PolicyValue,
  policyValueReader,
} from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { type Actor, allow, databaseArchive, type Installation, loadContent } from "@basisbook/ledger";
import { findRows, listedAt, type ListedPolicy, type PolicyQuery } from "../portfolios/policy-lists.js";
import type { Holdings } from "../portfolios/portfolio.js";
import type { Valuation } from "./valuation.js";
import type { ValuationResult } from "./valuing.js";

async function valuesOf(
  db: Transaction,
  result: ValuationResult,
  index: number,
  chunk: Chunk,
): Promise<(row: number) => PolicyValue> {
  const values = decodePolicyValues(await databaseArchive(db).loadChunk(result.valuesHashes[index]!));
  return policyValueReader(chunk, values, result.figures.gaap.cohorts);
}

export async function listValuedPolicies(
  { db }: Installation,
  actor: Actor,
  { inputs, result }: Valuation,
  query: PolicyQuery,
): Promise<(ListedPolicy & { value: PolicyValue })[]> {
  allow(actor, "read working papers");
  if (!result) return [];
  const listed = [];
  for (const part of await findRows(db, await loadContent(db, inputs.portfolio.contentHash), query)) {
    const valueAt = await valuesOf(db, result, part.index, part.chunk);
    listed.push(...part.rows.map((row) => ({ ...listedAt(part, row), value: valueAt(row) })));
  }
  return listed;
}

/** Small enough that a download leaves the server time for other requests. */
const BATCH_ROWS = 500;

export async function* allPolicyValues(
  db: Transaction,
  { inputs }: Valuation,
  result: ValuationResult,
): AsyncGenerator<PolicyValue[]> {
  const { chunks } = await loadContent<Holdings>(db, inputs.portfolio.contentHash);
  for (const [index, { hash }] of chunks.entries()) {
    const chunk = decodeChunk(await databaseArchive(db).loadChunk(hash));
    const valueAt = await valuesOf(db, result, index, chunk);
    for (let first = 0; first < chunk.length; first += BATCH_ROWS) {
      yield Array.from({ length: Math.min(BATCH_ROWS, chunk.length - first) }, (_, offset) =>
        valueAt(first + offset),
      );
      await setImmediate();
    }
  }
}
