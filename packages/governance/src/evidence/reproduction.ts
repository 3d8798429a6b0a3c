/** Says why each recomputed figure differs from the recorded one, and so whether the run was reproduced. */
import { ENGINE_VERSION } from "@basisbook/calc";
import { type Correction, correctionsTo, type StoredRun } from "../valuations/corrections.js";
import { type Difference, differencesBetween, largestFigure } from "./differences.js";
import { withTiesAsRecorded } from "./tied-movers.js";

/** Best first. */
const OUTCOMES = ["exact", "rounding", "corrected", "not-reproduced"] as const;
export type Outcome = (typeof OUTCOMES)[number];

export interface JudgedDifference extends Difference {
  readonly outcome: Exclude<Outcome, "exact">;
  /** The name of the correction that accounts for it. */
  readonly correction: string | null;
}

export function worstOf(differences: readonly JudgedDifference[]): Outcome {
  return OUTCOMES.findLast((worst) => differences.some(({ outcome }) => outcome === worst)) ?? "exact";
}

const RELATIVE_TOLERANCE = 1e-12;
const HALF_A_CENT = 0.005;
const AMOUNTS = /^(figures|shares|unnamed|reserves|rateCard|measurements\[\d+\]\.values)\b(?!.*Ratio)/;
const POLICY_VALUES_HASH = /^valuesHashes\[\d+\]$/;

const inheritedFrom = (largest: number): number => Math.min(HALF_A_CENT, RELATIVE_TOLERANCE * largest);

/** An amount can be the small difference of two large ones, and then carries their rounding. A rate cannot. */
function isRounding({ path, recorded, recomputed }: Difference, largest: number): boolean {
  if (typeof recorded !== "number" || typeof recomputed !== "number") return false;
  const own = RELATIVE_TOLERANCE * Math.max(1, Math.abs(recorded));
  const inherited = AMOUNTS.test(path) ? inheritedFrom(largest) : 0;
  return Math.abs(recomputed - recorded) <= Math.max(own, inherited);
}

export async function judgeDifferences(
  run: StoredRun,
  recomputed: object,
  table: readonly Correction[],
): Promise<JudgedDifference[]> {
  const exactly = differencesBetween(run.recorded, recomputed);
  if (exactly.length === 0) return [];
  // One engine gives the same bits on every machine.
  const mayRound = run.engineVersion !== ENGINE_VERSION;
  const largest = largestFigure(run.recorded);
  const tied = mayRound ? withTiesAsRecorded(run.recorded, recomputed, inheritedFrom(largest)) : undefined;
  const differences = tied ? differencesBetween(run.recorded, tied.figures) : exactly;
  const rounded = new Set(differences.filter((difference) => mayRound && isRounding(difference, largest)));
  const corrections = await correctionsTo(run, table);

  const judged: JudgedDifference[] = (tied?.reorderings ?? []).map((each) => ({
    ...each,
    outcome: "rounding",
    correction: null,
  }));
  for (const difference of differences) {
    const { path } = difference;
    // A pack holds only a hash of the policies' values, which cannot survive the rounding that their totals show.
    const isRounded = rounded.has(difference) || (rounded.size > 0 && POLICY_VALUES_HASH.test(path));
    const correction = isRounded ? null : await correctionAt(path, corrections, run);
    const outcome = isRounded ? "rounding" : correction ? "corrected" : "not-reproduced";
    judged.push({ ...difference, outcome, correction });
  }
  return judged;
}

async function correctionAt(
  path: string,
  corrections: readonly Correction[],
  run: StoredRun,
): Promise<string | null> {
  const figure = path.replace(/\[\d+\]/g, "[]");
  for (const correction of corrections) {
    if (correction.figures.includes(figure) && ((await correction.appliesAt?.(path, run)) ?? true))
      return correction.name;
  }
  return null;
}
