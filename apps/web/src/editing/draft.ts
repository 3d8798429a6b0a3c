import type { ProposalInput, SubjectKind } from "@/generated/graphql";

export interface DraftChange {
  readonly kind: SubjectKind;
  /** A product's is the code in its document. */
  readonly key: string;
  /** The version that was edited. Null for something new. */
  readonly basedOn: number | null;
  readonly document: object;
  readonly owner?: string | null;
  readonly source?: string | null;
  readonly reviewEveryMonths?: number | null;
  /** Opened in the editor, and not edited yet. */
  readonly untouched?: boolean;
}

/** A proposal as it stands in the editor. */
export interface Draft {
  readonly title: string;
  readonly rationale: string;
  readonly effectiveFrom: string;
  readonly changes: readonly DraftChange[];
  /** The revision that it was started from, if it revises a proposal. */
  readonly revision?: number;
}

export function inputOf({ title, rationale, effectiveFrom, changes }: Draft): ProposalInput {
  const ofKind = (wanted: SubjectKind): DraftChange[] => changes.filter(({ kind }) => kind === wanted);
  const bare = ({ document, basedOn }: DraftChange): Pick<DraftChange, "document" | "basedOn"> => ({
    document,
    basedOn,
  });
  return {
    title,
    rationale,
    effectiveFrom,
    bases: ofKind("BASIS").map(({ kind, untouched, ...change }) => change),
    products: ofKind("PRODUCT").map(bare),
    approvalPolicy: ofKind("APPROVAL_POLICY").map(bare)[0],
  };
}

/** Where a change is in the input, and so where the server's problems with it are. */
export function pathOf({ changes }: Draft, change: DraftChange): string {
  const index = changes.filter(({ kind }) => kind === change.kind).indexOf(change);
  return { BASIS: `bases[${index}]`, PRODUCT: `products[${index}]`, APPROVAL_POLICY: "approvalPolicy" }[
    change.kind
  ];
}

export const NEW_BASIS: DraftChange = {
  kind: "BASIS",
  key: "",
  basedOn: null,
  document: { method: "net-level", mortality: [{ table: { file: "" } }], interest: [{}] },
};

export const NEW_PRODUCT: DraftChange = {
  kind: "PRODUCT",
  key: "",
  basedOn: null,
  document: { kind: "term", bases: {} },
};
