import {
  basesOnCurrentCurves,
  type Curve,
  isCurrentOn,
  namedCurveWords,
  observedOn,
  staleCurveWarning,
  type StatedBasis,
} from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import type { ReportSheet } from "@basisbook/formats";
import { contentHash, type Installation, loadContent } from "@basisbook/ledger";
import type { PinnedVersion } from "@basisbook/review";
import { historyAt, type VersionHistory, versionsOf } from "../versions/history.js";
import { loadModel } from "../versions/load-model.js";
import { versionReplacedBy } from "../versions/version-diffs.js";
import type { ValuationInputs } from "./requesting.js";

/** The current curve of one basis, in one valuation. */
export interface CurveUsed {
  readonly basis: string;
  readonly description: string;
  /** Of a named curve. */
  readonly version: PinnedVersion | undefined;
  readonly spread: number | undefined;
  /** The day on which it was observed, where that is known. */
  readonly date: string | undefined;
  /** Otherwise, the effective date of the version of the basis that first had it. */
  readonly unchangedSince: string | undefined;
  readonly warning: string | undefined;
}

async function firstWritten(
  db: Transaction,
  history: VersionHistory,
  basis: PinnedVersion,
  curve: Curve,
): Promise<string> {
  const versions = versionsOf(history, basis);
  let since = basis.effectiveFrom;
  for (let step = versions[basis.number - 1]; step; step = versionReplacedBy(versions, step)) {
    const { currentInterest } = await loadContent<StatedBasis>(db, step.resolvedHash);
    if (!currentInterest || contentHash(currentInterest) !== contentHash(curve)) break;
    if (step.effectiveFrom < since) since = step.effectiveFrom;
  }
  return since;
}

/** It follows from the pinned versions and those that they descend from, so it never changes, and is not stored. */
export async function curvesUsed(
  installation: Installation,
  { versions, portfolio: { date: valued } }: Pick<ValuationInputs, "versions" | "portfolio">,
): Promise<CurveUsed[]> {
  const { db } = installation;
  const model = await loadModel(db, versions);
  const pinnedOf = (kind: string, key?: string): PinnedVersion | undefined =>
    versions.find((version) => version.kind === kind && version.key === key);
  const used: CurveUsed[] = [];
  for (const basis of basesOnCurrentCurves(model)) {
    const { currentInterest, inherited, derivedFrom } = model.bases[basis]!;
    const curve = currentInterest!;
    const date = observedOn(curve);
    const holder = pinnedOf("basis", inherited?.includes("currentInterest") ? derivedFrom : basis)!;
    const isUndated = date === undefined && curve.curve === undefined;
    const since = isUndated
      ? await firstWritten(db, await historyAt(installation), holder, curve)
      : undefined;
    const version = pinnedOf("curve", curve.curve);
    used.push({
      basis,
      description:
        curve.curve === undefined
          ? (curve.source?.name ?? "written into the basis")
          : namedCurveWords({ ...curve, version: version?.number }),
      version,
      spread: curve.spread,
      date,
      unchangedSince: since,
      warning:
        since !== undefined && since < valued && !isCurrentOn(since, valued)
          ? `The current curve written into basis ${basis} has not changed since ${since}. Check that it is that of ${valued}, or name a dated curve.`
          : staleCurveWarning(basis, curve, valued),
    });
  }
  return used;
}

export const curveWarnings = (curves: readonly CurveUsed[]): string[] =>
  curves.flatMap(({ warning }) => warning ?? []);

export function curvesSheets(curves: readonly CurveUsed[]): ReportSheet[] {
  if (curves.length === 0) return [];
  return [
    {
      name: "Current curves",
      columns: [
        { heading: "Basis" },
        { heading: "Curve" },
        { heading: "Observed on", format: "date" },
        { heading: "Unchanged since", format: "date" },
      ],
      rows: curves.map(({ basis, description, date, unchangedSince }) => [
        basis,
        description,
        date ?? null,
        unchangedSince ?? null,
      ]),
    },
  ];
}
