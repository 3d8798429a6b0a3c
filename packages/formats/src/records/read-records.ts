import { InputError } from "@basisbook/calc";
import { isNumber } from "../cells/numbers.js";
import { LIMITS, tooLarge, withCommas } from "../input/limits.js";
import { ProblemReport } from "../input/problem-report.js";
import { listed, OpenQuestions, type Question, quoted } from "../input/question.js";
import { holdsRates } from "../grids/find-header.js";
import { chooseSheet, openFile, TOP_ROWS } from "../rows/open-file.js";
import {
  firstRows,
  folded,
  isBlank,
  type Row,
  saysTotal,
  type Sheet,
  textOf,
  TOTALS_ROW,
} from "../cells/row.js";
import type { Source } from "../input/source.js";
import { ColumnFormats } from "./column-formats.js";
import type { Field, Layout } from "./fields.js";
import type { RecordOptions } from "./file-options.js";
import { findHeader, knownHeadings, mapColumns } from "./map-columns.js";
import { type Findings, SAMPLE_ROWS } from "./record-reading.js";
import { RowReader } from "./row-reader.js";

/** One kind of file with a record in each row. */
export interface RecordKind<Item extends object, Result> {
  /** What its rows are, in the plural. */
  readonly noun: string;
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
/** Blank in most rows, so a writer that drops trailing blanks drops these. */
const OFTEN_BLANK: readonly string[] = ["claimDate", "termDate"] satisfies Field[];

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
  const reader = new RowReader(mapping, found, formats, ask);
  const records = kind.start(reader);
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

  const result = records.finish(report);
  if (footer[0])
    found.warnings.push(
      `Left out the text under the last row: ${quoted(textOf(footer[0].cells[0]))} (row ${footer[0].number}).`,
    );
  if (found.ignored.length)
    found.warnings.push(
      `Did not read the ${found.ignored.length > 1 ? "columns" : "column"} ${listed(found.ignored, "and")}.`,
    );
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

async function openRecords(
  source: Source,
  options: RecordOptions,
  { noun, layout }: RecordKind<object, unknown>,
  found: Findings,
): Promise<{ sheet: Sheet; header: Row; top: Row[]; dateOrder: RecordOptions["dateOrder"] }> {
  if (source.size > LIMITS.recordFileBytes) throw tooLarge(source.name, "This file", LIMITS.recordFileBytes);
  const file = await openFile(source, { encoding: options.encoding });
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
  found.sample = top.slice(0, SAMPLE_ROWS);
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

/** A line such as "Extracted on 31 March", which is no row of data cut short. */
const isSentence = ({ cells }: Row): boolean =>
  isBlank(cells[1]) &&
  cells.every((cell, at) => !at || isBlank(cell)) &&
  /\p{L}[:.]? .*\S|^#/u.test(textOf(cells[0])) &&
  !/[,;\t|].*[,;\t|].*[,;\t|]/.test(textOf(cells[0]));

/** In delimited text, a cell too many or too few moves the others into the wrong columns. */
function shapeChecker(
  { delimiter }: Sheet,
  header: Row,
  top: readonly Row[],
  { mapping }: RowReader,
): (row: Row) => string | undefined {
  if (!delimiter) return () => undefined;
  const width = header.cells.length;
  const named = header.cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  const usual = top.map(({ cells }) => cells.length).sort((a, b) => a - b)[top.length >> 1] ?? width;
  const needed = Math.max(
    ...Object.entries(mapping).map(([field, at]) => (OFTEN_BLANK.includes(field) ? 0 : at + 1)),
  );
  // Where every row is as long as the header, a shorter one has lost a cell, wherever that was.
  const least = top.filter(({ cells }) => cells.length < named).length > 1 ? needed : named;
  return ({ cells }) => {
    if (cells.length === width) return undefined;
    if (cells.length < least)
      return `This row has too few cells for the ${named} headings. It may be cut short: complete it.`;
    return cells.length > Math.max(width, usual) || !cells.slice(width).every(isBlank)
      ? `This row has more cells than the ${named} headings. Put quotation marks round any value with ${quoted(delimiter)} in it.`
      : undefined;
  };
}

/** Amounts are added up as they stand, so a column of currencies must name only one. */
function currencyChecker(reader: RowReader): () => void {
  const { headings } = reader.found;
  const at = headings.findIndex((heading) => /^(currency(code)?|ccy)$/.test(folded(heading)));
  let first = "";
  return () => {
    const value = at < 0 ? "" : textOf(reader.row.cells[at]).toUpperCase();
    if (!value || value === (first ||= value)) return;
    const message = `Earlier rows are in ${first}. Convert every amount to one currency.`;
    reader.faults.push({ heading: headings[at], value, message });
  };
}

/** A totals row is one problem, not one for each of its empty cells. */
function reportRow(reader: RowReader, misshapen: string | undefined, report: ProblemReport): void {
  const { number, cells } = reader.row;
  const faults = reader.faults.splice(0);
  const isEmpty = (field: Field): boolean => isBlank(reader.cell(field));
  const hasOnlyAmounts =
    (["id", "product", "issueDate", "issueYear", "date", "sex"] as const).every(isEmpty) &&
    (["issueAge", "birthDate"] as const).every(isEmpty) &&
    (["sumAssured", "annualPremium", "premiums"] as const).some((field) => isNumber(reader.cell(field)));
  const first = cells.find((cell) => !isBlank(cell))!;
  const isLabelled =
    saysTotal(first) && (misshapen || faults.some(({ value }) => isBlank(value) || value === first));
  if (isLabelled || (hasOnlyAmounts && !misshapen)) report.add(number, undefined, first, TOTALS_ROW);
  else if (misshapen) report.add(number, undefined, first, misshapen);
  else for (const { heading, value, message } of faults) report.add(number, heading, value, message);
}
