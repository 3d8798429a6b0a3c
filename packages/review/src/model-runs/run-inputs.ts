/** What a model is given, named by content alone, so that a run is reused for as long as its files would be the same. */
import { type Basis, conditionsOf, InputError, matchRule, valueOn } from "@basisbook/calc";
import { assembleModel, type Snapshot } from "../subjects/version.js";
import { type ExternalModel, type InputSource, inputsOf, placeOf } from "../models/external-model.js";
import { RATE_SECTIONS, type RateSectionName, type YearSpan } from "../models/final-rates.js";
import { sourceWords, subjectOf } from "../models/model-changes.js";

export interface ContentStore {
  load<T extends object>(hash: string): Promise<T>;
  store(value: object): Promise<string>;
}

/** One rule, so that a change to the rest of its basis needs no run. */
export interface PinnedRates {
  readonly section: RateSectionName;
  readonly ruleHash: string;
  readonly calendarYears?: YearSpan | undefined;
  readonly engineVersion: string;
}

export interface PinnedFile {
  readonly path: string;
  /** One, or one for each sheet. */
  readonly parts: readonly ({ readonly sheet?: string | undefined } & (
    { readonly tableHash: string } | PinnedRates
  ))[];
}

/** Stored. Its hash and a fingerprint name a run. */
export interface RunInputs {
  readonly format: 1;
  readonly files: readonly PinnedFile[];
  /** The measures that its results must have. */
  readonly measures: readonly string[];
}

/** Throws an `InputError` that names each input which these snapshots cannot give. */
export async function pinFiles(
  content: ContentStore,
  model: ExternalModel,
  snapshots: readonly Snapshot[],
  engineVersion: string,
): Promise<PinnedFile[]> {
  const inputs = inputsOf(model);
  const bySubject = new Map(snapshots.map((snapshot) => [`${snapshot.kind} ${snapshot.key}`, snapshot]));
  const bases = await basesFor(content, model, snapshots);
  const files = new Map<string, PinnedFile["parts"][number][]>();
  const problems: { path: string; message: string }[] = [];

  for (const input of inputs) {
    const { path, sheet, source } = input;
    const { kind, key } = subjectOf(source);
    const snapshot = bySubject.get(`${kind} ${key}`);
    const rule = snapshot && source.section && ruleOf(bases[key]!, source);
    const parts = files.get(path) ?? files.set(path, []).get(path)!;
    const complain = (message: string): number => problems.push({ path: placeOf(input), message });
    if (!snapshot) complain(`There is no ${kind} ${key}. Correct the key, or add it in the same proposal.`);
    else if (!source.section) parts.push({ sheet, tableHash: snapshot.resolvedHash });
    else if (!rule)
      complain(`No rule gives the ${sourceWords(source)}. Correct the input's "for", or add a rule.`);
    else {
      const ruleHash = await content.store({ ...rule, when: undefined });
      parts.push({
        sheet,
        section: source.section,
        ruleHash,
        calendarYears: source.calendarYears,
        engineVersion,
      });
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  return [...files].map(([path, parts]) => ({ path, parts }));
}

export async function basesFor(
  { load }: Pick<ContentStore, "load">,
  model: ExternalModel,
  snapshots: readonly Snapshot[],
): Promise<Readonly<Record<string, Basis>>> {
  if (inputsOf(model).every(({ source }) => source.basis === undefined)) return {};
  return (
    await assembleModel(
      snapshots.filter(({ kind }) => kind !== "product"),
      load,
    )
  ).bases;
}

function ruleOf(basis: Basis, source: InputSource): object | undefined {
  const { rulesOf, unmatched } = RATE_SECTIONS[source.section!];
  const rules = rulesOf(basis);
  return rules?.[matchRule(rules, source.for ?? {})] ?? unmatched;
}

/** What the rules that an input passes over depend on, and its `for` does not say. */
export function unsaidConditions(basis: Basis, source: InputSource): string[] {
  const policies = source.for ?? {};
  const rules = RATE_SECTIONS[source.section!].rulesOf(basis) ?? [];
  const matched = matchRule(rules, policies);
  const conditions = (matched < 0 ? rules : rules.slice(0, matched)).flatMap(({ when }) =>
    conditionsOf(when),
  );
  return [
    ...new Set(conditions.filter((one) => valueOn(one, policies) === undefined).map(({ label }) => label)),
  ];
}
