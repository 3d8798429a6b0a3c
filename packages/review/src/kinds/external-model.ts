import type { ExternalModel } from "../models/external-model.js";
import {
  diffExternalModel,
  mergeExternalModel,
  parseExternalModel,
  subjectsReadBy,
} from "../models/model-changes.js";
import type { KindDefinition } from "./kind.js";

export const externalModel: KindDefinition<ExternalModel, ExternalModel> = {
  noun: "model",
  key: { from: "change" },
  initial: null,
  inModel: false,
  external: true,
  observed: false,
  markers: ["inputs"],
  parse: parseExternalModel,
  resolve: async (document) => document,
  diff: diffExternalModel,
  merge: mergeExternalModel,
  references: { files: () => [], subjects: subjectsReadBy },
};
