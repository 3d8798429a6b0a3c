import { ENGINE_VERSION, InputError } from "@basisbook/calc";
import { type Archive, scratchArchive } from "@basisbook/ledger";
import { dependencyGraph, type ExternalModel, type Finding, pinFiles, sameSubject } from "@basisbook/review";
import type { VersionStore } from "../proposal-state/merge-states.js";
import { type Effects, historyAfter } from "../versions/approving.js";
import { inForceOn, type VersionHistory } from "../versions/history.js";

const NAMED = 10;

/** The inputs of models that a change leaves unwritable once a later-dated model or basis starts. */
export async function laterModelFaults(
  { archive, history }: VersionStore,
  effects: Effects,
  today: string,
): Promise<Finding[]> {
  const after = historyAfter(history, effects, today);
  const bears = ({ kind }: { kind: string }): boolean => kind === "basis" || kind === "external-model";
  if (!effects.changes.some(bears) || !after.some(({ kind }) => kind === "external-model")) return [];
  const dates = after.filter(bears).map(({ effectiveFrom }) => effectiveFrom);

  const scratch = scratchArchive(archive);
  const faults = new Map<string, Finding>();
  for (const date of new Set(dates.filter((one) => one > effects.effectiveFrom).sort())) {
    const found = await faultsOn(scratch, after, date, effects);
    const anyway = found.length > 0 ? await faultsOn(scratch, history, date, effects) : [];
    for (const { message, ...finding } of found) {
      if (faults.has(message) || anyway.some((one) => one.message === message)) continue;
      faults.set(message, { ...finding, message: `From ${date}: ${message}` });
    }
  }
  return [...faults.values()].slice(0, NAMED);
}

async function faultsOn(
  archive: Archive,
  history: VersionHistory,
  date: string,
  { changes }: Effects,
): Promise<Finding[]> {
  const inForce = inForceOn(history, date);
  const graph = await dependencyGraph(inForce, archive.load);
  const isReached = graph.withDependents((one) => changes.some((change) => sameSubject(change, one)));
  const findings: Finding[] = [];
  for (const model of inForce.filter((one) => one.kind === "external-model" && isReached(one))) {
    const read = inForce.filter(graph.withDependencies((one) => one === model));
    try {
      await pinFiles(archive, await archive.load<ExternalModel>(model.resolvedHash), read, ENGINE_VERSION);
    } catch (fault) {
      if (!(fault instanceof InputError)) throw fault;
      for (const { path, message } of fault.problems) {
        findings.push({
          severity: "error",
          path: `externalModels.${model.key}.inputs`,
          message: `Model ${model.key} reads ${path}. ${message}`,
        });
      }
    }
  }
  return findings;
}
