import { groupedBy, listed } from "@basisbook/calc";
import type { PinnedVersion } from "@basisbook/review";
import type { ImpactInputs } from "./inputs.js";
import type { Compared, CumulativeMove } from "./result.js";
import { MAX_STEPS } from "./timeline.js";

const MAX_NAMED = 15;

/** Such as "proposals 4, 5 and 7". */
export function stepWords(steps: readonly string[]): string {
  const named =
    steps.length > MAX_NAMED ? [...steps.slice(0, MAX_NAMED), `${steps.length - MAX_NAMED} more`] : steps;
  return `${steps.length === 1 ? "proposal" : "proposals"} ${listed(named, "and")}`;
}

/** What has been said of an earlier date is not said again. */
export function laterReasons(laterDates: readonly Compared[], own: readonly string[]): string[] {
  const said = new Set(own);
  return laterDates.flatMap(({ date, reasons }) =>
    reasons
      .filter((reason) => !said.has(reason) && said.add(reason))
      .map((reason) => `From ${date}: ${reason}`),
  );
}

/** On each date one starting point is enough: the earliest from which the move is material for a reason not yet `said`. */
export function cumulativeReasons(
  { effectiveFrom, timeline }: ImpactInputs,
  all: readonly CumulativeMove[],
  said: readonly string[] = [],
): string[] {
  const moves = all.map((move) => ({
    ...move,
    reasons: move.reasons.filter((reason) => !said.includes(reason)),
  }));
  const steps = timeline?.steps.length ?? 0;
  const byDate = groupedBy(
    moves.filter(({ reasons }) => reasons.length > 0),
    ({ date }) => date,
  );
  return [
    ...(steps > MAX_STEPS
      ? [`It follows ${steps} changes that no material quorum has seen, and the limit is ${MAX_STEPS}.`]
      : []),
    ...[...byDate].flatMap(([date, [first]]) => {
      const together = `${date === effectiveFrom ? "Together" : `From ${date}, together`} with ${stepWords(first!.steps)}`;
      // For a change that is material by itself, one line is enough to point to the steps.
      return first!.reasons
        .slice(0, said.length > 0 ? 1 : undefined)
        .map((reason) => `${together}, which no material quorum has seen: ${reason}`);
    }),
  ];
}

/**
 * The steps that stop counting once a material quorum approves this impact. A step on other products goes on counting
 * unless the steps themselves were put to that quorum, so that an unrelated approval clears nothing.
 */
export function stepsReviewed(
  inputs: ImpactInputs,
  cumulativeMoves: readonly CumulativeMove[],
): PinnedVersion[] {
  const werePut = cumulativeReasons(inputs, cumulativeMoves).length > 0;
  return (inputs.timeline?.steps ?? [])
    .filter(({ related }) => related || werePut)
    .flatMap(({ versions }) => versions);
}
