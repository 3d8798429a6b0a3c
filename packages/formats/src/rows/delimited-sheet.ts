import type { Source } from "../input/source.js";
import { TextReader, type TextOptions } from "./decode-text.js";
import type { Sheet } from "../cells/row.js";
import { RowSplitter } from "./split-rows.js";

/** The line with which a file tells Excel its delimiter. */
const DECLARATION = /^"?sep=(.)"?(?=[\r\n])/i;
const SAMPLE_LINES = 200;

interface Fit {
  readonly delimiter: string;
  /** How many delimiters each line has. */
  readonly counts: readonly number[];
  readonly usualCount: number;
  /** How many lines have the usual count. */
  readonly lines: number;
}

function fit(lines: readonly string[], delimiter: string): Fit {
  const counts = lines.map(
    (line) => (delimiter === " " ? line.trim().split(/ +/) : line.split(delimiter)).length - 1,
  );
  const tally = new Map<number, number>();
  for (const count of counts) if (count) tally.set(count, (tally.get(count) ?? 0) + 1);
  const [usualCount, usual] = [...tally].sort((a, b) => b[1] - a[1])[0] ?? [0, 0];
  return { delimiter, counts, usualCount, lines: usual };
}

/** Commas also turn up in numbers and titles, so another delimiter that fits most lines is preferred. */
function detectDelimiter(start: string): string {
  const lines = start
    .replace(/"[^"]*"/g, "x")
    .split(/[\r\n]+/, SAMPLE_LINES)
    .filter((line) => line.trim());
  const comma = fit(lines, ",");
  const other = ["\t", ";", "|"]
    .map((delimiter) => fit(lines, delimiter))
    .sort((a, b) => b.lines - a.lines)[0]!;
  const areRare = Math.max(comma.lines, other.lines) * 4 < lines.length;
  if (areRare && fit(lines, " ").lines * 2 > lines.length) return " ";
  if (other.lines && other.lines * 2 >= comma.lines) {
    // Unless it is missing from a header that the commas fit: then it is only part of some column's text.
    const first = other.counts.indexOf(other.usualCount);
    const commasFitHeader = [first - 1, first].every((line) => comma.counts[line] === comma.usualCount);
    if (!(commasFitHeader && comma.lines > other.lines)) return other.delimiter;
  }
  return ",";
}

export const delimiterOf = (start: string): string => DECLARATION.exec(start)?.[1] ?? detectDelimiter(start);

export function delimitedSheet(source: Source, start: string, options: TextOptions): Sheet {
  const delimiter = delimiterOf(start);
  let encoding: string | undefined;
  return {
    place: source.name,
    delimiter,
    encoding: () => encoding ?? "utf-8",
    async *batches(onProgress) {
      const reader = new TextReader(source, options);
      const splitter = new RowSplitter(source.name, delimiter);
      let isFirst = true;
      for await (const text of reader) {
        encoding = reader.encoding ?? encoding;
        yield splitter.push(isFirst ? text.replace(DECLARATION, "") : text);
        isFirst = false;
        onProgress?.(reader.bytesRead / source.size);
      }
      yield splitter.push("", true);
    },
  };
}
