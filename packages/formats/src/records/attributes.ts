import { type Attributes, closest, InputError, plainName } from "@basisbook/calc";
import { type Cell, ownCopy, textOf } from "../cells/row.js";
import { listed, quoted } from "../input/question.js";
import type { RecordOptions } from "./file-options.js";
import type { RowReader } from "./row-reader.js";

function columnOf(name: string, headings: readonly string[]): number {
  const [at, another] = headings.flatMap((heading, index) =>
    plainName(heading) === plainName(name) ? [index] : [],
  );
  if (at !== undefined && another === undefined) return at;
  const named = `A rule names the attribute ${quoted(name)}`;
  if (at !== undefined) {
    throw InputError.at(
      "",
      `${named}, and both ${quoted(headings[at]!)} and ${quoted(headings[another!]!)} are headed so. Delete or rename one of the columns.`,
    );
  }
  const meant = closest(name, headings.filter(Boolean));
  const fix = meant
    ? `Did you mean ${meant}?`
    : `Its columns are ${listed(headings.filter(Boolean), "and")}.`;
  throw InputError.at(
    "",
    `${named}, and this file has no such column. ${fix} Add the column, or correct the rule.`,
  );
}

/** Reads the columns that rules name, as text. They then no longer count as unread. */
export function attributesReader(
  reader: RowReader,
  { attributes = [], attributesIfPresent }: RecordOptions,
): () => Attributes | undefined {
  const { found } = reader;
  const names = attributes.filter(
    (name) =>
      !attributesIfPresent || found.headings.some((heading) => plainName(heading) === plainName(name)),
  );
  if (names.length === 0) return () => undefined;
  const columns = names.map((name) => ({
    at: columnOf(name, found.headings),
    texts: new Map<Cell, string>(),
  }));
  found.ignored = found.ignored.filter(
    (heading) => !columns.some(({ at }) => found.headings[at] === heading),
  );
  return () =>
    Object.fromEntries(
      columns.map(({ at, texts }) => {
        const cell = reader.row.cells[at] ?? "";
        if (!texts.has(cell)) texts.set(ownCopy(cell), textOf(ownCopy(cell)));
        return [found.headings[at]!, texts.get(cell)!];
      }),
    );
}
