import { InputError } from "@basisbook/calc";
import { isNumber } from "../cells/numbers.js";
import { ask, choicesOf, listed, quoted } from "../input/question.js";
import { indexOfName, isBlank } from "../cells/row.js";
import type { Key } from "./axes.js";
import type { Grid } from "./find-grid.js";
import {
  indexNameOf,
  isLabelHeading,
  isSurvivorsHeading,
  keyOfHeading,
  kindNamedIn,
  notRates,
  parseIndex,
  type IndexName,
} from "../grids/headings.js";
import type { Reading } from "./rate-options.js";

export interface Column {
  readonly at: number;
  readonly heading: string;
}

export interface GridColumns {
  readonly indexes: readonly (Column & { readonly name: IndexName })[];
  readonly labels: readonly Column[];
  /** One column or, in a wide table, several, each with the duration, year or age that heads it. */
  readonly rates: readonly (Column & { readonly key?: Key })[];
}

/** Sorts a grid's columns into ages and durations, other keys, and the rates to read. */
export function gridColumns(place: string, { headings, rows }: Grid, reading: Reading): GridColumns {
  const { column: wanted, where = {} } = reading.options;
  const chosen = wanted === undefined ? undefined : indexOfName(headings, wanted);
  const filtered = Object.keys(where).map((name) => indexOfName(headings, name));
  const indexes: (Column & { name: IndexName })[] = [];
  const labels: Column[] = [];
  const numeric: Column[] = [];
  let unnamed: number | undefined;
  headings.forEach((heading, at) => {
    const cells = rows
      .map((row) => row.cells[at])
      .filter((cell) => !isBlank(cell))
      .slice(0, 200);
    // A column of rates may be headed by its product: Term.
    const holdsRates =
      indexes.length > 0 &&
      cells.every((cell) => isNumber(cell) && !((parseIndex(cell) ?? 0) >= 1)) &&
      cells.some((cell) => parseIndex(cell) !== 0);
    const name = holdsRates ? undefined : indexNameOf(heading);
    // Tables side by side each repeat the ages.
    const isRepeat = indexes.some(
      (index) => index.name === name && rows.every((row) => row.cells[index.at] === row.cells[at]),
    );
    if (isRepeat) return;
    // The first column may be the row numbers that pandas and R write.
    if (!heading && at && cells.some(isNumber)) unnamed ??= at;
    if (!heading || (!cells.length && keyOfHeading(heading) === undefined)) return;
    if (name) indexes.push({ at, heading, name });
    else if (isLabelHeading(heading) || filtered.includes(at)) labels.push({ at, heading });
    else if (at === chosen || cells.some(isNumber) || keyOfHeading(heading) !== undefined)
      numeric.push({ at, heading });
    else labels.push({ at, heading });
  });

  if (unnamed !== undefined && wanted === undefined) {
    throw InputError.at(
      place,
      `Column number ${unnamed + 1} has numbers but no heading. Name it, or delete it.`,
    );
  }

  const keyed = numeric.flatMap((column) => {
    const key = keyOfHeading(column.heading);
    return key === undefined ? [] : [{ ...column, key }];
  });
  if (keyed.length > 1 && wanted === undefined) {
    const others = numeric.filter(({ heading }) => keyOfHeading(heading) === undefined && !notRates(heading));
    if (others.length) {
      throw InputError.at(
        place,
        `Most columns are headed by a duration or a year, but ${quoted(others[0]!.heading)} is not. Name it ultimate if it holds the ultimate rates, or delete it.`,
      );
    }
    return { indexes, labels, rates: keyed };
  }
  return { indexes, labels, rates: [chooseColumn(place, numeric, chosen, reading)] };
}

function chooseColumn(
  place: string,
  numeric: readonly Column[],
  chosen: number | undefined,
  reading: Reading,
): Column {
  const { column: wanted, unit, expects } = reading.options;
  const survivors = numeric.filter(({ heading }) => isSurvivorsHeading(heading));
  const rates = numeric.filter(({ heading }) => !isSurvivorsHeading(heading) && !notRates(heading));
  reading.columns = [...rates, ...survivors].map(({ heading }) => heading);
  const ofKind = rates.filter(({ heading }) => expects && kindNamedIn(heading) === expects);
  const othersAreNamed = rates.every(({ heading }) => kindNamedIn(heading));
  const candidates =
    wanted === undefined
      ? ([
          unit === "lx" ? survivors : [],
          othersAreNamed ? ofKind : [],
          rates,
          survivors,
          numeric.slice(0, 1),
        ].find(({ length }) => length) ?? [])
      : numeric.filter(({ at }) => at === chosen);
  const [column] = candidates;
  if (!numeric.length)
    throw InputError.at(place, "No column holds rates. Put them, as numbers, in a column with a heading.");
  if (!column || candidates.length > 1) {
    const names = (column ? candidates : numeric).map(({ heading }) => heading);
    const reason =
      wanted === undefined ? "Several columns hold rates." : `There is no single column ${quoted(wanted)}.`;
    throw ask(place, {
      option: "column",
      message: `${reason} Set column to ${listed(names)}.`,
      choices: choicesOf(names),
    });
  }
  const holds = isSurvivorsHeading(column.heading) || unit === "lx" ? undefined : notRates(column.heading);
  if (holds) {
    throw InputError.at(
      place,
      `By its heading, column ${column.heading} holds ${holds}, which a basis cannot use. Give yearly probabilities (qx), survivors (lx) or annual spot rates, under such a heading.`,
    );
  }
  return column;
}
