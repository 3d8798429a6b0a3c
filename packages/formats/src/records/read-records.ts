import { InputError } from "@basisbook/calc";
import { LIMITS, tooLarge, withCommas } from "../input/limits.js";
import { ProblemReport } from "../input/problem-report.js";
import { OpenQuestions, type Question, quoted } from "../input/question.js";
import { holdsRates } from "../grids/find-header.js";
import { chooseSheet, openFile, TOP_ROWS } from "../rows/open-file.js";
import { firstRows, type Row, type Sheet, textOf } from "../cells/row.js";
import type { Source } from "../input/source.js";
import { codesGiven } from "./codes.js";
import { ColumnFormats } from "./column-formats.js";
import type { Layout } from "./fields.js";
import type { RecordOptions } from "./file-options.js";
import { findHeader, knownHeadings, mapColumns } from "./map-columns.js";
import { type Findings, SAMPLE_ROWS } from "./record-reading.js";
import { currencyChecker, isSentence, reportRow, reportUncalculated, shapeChecker } from "./row-checks.js";
import { RowReader } from "./row-reader.js";
import { RowSelection } from "./row-selection.js";
import { nameUnreadColumns } from "./unread-columns.js";

/** One kind of file with a record in each row. */
export interface RecordKind<Item extends object, Result> {
  /** What its rows are, in the plural. */
  readonly noun: string;
  /** Its rows are policies to value, so it matters which are in force and what else the file says of them. */
  readonly arePolicies?: boolean;
  readonly layout: Layout;
  readonly mostRows: number;
  start(reader: RowReader): {
    /** The current row. It need not make sense once the reader has noted a fault. */
    read(): Item;
    /** Takes each row in turn, sound or not, so that faults between rows are found in the same pass. */
    keep(item: Item, isSound: boolean): void;
    finish(report: ProblemReport): Result;
  };
}

/** A preview looks this many times further down for a cell that settles a format. */
const LOOK_AHEAD = 20;
/** A preview offers a column's values to choose from if it has no more than this. */
export const MAX_VALUES_OFFERED = 50;

const IN_THOUSANDS = /\bin (\p{Sc} ?|[A-Z]{3} )?(thousands|millions|['’]?000s?)\b|[\p{Sc}(] ?['’]?000s?\b/iu;

/** Streams a file's rows through `kind`. Throws one InputError with every problem, or gives the whole result. */
export async function readRecords<Item extends object, Result>(
  source: Source,
  options: RecordOptions,
  kind: RecordKind<Item, Result>,
  found: Findings,
): Promise<Result> {
  const { sheet, header, top, dateOrder } = await openRecords(source, options, kind, found);
  const mapping = mapColumns(kind.layout, options, found);
  if (found.questions.length) throw new OpenQuestions(sheet.place, found.questions);

  const ask = (question: Question): void => {
    if (!found.questions.some(({ option, key }) => option === question.option && key === question.key))
      found.questions.push(question);
  };
  const hasCommas = sheet.delimiter === ",";
  const formats = new ColumnFormats(
    options,
    { hasCommas, dateOrder },
    () => rowsUnder(sheet, header, found.mostRows * LOOK_AHEAD),
    ask,
  );
  const reader = new RowReader(mapping, found, formats, ask, sheet.from1904);
  const { arePolicies = false } = kind;
  const selection = new RowSelection(reader, options, arePolicies, sheet.place);
  const unread = found.ignored;
  const records = placedIn(sheet, () => kind.start(reader));
  found.codes.push(...codesGiven(reader, options));
  const report = new ProblemReport(sheet.place);
  const shapeFault = shapeChecker(sheet, header, top, reader);
  const checkCurrency = currencyChecker(reader);
  let footer: Row[] = [];

  for await (const batch of rowsUnder(sheet, header, found.mostRows + 1, options.onProgress)) {
    await formats.settle(batch);
    for (const row of batch) {
      if (found.rows === found.mostRows) {
        found.partial = true;
        break;
      }
      if (row.cells[0] === header.cells[0] && row.cells.every((cell, at) => cell === header.cells[at]))
        continue;
      if (isSentence(row) && footer.length < TOP_ROWS) {
        footer.push(row);
        continue;
      }
      if (footer.length) {
        for (const { number, cells } of footer)
          report.add(number, undefined, cells[0]!, "This line of text stands among the rows. Delete it.");
        footer = [];
      }
      found.rows += 1;
      reader.row = row;
      const misshapen = shapeFault(row);
      if (Number.isFinite(found.mostRows)) noteValues(found, row);
      if (!sheet.delimiter && !options.asFirstRelease && reportUncalculated(reader, unread, report)) continue;
      if (!misshapen && selection.leavesOut()) continue;
      const item = misshapen ? undefined : records.read();
      if (item) checkCurrency();
      const isSound = !misshapen && !reader.faults.length;
      if (!isSound) reportRow(reader, misshapen, report);
      else if (found.records.length < SAMPLE_ROWS) found.records.push(item!);
      if (item) records.keep(item, isSound);
    }
    if (found.rows > kind.mostRows) {
      throw InputError.at(
        sheet.place,
        `A file is limited to ${withCommas(kind.mostRows)} ${kind.noun}. Split it.`,
      );
    }
  }

  selection.finish();
  const result = records.finish(report);
  if (footer[0])
    found.warnings.push(
      `Left out the text under the last row: ${quoted(textOf(footer[0].cells[0]))} (row ${footer[0].number}).`,
    );
  nameUnreadColumns(found, arePolicies);
  found.warnings.push(...formats.warnings, ...reader.warnings());
  found.encoding = sheet.encoding?.();
  found.columns = found.columns.map((column) => {
    const format = reader.formatsRead[column.field]?.();
    return format ? { ...column, format } : column;
  });
  // A question about a code comes with its rows, which say the same and more.
  report.throwIfAny(found.questions.filter(({ option }) => option !== "codes"));
  if (!found.rows)
    throw InputError.at(sheet.place, `There are no ${kind.noun} under the header. Export the file again.`);
  return result;
}

/** A refusal that names no place is of the sheet as a whole. */
function placedIn<T>({ place }: Sheet, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || error.problems.some(({ path }) => path)) throw error;
    throw error.within(place);
  }
}

async function openRecords(
  source: Source,
  options: RecordOptions,
  { noun, layout }: RecordKind<object, unknown>,
  found: Findings,
): Promise<{ sheet: Sheet; header: Row; top: Row[]; dateOrder: RecordOptions["dateOrder"] }> {
  if (source.size > LIMITS.recordFileBytes) throw tooLarge(source.name, "This file", LIMITS.recordFileBytes);
  const file = await openFile(source, { encoding: options.encoding, asFirstRelease: options.asFirstRelease });
  if (file.format === "xml")
    throw InputError.at(source.name, `This is XML or a web page. Give the ${noun} as CSV or xlsx.`);
  found.format = file.format;
  found.sheets = file.sheets.flatMap(({ name }) => name ?? []);
  const sheet = await chooseSheet(source.name, file.sheets, options.sheet, (rows) => {
    const header = findHeader(rows, layout, options);
    return (
      !!header &&
      knownHeadings(header, layout, options) > layout.required.length / 2 &&
      !lacksColumns(header, layout, options, found)
    );
  });
  const all = await firstRows(sheet, TOP_ROWS);
  Object.assign(found, { sheet: sheet.name, delimiter: sheet.delimiter, encoding: sheet.encoding?.() });
  const header = findHeader(all, layout, options);
  const top = all.filter(({ number }) => number > (header?.number ?? 0));
  found.top = top;
  if (!(header && knownHeadings(header, layout, options) > 1) && holdsRates(all)) {
    throw InputError.at(sheet.place, `This file holds a table of rates, not ${noun}. Use another file.`);
  }
  if (!header)
    throw InputError.at(sheet.place, `No header was found. Put a row of column names above the ${noun}.`);
  const scaled = all.find(
    ({ number, cells }) => number < header.number && IN_THOUSANDS.test(cells.join(" ")),
  );
  if (scaled) {
    throw InputError.at(
      `${sheet.place}, row ${scaled.number}`,
      "This line says that amounts are in thousands or millions. Write them in full, and delete it.",
    );
  }
  found.headings = header.cells.map((cell) => textOf(cell).replace(/[\s\p{Cc}]+/gu, " "));
  return { sheet, header, top, dateOrder: file.dateOrder };
}

function noteValues({ headings, values }: Findings, { cells }: Row): void {
  headings.forEach((heading, at) => {
    const seen = values.get(heading) ?? new Set();
    if (seen.size <= MAX_VALUES_OFFERED) values.set(heading, seen.add(textOf(cells[at]).slice(0, 200)));
  });
}

function lacksColumns(header: Row, layout: Layout, options: RecordOptions, found: Findings): boolean {
  const trial: Findings = { ...found, headings: header.cells.map(textOf), questions: [], warnings: [] };
  mapColumns(layout, options, trial);
  return trial.columns.some(({ required, heading }) => required && heading === null);
}

async function* rowsUnder(
  sheet: Sheet,
  header: Row,
  mostRows: number,
  onProgress?: (fraction: number) => void,
): AsyncGenerator<readonly Row[]> {
  let count = 0;
  for await (const batch of sheet.batches(onProgress)) {
    const rows = count ? batch : batch.filter(({ number }) => number > header.number);
    yield rows;
    if ((count += rows.length) >= mostRows) return;
  }
}
