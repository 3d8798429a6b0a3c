import { closest, InputError, type Problem } from "@basisbook/calc";
import { folded, isBlank, type Row, textOf } from "../cells/row.js";
import { listed, quoted } from "../input/question.js";
import type { Source } from "../input/source.js";
import { chooseSheet, openFile } from "../rows/open-file.js";

/** One figure that a model reported. With no segment, it is the measure's whole. */
export interface ReportedFigure {
  readonly measure: string;
  readonly segment: string | null;
  readonly value: number;
}

export const MAX_RESULTS_BYTES = 4 * 2 ** 20;
const MAX_ROWS = 10_000;
const MAX_SEGMENT_LENGTH = 200;
const PROBLEMS_SHOWN = 20;
/** Far beyond any real figure, and small enough that no total or difference overflows. */
const LARGEST = 1e100;
const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?$/;
const LAYOUT = "Write the columns measure, segment and value. The segment is optional.";

interface Columns {
  readonly measure: number;
  readonly segment: number;
  readonly value: number;
}

async function rowsOf(source: Source): Promise<Row[]> {
  const tooLarge = InputError.at(
    source.name,
    "Results may have at most 10,000 rows and 4 MB. Report fewer segments.",
  );
  if (source.size > MAX_RESULTS_BYTES) throw tooLarge;
  const file = await openFile(source, {});
  if (file.format === "xml" || file.format === "prophet")
    throw InputError.at(source.name, `This is not plain CSV. ${LAYOUT}`);
  const rows: Row[] = [];
  for await (const batch of (await chooseSheet(source.name, file.sheets, undefined, () => true)).batches()) {
    if (rows.push(...batch.slice(0, MAX_ROWS + 2)) > MAX_ROWS + 1) throw tooLarge;
  }
  return rows;
}

/** Nothing, if this is not a row of headings. */
function columnsIn(name: string, { cells, number }: Row): Columns | undefined {
  const headings = cells.map(folded);
  const [measure, segment, value] = ["measure", "segment", "value"].map((one) => headings.indexOf(one)) as [
    number,
    number,
    number,
  ];
  if (measure < 0 || value < 0) return undefined;
  const stray = cells.find((cell, at) => !isBlank(cell) && ![measure, segment, value].includes(at));
  if (stray !== undefined)
    throw InputError.at(
      `${name}, row ${number}`,
      `The column ${quoted(textOf(stray))} is not known, or comes twice. ${LAYOUT}`,
    );
  return { measure, segment, value };
}

/** The figure in a row, or what is wrong with it. */
function figureIn({ cells }: Row, columns: Columns, measures: readonly string[]): ReportedFigure | string {
  const [measure, segment, text] = [
    textOf(cells[columns.measure]),
    textOf(cells[columns.segment]),
    textOf(cells[columns.value]),
  ];
  if (cells.slice(Math.max(...Object.values(columns)) + 1).some((cell) => !isBlank(cell)))
    return "This row has too many cells. Write numbers with a decimal point and no commas, and put a segment with a comma in quotes.";
  if (!measures.includes(measure)) {
    const meant = closest(measure, measures);
    return `${quoted(measure)} is not a measure of this model. ${meant ? `Did you mean ${meant}?` : `Write ${listed(measures)}.`}`;
  }
  if (!NUMBER.test(text) || !(Math.abs(Number(text)) < LARGEST))
    return `The value of ${measure} is ${text ? quoted(text) : "empty"}. Write a finite number, with a decimal point and no thousands separators.`;
  if (segment.length > MAX_SEGMENT_LENGTH || /[\p{Cc}\p{Cs}]/u.test(segment))
    return "Name the segment in at most 200 characters, on one line.";
  return { measure, segment: segment || null, value: Number(text) + 0 };
}

/** Reads what a model wrote, in order of measure and segment. Throws one InputError that names each bad row. */
export async function readModelResults(
  source: Source,
  measures: readonly string[],
): Promise<ReportedFigure[]> {
  const rows = await rowsOf(source);
  const headed = rows[0] && columnsIn(source.name, rows[0]);
  const columns =
    headed ??
    (rows[0]?.cells.length === 2
      ? { measure: 0, segment: -1, value: 1 }
      : { measure: 0, segment: 1, value: 2 });
  const problems: Problem[] = [];
  const figures: ReportedFigure[] = [];
  const segmentsSeen = new Map(measures.map((measure) => [measure, new Map<string | null, number>()]));
  const named = new Set<string>();

  for (const row of rows.slice(headed ? 1 : 0)) {
    const complain = (message: string): number =>
      problems.push({ path: `${source.name}, row ${row.number}`, message });
    named.add(textOf(row.cells[columns.measure]));
    const figure = figureIn(row, columns, measures);
    if (typeof figure === "string") {
      complain(figure);
      continue;
    }
    const { measure, segment } = figure;
    const seen = segmentsSeen.get(measure)!;
    if (seen.has(segment))
      complain(
        `Row ${seen.get(segment)} already gives this figure. Give each measure once for each segment.`,
      );
    else if (seen.size > 0 && (segment === null || seen.has(null)))
      complain(
        `${measure} is given both whole and by segment, so its total would count twice. Give one or the other.`,
      );
    else figures.push(figure);
    if (!seen.has(segment)) seen.set(segment, row.number);
  }

  const unshown = problems.splice(PROBLEMS_SHOWN).length;
  if (unshown > 0) problems.push({ path: source.name, message: `${unshown} more rows have problems.` });
  for (const measure of measures.filter((one) => !named.has(one)))
    problems.push({ path: source.name, message: `The measure ${measure} is missing. Give it a row.` });
  if (problems.length > 0) throw new InputError(problems);
  const order = ({ measure, segment }: ReportedFigure): string => `${measure}\n${segment ?? ""}`;
  return figures.sort((one, other) => (order(one) < order(other) ? -1 : 1));
}
