import type { Basis, Product } from "@basisbook/calc";
import type { Diff } from "./diff.js";
import { diffApprovalPolicy, diffBasis, diffProduct } from "./diff-documents.js";
import type { ApprovalPolicy } from "../subjects/approval-policy.js";
import type { Kind } from "../subjects/version.js";

export function diffResolved(kind: Kind, before: object | null, after: object): Diff {
  if (kind === "basis") return diffBasis(before as Basis | null, after as Basis);
  if (kind === "product") return diffProduct(before as Product | null, after as Product);
  return diffApprovalPolicy(before as ApprovalPolicy | null, after as ApprovalPolicy);
}
