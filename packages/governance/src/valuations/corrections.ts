/**
 * Every change of the engine that moves a figure by more than rounding. `verify` excuses no other difference, so
 * make each entry as narrow as the change was, and list it in docs/audit.md.
 */
import { ENGINE_VERSION } from "@basisbook/calc";
import type { Archive } from "@basisbook/ledger";
import type { Snapshot } from "@basisbook/review";
import type { PinnedPortfolio } from "../portfolios/portfolio.js";
import { DEFERRED_PROFIT_FIGURES, hasMixedCohort, isOfMixedCohort } from "./mixed-cohorts.js";

/** A stored valuation, impact or study. */
export interface StoredRun {
  readonly engineVersion: string;
  /** For an impact, those before and after the change. */
  readonly versions: readonly Snapshot[];
  readonly portfolios: readonly PinnedPortfolio[];
  readonly recorded: object;
  readonly archive: Pick<Archive, "load" | "loadChunk">;
}

export interface Correction {
  readonly name: string;
  /** The first engine that has it. */
  readonly engine: string;
  /** A sentence for an auditor: what was wrong, and when. */
  readonly description: string;
  /** The paths of the figures that it can move, with `[]` for any row: `figures.gaap.cohorts[].deferredProfit`. */
  readonly figures: readonly string[];
  /** Whether the run holds the case that was wrong. */
  appliesTo(run: StoredRun): boolean | Promise<boolean>;
  /** Where only some rows can move, such as the cohorts that hold the case: whether the one at this path can. */
  appliesAt?(path: string, run: StoredRun): boolean | Promise<boolean>;
}

export const CORRECTIONS: readonly Correction[] = [
  {
    name: "mixed-cohort-deferred-profit",
    engine: "1.1.0",
    description:
      "Where only some of a GAAP cohort's policies were limited-pay, profit was deferred on the whole cohort. It is now deferred on their share of its sum assured.",
    figures: DEFERRED_PROFIT_FIGURES,
    appliesTo: hasMixedCohort,
    appliesAt: isOfMixedCohort,
  },
];

export const isEarlierEngine = (one: string, other: string): boolean =>
  one.localeCompare(other, "en", { numeric: true }) < 0;

/** Those made since the run's engine, whose condition it meets. */
export async function correctionsTo(run: StoredRun, table = CORRECTIONS): Promise<Correction[]> {
  const applying: Correction[] = [];
  for (const correction of table) {
    if (isEarlierEngine(run.engineVersion, correction.engine) && (await correction.appliesTo(run)))
      applying.push(correction);
  }
  return applying;
}

/** Whether this engine would give the run's figures again, and so may explain or stress it. */
export async function stillHolds(run: StoredRun): Promise<boolean> {
  return !isEarlierEngine(ENGINE_VERSION, run.engineVersion) && (await correctionsTo(run)).length === 0;
}

export function valuationRun(
  archive: StoredRun["archive"],
  {
    engineVersion,
    versions,
    portfolio,
  }: Pick<StoredRun, "engineVersion" | "versions"> & { portfolio: PinnedPortfolio },
  recorded: object,
): StoredRun {
  return { engineVersion, versions, portfolios: [portfolio], recorded, archive };
}
