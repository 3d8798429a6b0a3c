import { type AssumptionTable, InputError, type TextLayout } from "@basisbook/calc";
import { decimalEvidence, type DecimalMark } from "../cells/numbers.js";
import { delimiterOf } from "../rows/delimited-sheet.js";
import { columnsOf, findHeadings, type Line, usual } from "./lines.js";
import { textSpelling, unquoted } from "./spelling.js";
import { splitLines, type TextLine } from "./split-lines.js";
import { decodeExactly } from "./text-encoding.js";

interface TextTableOptions {
  readonly encoding?: string | undefined;
  readonly decimal?: DecimalMark | undefined;
  /** How the table's last file was written, which settles what this one leaves open. */
  readonly like?: TextLayout | undefined;
}

const SAMPLE_CHARACTERS = 256 * 1024;
const ENOUGH_EVIDENCE = 2000;
/** Prophet's heading row starts with "!" and a count of key columns, in which the marker's own column is one. */
const PROPHET_HEADINGS = /^[ "]*!\d*[ "]*([,;\t|])/m;

function numberStyle(
  lines: readonly Line[],
  separator: string,
  { decimal, like }: TextTableOptions,
): Pick<TextLayout, "decimal" | "thousands"> {
  if (decimal) return { decimal, thousands: true };
  const seen = { ".": 0, ",": 0, either: 0 };
  for (const { fields } of lines) {
    for (const field of fields) {
      const mark = decimalEvidence(unquoted(field));
      if (mark && (mark !== "either" || field.includes(","))) seen[mark]++;
    }
    if (seen["."] + seen[","] > ENOUGH_EVIDENCE) break;
  }
  if (seen["."] || seen[","])
    return { decimal: seen[","] > seen["."] ? "," : ".", thousands: !(seen["."] && seen[","]) };
  if (like?.separator === separator) return { decimal: like.decimal, thousands: like.thousands };
  // Semicolons are chosen to leave the comma free for decimals. Between tabs, 1,234 could be either, and stays text.
  if (seen.either && separator === ";") return { decimal: ",", thousands: false };
  return { decimal: ".", thousands: separator === "," };
}

/** Keeps some of each line's fields. The rest of the text goes into the leads, so that none is lost. */
function narrowed(
  { lines, after }: { lines: readonly TextLine[]; after: string },
  separator: string,
  keep: (line: TextLine, at: number) => readonly [from: number, to: number] | undefined,
): { lines: Line[]; after: string } {
  const kept: Line[] = [];
  let held = "";
  lines.forEach((line, at) => {
    const [from, to] = keep(line, at) ?? [];
    if (!held && from === 0 && to! >= line.width) return void kept.push(line);
    const { lead, fields } = line;
    if (from === undefined || to === undefined) return void (held += lead + fields.join(separator));
    const marker = from ? fields.slice(0, from).join(separator) + separator : "";
    kept.push({ lead: held + lead + marker, fields: fields.slice(from, to) });
    held = to < fields.length ? separator + fields.slice(to).join(separator) : "";
  });
  return { lines: kept, after: held + after };
}

/** A CSV, TSV or Prophet table. Its keys are those that the file declares, if it does. */
export function readTextTable(place: string, bytes: Buffer, options: TextTableOptions): AssumptionTable {
  const { text, ...encoding } = decodeExactly(place, bytes, options.encoding ?? namedCodePage(options.like));
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const prophetSeparator = PROPHET_HEADINGS.exec(sample)?.[1];
  const separator = prophetSeparator ?? delimiterOf(sample);
  const whole = splitLines(place, text, separator);
  if (!whole.lines.length) throw InputError.at(place, "This file is empty. Export it again.");

  const markOf = (line: TextLine): string => (line.width > 1 ? unquoted(line.field(0)) : "");
  const markedAt = prophetSeparator ? whole.lines.findIndex((line) => /^!\d*$/.test(markOf(line))) : -1;
  const isProphet =
    markedAt >= 0 &&
    (markedAt === whole.lines.length - 1 || whole.lines.some((line) => markOf(line) === "*"));
  const style = { separator, ...numberStyle(whole.lines, separator, options) };
  const spelling = textSpelling(style);
  const { titles, hasHeadings } = isProphet
    ? { titles: markedAt, hasHeadings: true }
    : findHeadings(whole.lines, spelling, options.like?.hasHeadings);

  const first = isProphet ? 1 : 0;
  const inTable = (line: TextLine, at: number): boolean =>
    at === titles || (at > titles && (!isProphet || markOf(line) === "*"));
  const end = whole.lines.reduce(
    (widest, line, at) =>
      line.width > widest && inTable(line, at) ? Math.max(widest, line.extent()) : widest,
    first + 1,
  );
  const { lines, after } = narrowed(whole, separator, (line, at) =>
    inTable(line, at) ? [first, end] : undefined,
  );

  const lineEnd = /\r\n?|\n/.exec(lines[1]?.lead ?? after)?.[0] ?? "\n";
  const leads = lines.slice(1, 1000).map(({ lead }) => lead);
  const lead =
    usual(leads.filter((each) => !/[^\s*",;|]/.test(each) && each.split(lineEnd).length === 2)) ??
    lineEnd + (isProphet ? `*${separator}` : "");
  const [top, width] = [lines[0]!, end - first];
  const rows = hasHeadings ? lines.slice(1) : lines.with(0, { lead, fields: top.fields });
  const body = columnsOf(
    place,
    { headings: hasHeadings ? top.fields : undefined, rows, width, lead },
    spelling,
  );
  const declared = isProphet ? Number(markOf(whole.lines[markedAt]!).slice(1)) - 1 : 0;
  if (declared > width) {
    throw InputError.at(
      place,
      `!${declared + 1} declares ${declared} key columns, but the table has ${width} columns. The number counts the marker's column and the keys: correct it.`,
    );
  }
  return {
    ...body,
    keyColumns: body.columns.slice(0, Math.max(0, declared)).map(({ name }) => name),
    layout: {
      format: isProphet ? "fac" : "csv",
      ...encoding,
      ...style,
      hasHeadings,
      ...(hasHeadings && top.fields.length < width && { headingWidth: top.fields.length }),
      lead,
      before: top.lead,
      after,
    },
  };
}

/** A code page that had to be named once need not be named again. */
function namedCodePage(like: TextLayout | undefined): string | undefined {
  return like && !/^(utf-|windows-1252$|latin1$)/.test(like.encoding) ? like.encoding : undefined;
}
