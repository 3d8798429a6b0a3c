import { InputError, listed } from "@basisbook/calc";
import { type CheckResult, checkResult, error, type Finding, warning } from "../checks/check.js";
import { nameOf } from "../kinds/kinds.js";
import { overlay, type PinnedVersion, sameSubject, type Subject } from "../subjects/version.js";
import { type ExternalModel, inputsOf, placeOf } from "../models/external-model.js";
import { subjectsReadBy } from "../models/model-changes.js";
import type { ChangeToModels, PinnedModel } from "./pin-models.js";
import { basesFor, type ContentStore, pinFiles, unsaidConditions } from "./run-inputs.js";

const NAMED = 10;

interface CheckedChange extends ChangeToModels {
  readonly effectiveFrom: string;
  readonly before: readonly PinnedVersion[];
}

/** None where the change reaches no model. */
export async function checkModelInputs(content: ContentStore, change: CheckedChange): Promise<CheckResult[]> {
  const { before, changes, effectiveFrom } = change;
  const after = overlay(before, changes);
  const isChanged = (subject: Subject): boolean => changes.some((one) => sameSubject(one, subject));
  const snapshots = after.filter(({ kind }) => kind === "external-model");
  const findings: Finding[] = [];

  for (const snapshot of snapshots) {
    const model = await content.load<ExternalModel>(snapshot.resolvedHash);
    const [path, name] = [`externalModels.${snapshot.key}.inputs`, `Model ${snapshot.key}`];
    try {
      await pinFiles(content, model, after, change.engineVersion);
    } catch (fault) {
      if (!(fault instanceof InputError)) throw fault;
      findings.push(
        ...fault.problems
          .slice(0, NAMED)
          .map((one) => error(path, `${name} reads ${one.path}. ${one.message}`)),
      );
      continue;
    }
    const bases = await basesFor(content, model, after);
    for (const input of inputsOf(model).filter(({ source }) => source.basis !== undefined)) {
      const unsaid = unsaidConditions(bases[input.source.basis!]!, input.source);
      if (unsaid.length === 0) continue;
      const message = `${name} reads ${placeOf(input)}, which passes over the rules that go by ${listed(unsaid, "and")}. If one of them should apply, say so in the input's "for".`;
      findings.push(warning(path, message));
    }
    if (!isChanged(snapshot)) continue;
    const read = subjectsReadBy(model);
    const late = before.filter(
      (one) =>
        one.effectiveFrom > effectiveFrom &&
        !isChanged(one) &&
        read.some((subject) => sameSubject(subject, one)),
    );
    for (const version of late.slice(0, NAMED))
      findings.push(
        error(
          "effectiveFrom",
          `${name} reads ${nameOf(version)}, which starts on ${version.effectiveFrom}. Choose that date or a later one.`,
        ),
      );
  }
  return snapshots.length > 0
    ? [checkResult("model-inputs", "Every input of each model can be written", findings)]
    : [];
}

/** Whether a model whose figures the approval waits for is given this change. */
export function isMeasuredByModel(subject: Subject, models: readonly PinnedModel[] = []): boolean {
  return models.some(
    ({ required, steps }) =>
      required && steps.some(({ changes }) => changes.some((one) => sameSubject(one, subject))),
  );
}
