import { type AssumptionTable, InputError } from "@basisbook/calc";
import type { Diff } from "../diffs/diff.js";
import { diffTables } from "../tables/diff-tables.js";
import { mergeTables } from "../tables/merge-tables.js";
import type { KindDefinition } from "./kind.js";

/** Nobody writes a table as a document. One is only ever made from a file, so its shape is enough to know it by. */
export function isTable(content: unknown): content is AssumptionTable {
  return typeof content === "object" && content !== null && "keyColumns" in content && "layout" in content;
}

/** `limit` is how many changed cells, added rows and removed rows to list. A new table lists none unless asked. */
export function diffOfTables(
  before: AssumptionTable | null,
  after: AssumptionTable,
  limit = before ? 200 : 0,
): Diff {
  const table = diffTables(before, after, { limit });
  const sentences = table.sentences.map((text) => ({ section: "cells", text, addresses: [] }));
  return { sentences, settings: [], grids: [], table };
}

export const table: KindDefinition<AssumptionTable, AssumptionTable> = {
  noun: "table",
  key: { from: "change" },
  initial: null,
  inModel: false,
  external: true,
  observed: false,
  markers: [],
  parse(document) {
    if (isTable(document)) return document;
    throw InputError.at("", "A table comes from a CSV, TSV, .fac or .xlsx file. Give the file.");
  },
  resolve: async (document) => document,
  diff: diffOfTables,
  merge: mergeTables,
  references: null,
};
