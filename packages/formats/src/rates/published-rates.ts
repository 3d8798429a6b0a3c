import { InputError, pow } from "@basisbook/calc";
import { ask, listed } from "../input/question.js";
import { folded } from "../cells/row.js";
import { applyWhere, keepAxes, keysOn, type Axis, type Key, type Points, type Role } from "./axes.js";
import { kindOfContent } from "./content-types.js";
import { CHECK_SELECT_ROWS } from "./place-ultimate.js";
import type { PublishedFile, PublishedTable } from "./published-file.js";
import type { RateKind, Rates, Reading } from "./rate-options.js";
import { requireAxis, ROLES, shapeRates } from "./shape-rates.js";
import { ULTIMATE } from "../grids/headings.js";
import { joinSplitTables } from "./split-tables.js";
import { trimPadding } from "./trim-padding.js";
import { settleRates } from "./settle-rates.js";
import { ABRIDGED, requireDescribedContent, statedBaseYear } from "./stated-content.js";
import { withUltimateByAttainedAge } from "./ultimate-ages.js";
import { askUnitIf, shapeDoubt, unitDoubt } from "./unit-doubts.js";
import { scaled, SCALING } from "./units.js";

/** By name, since ScaleType is often wrong. Some files spell duration "Duation". */
function roleOf(name: string, keys: readonly Key[]): Role {
  const word = folded(name);
  if (/month|week|day|quarter/.test(word)) return "label";
  if (word.includes("age")) return "age";
  if (word === "term") return "term";
  if (!/^du.*n$|year/.test(word)) return "label";
  return keys.every((key) => Number(key) >= 1800) ? "year" : "duration";
}

/** A table's points, each with a key on every axis, in the order age, then the rest. */
function pointsOf(place: string, { axes, points }: PublishedTable): Points {
  const keyed = points[0]?.keys.length ?? axes.length;
  // The ultimate part of a UK table declares a duration axis with one value, and leaves it out of its keys.
  const implied = axes.map(({ min, max }, axis) => keyed < axes.length && axis > 0 && min === max);
  const given = axes.flatMap((_, axis) => (implied[axis] ? [] : [axis]));
  if (points.some(({ keys }) => keys.length !== given.length)) {
    throw InputError.at(
      place,
      `The values do not fit the table's axes (${
        listed(
          axes.map(({ name }) => name),
          "and",
        ) || "none"
      }). Download the file again.`,
    );
  }
  const full = points.map((point) => ({
    ...point,
    keys: axes.map(({ min }, axis) => (implied[axis] ? min : point.keys[given.indexOf(axis)]!)),
  }));
  const named = axes.map(({ name }, axis): Axis => ({
    name,
    role: roleOf(name, keysOn({ axes: [], points: full }, axis)),
  }));
  if (named[1]?.role !== "age" || named.length !== 2) return { axes: named, points: full };
  return {
    axes: named.toReversed(),
    points: full.map((point) => ({ ...point, keys: point.keys.toReversed() })),
  };
}

/** A lone duration after the first year means "this duration and later". */
function layoutOf(table: Points): "select" | "ultimate" | "other" {
  const roles = table.axes.map(({ role }) => role).join();
  if (roles !== "age,duration") return roles === "age" ? "ultimate" : "other";
  const durations = keysOn(table, 1);
  return durations.length === 1 && Number(durations[0]) > 1 ? "ultimate" : "select";
}

/** The file with its pieces joined, if that leaves nothing to choose: one table, or a select table and its ultimate. */
function asOneTable(file: PublishedFile, notes: string[]): PublishedFile {
  const tables = joinSplitTables(file.tables);
  if (
    tables.length === file.tables.length ||
    !/^(1|2|2,1)$/.test(tables.map(({ axes }) => axes.length).join())
  )
    return file;
  notes.push("Joined the tables that differ only in their ages.");
  return { ...file, tables };
}

/** Reads the chosen part of a published file. A select table takes with it the ultimate table that follows it. */
export function publishedRates(fileName: string, published: PublishedFile, reading: Reading): Rates {
  const { options, notes } = reading;
  const file = options.part ? published : asOneTable(published, notes);
  reading.name = file.name;
  reading.provider = file.provider;
  const stated = kindOfContent(fileName, file, options.expects);
  if (!file.tables.length) throw InputError.at(fileName, "This file has no table in it. Download it again.");
  for (const option of ["column", "ageColumn"] as const) {
    if (options[option] !== undefined)
      throw InputError.at(
        fileName,
        `This file's tables have no named columns. Leave ${option} out, or use part.`,
      );
  }

  const placeOf = (index: number): string =>
    file.tables.length > 1 ? `${fileName}, part ${index + 1}` : fileName;
  const tables = file.tables.map((table, index) => pointsOf(placeOf(index), table));
  const layouts = tables.map(layoutOf);
  const ultimateAfter = (index: number): number | undefined => {
    const next = layouts.findIndex((layout, other) => other > index && layout !== "select");
    return layouts[index] === "select" && layouts[next] === "ultimate" && stated !== "lapse"
      ? next
      : undefined;
  };
  const paired = new Set(layouts.map((_, index) => ultimateAfter(index)));
  const parts = (reading.parts = file.tables.flatMap(({ description }, index) =>
    paired.has(index) ? [] : [{ value: index + 1, label: description || `Table ${index + 1}` }],
  ));
  const index = (options.part ?? (parts.length === 1 ? parts[0]!.value : 0)) - 1;
  if (!tables[index]) {
    const reason = options.part
      ? `There is no part ${options.part}.`
      : `This file holds ${parts.length} tables.`;
    const each = parts.slice(0, 12).map(({ value, label }) => `\n  part ${value}: ${label.slice(0, 300)}`);
    throw ask(fileName, {
      option: "part",
      message: `${reason} Set part to ${listed(parts.map(({ value }) => value))}.${each.join("")}`,
      prompt: `${reason} Which is to be read?`,
      choices: parts,
      suggested: parts[0]!.value,
    });
  }
  if (parts.length > 1 || paired.has(index)) reading.chosen = [`part ${index + 1}`];

  const place = placeOf(index);
  const period = tables[index].axes.find(({ name }) => /month|week|day|quarter/i.test(name));
  if (period)
    throw InputError.at(
      place,
      `This table is by ${period.name}, and only yearly rates can be read. Use a yearly table.`,
    );

  const narrowed = (part: number): Points => {
    const table = tables[part]!;
    if (layouts[part] !== "ultimate") return applyWhere(placeOf(part), table, reading);
    const byAge = {
      axes: table.axes.slice(0, 1),
      points: table.points.map((point) => ({ ...point, keys: point.keys.slice(0, 1) })),
    };
    return part === index ? applyWhere(place, byAge, reading) : byAge;
  };
  const chosen = narrowed(index);
  const kind = options.expects ?? kindToShow(stated, chosen);
  requireAxis(place, chosen, kind);
  const texts = [file.tables[index]!.description, file.name];
  // What describes a file of several tables may be true of only some of them.
  if (parts.length === 1) texts.push(file.description);
  if (stated || options.expects || !file.contentType)
    requireDescribedContent(place, texts, parts.length === 1 ? file.comments : "", kind);
  reading.baseYear = statedBaseYear(texts);

  const inFractions = (part: number, table: Points): Points => {
    const { scalingFactor } = file.tables[part]!;
    const kept = keepAxes(placeOf(part), table, ROLES[kind], reading);
    if (options.unit) return scaled(placeOf(part), kept, SCALING[options.unit]);
    if (!Number.isInteger(scalingFactor) || scalingFactor < 0 || scalingFactor > 9) {
      throw InputError.at(
        placeOf(part),
        `The scaling factor ${scalingFactor} is not understood. Set unit to say what the values are.`,
      );
    }
    if (scalingFactor)
      notes.push(
        `Divided the values of table ${part + 1} by ${pow(10, scalingFactor)}, as its scaling factor says.`,
      );
    else if (kept.points.some(({ value }) => value !== null && value > 1)) {
      if (/life table/i.test(file.contentType) && Number(kept.points[0]?.value) >= 1000) {
        notes.push("Read the values as survivors (lx).");
        return scaled(placeOf(part), kept, "lx");
      }
      askUnitIf(unitDoubt(kept, kind), placeOf(part), kept, kind);
    } else if (stated || options.expects || !file.contentType)
      askUnitIf(shapeDoubt(kept, kind), placeOf(part), kept, kind);
    return scaled(placeOf(part), kept, scalingFactor);
  };

  let table = inFractions(index, chosen);
  const second = table.axes.length === 2 ? ultimateAfter(index) : undefined;
  if (second !== undefined) {
    const ultimate = inFractions(second, narrowed(second)).points.map((point) => ({
      ...point,
      keys: [...point.keys, ULTIMATE],
    }));
    table = { ...table, points: [...table.points, ...ultimate] };
    if (file.tables[second]!.axes.length > 1) notes.push(CHECK_SELECT_ROWS);
  }
  const shaped = shapeRates(
    place,
    settleRates(place, table, { kind, texts, areAlone: false }, reading),
    kind,
  );
  if ("rates" in shaped || "spot" in shaped || "scale" in shaped) return shaped;
  // writeXtbml marks its files so, and always lists ultimate rates by attained age.
  const isOwn = file.identity === "0" && file.tables.at(-1)!.description === `${file.name}, ultimate`;
  const isInDoubt =
    options.ultimateAges || (kind === "mortality" && !isOwn && !/attained/i.test(table.axes[0]!.name));
  const rates = isInDoubt ? withUltimateByAttainedAge(place, shaped, 3, reading) : shaped;
  const selectRows =
    rates.select && /attained/i.test(table.axes[0]!.name) && ({ selectRows: "attained-age" } as const);
  if (stated !== "mortality") return { ...rates, ...selectRows };
  const trimmed = { ...trimPadding(rates, Number(file.identity) > 0, notes), ...selectRows };
  if (!trimmed.ultimate && !trimmed.select)
    throw InputError.at(place, "Every rate in this table is zero. Use another table.");
  const ages = Object.keys(trimmed.ultimate ?? {}).map(Number);
  if (/abridged life table/i.test(file.name) && ages.at(-1)! - ages[0]! >= ages.length) {
    if (options.expects) throw InputError.at(place, `${ABRIDGED} Use a complete life table.`);
    notes.push(ABRIDGED);
  }
  return trimmed;
}

/** With no use in view, rates are shown by the axes that they have: withdrawals by age look like a mortality table. */
function kindToShow(stated: RateKind | undefined, { axes }: Points): RateKind {
  if (stated === "improvement" || stated === "spot") return stated;
  const has = (role: Role): boolean => axes.some((axis) => axis.role === role);
  if (has("age")) return stated === "mortality" ? stated : "incidence";
  return stated === "mortality" ? stated : "lapse";
}
