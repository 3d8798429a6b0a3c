import {
  type CurveDocument,
  curveSchema,
  type DatedCurve,
  isFileReference,
  parseWith,
  resolveCurve,
} from "@basisbook/calc";
import { oddMove } from "../checks/curve-moves.js";
import { diffCurve } from "../diffs/diff-documents.js";
import { mergeDocuments } from "../merging/merge-documents.js";
import { curve as curveMerger } from "../merging/merge-rates.js";
import type { KindDefinition } from "./kind.js";

const parse = (document: unknown): CurveDocument => parseWith(curveSchema, document);

export const curve: KindDefinition<CurveDocument, DatedCurve> = {
  noun: "curve",
  key: { from: "change" },
  initial: null,
  inModel: true,
  external: false,
  observed: { dateOf: ({ date }) => date, oddity: oddMove },
  markers: ["spot"],
  parse,
  resolve: resolveCurve,
  diff: diffCurve,
  merge: (request) => mergeDocuments(curveMerger(), parse, request),
  references: {
    files: ({ spot }) => (isFileReference(spot) ? [{ path: "spot", expects: "spot", reference: spot }] : []),
    subjects: () => [],
  },
};
