import {
  type StatedBasis,
  type BasisDocument,
  citations,
  parseBasis,
  parseProduct,
  parseWith,
  type Product,
  type ProductDocument,
  resolveStatedBasis,
  resolveProduct,
} from "@basisbook/calc";
import type { Diff } from "../diffs/diff.js";
import { diffApprovalPolicy, diffBasis, diffProduct } from "../diffs/diff-documents.js";
import { mergeApprovalPolicy, mergeBasis, mergeProduct } from "../merging/merge-documents.js";
import {
  APPROVAL_POLICY_KEY,
  type ApprovalPolicy,
  approvalPolicySchema,
  DEFAULT_APPROVAL_POLICY,
} from "../subjects/approval-policy.js";
import type { Kind, Subject } from "../subjects/version.js";
import { curve } from "./curve.js";
import { externalModel } from "./external-model.js";
import type { KindDefinition } from "./kind.js";
import { table } from "./table.js";

const basis: KindDefinition<BasisDocument, StatedBasis> = {
  noun: "basis",
  key: { from: "change" },
  initial: null,
  inModel: true,
  external: false,
  observed: false,
  markers: ["method", "mortality", "derivedFrom"],
  parse: parseBasis,
  resolve: resolveStatedBasis,
  diff: diffBasis,
  merge: mergeBasis,
  references: {
    files: citations,
    // A curve that is locked in is not among them: its rates were copied when the basis was written.
    subjects: ({ derivedFrom, currentInterest }) => [
      ...(derivedFrom === undefined ? [] : [{ kind: "basis", key: derivedFrom } as const]),
      ...(currentInterest?.curve === undefined
        ? []
        : [{ kind: "curve", key: currentInterest.curve } as const]),
    ],
  },
};

const product: KindDefinition<ProductDocument, Product> = {
  noun: "product",
  key: { from: "document", field: "code" },
  initial: null,
  inModel: true,
  external: false,
  observed: false,
  markers: ["kind", "code"],
  parse: parseProduct,
  resolve: (document, read) => resolveProduct(document, read),
  diff: diffProduct,
  merge: mergeProduct,
  references: {
    files: citations,
    subjects: ({ bases }) => Object.values(bases).map((key) => ({ kind: "basis", key })),
  },
};

const approvalPolicy: KindDefinition<ApprovalPolicy, ApprovalPolicy> = {
  noun: "approval policy",
  key: { from: "kind", key: APPROVAL_POLICY_KEY },
  initial: DEFAULT_APPROVAL_POLICY,
  inModel: false,
  external: false,
  observed: false,
  markers: ["reviewers", "materialReviewers"],
  parse: (document) => parseWith(approvalPolicySchema, document),
  resolve: async (document) => document,
  diff: diffApprovalPolicy,
  merge: mergeApprovalPolicy,
  references: null,
};

export const KINDS: Readonly<Record<Kind, KindDefinition>> = {
  basis,
  product,
  table,
  "approval-policy": approvalPolicy,
  "external-model": externalModel,
  curve,
};

export const EVERY_KIND = Object.keys(KINDS) as readonly Kind[];

/** Whether there is only one subject of the kind, which then needs no key. */
export function isSingleton(kind: Kind): boolean {
  return KINDS[kind].key.from === "kind";
}

/** Whether none of these changes is any business of our own engine. */
export function areExternal(changes: readonly Subject[]): boolean {
  return changes.every(({ kind }) => KINDS[kind].external);
}

export function nameOf({ kind, key }: Subject): string {
  const { noun } = KINDS[kind];
  return isSingleton(kind) ? `the ${noun}` : `${noun} ${key}`;
}

/** The kind of a document that came with nothing to say what it is. */
export function kindOfDocument(document: unknown): Kind | undefined {
  if (typeof document !== "object" || document === null) return undefined;
  return EVERY_KIND.find((kind) => KINDS[kind].markers.some((key) => key in document));
}

/** With no `before`, `after` is compared with what its kind starts as. */
export function diffResolved(kind: Kind, before: object | null, after: object): Diff {
  return KINDS[kind].diff(before ?? KINDS[kind].initial, after);
}
