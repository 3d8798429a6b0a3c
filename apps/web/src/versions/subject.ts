import type { SubjectKind } from "@/generated/graphql";

/** A basis, a product or the approval policy. */
export interface Subject {
  readonly kind: SubjectKind;
  readonly key: string;
}

export function subjectName({ kind, key }: Subject): string {
  if (kind === "APPROVAL_POLICY") return "Approval policy";
  if (!key) return kind === "BASIS" ? "New basis" : "New product";
  return `${kind === "BASIS" ? "Basis" : "Product"} ${key}`;
}

export function subjectPath({ kind, key }: Subject): string {
  if (kind === "APPROVAL_POLICY") return "/approval-policy";
  return `/${kind === "BASIS" ? "bases" : "products"}/${encodeURIComponent(key)}`;
}

/** The editor, opened on the version in force. */
export function proposePath({ kind, key }: Subject): string {
  return `/proposals/new?${kind === "APPROVAL_POLICY" ? "approval-policy" : `${kind.toLowerCase()}=${encodeURIComponent(key)}`}`;
}
