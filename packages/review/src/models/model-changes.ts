import { counted, parseWith } from "@basisbook/calc";
import type { Diff, Setting } from "../diffs/diff.js";
import { diffSettings } from "../diffs/diff-documents.js";
import { figure, multiple } from "../diffs/figures.js";
import type { Merge, MergeRequest } from "../merging/conflict.js";
import { mergeDocuments } from "../merging/merge-documents.js";
import { byEntry, byKey, inside, merge, type Merger, oneValue } from "../merging/three-way.js";
import type { Subject } from "../subjects/version.js";
import {
  type ExternalModel,
  externalModelSchema,
  hasMeasures,
  type InputSource,
  inputsOf,
  isRequired,
  placeOf,
} from "./external-model.js";

export const parseExternalModel = (document: unknown): ExternalModel =>
  parseWith(externalModelSchema, document);

export function subjectOf({ table, basis }: InputSource): Subject {
  return table === undefined ? { kind: "basis", key: basis! } : { kind: "table", key: table };
}

/** Each once. */
export function subjectsReadBy(model: ExternalModel): Subject[] {
  const subjects = inputsOf(model).map(({ source }) => subjectOf(source));
  return [...new Map(subjects.map((subject) => [`${subject.kind} ${subject.key}`, subject])).values()];
}

export function sourceWords({
  table,
  basis,
  section,
  for: { attributes, ...policies } = {},
  calendarYears,
}: InputSource): string {
  if (table !== undefined) return `table ${table}`;
  const conditions = Object.entries({ ...attributes, ...policies })
    .map(([name, value]) => `${name} ${value}`)
    .sort();
  return [
    `final ${section} rates of basis ${basis}`,
    conditions.length > 0 && `for ${conditions.join(", ")}`,
    calendarYears && `in ${calendarYears.join(" to ")}`,
  ]
    .filter(Boolean)
    .join(" ");
}

function settingsOf(model: ExternalModel): Setting[] {
  const figures = !hasMeasures(model) ? "none" : isRequired(model) ? "required" : "advisory";
  return [
    {
      address: "runner",
      section: "runner",
      label: "Runner",
      value: model.runner ?? "none, so results are entered by hand",
    },
    { address: "required", section: "required", label: "Figures", value: figures },
    ...Object.entries(model.measures ?? {}).map(([name, { threshold, amount }]) => ({
      address: `measures/${encodeURIComponent(name)}`,
      section: "measures",
      label: `Material move in ${name}`,
      value:
        [threshold !== undefined && multiple(threshold), amount !== undefined && figure(amount)]
          .filter(Boolean)
          .join(" or ") || "as for any total",
    })),
    ...inputsOf(model).map((input) => ({
      address: ["inputs", input.path, input.sheet ?? []].flat().map(encodeURIComponent).join("/"),
      section: "inputs",
      label: placeOf(input),
      value: sourceWords(input.source),
    })),
  ];
}

/** `before` is `null` for a new model, whose inputs may be hundreds. */
export function diffExternalModel(before: ExternalModel | null, after: ExternalModel): Diff {
  const diff = diffSettings(before && settingsOf(before), settingsOf(after));
  if (before) return diff;
  const text = `It reads ${counted(Object.keys(after.inputs).length, "file")}`;
  return {
    ...diff,
    sentences: diff.sentences.map((one) => (one.section === "inputs" ? { ...one, text } : one)),
  };
}

/** Names that the author chose are shown as they are. */
const byName = (merger: Merger): Merger =>
  byEntry((sides, place, name) => merge(sides, inside(place, encodeURIComponent(name), name), merger));

const input: Merger = (sides, place) =>
  Object.values(sides).every((side) => (side as { sheets?: object } | undefined)?.sheets)
    ? byKey({ sheets: byName(oneValue) })(sides, place)
    : oneValue(sides, place);

export function mergeExternalModel(request: MergeRequest<ExternalModel>): Merge<ExternalModel> {
  return mergeDocuments(
    byKey({ inputs: byName(input), measures: byName(byKey()) }),
    parseExternalModel,
    request,
  );
}
