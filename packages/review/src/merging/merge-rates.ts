import type { MortalityRule } from "@basisbook/calc";
import { bandsOverlap } from "../segments/policy-space.js";
import { adjustmentAddress, adjustmentWords, keyWords } from "../segments/section-words.js";
import {
  allOf,
  askingOnce,
  byEntry,
  byKey,
  type Fields,
  inOneForm,
  inside,
  mapSides,
  merge,
  type Merger,
  oneValue,
  type Place,
  same,
  type Sides,
} from "./three-way.js";

type Adjustment = NonNullable<MortalityRule["adjustments"]>[number];

function at(place: Place, axis: string, value: string | number, suffix = ""): Place {
  return inside(place, `${axis}=${value}`, `${keyWords(axis)} ${value}${suffix}`);
}

function byAxis(axis: string, merger?: Merger): Merger {
  return byEntry((sides, place, key) => merge(sides, at(place, axis, key), merger));
}

/** The last value goes on for ever, so a change to it is a change to every later year too. */
export function listByYear(axis: "policyYear" | "claimYear"): Merger {
  return askingOnce((sides, place) => {
    if (!allOf(sides).every(Array.isArray)) return oneValue(sides, place);
    const lists = sides as Sides<readonly number[]>;
    const length = Math.max(...allOf(lists).map((list) => list.length));
    const merged = Array.from({ length }, (_, year) =>
      merge(
        mapSides(lists, (list) => list[year] ?? list.at(-1)),
        at(place, axis, year + 1, year === length - 1 ? " onward" : ""),
      ),
    );
    const written = lists.ours.length === lists.base.length ? lists.theirs.length : lists.ours.length;
    while (merged.length > written && merged.at(-1) === merged.at(-2)) merged.pop();
    return merged;
  });
}

/** A select row ends where the ultimate rates take over, so its length is part of its meaning. */
const selectRow: Merger = (sides, place) => {
  const rows = sides as Sides<readonly unknown[] | undefined>;
  if (!allOf(rows).every((row) => row && row.length === rows.base?.length)) return oneValue(sides, place);
  return rows.base!.map((_, year) =>
    merge(
      mapSides(rows, (row) => row![year]),
      at(place, "policyYear", year + 1),
    ),
  );
};

/** A file is one value, and so are Makeham's parameters, which are fitted together. */
export const table: Merger = inOneForm(
  ({ file, makeham, selectRows, fill }) => (file || makeham ? undefined : { selectRows, fill }),
  askingOnce(byKey({ ultimate: byAxis("age"), select: byAxis("issueAge", selectRow) })),
);

const typedIn = (side: Fields): true | undefined => (side.file === undefined ? true : undefined);

export const improvement: Merger = inOneForm(
  (side) => side.rate === undefined,
  byKey({ table: inOneForm(typedIn, askingOnce(byKey({ scale: byAxis("age", byAxis("calendarYear")) }))) }),
);

/** "10" and "10.0" are one term. */
const spotByTerm: Merger = (sides, place) =>
  byAxis("term")(
    mapSides(sides as Sides<Fields>, (spot) =>
      Object.fromEntries(Object.entries(spot).map(([term, rate]) => [Number(term), rate])),
    ),
    place,
  );

export function curve(others: Readonly<Record<string, Merger>> = {}): Merger {
  return inOneForm(
    // A curve's key, date and version mean something only together.
    ({ rate, curve, at, version }) => JSON.stringify([rate === undefined, curve, at, version]),
    byKey({ ...others, spot: inOneForm(typedIn, askingOnce(spotByTerm)) }),
  );
}

/**
 * By their bands. Factors multiply where bands overlap, so a new band over one that the other side changed
 * would give a loading that neither author chose. Then, as when a band is removed on one side and edited on
 * the other (it may have been redrawn), the lists conflict whole.
 */
export const adjustments: Merger = (sides, place) => {
  const lists = mapSides(sides, (side) => (side ?? []) as readonly Adjustment[]);
  const bands = mapSides(lists, (list) => new Map(list.map((entry) => [adjustmentAddress(entry), entry])));
  const changes = [...new Map([...bands.ours, ...bands.theirs, ...bands.base])].map(([address, entry]) => ({
    address,
    entry,
    factors: mapSides(bands, (side) => side.get(address)?.factor),
  }));
  const apart = changes.filter(({ factors }) => factors.ours !== factors.theirs);
  const ours = apart.filter(({ factors }) => factors.ours !== factors.base);
  const theirs = apart.filter(({ factors }) => factors.theirs !== factors.base);
  const tangled = ours.some((a) =>
    theirs.some((b) =>
      a === b
        ? a.factors.ours === undefined || a.factors.theirs === undefined
        : (a.factors.base === undefined || b.factors.base === undefined) &&
          bandsOverlap(a.entry.ages, b.entry.ages) &&
          bandsOverlap(a.entry.policyYears, b.entry.policyYears),
    ),
  );
  const repeatsBands = !same(
    mapSides(lists, (list) => list.length),
    mapSides(bands, (side) => side.size),
  );
  if (tangled || repeatsBands) return oneValue(sides, place);
  const merged = changes.flatMap(({ address, entry, factors }) => {
    const factor = merge(factors, inside(place, address, `factor ${adjustmentWords(entry)}`));
    return factor === undefined ? [] : [{ ...entry, factor }];
  });
  return merged.length > 0 ? merged : undefined;
};
