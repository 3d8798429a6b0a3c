/** Curves as dated market data, and the bases that name them. */
import { InputError } from "../base/input-error.js";
import { remembered } from "../base/remembered.js";
import type { CurveDocument } from "./curve-schemas.js";
import type { Basis, Curve, InterestRule, Model, StatedBasis } from "./model.js";
import { ofKind, type ReadCitation } from "./resolve.js";
import {
  type FileRates,
  type FileReference,
  isFileReference,
  type SpotRates,
  type TableSource,
} from "./table.js";

/** A curve's document, with any file that it cites read. */
export type DatedCurve = Omit<CurveDocument, "spot"> & { spot: SpotRates; source?: TableSource };

const DAY = 86_400_000;
export const daysBetween = (from: string, to: string): number => (Date.parse(to) - Date.parse(from)) / DAY;

/** Markets are shut at the weekend, so Friday's curve is also Saturday's and Sunday's. */
export function isCurrentOn(observed: string, date: string): boolean {
  const [days, weekday] = [daysBetween(observed, date), new Date(observed).getUTCDay()];
  return days === 0 || (days > 0 && weekday >= 5 && weekday + days <= 7);
}

/** The readers of publishers' files put the day in the name. */
const dayInFile = (source: TableSource | undefined): string | undefined =>
  /\bat (\d{4}-\d\d-\d\d)\b/.exec(source?.name ?? "")?.[1];

/** A holiday beside a weekend. */
const MAX_DAYS_SHUT = 4;

export async function resolveCurve(
  { spot, ...rest }: CurveDocument,
  read: ReadCitation,
): Promise<DatedCurve> {
  if (!isFileReference(spot)) return { ...rest, spot };
  const { date } = rest;
  const readWith = async (reference: FileReference): Promise<FileRates> =>
    ofKind(await read({ path: "spot", expects: "spot", reference }), "spot");
  const file = await readWith(spot).catch(async (error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    // A file of many days need not be told which one twice.
    const day = await readWith({ ...spot, where: { Date: date, ...spot.where } }).catch(() => undefined);
    if (day) return day;
    throw new InputError(
      error.problems.map(({ path, message }) => ({
        path: "spot",
        message: path ? `${path}: ${message}` : message,
      })),
    );
  });
  const day = dayInFile(file.source) ?? date;
  if (day > date || daysBetween(day, date) > MAX_DAYS_SHUT)
    throw InputError.at(
      "date",
      `The file's rates are those of ${day}. Give that date, or the rates of ${date}.`,
    );
  return { ...rest, ...file } as DatedCurve;
}

function withSpread({ spot, between }: DatedCurve, spread = 0): Pick<DatedCurve, "spot" | "between"> {
  const rates = Object.entries(spot).map(([term, rate]) => [term, rate + spread] as const);
  return { spot: Object.fromEntries(rates), ...(between && { between }) };
}

/** The same two give the same object, so what was worked out on it is found again. */
const onCurve = remembered((basis: Basis) =>
  remembered((curve: DatedCurve): Basis => {
    const named = basis.currentInterest!;
    const { date, source } = curve;
    const currentInterest = { ...named, ...withSpread(curve, named.spread), date, ...(source && { source }) };
    return { ...basis, currentInterest };
  }),
);

/** Gives each basis the rates of the current curve that it names. One that is missing is refused only when it is used. */
export function withCurrentCurves(
  bases: Model["bases"],
  curves: ReadonlyMap<string, DatedCurve>,
): Model["bases"] {
  return Object.fromEntries(
    Object.entries(bases).map(([key, basis]) => {
      const curve = curves.get(basis.currentInterest?.curve ?? "");
      return [key, curve ? onCurve(basis)(curve) : basis];
    }),
  );
}

export interface Lock {
  readonly curve: string;
  readonly at: string;
  readonly version?: number | undefined;
}

/** What a lock takes. `hash` names a curve that was typed in, as a file's hash names one that was read. */
export interface LockedCurve {
  readonly rates: DatedCurve;
  readonly hash: string;
  readonly version?: number;
}

/**
 * A lock's rates are copied into the basis, as a cited file's are. So nothing that later happens to the curve can
 * move a locked-in rate: that takes a change to the basis. `find` throws an `InputError` at a key of the rule.
 */
export function withLockedCurves<T extends StatedBasis>(basis: T, find: (lock: Lock) => LockedCurve): T {
  if (!basis.interest?.some(({ curve }) => curve !== undefined)) return basis;
  const interest = basis.interest.map((rule, index): InterestRule => {
    const { curve, at, version, spread, ...rest } = rule;
    if (curve === undefined) return rule;
    try {
      const { rates, hash, version: number } = find({ curve, at: at!, version });
      const name = namedCurveWords({ curve, spread, at: rates.date, version: number });
      return { ...rest, ...withSpread(rates, spread), source: { fileHash: hash, ...rates.source, name } };
    } catch (error) {
      throw error instanceof InputError ? error.within(`interest[${index}]`) : error;
    }
  });
  return { ...basis, interest };
}

/** Such as "curve treasury at 2025-12-31 (version 3) + 80 bp". */
export function namedCurveWords({
  curve,
  spread,
  at,
  version,
}: Pick<InterestRule, "curve" | "spread" | "at" | "version">): string {
  const points =
    spread && `${spread < 0 ? "−" : "+"} ${Number(Math.abs(10_000 * spread).toPrecision(12))} bp`;
  return [`curve ${curve}`, at && `at ${at}`, version && `(version ${version})`, points]
    .filter(Boolean)
    .join(" ");
}

/** The last of those that were observed latest, by a date. */
export function latestBy<T>(curves: readonly T[], date: string, dateOf: (curve: T) => string): T | undefined {
  return curves
    .filter((curve) => dateOf(curve) <= date)
    .reduce<T | undefined>((best, curve) => (best && dateOf(best) > dateOf(curve) ? best : curve), undefined);
}

/** The day on which a current curve was observed, where a named curve or a publisher's file says so. */
export const observedOn = ({ date, source }: Curve): string | undefined => date ?? dayInFile(source);

/** The keys of the bases whose current curve these products are valued on. */
export function basesOnCurrentCurves({ products, bases }: Model): string[] {
  const keys = products.flatMap(({ bases: { gaap, solvency } }) => [gaap, solvency ?? gaap]);
  return [...new Set(keys)].filter((key) => bases[key]?.currentInterest).sort();
}

/** Nothing where the curve is that of the valuation date, or does not say when it was observed. */
export function staleCurveWarning(key: string, curve: Curve, date: string): string | undefined {
  const observed = observedOn(curve);
  if (observed === undefined || isCurrentOn(observed, date)) return undefined;
  const days = daysBetween(observed, date);
  const gap = `${Math.abs(days)} ${Math.abs(days) === 1 ? "day" : "days"} ${days > 0 ? "before" : "after"}`;
  const what = curve.curve === undefined ? "a curve written into it" : `curve ${curve.curve}`;
  return `Basis ${key} is on ${what} at ${observed}, ${gap} the valuation date. Load the curve of ${date}.`;
}
