/** Which models a change reaches, and the runs that would measure it. */
import { InputError } from "@basisbook/calc";
import { dependencyGraph } from "../kinds/dependencies.js";
import { overlay, sameSubject, type Snapshot, type Subject } from "../subjects/version.js";
import {
  type ExternalModel,
  hasMeasures,
  isRequired,
  type MeasureLimits,
  type ModelTerms,
} from "../models/external-model.js";
import { type ContentStore, pinFiles, type RunInputs } from "./run-inputs.js";

/** A run can take hours, so beyond this many steps the remaining changes are made together. */
const MAX_STEPS = 8;

export interface WalkStep {
  /** What this step changes from the one before. The first step, which is the model as it stands, changes nothing. */
  readonly changes: readonly Subject[];
  /** Of its `RunInputs`. */
  readonly inputsHash: string;
}

/** One model's part in an impact. It is stored. */
export interface PinnedModel {
  readonly key: string;
  readonly runner: string | null;
  readonly required: boolean;
  readonly measures: Readonly<Record<string, MeasureLimits>>;
  /** From before the change to after it. */
  readonly steps: readonly WalkStep[];
}

export interface ChangeToModels {
  readonly engineVersion: string;
  /** With every model that the change reaches, and all that those read. */
  readonly before: readonly Snapshot[];
  readonly changes: readonly Snapshot[];
}

/**
 * A model's first version is not among them: there is nothing to compare it with. `termsNow` gives a model's latest
 * approved terms, so that neither backdating nor the proposal itself can excuse a run or choose who reports it.
 */
export async function pinModels(
  content: ContentStore,
  change: ChangeToModels,
  termsNow: (key: string) => Promise<ModelTerms | undefined>,
): Promise<PinnedModel[]> {
  const pinned: PinnedModel[] = [];
  for (const snapshot of change.before.filter(({ kind }) => kind === "external-model")) {
    const changed = change.changes.find((one) => sameSubject(one, snapshot));
    const before = await content.load<ExternalModel>(snapshot.resolvedHash);
    const after = changed ? await content.load<ExternalModel>(changed.resolvedHash) : before;
    const measuring = [(await termsNow(snapshot.key)) ?? {}, before, after].filter(hasMeasures);
    const [terms] = measuring;
    if (!terms) continue;
    // The runner's code reports one set of measures on both sides, so a proposal that changes them is run with its own.
    const measures = (changed && hasMeasures(after) ? after : terms).measures!;
    const steps = await walk(content, change, { snapshot, before, after }, Object.keys(measures).sort());
    if (steps.length < 2) continue;
    const runner = terms.runner ?? null;
    pinned.push({
      key: snapshot.key,
      runner,
      required: measuring.some(isRequired),
      measures,
      steps: atMost(runner ? MAX_STEPS : 1, steps),
    });
  }
  return pinned;
}

/** The model's own list of inputs changes first, with anything new. Then each other change is made, in order of key. */
async function walk(
  content: ContentStore,
  { before, changes, engineVersion }: ChangeToModels,
  model: { snapshot: Snapshot; before: ExternalModel; after: ExternalModel },
  measures: readonly string[],
): Promise<WalkStep[]> {
  const hashOf = async (document: ExternalModel, made: readonly Snapshot[]): Promise<string | undefined> => {
    try {
      const files = await pinFiles(content, document, overlay(before, made), engineVersion);
      return await content.store({ format: 1, files, measures } satisfies RunInputs);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  const [first, last] = [await hashOf(model.before, []), await hashOf(model.after, changes)];
  // A check refuses a change after which the model's inputs cannot be written.
  if (!first || !last || first === last) return [];

  const isRead = (await dependencyGraph(overlay(before, changes), content.load)).withDependencies((one) =>
    sameSubject(one, model.snapshot),
  );
  const read = changes.filter(isRead).sort((one, other) => (one.key < other.key ? -1 : 1));
  const isOpening = (one: Snapshot): boolean =>
    one.kind === "external-model" || !before.some((was) => sameSubject(was, one));
  const rest = read.filter(
    (one) =>
      !isOpening(one) &&
      !before.some((was) => sameSubject(was, one) && was.resolvedHash === one.resolvedHash),
  );

  const steps: WalkStep[] = [{ changes: [], inputsHash: first }];
  const made: Snapshot[] = [];
  let unmeasured: Snapshot[] = [];
  for (const group of [read.filter(isOpening), ...rest.map((one) => [one])]) {
    made.push(...group);
    unmeasured.push(...group);
    const inputsHash = steps.length < MAX_STEPS ? await hashOf(model.after, made) : undefined;
    // A state that cannot be written, as when two changes need each other, is passed over.
    if (!inputsHash) continue;
    if (inputsHash !== steps.at(-1)!.inputsHash) steps.push({ changes: subjectsOf(unmeasured), inputsHash });
    unmeasured = [];
  }
  if (steps.at(-1)!.inputsHash !== last) steps.push({ changes: subjectsOf(unmeasured), inputsHash: last });
  return steps;
}

const subjectsOf = (snapshots: readonly Snapshot[]): Subject[] =>
  snapshots.map(({ kind, key }) => ({ kind, key }));

function atMost(count: number, steps: readonly WalkStep[]): WalkStep[] {
  const rest = steps.slice(count);
  if (rest.length === 0) return [...steps];
  return [
    ...steps.slice(0, count),
    { changes: rest.flatMap(({ changes }) => changes), inputsHash: rest.at(-1)!.inputsHash },
  ];
}
