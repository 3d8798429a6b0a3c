import { InputError } from "@basisbook/calc";
import { isNumber } from "../cells/numbers.js";
import { indexOfName, isBlank, type Row } from "../cells/row.js";
import { letterOf } from "../grids/column-letters.js";
import {
  type IndexName,
  indexNameOf,
  isLabelHeading,
  keyOfHeading,
  notRates,
  parseIndex,
} from "../grids/headings.js";
import { ask, choicesOf, listed, quoted } from "../input/question.js";
import type { Key } from "./axes.js";
import { chooseColumn, type Column, columnsNamed } from "./choose-column.js";
import type { Grid } from "./find-grid.js";
import type { Reading } from "./rate-options.js";
import { leaveOutStrays } from "./stray-numbers.js";

type Index = Column & { readonly name: IndexName };

export interface GridColumns {
  readonly indexes: readonly Index[];
  readonly labels: readonly Column[];
  /** One column or, in a wide table, several, each with the duration, year or age that heads it. */
  readonly rates: readonly (Column & { readonly key?: Key })[];
  /** The rows of the chosen table, which may be shorter than one alongside. */
  readonly rows: readonly Row[];
  /** The sheet has no other rates, so each of its rows is there for these. */
  readonly areAlone: boolean;
}

/** Sorts a grid's columns into ages and durations, other keys, and the rates to read. */
export function gridColumns(place: string, grid: Grid, reading: Reading): GridColumns {
  const { headings, rows } = grid;
  const { column: wanted, where = {} } = reading.options;
  const chosen = wanted === undefined ? [] : columnsNamed(grid, wanted);
  leaveOutStrays(place, grid, chosen, reading);
  const filtered = Object.keys(where).map((name) => indexOfName(headings, name));
  const indexes: Index[] = [];
  const labels: Column[] = [];
  const numeric: Column[] = [];
  for (const at of new Set([...headings.keys(), ...chosen])) {
    const heading = headings[at] || (chosen.includes(at) ? `column ${letterOf(at)}` : "");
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
    if (!heading || (!cells.length && keyOfHeading(heading) === undefined)) continue;
    if (name) indexes.push({ at, heading, name });
    else if (isLabelHeading(heading) || filtered.includes(at)) labels.push({ at, heading });
    else if (
      (chosen.length === 1 && chosen[0] === at) ||
      cells.some(isNumber) ||
      keyOfHeading(heading) !== undefined
    )
      numeric.push({ at, heading });
    else labels.push({ at, heading });
  }

  const named = numeric.filter(({ at }) => chosen.includes(at));
  const rates = wideColumns(place, grid, wanted === undefined ? numeric : named, reading) ?? [
    chooseColumn(place, grid, numeric, named, reading),
  ];
  const own = indexesOf(rates[0]!, indexes, numeric, rows);
  const isInTable = ({ cells }: Row): boolean => [...own, ...rates].some(({ at }) => !isBlank(cells[at]));
  return {
    indexes: own,
    labels,
    rates,
    rows: own.length < indexes.length ? rows.filter(isInTable) : rows,
    areAlone: numeric.length === rates.length,
  };
}

/** Tables side by side each have their own ages, to the left of their rates. */
function indexesOf(
  rate: Column,
  indexes: readonly Index[],
  numeric: readonly Column[],
  rows: readonly Row[],
): Index[] {
  const displaces = (near: Index, far: Index): boolean => {
    if (near.name !== far.name) return false;
    if (rows.every(({ cells }) => cells[near.at] === cells[far.at])) return near.at < far.at;
    const areApart = numeric.some(({ at }) => (at - near.at) * (at - far.at) < 0);
    const ratesFollow = numeric.some(({ at }) => at > Math.max(near.at, far.at));
    return areApart && ratesFollow && near.at < rate.at && (far.at < near.at || far.at > rate.at);
  };
  return indexes.filter((index) => !indexes.some((other) => other !== index && displaces(other, index)));
}

/** The columns of a table that has one for each duration, year or age, if these are such. */
function wideColumns(
  place: string,
  { layers }: Grid,
  columns: readonly Column[],
  reading: Reading,
): GridColumns["rates"] | undefined {
  const keyOf = ({ at, heading }: Column): Key | undefined =>
    keyOfHeading(heading) ?? keyOfHeading(layers[at]?.at(-1) ?? "");
  const keyed = columns.flatMap((column) =>
    keyOf(column) === undefined ? [] : [{ ...column, key: keyOf(column)! }],
  );
  const keys = new Set(keyed.map(({ key }) => key));
  if (keys.size < 2) return undefined;
  if (keys.size < keyed.length && keyed.some(({ heading }) => keyOfHeading(heading) === undefined)) {
    const groups = [...new Set(keyed.map(({ at }) => layers[at]?.slice(0, -1).join(" ") ?? ""))];
    if (groups.length < 2 || groups.includes("")) return undefined;
    reading.columns = groups;
    throw ask(place, {
      option: "column",
      message: `Several tables stand side by side. Set column to ${listed(groups)}.`,
      prompt: "Several tables stand side by side. Which is to be read?",
      choices: choicesOf(groups),
      suggested: groups[0]!,
    });
  }
  const other = columns.find((column) => keyOf(column) === undefined && !notRates(column.heading));
  if (!other) return keyed;
  throw InputError.at(
    place,
    `Most columns are headed by a duration or a year, but ${quoted(other.heading)} is not. Name it ultimate if it holds the ultimate rates, or delete it.`,
  );
}
