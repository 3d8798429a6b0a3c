import canonicalize from "canonicalize";
import { keyWords } from "../segments/section-words.js";
import { capitalised } from "../segments/segment-words.js";
import type { Conflict, Side } from "./conflict.js";

/** One part of the three documents. `undefined` where a document does not have it. */
export interface Sides<T = unknown> {
  readonly base: T;
  readonly ours: T;
  readonly theirs: T;
}

/** Where in the document a merge stands, with what settles and what gathers its conflicts. */
export interface Place {
  readonly path: string;
  readonly label: string;
  readonly choose: (path: string) => Side | undefined;
  readonly conflicts: Conflict[];
}

/** Merges a part that both sides changed, differently. */
export type Merger = (sides: Sides, place: Place) => unknown;

export type Fields = Readonly<Record<string, unknown>>;

/** More disputed rates than this in one table are put to the author as one question. */
const MAX_SEPARATE_CONFLICTS = 12;

export function same(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === "object" && typeof b === "object" && canonicalize(a) === canonicalize(b));
}

export function mapSides<T, U>({ base, ours, theirs }: Sides<T>, read: (side: T) => U): Sides<U> {
  return { base: read(base), ours: read(ours), theirs: read(theirs) };
}

export function allOf<T>({ base, ours, theirs }: Sides<T>): T[] {
  return [base, ours, theirs];
}

export function inside(place: Place, step: string, words: string): Place {
  return {
    ...place,
    path: place.path ? `${place.path}/${step}` : step,
    label: place.label ? `${place.label}: ${words}` : capitalised(words),
  };
}

/** The side chosen for this place. With no choice, the conflict is recorded. */
export function ask({ base, ours, theirs }: Sides, place: Place): Side | undefined {
  const { path, label } = place;
  const side = place.choose(path);
  if (!side)
    place.conflicts.push({ path, label, base: base ?? null, ours: ours ?? null, theirs: theirs ?? null });
  return side;
}

/** For a part that only means something whole. */
export const oneValue: Merger = (sides, place) => sides[ask(sides, place) ?? "ours"];

export function merge(sides: Sides, place: Place, merger: Merger = oneValue): unknown {
  if (same(sides.base, sides.theirs) || same(sides.ours, sides.theirs)) return sides.ours;
  return same(sides.base, sides.ours) ? sides.theirs : merger(sides, place);
}

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Entry by entry, for an object that all three documents have. */
export function byEntry(mergeEntry: (sides: Sides, place: Place, key: string) => unknown): Merger {
  return (sides, place) => {
    if (!allOf(sides).every(isFields)) return oneValue(sides, place);
    const entries = mapSides(sides, (side) => new Map(Object.entries(side as Fields)));
    const keys = new Set([...entries.ours.keys(), ...entries.theirs.keys()]);
    const merged = [...keys].map((key) => [
      key,
      mergeEntry(
        mapSides(entries, (side) => side.get(key)),
        place,
        key,
      ),
    ]);
    return Object.fromEntries(merged.filter(([, value]) => value !== undefined));
  };
}

/** Key by key. A key with no merger of its own is one value. */
export function byKey(mergers: Readonly<Record<string, Merger>> = {}): Merger {
  return byEntry((sides, place, key) =>
    merge(sides, inside(place, key, keyWords(key)), Object.hasOwn(mergers, key) ? mergers[key] : oneValue),
  );
}

/** Goes inside a part only while all three have the same form: rates from a file never mix with typed ones. */
export function inOneForm(formOf: (side: Fields) => unknown, merger: Merger): Merger {
  return (sides, place) => {
    const forms = allOf(sides).map((side) => (isFields(side) ? formOf(side) : undefined));
    const alike = forms.every((form) => form !== undefined && same(form, forms[0]));
    return (alike ? merger : oneValue)(sides, place);
  };
}

/** Asks once about a table in which many rates are disputed. The choice settles only those rates. */
export function askingOnce(merger: Merger): Merger {
  return (sides, place) => {
    const disputed: Conflict[] = [];
    merger(sides, { ...place, choose: () => undefined, conflicts: disputed });
    if (disputed.length <= MAX_SEPARATE_CONFLICTS) return merger(sides, place);
    const side = ask(sides, inside(place, "disputed", `${disputed.length} rates that both sides changed`));
    return merger(sides, { ...place, choose: () => side ?? "ours" });
  };
}
