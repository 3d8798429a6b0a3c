import { quoted, type Question } from "../input/question.js";
import { textOf, type Cell } from "./row.js";
import { parseDate } from "./dates.js";
import { parseNumber } from "./numbers.js";

export function whichDecimalMark(heading: string, row: number, cell: Cell): Question {
  const text = textOf(cell);
  const [withPoint, withComma] = [parseNumber(text, ".")?.value, parseNumber(text, ",")?.value];
  return {
    option: "decimal",
    message: `In column ${heading}, ${quoted(text)} (row ${row}) may be ${withPoint} or ${withComma}, and nothing else in the file says which. Set decimal to "." or ",".`,
    choices: [
      { value: ".", label: `Decimal point: ${withPoint}` },
      { value: ",", label: `Decimal comma: ${withComma}` },
    ],
  };
}

export function whichDateOrder(heading: string, row: number, cell: Cell): Question {
  const date = parseDate(cell);
  return {
    option: "dateOrder",
    message: `In column ${heading}, ${quoted(textOf(cell))} (row ${row}) is ambiguous: it may be ${date?.["day-first"]} or ${date?.["month-first"]}, and no other date says which. Set dateOrder to day-first or month-first.`,
    choices: [
      { value: "day-first", label: `Day first: ${date?.["day-first"]}` },
      { value: "month-first", label: `Month first: ${date?.["month-first"]}` },
    ],
  };
}

export function whichCentury(heading: string, row: number, cell: Cell): Question {
  const thisYear = new Date().getFullYear();
  return {
    option: "latestYear",
    prompt: `In column ${heading}, ${quoted(textOf(cell))} (row ${row}) has a two-digit year. Which years can the dates mean? If the year does not come last, save them as YYYY-MM-DD.`,
    message: `In column ${heading}, ${quoted(textOf(cell))} (row ${row}) has a two-digit year. Save the dates as YYYY-MM-DD or, if the year does come last, set latestYear to the latest year that they can mean, such as ${thisYear}.`,
    choices: [thisYear, thisYear + 1].map((year) => ({
      value: year,
      label: `Year last, ${year - 99} to ${year}`,
    })),
  };
}
