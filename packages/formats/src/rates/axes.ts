import { InputError } from "@basisbook/calc";
import { ask, choicesOf, listed, quoted } from "../input/question.js";
import { folded, indexOfName } from "../cells/row.js";
import type { Reading } from "./rate-options.js";

/** `year` is a calendar year. A `label` is any other key, such as sex. */
export type Role = "age" | "duration" | "term" | "year" | "label";

export interface Axis {
  readonly name: string;
  readonly role: Role;
}

export type Key = string | number;

/** A value with its place on each axis. Every layout of table is turned into these before it is understood. */
export interface Point<Value = number | null> {
  readonly keys: readonly Key[];
  readonly value: Value;
  /** The row of the file, where it has rows. */
  readonly row?: number;
}

export interface Points<Value = number | null> {
  readonly axes: readonly Axis[];
  readonly points: readonly Point<Value>[];
}

const SEXES: Readonly<Record<string, string>> = { male: "m", female: "f" };
function comparable(key: Key): Key {
  const text = String(key).trim();
  if (text && Number.isFinite(Number(text))) return Number(text);
  const word = folded(text);
  return Object.hasOwn(SEXES, word) ? SEXES[word]! : word;
}

export const keysOn = ({ points }: Points<unknown>, axis: number): Key[] => [
  ...new Set(points.map(({ keys }) => keys[axis]!)),
];

function withoutAxis<Value>({ axes, points }: Points<Value>, axis: number): Points<Value> {
  return {
    axes: axes.toSpliced(axis, 1),
    points: points.map((point) => ({ ...point, keys: point.keys.toSpliced(axis, 1) })),
  };
}

function whichKey(place: string, name: string, keys: readonly Key[], reason: string): InputError {
  return ask(place, {
    option: "where",
    key: name,
    message: `${reason} Choose one with where, as in ${name}=${keys.at(-1)}. The file has ${listed(keys, "and")}.`,
    prompt: `${reason} Which ${name} is to be read?`,
    choices: choicesOf(keys),
    suggested: keys.at(-1)!,
  });
}

/** Keeps the points that `where` chooses, and drops the axes that it names. */
export function applyWhere<Value>(place: string, all: Points<Value>, reading: Reading): Points<Value> {
  let table = all;
  for (const [name, wanted] of Object.entries(reading.options.where ?? {})) {
    const names = table.axes.map((axis) => axis.name);
    const axis = indexOfName(names, name);
    if (axis < 0)
      throw InputError.at(
        place,
        `where names ${quoted(name)}, but this table is only by ${listed(names, "and")}.`,
      );
    const keys = (reading.where[names[axis]!] = keysOn(table, axis));
    const matching = new Set(keys.filter((key) => comparable(key) === comparable(wanted)));
    if (!matching.size)
      throw whichKey(place, names[axis]!, keys, `No rate has ${names[axis]} ${quoted(wanted)}.`);
    table = withoutAxis(
      { ...table, points: table.points.filter((point) => matching.has(point.keys[axis]!)) },
      axis,
    );
  }
  return table;
}

/** Drops the axes that the rates may not vary by, asking which value is meant where that makes a difference. */
export function keepAxes<Value>(
  place: string,
  all: Points<Value>,
  roles: readonly Role[],
  reading: Reading,
): Points<Value> {
  const kept = all.axes.flatMap(({ role }, axis) => (roles.includes(role) ? [axis] : []));
  const firstAt = new Map<string, Point<Value>>();
  for (const point of all.points) {
    const position = kept.map((axis) => point.keys[axis]).join();
    const first = firstAt.get(position) ?? point;
    firstAt.set(position, first);
    const axis = point.keys.findIndex((key, index) => key !== first.keys[index]);
    if (axis < 0) continue;
    const { name } = all.axes[axis]!;
    const keys = (reading.where[name] = keysOn(all, axis));
    throw whichKey(place, name, keys, `This file has rates for more than one ${name}.`);
  }
  return all.axes.reduceRight(
    (table, _, axis) => (kept.includes(axis) ? table : withoutAxis(table, axis)),
    all,
  );
}
