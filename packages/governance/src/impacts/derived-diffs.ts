import { isDeepStrictEqual } from "node:util";
import type { Archive } from "@basisbook/ledger";
import { type Diff, sameSubject, type Subject } from "@basisbook/review";
import { offload } from "../offload.js";
import type { ImpactInputs } from "./inputs.js";
import { modelsOn, sidesOf } from "./measurements/measurer.js";

/** What a change does to each derived basis, with the sections that it inherits: through its parent, or directly. */
export async function derivedDiffs(
  archive: Archive,
  inputs: ImpactInputs,
): Promise<(Subject & { from: number | null; diff: Diff })[]> {
  const { before, after } = await modelsOn(archive, sidesOf(inputs));
  const diffs = [];
  for (const [key, is] of Object.entries(after.bases)) {
    const was = Object.hasOwn(before.bases, key) ? before.bases[key]! : null;
    if ((is.derivedFrom ?? was?.derivedFrom) === undefined || isDeepStrictEqual(was, is)) continue;
    const subject = { kind: "basis", key } as const;
    const from = inputs.before.find((version) => sameSubject(version, subject))?.number ?? null;
    diffs.push({ ...subject, from, diff: await offload("diffResolved", "basis", was, is) });
  }
  return diffs;
}
