import {
  basesOnCurrentCurves,
  curveSchema,
  type DatedCurve,
  InputError,
  isCurrentOn,
  latestBy,
  type Lock,
  type LockedCurve,
  type Model,
  type ReadCitation,
  resolveCurve,
  staleCurveWarning,
  withCurrentCurves,
  writtenAt,
} from "@basisbook/calc";
import { createHash } from "node:crypto";
import { allOf, at, inside, open, type Place } from "./place.js";

/** What a document lists under `curves`, by key. */
export type Curves = ReadonlyMap<string, readonly DatedCurve[]>;

export async function loadCurves(
  given: Readonly<Record<string, readonly unknown[]>> = {},
  holder: Place,
  filesBeside: (place: Place) => ReadCitation,
): Promise<Curves> {
  const curves = new Map<string, DatedCurve[]>();
  for (const [key, entries] of Object.entries(given)) {
    const days = await allOf(
      entries.map(async (entry, index) => {
        const { value, place } = await open(curveSchema, entry, inside(holder, `curves.${key}[${index}]`));
        return at(place, () => resolveCurve(value, filesBeside(place)));
      }),
    );
    const twice = days.find((day, index) => days.findIndex(({ date }) => date === day.date) < index);
    if (twice)
      await at(holder, () =>
        Promise.reject(InputError.at(`curves.${key}`, `${twice.date} is given twice. Keep one.`)),
      );
    curves.set(key, days);
  }
  return curves;
}

const curveOn = (curves: Curves, key: string, date: string): DatedCurve | undefined =>
  latestBy(curves.get(key) ?? [], date, (curve) => curve.date);

export function lockedIn(curves: Curves, { curve, at: date }: Lock): LockedCurve {
  const rates = curveOn(curves, curve, date);
  if (!rates || !isCurrentOn(rates.date, date))
    throw InputError.at(
      "curve",
      `With no server, curve ${curve} at ${date} has to be listed under curves, beside this basis. Add it there.`,
    );
  return { rates, hash: createHash("sha256").update(JSON.stringify(rates)).digest("hex") };
}

/** Gives the bases the curves of the valuation date, and says which are older. */
export function onCurvesOf(date: string, model: Model, curves: Curves): { model: Model; warnings: string[] } {
  const current = [...curves.keys()].flatMap((key) => {
    const curve = curveOn(curves, key, date);
    return curve ? [[key, curve] as const] : [];
  });
  const bases = withCurrentCurves(model.bases, new Map(current));
  const warnings = basesOnCurrentCurves(model).flatMap((key) => {
    const curve = bases[key]!.currentInterest!;
    if (curve.curve === undefined || curve.spot) return staleCurveWarning(key, curve, date) ?? [];
    throw InputError.at(
      writtenAt(key, bases[key]!, "currentInterest.curve"),
      `With no server, curve ${curve.curve} has to be listed under curves, beside bases, with a date by ${date}. Add it there.`,
    );
  });
  return { model: { ...model, bases }, warnings };
}
