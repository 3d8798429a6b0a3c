/** The checks of curves that rest on the calendar, on closes and on other subjects. */
import { type BasisDocument } from "@basisbook/calc";
import { type Finding, nameOf, type Snapshot } from "@basisbook/review";
import { closedThrough } from "../portfolios/closed-periods.js";
import type { VersionStore } from "../proposal-state/merge-states.js";
import { type Effects, historyAfter } from "../versions/approving.js";
import { inForceOn, inForceOrFirst, versionsOf } from "../versions/history.js";

interface Given extends VersionStore {
  readonly effects: Effects;
  readonly today: string;
}

const curvesOf = ({ changes }: Effects): Snapshot[] => changes.filter(({ kind }) => kind === "curve");
const warning = (key: string, message: string): Finding => ({
  severity: "warning",
  path: `curves.${key}`,
  message,
});

export async function curvesInClosedPeriods({ db, effects }: Given): Promise<Finding[]> {
  const curves = curvesOf(effects);
  const closed = curves.length > 0 ? await closedThrough(db) : undefined;
  if (closed === undefined || effects.effectiveFrom > closed) return [];
  return curves.map(({ key }) =>
    warning(key, `Curve ${key} at ${effects.effectiveFrom} reaches a period that is closed.`),
  );
}

/** A curve that is yet to be observed, and a basis that takes effect before the curve that it names. */
export async function misdatedCurves({ archive, history, effects, today }: Given): Promise<Finding[]> {
  const { effectiveFrom, changes } = effects;
  const messages = curvesOf(effects)
    .filter(() => effectiveFrom > today)
    .map(
      ({ key }) =>
        `Curve ${key} cannot have been observed on ${effectiveFrom} yet. Correct the date, or submit it then.`,
    );
  for (const basis of changes.filter(({ kind }) => kind === "basis")) {
    const key = (await archive.load<BasisDocument>(basis.contentHash)).currentInterest?.curve;
    if (key === undefined) continue;
    const versions = versionsOf(historyAfter(history, effects, today), { kind: "curve", key });
    const [first] = inForceOrFirst(versions, effectiveFrom);
    if (first && inForceOn(versions, effectiveFrom).length === 0) {
      messages.push(
        `Basis ${basis.key} names curve ${key}, which starts on ${first.effectiveFrom}. Choose that date or a later one, or load an earlier curve.`,
      );
    }
  }
  return messages.map((message) => ({ severity: "error", path: "effectiveFrom", message }));
}

export async function correctedLocks({ archive, history, effects, today }: Given): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const change of curvesOf(effects)) {
    const corrected = versionsOf(history, change).filter(
      ({ effectiveFrom }) => effectiveFrom === effects.effectiveFrom,
    );
    for (const basis of inForceOrFirst(history, today).filter(({ kind }) => kind === "basis")) {
      const { interest = [] } = await archive.load<BasisDocument>(basis.contentHash);
      const lock = interest.find(
        ({ curve, version }) => curve === change.key && corrected.some(({ number }) => number === version),
      );
      if (!lock) continue;
      findings.push(
        warning(
          change.key,
          `Version ${lock.version} is locked in by ${nameOf(basis)}, which keeps its rates. To lock this one instead, propose a change to that basis.`,
        ),
      );
    }
  }
  return findings;
}
