import { InputError, pow } from "@basisbook/calc";
import { ProblemReport } from "../input/problem-report.js";
import { ask, listed } from "../input/question.js";
import { isBlank, textOf, type Row, type Sheet } from "../cells/row.js";
import { applyWhere, keepAxes, keysOn, type Axis, type Key, type Points, type Role } from "./axes.js";
import { contentOf, SURVIVORS } from "./choose-column.js";
import { findGrid, type Grid, withYearsSpeltOut } from "./find-grid.js";
import { gridColumns, type GridColumns } from "./grid-columns.js";
import { keyOfHeading, kindNamedIn, parseIndex, parseTenor, ULTIMATE } from "../grids/headings.js";
import { placeUltimate } from "./place-ultimate.js";
import { KIND_NAMES, type RateKind, type Rates, type Reading } from "./rate-options.js";
import { readNumbers, type RateCell } from "./read-numbers.js";
import { requireAxis, ROLES, shapeRates } from "./shape-rates.js";
import { settleRates } from "./settle-rates.js";
import { ABRIDGED, requireLabelledContent, requireStatedContent, statedBaseYear } from "./stated-content.js";
import { trimPadding } from "./trim-padding.js";
import { withUltimateByAttainedAge } from "./ultimate-ages.js";
import { askUnitIf, shapeDoubt, unitDoubt } from "./unit-doubts.js";
import { scaled, SCALING, statedScaling, type Scaling } from "./units.js";

/** No table with select rows by attained age has a select period this long. */
const LONG_SELECT_PERIOD = 10;

/** Reads a table that someone laid out in a sheet: wide or long, with any other keys chosen by `where`. */
export function plainRates(sheet: Sheet, rows: readonly Row[], reading: Reading): Rates {
  const { place } = sheet;
  const { options, notes } = reading;
  if (options.part !== undefined && options.part !== 1) {
    throw InputError.at(
      place,
      "This file has no numbered parts. Leave part out, and choose with sheet, column or where.",
    );
  }
  const grid = withYearsSpeltOut(findGrid(place, rows, reading));
  const columns = gridColumns(place, grid, reading);
  const kind = kindOf(place, grid, columns, reading);
  const heading = columns.rates.length === 1 ? columns.rates[0]!.heading : undefined;
  const { at } = columns.rates[0]!;
  const own = heading === undefined ? [] : [heading, ...(grid.layers[at] ?? []).toReversed()];
  requireStatedContent(place, grid, own, kind, options.expects);
  const texts = [...own, ...grid.titles, ...grid.footnotes];
  reading.baseYear = statedBaseYear(texts);
  reading.name = grid.titles[0];
  reading.chosen = [
    ...grid.titles.slice(1).filter((title) => /^((fe)?males?|unisex)$/i.test(title)),
    ...(options.column === undefined ? [] : [heading ?? options.column]),
    ...Object.entries(options.where ?? {}).map((pair) => pair.join(" ")),
  ];
  if (grid.titles.some((title) => /Trustees Report/.test(title)))
    reading.provider = "US Social Security Administration";

  // Beside the issue age of a select table, the attained age is no axis: it places the ultimate rate.
  const hasIssueAge = columns.indexes.some(({ name }) => name === "issue age" || name === "age");
  const attained = columns.indexes.find(({ name }) => name === "attained age" && hasIssueAge);
  const indexes = columns.indexes.filter((column) => column !== attained);
  const chosen = applyWhere(place, gridPoints(place, { ...columns, indexes }, kind), reading);
  requireAxis(place, chosen, kind);
  const cells = keepAxes(place, chosen, ROLES[kind], reading);
  const labels = sharedLabels(columns, cells.points);
  requireLabelledContent(place, labels, kind);
  texts.unshift(...labels.map((label) => label.join(": ")));
  const { points, areFractions } = readNumbers(place, cells.points, options.decimal, sheet.delimiter === ",");
  const written = { axes: cells.axes, points };

  const scaling = areFractions ? 0 : scalingOf(place, grid, columns, written, reading);
  if (scaling === undefined) askUnitIf(unitDoubt(written, kind), place, written, kind);
  const fractions = scaled(place, written, scaling ?? 0);
  if (scaling !== "lx" && !options.unit) askUnitIf(shapeDoubt(fractions, kind), place, written, kind);
  const table = settleRates(place, fractions, { kind, texts, areAlone: columns.areAlone }, reading);
  const isByAge = kind === "mortality" || kind === "incidence";
  const rowAge = indexes.find(({ name }) => name.endsWith("age"))?.name;
  // An answer overrules the heading, and is applied to ultimate rates that stand at their rows' ages.
  const ultimateAge = options.ultimateAges && rowAge === "issue age" ? "attained age" : rowAge;
  const attainedAges =
    attained && new Map(grid.rows.map((row) => [row.number, parseIndex(row.cells[attained.at])]));
  const placed = isByAge
    ? placeUltimate(table, ultimateAge, options.ultimateAges ? undefined : attainedAges, notes)
    : table;
  const shaped = shapeRates(place, placed, kind);
  if ("rates" in shaped || "spot" in shaped || "scale" in shaped) return shaped;
  const ages = Object.keys(shaped.ultimate ?? {}).map(Number);
  if (
    ages.at(-1)! - ages[0]! >= ages.length &&
    texts.some((text) => /^n ?q ?x$|abridged life table/i.test(text))
  )
    throw InputError.at(place, `${ABRIDGED} Use a complete life table.`);
  const hasUltimateColumn = table.points.some(({ keys }) => keys.includes(ULTIMATE));
  const isInDoubt = options.ultimateAges || (rowAge === "age" && !attained && hasUltimateColumn);
  const rates = isInDoubt ? withUltimateByAttainedAge(place, shaped, LONG_SELECT_PERIOD, reading) : shaped;
  return {
    ...(kind === "mortality" ? trimPadding(rates, false, notes) : rates),
    ...(rates.select && rowAge === "attained age" && { selectRows: "attained-age" }),
  };
}

/** The heading and value of each other key that all the chosen rates share. */
function sharedLabels({ labels, rows }: GridColumns, points: Points<RateCell>["points"]): [string, string][] {
  const numbers = new Set(points.map(({ row }) => row));
  const chosen = rows.filter(({ number }) => numbers.has(number));
  return labels.flatMap(({ at, heading }): [string, string][] => {
    const [value, other] = new Set(chosen.map(({ cells }) => textOf(cells[at])));
    return value && other === undefined ? [[heading, value]] : [];
  });
}

const areYears = (keys: readonly (Key | undefined)[]): boolean =>
  keys.every((key) => key === undefined || Number(key) >= 1800);

function kindOf(place: string, grid: Grid, { indexes, rates }: GridColumns, { options }: Reading): RateKind {
  const { expects } = options;
  const { heading } = rates[0]!;
  const named = /^q_?(x|\(x\))$/i.test(heading) && !expects ? "mortality" : kindNamedIn(heading);
  if (expects && named && named !== expects) {
    throw InputError.at(
      place,
      `By its heading, column ${heading} holds ${KIND_NAMES[named]}, but ${KIND_NAMES[expects]} are needed here. Use another table or column.`,
    );
  }
  if (expects) return expects;
  if (options.improvementSign) return "improvement";
  const has = (...names: string[]): boolean => indexes.some(({ name }) => names.includes(name));
  const hinted = named ?? kindNamedIn(grid.titles.join(" "));
  if (has("age", "issue age", "attained age")) {
    if (hinted === "improvement" || hinted === "incidence") return hinted;
    return named === "lapse" ? "incidence" : "mortality";
  }
  if (hinted === "lapse" || hinted === "spot") return hinted;
  if (has("term")) return "spot";
  if (has("duration")) return "lapse";
  throw ask(place, {
    option: "expects",
    message:
      "These rates may be a spot curve or lapse rates. Name the column spot or lapse, or set expects to one of those.",
    choices: (["spot", "lapse"] as const).map((value) => ({ value, label: KIND_NAMES[value] })),
  });
}

function gridPoints(
  place: string,
  { indexes, labels, rates, rows }: GridColumns,
  kind: RateKind,
): Points<RateCell> {
  const axes = indexes.map(({ at, heading, name }): Axis => {
    if (name === "month" && kind !== "spot") {
      throw InputError.at(
        place,
        `This table is by ${heading}, and only yearly rates can be read. Give a rate for each year.`,
      );
    }
    if (name.endsWith("age")) return { name: heading, role: "age" };
    if (name === "time" && areYears(rows.map(({ cells }) => parseIndex(cells[at]))))
      return { name: heading, role: "year" };
    if (kind === "spot") return { name: heading, role: "term" };
    // Beside an age or a duration, a term is the policy's, and only chooses among tables.
    return { name: heading, role: name === "term" && indexes.length > 1 ? "label" : "duration" };
  });
  axes.push(...labels.map(({ heading }): Axis => ({ name: heading, role: "label" })));
  if (rates.length > 1)
    axes.push(
      wideAxis(
        axes,
        rates.map(({ key }) => key),
        kind,
      ),
    );
  const twice = axes.filter(
    ({ role }) => role !== "label" && axes.filter((other) => other.role === role).length > 1,
  );
  if (twice.length) {
    throw InputError.at(
      place,
      `The columns ${listed(
        twice.map(({ name }) => name),
        "and",
      )} say the same kind of thing. Keep one, or put each table on a sheet of its own.`,
    );
  }

  const report = new ProblemReport(place);
  const points = rows.flatMap(({ number, cells, percentages }) => {
    const keys = indexes.map(({ at, heading, name }, axis): Key => {
      const cell = cells[at];
      const { role } = axes[axis]!;
      if (role === "duration" && axes.some((other) => other.role === "age")) {
        if (isBlank(cell) || keyOfHeading(textOf(cell)) === ULTIMATE) return ULTIMATE;
      }
      const index = parseIndex(cell);
      const key =
        index === undefined
          ? role === "term"
            ? parseTenor(cell)
            : undefined
          : index / (name === "month" ? 12 : 1);
      if (key === undefined)
        report.add(
          number,
          heading,
          cell ?? "",
          `Each row needs one ${role === "label" ? "value" : role} here, as a number.`,
        );
      return key ?? "";
    });
    keys.push(...labels.map(({ at }) => textOf(cells[at])));
    return rates.map(({ at, heading, key }) => ({
      keys: rates.length > 1 ? [...keys, key!] : keys,
      value: { cell: cells[at], heading, isPercentage: percentages?.includes(at) ?? false },
      row: number,
    }));
  });
  report.throwIfAny();
  return { axes, points };
}

/** What the headings of a wide table count. */
function wideAxis(others: readonly Axis[], keys: readonly (Key | undefined)[], kind: RateKind): Axis {
  const has = (role: Role): boolean => others.some((axis) => axis.role === role);
  if (areYears(keys)) return { name: "Year", role: "year" };
  if (kind === "spot") return { name: "Term", role: "term" };
  return has("age") ? { name: "Duration", role: "duration" } : { name: "Age", role: "age" };
}

/** The unit as the option gives it, or else the column's heading, the row under that, or a title. */
function scalingOf(
  place: string,
  grid: Grid,
  { rates }: GridColumns,
  table: Points,
  { options, notes }: Reading,
): Scaling | undefined {
  if (options.unit) return SCALING[options.unit];
  const { at, heading } = rates[0]!;
  if (contentOf(grid, rates[0]!) === SURVIVORS) {
    notes.push(`Read column ${heading} as survivors, with q = 1 − l(x+1)/l(x).`);
    return "lx";
  }
  const own = statedScaling(heading) ?? statedScaling(grid.units[at] ?? "");
  const stated = own ?? grid.titles.map(statedScaling).find(Boolean);
  if (!stated) return undefined;
  // A title may be about something else, and a heading left over from a display format: the values must agree.
  const largest = table.points.reduce((most, { value }) => Math.max(most, Math.abs(value ?? 0)), 0);
  const oldest = Math.max(
    ...keysOn(
      table,
      table.axes.findIndex(({ role }) => role === "age"),
    ).map((age) => Number(age) || 0),
  );
  if (
    largest <=
    (oldest >= 80 && table.axes.every(({ role }) => role !== "year") && options.expects !== "improvement"
      ? 1
      : 0.1)
  ) {
    throw ask(place, {
      option: "unit",
      message: `The file says that these rates are per ${pow(10, stated)}, but none is above ${largest}, as if they were fractions already. Set unit to fraction, percent or per-mille.`,
      prompt: `The file says that these rates are per ${pow(10, stated)}, but none is above ${largest}, as if they were fractions already. What unit are they in?`,
      choices: [
        { value: "fraction", label: "Fractions" },
        { value: "percent", label: "Percent" },
        { value: "per-mille", label: "Per 1,000" },
      ],
    });
  }
  notes.push(`Divided the values by ${pow(10, stated)}, as ${own ? "their heading" : "the title"} says.`);
  return stated;
}
