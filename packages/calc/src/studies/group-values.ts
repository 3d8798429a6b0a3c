import { InputError } from "../base/input-error.js";
import type { Band } from "../documents/when.js";
import { shown } from "../documents/wording.js";
import type { Coded } from "./census.js";
import type { Grouping } from "./study-terms.js";
import type { GroupValue } from "./study-types.js";

/** A column whose values are distinct and ascending, so that codes sort as their values do. */
export interface Ranked {
  readonly values: readonly GroupValue[];
  readonly codes: Uint32Array;
}

/** "007" is a code, not a number. */
const PLAIN_NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;

const sortKey = (value: number | string | Band): number | string =>
  Array.isArray(value) ? (value[0] ?? -Infinity) : value;

/** Text goes by code unit, which is the same on every machine. Blanks come first. */
function compareValues(one: GroupValue, other: GroupValue): number {
  if (one === null || other === null) return Number(other === null) - Number(one === null);
  const [a, b] = [sortKey(one), sortKey(other)];
  return a < b ? -1 : Number(a > b);
}

/** `values` may repeat, and be in any order. */
export function ranked(values: readonly GroupValue[], codes: Uint32Array): Ranked {
  const order = [...values.keys()].sort((one, other) => compareValues(values[one]!, values[other]!));
  const distinct: GroupValue[] = [];
  const ranks = new Uint32Array(values.length);
  for (const index of order) {
    const value = values[index]!;
    if (!distinct.length || compareValues(distinct.at(-1)!, value) !== 0) distinct.push(value);
    ranks[index] = distinct.length - 1;
  }
  return { values: distinct, codes: codes.map((code) => ranks[code]!) };
}

export const rankedText = ({ values, index }: Coded): Ranked =>
  ranked(
    values.map((value) => value || null),
    new Uint32Array(index),
  );

/** A column of nothing but numbers is ordered as numbers. */
export function rankedColumn(column: Coded): Ranked {
  if (!column.values.every((value) => !value || PLAIN_NUMBER.test(value))) return rankedText(column);
  return ranked(
    column.values.map((value) => (value ? Number(value) + 0 : null)),
    new Uint32Array(column.index),
  );
}

/** A value lies in the band that holds its whole part. Policy years are banded from 1, all else from 0. */
function bandHolding({ name, width = 1, bands }: Grouping, value: number): Band {
  const whole = Math.floor(value);
  if (!bands) {
    const origin = name === "policyYear" ? 1 : 0;
    const from = Math.floor((whole - origin) / width) * width + origin;
    return [from, from + width - 1];
  }
  const next = bands.findIndex(([, to]) => whole <= (to ?? Infinity));
  const above = bands[next];
  if (above && whole >= (above[0] ?? -Infinity)) return above;
  const below = bands[(above ? next : bands.length) - 1];
  return [below ? below[1]! + 1 : null, above ? above[0]! - 1 : null];
}

export const isBanded = ({ width, bands }: Grouping): boolean => Boolean(width ?? bands);

export function banded(column: Ranked, grouping: Grouping, path: string): Ranked {
  if (!isBanded(grouping)) return column;
  const text = column.values.find((value) => typeof value === "string" && !PLAIN_NUMBER.test(value));
  if (text !== undefined) {
    throw InputError.at(
      path,
      `Only plain numbers can be banded, and ${grouping.name} has the value ${shown(text)}. Group by it without bands.`,
    );
  }
  const bands = column.values.map((value) => (value === null ? null : bandHolding(grouping, Number(value))));
  // Bands that were asked for are kept even if nothing falls in them.
  return ranked([...bands, ...(grouping.bands ?? [])], column.codes);
}

export function labelOf(value: GroupValue): string {
  if (!Array.isArray(value)) return value === null ? "(blank)" : String(value);
  const [from, to] = value;
  if (from === null) return to === null ? "all" : `up to ${to}`;
  return to === null ? `${from}+` : from === to ? String(from) : `${from}–${to}`;
}
