import { parse } from "node:path";
import { type AssumptionTable, InputError, listed } from "@basisbook/calc";
import { isTableFile, readDocument, readTable } from "@basisbook/formats";
import {
  type Diff,
  diffOfTables,
  diffReport,
  EVERY_KIND,
  type Kind,
  kindOfDocument,
  KINDS,
} from "@basisbook/review";
import { filesBeside } from "../offline/load-model.js";
import type { OutputOptions } from "../offline/options.js";
import { checkOutput, print, show } from "../offline/output.js";
import { allOf, at, Inputs } from "../offline/place.js";
import { printable } from "../offline/text-table.js";

async function loadSubject(file: string, inputs: Inputs): Promise<{ kind: Kind; resolved: object }> {
  const document = await readDocument(inputs.open(file));
  const kind = kindOfDocument(document);
  if (!kind) {
    const nouns = listed(
      EVERY_KIND.map((each) => KINDS[each].noun),
      "or",
    );
    throw InputError.at(
      file,
      `This is not a ${nouns}. Give the file of one, or use compare for two valuations.`,
    );
  }
  const place = { file, path: "", inputs };
  const definition = KINDS[kind];
  return {
    kind,
    resolved: await at(place, () => definition.resolve(definition.parse(document), filesBeside(place))),
  };
}

export interface DiffOptions extends OutputOptions {
  readonly sheet?: string;
  readonly keyColumns?: readonly string[];
}

type Compared = { readonly kind: Kind; readonly diff: Diff };

async function diffDocuments(beforeFile: string, afterFile: string, inputs: Inputs): Promise<Compared> {
  const [before, after] = await allOf([loadSubject(beforeFile, inputs), loadSubject(afterFile, inputs)]);
  const { kind } = after;
  if (before.kind !== kind) {
    throw InputError.at(
      afterFile,
      `This ${KINDS[kind].noun} cannot be compared with the ${KINDS[before.kind].noun} in ${beforeFile}. Give two of one kind.`,
    );
  }
  return { kind, diff: KINDS[kind].diff(before.resolved, after.resolved) };
}

/** The later file is read as a new version of the earlier, so it has the same keys. */
async function diffTableFiles(
  beforeFile: string,
  afterFile: string,
  inputs: Inputs,
  { sheet, keyColumns, json, csv, table, xlsx }: DiffOptions,
): Promise<Compared> {
  const other = [beforeFile, afterFile].find((file) => !isTableFile(file));
  if (other)
    throw InputError.at(other, "This is not a table's file, and the other is. Give two of one kind.");
  const hasSheets = (file: string): boolean => /\.xls[xm]$/i.test(file);
  if (sheet !== undefined && !hasSheets(beforeFile) && !hasSheets(afterFile))
    throw InputError.at("--sheet", "Neither file is a workbook. Leave this out.");
  const read = (file: string, like?: AssumptionTable): Promise<AssumptionTable> =>
    readTable(inputs.open(file), { sheet: hasSheets(file) ? sheet : undefined, keyColumns, like });
  const before = await read(beforeFile);
  // The sentences, which are all that is printed otherwise, need no list of cells.
  const cellsListed = json || csv || table !== undefined || xlsx ? Infinity : 0;
  return { kind: "table", diff: diffOfTables(before, await read(afterFile, before), cellsListed) };
}

export async function showDiff(beforeFile: string, afterFile: string, options: DiffOptions): Promise<void> {
  const inputs = new Inputs();
  const areTables = isTableFile(beforeFile) || isTableFile(afterFile);
  if (!areTables && (options.sheet !== undefined || options.keyColumns))
    throw InputError.at(
      options.keyColumns ? "--key-columns" : "--sheet",
      "This is only for tables. Leave it out.",
    );
  const { kind, diff } = await (areTables ? diffTableFiles : diffDocuments)(
    beforeFile,
    afterFile,
    inputs,
    options,
  );
  await checkOutput(options.xlsx, inputs);
  const report = diffReport(`${beforeFile} → ${afterFile}`, [{ kind, key: parse(afterFile).name, diff }]);
  // The sheet of changes can be read only once, and a workbook and a table may both be asked for.
  const sheets = await Promise.all(
    report.sheets.map(async (sheet) => {
      const rows = [];
      for await (const row of sheet.rows) rows.push(row);
      return { ...sheet, rows };
    }),
  );
  const sentences = diff.sentences.length > 0 ? diff.sentences.map(({ text }) => text) : ["No differences."];
  await show({ kind, ...diff }, { ...report, sheets }, options, () =>
    print(sentences.map((text) => `${printable(text)}\n`)),
  );
}
