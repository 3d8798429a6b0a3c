/** The work on a model's files that is done on another thread. */
import { type AssumptionTable, InputError, type Rule } from "@basisbook/calc";
import {
  bytesSource,
  fileTypeFor,
  readModelResults,
  type ReportedFigure,
  tablesInFile,
  writeTable,
  writeWorkbook,
} from "@basisbook/formats";
import { compareTables, finalRatesTable, type PinnedRates, type TableDifference } from "@basisbook/review";

export interface LoadedFile {
  readonly path: string;
  readonly parts: readonly ({ readonly sheet?: string | undefined } & (
    { readonly table: AssumptionTable } | (PinnedRates & { readonly rule: Rule })
  ))[];
}

interface FileDifference extends Omit<TableDifference, "kind"> {
  readonly sheet: string | null;
}

export interface FileComparison {
  readonly count: number;
  readonly differences: readonly FileDifference[];
  /** What differs without changing any cell. */
  readonly notes: readonly string[];
}

const placeIn = ({ layout }: AssumptionTable): number =>
  layout.format === "xlsx" ? (layout.position ?? 0) : Number.MAX_SAFE_INTEGER;

/** Sheets keep the order of the workbook that they came from, since a model may take the first. */
function tablesOf({ parts }: LoadedFile): { name: string | undefined; table: AssumptionTable }[] {
  return parts
    .map((part) => ({
      name: part.sheet,
      table: "table" in part ? part.table : finalRatesTable(part.section, part.rule, part.calendarYears),
    }))
    .sort((one, other) => placeIn(one.table) - placeIn(other.table));
}

export async function writeInputFile(file: LoadedFile): Promise<Uint8Array> {
  try {
    const tables = tablesOf(file);
    const { name, table } = tables[0]!;
    return await (name === undefined
      ? writeTable(table, fileTypeFor(table, file.path))
      : writeWorkbook(tables.map(({ name, table }) => ({ name: name!, table }))));
  } catch (error) {
    throw error instanceof InputError ? InputError.at(file.path, error.message) : error;
  }
}

export const plainDifference = (message: string, sheet: string | null = null): FileComparison => ({
  count: 1,
  differences: [{ sheet, key: null, column: null, expected: null, found: null, message }],
  notes: [],
});

function unreadable(error: unknown, sheet?: string): FileComparison {
  if (!(error instanceof InputError)) throw error;
  return plainDifference(`It cannot be read as the approved table. ${error.problems[0]!.message}`, sheet);
}

/** Both files go through the same reader, so what is compared is what a model would have been given. */
export async function compareInputFile(
  file: LoadedFile,
  written: Uint8Array,
  ran: Uint8Array,
  limit: number,
): Promise<FileComparison> {
  const tables = tablesOf(file);
  const expected = await tablesInFile(bytesSource(file.path, written));
  const found = await tablesInFile(bytesSource(file.path, ran)).catch(unreadable);
  if ("count" in found) return found;
  if ((expected[0]!.sheet === undefined) !== (found[0]?.sheet === undefined))
    return plainDifference(
      expected[0]!.sheet === undefined
        ? "It is a workbook, and should be a text file."
        : "It should be a workbook.",
    );

  const comparisons: FileComparison[] = [];
  for (const [at, { sheet, read }] of expected.entries()) {
    const other = found.find((one) => one.sheet === sheet);
    const like = await read({ like: tables[at]!.table });
    const table = other
      ? await other.read({ like }).catch((error: unknown) => unreadable(error, sheet))
      : plainDifference("The sheet is missing.", sheet);
    if ("count" in table) {
      comparisons.push(table);
      continue;
    }
    const { count, differences, reordered } = compareTables(like, table, limit);
    comparisons.push({
      count,
      differences: differences.map(({ kind: _kind, ...difference }) => ({
        ...difference,
        sheet: sheet ?? null,
      })),
      notes: reordered
        ? [
            `The rows or columns${sheet === undefined ? "" : ` of sheet ${sheet}`} are in another order, which matters to a model that reads by position.`,
          ]
        : [],
    });
  }
  const others = found.filter(({ sheet }) => !expected.some((one) => one.sheet === sheet));
  return {
    count: comparisons.reduce((sum, { count }) => sum + count, 0),
    differences: comparisons.flatMap(({ differences }) => differences).slice(0, limit),
    notes: [
      ...comparisons.flatMap(({ notes }) => notes),
      ...others.map(({ sheet }) => `Sheet ${sheet} is not an input of the model, and was not compared.`),
    ],
  };
}

export function readResultBytes(
  name: string,
  bytes: Uint8Array,
  measures: readonly string[],
): Promise<ReportedFigure[]> {
  return readModelResults(bytesSource(name, bytes), measures);
}
