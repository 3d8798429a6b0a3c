import { InputError } from "@basisbook/calc";
import { isNumber } from "../cells/numbers.js";
import { folded, indexOfName } from "../cells/row.js";
import { columnOfLetter } from "../grids/column-letters.js";
import {
  COUNTS,
  isProbabilityHeading,
  isSurvivorsHeading,
  kindNamedIn,
  notRates,
  symbolIn,
} from "../grids/headings.js";
import { ask, choicesOf, listed, quoted } from "../input/question.js";
import type { Grid } from "./find-grid.js";
import type { Reading } from "./rate-options.js";

export interface Column {
  readonly at: number;
  readonly heading: string;
}

export const SURVIVORS = "survivors";

/** What a column holds, by all that is written over it, if that is not rates. */
export function contentOf({ layers }: Grid, { at, heading }: Column): string | undefined {
  const words = (layers[at] ?? []).toReversed();
  const symbols = [heading, ...words];
  if (symbols.some(isProbabilityHeading)) return undefined;
  // Beside lx, Lx is the years lived.
  if (
    symbols.some((text) => symbolIn(text) === "Lx") &&
    layers.flat().some((text) => symbolIn(text) === "lx")
  )
    return "a life table function";
  if (symbols.some(isSurvivorsHeading)) return SURVIVORS;
  // A group headed Lives or Amounts says how its rates were weighted.
  const said = kindNamedIn(words[0] ?? "") ? words.slice(0, 1) : words;
  return (
    said.map(notRates).find((holds) => holds && holds !== COUNTS) ??
    notRates(heading) ??
    (/^deaths$/i.test(words[0] ?? "") ? COUNTS : undefined)
  );
}

/** The columns that a name fits: as their whole heading, as some of the rows over them, or as their letter. */
export function columnsNamed({ headings, layers }: Grid, wanted: string): number[] {
  const exact = indexOfName(headings, wanted);
  if (exact >= 0) return [exact];
  const spells = (rest: string, words: readonly string[]): boolean =>
    !rest ||
    words.some(
      (word, at) => word && rest.startsWith(word) && spells(rest.slice(word.length), words.slice(at + 1)),
    );
  const name = folded(wanted);
  const fitting = layers.flatMap((words, at) => (name && spells(name, words.map(folded)) ? at : []));
  return fitting.length ? fitting : [columnOfLetter(wanted)].filter((at) => at >= 0);
}

/** The one column to read, of those that hold numbers. `named` are those that the `column` option fits. */
export function chooseColumn(
  place: string,
  grid: Grid,
  numeric: readonly Column[],
  named: readonly Column[],
  reading: Reading,
): Column {
  const { column: wanted, unit, expects } = reading.options;
  if (!numeric.length)
    throw InputError.at(place, "No column holds rates. Put them, as numbers, in a column with a heading.");
  const contents = new Map(numeric.map((column) => [column, contentOf(grid, column)]));
  const isNote = ({ at, heading }: Column): boolean =>
    isNumber(heading) && at > 1 && !grid.headings[at - 2] && !named.length;
  const survivors = numeric.filter((column) => contents.get(column) === SURVIVORS);
  // A number in the header row that is no duration or year is a note beside the table.
  const rates = numeric.filter((column) => !contents.get(column) && !(isNote(column) && numeric.length > 1));
  reading.columns = [...rates, ...survivors].map(({ heading }) => heading);
  const ofKind = rates.filter(({ heading }) => expects && kindNamedIn(heading) === expects);
  const othersAreNamed = rates.every(({ heading }) => kindNamedIn(heading));
  const usable =
    [unit === "lx" ? survivors : [], othersAreNamed ? ofKind : [], rates, survivors].find(
      ({ length }) => length,
    ) ?? numeric.slice(0, 1);
  const usableNamed = named.filter((column) => usable.includes(column));
  const candidates = wanted === undefined ? usable : usableNamed.length ? usableNamed : named;
  const [column] = candidates;
  if (!column || candidates.length > 1) {
    const offered = column ? candidates : usable;
    const names = offered.map(({ heading }) => heading);
    const reason =
      wanted === undefined
        ? "Several columns hold rates."
        : column
          ? `${quoted(wanted)} fits ${names.length} columns.`
          : `There is no single column ${quoted(wanted)}.`;
    const kindOf = ({ at, heading }: Column): string | undefined =>
      isProbabilityHeading(heading)
        ? "mortality"
        : kindNamedIn([heading, ...(grid.layers[at] ?? [])].join(" "));
    const fitting = offered.filter((each) => !contents.get(each) || contents.get(each) === SURVIVORS);
    const example =
      fitting.find((each) => kindOf(each) === (expects ?? "mortality")) ??
      fitting.find((each) => !expects || !kindOf(each));
    throw ask(place, {
      option: "column",
      message: `${reason} Set column to ${listed(names)}.`,
      prompt: `${reason} Which column is to be read?`,
      choices: choicesOf(names),
      ...(example && { suggested: example.heading }),
    });
  }
  const holds = contents.get(column);
  if (holds && holds !== SURVIVORS && unit !== "lx") {
    throw InputError.at(
      place,
      `By its heading, column ${column.heading} holds ${holds}, which a basis cannot use. Give yearly probabilities (qx), survivors (lx) or annual spot rates, under such a heading.`,
    );
  }
  return column;
}
