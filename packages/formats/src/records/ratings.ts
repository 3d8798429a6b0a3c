import { MULTIPLE_LIMIT } from "@basisbook/calc";
import { isNumber, parseNumber } from "../cells/numbers.js";
import { type Cell, folded, isBlank, textOf } from "../cells/row.js";
import { quoted } from "../input/question.js";
import { askAboutCode, meaningOf } from "./codes.js";
import type { RecordOptions } from "./file-options.js";
import type { Meaning, NumberRule, Read, RowReader } from "./row-reader.js";

const A_MULTIPLE =
  "A rating is a multiple of mortality. Write 1 or 100% for a standard life, and 1.5 or 150% for half as much again.";
const isMultiple = (value: number): boolean => value > 0 && value < MULTIPLE_LIMIT;
const RATING: NumberRule = {
  kind: "multiple",
  check: (value) => (isMultiple(value) ? undefined : A_MULTIPLE),
};

const BLANK = /^(n\/?a|null|none|nat|\\n|std|standard)$/i;
/** Tables go up by 25 points at most insurers, but not at all, so none is assumed. */
const MULTIPLES = Array.from({ length: 17 }, (_, table) => 1 + table / 4).map((value) => ({
  value,
  label: `${100 * value}%${value === 1 ? " (standard)" : ""}`,
}));

/** A multiple of mortality, or a code for one. Under a heading such as TBL_RATING, a bare 4 is a code. */
export function ratingReader(reader: RowReader, options: RecordOptions): Read<number> {
  const number = reader.number("rating", RATING);
  const heading = reader.heading("rating");
  if (heading === undefined) return number;
  const holdsTables =
    !options.asFirstRelease &&
    /table|tbl|substand|substd/.test(folded(heading)) &&
    // A fraction or a percentage shows that the column holds multiples after all.
    !reader.found.top.some(({ cells }) => /[.,]\d*[1-9]|%/.test(textOf(cells[reader.mapping.rating!])));

  const coded = reader.coded("rating", false, (text): Meaning<number | "number"> => {
    const given = meaningOf(options, "rating", text);
    if (given !== undefined) {
      const value = parseNumber(String(given), ".")?.value;
      return value !== undefined && isMultiple(value)
        ? { value }
        : { fault: `This was said to stand for ${quoted(given)}. ${A_MULTIPLE}` };
    }
    if (/^(std|standard)$/i.test(text) || (holdsTables && /^0+([.,]0+)?$/.test(text))) return {};
    const whole = /^\d+([.,]0+)?$/.test(text) ? parseInt(text) : undefined;
    // A column of nothing but 1 has no rated life in it, and one with another table has its 1 asked about too.
    const isTable = holdsTables && whole !== undefined && (whole > 1 || hasOtherTables());
    if (!isTable && (BLANK.test(text) || (isNumber(text) && (whole === undefined || isMultiple(whole)))))
      return { value: "number" };
    askAboutCode(
      reader,
      "rating",
      text,
      `Which multiple of mortality is the rating ${quoted(text)}?`,
      MULTIPLES,
    );
    const fault = isTable ? "This may be the number of a table. " : "";
    return { fault: `${fault}${A_MULTIPLE} Or say what this stands for in codes.rating.` };
  });
  const isOtherTable = (cell: Cell | undefined): boolean => !isBlank(cell) && Number(cell) !== 1;
  const hasOtherTables = (): boolean =>
    Object.keys(options.codes?.rating ?? {}).length > 0 ||
    reader.found.top.some(({ cells }) => isOtherTable(cells[reader.mapping.rating!]));
  return () => {
    const value = coded();
    return value === "number" ? number() : value;
  };
}
