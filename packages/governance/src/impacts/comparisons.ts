/** Each comparison of a timeline, as the inputs of an impact of its own, so that the same code checks and measures it. */
import { overlay, type PinnedVersion, sameSubject } from "@basisbook/review";
import type { ImpactInputs } from "./inputs.js";
import { type PinnedDate, type StartingPoint, versionsIn } from "./timeline.js";

function onDate(inputs: ImpactInputs, { date, issueYear, before, changes }: PinnedDate): ImpactInputs {
  return { ...inputs, timeline: undefined, later: [], effectiveFrom: date, issueYear, before, changes };
}

/** With the change against without it, on each later date. */
export function laterComparisons(inputs: ImpactInputs): ImpactInputs[] {
  return (inputs.timeline?.dates ?? [])
    .filter(({ date }) => date > inputs.effectiveFrom)
    .map((date) => onDate(inputs, date));
}

/** With the change against each starting point. */
export function cumulativeComparisons(
  inputs: ImpactInputs,
): (Omit<StartingPoint, "versions"> & { comparison: ImpactInputs })[] {
  return (inputs.timeline?.dates ?? []).flatMap((date) => {
    const after = overlay(date.before, date.changes);
    return date.startingPoints.map(({ versions, ...point }) => {
      const before = overlay(after, versions).map((one) => ({ number: 0, effectiveFrom: date.date, ...one }));
      const changes = after.filter((one) => versions.some((was) => sameSubject(was, one)));
      return { ...point, comparison: onDate(inputs, { ...date, before, changes }) };
    });
  });
}

/** Every approved version that an impact rests on, once. */
export function versionsUnder({
  before,
  later,
  restored = [],
  retired = [],
  neighbours = [],
  timeline,
}: ImpactInputs): PinnedVersion[] {
  const all = [...before, ...later, ...restored, ...retired, ...neighbours, ...versionsIn(timeline)];
  return [...new Map(all.map((one) => [`${one.kind} ${one.number} ${one.key}`, one])).values()];
}
