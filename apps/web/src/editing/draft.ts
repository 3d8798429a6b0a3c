import type { DeclarationInput, ProposalInput, SubjectKind } from "@/generated/graphql";
import { EVERY_KIND, SUBJECT_KINDS } from "@/versions/subject";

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
  readonly untilNextVersion?: boolean;
  readonly register?: readonly DeclarationInput[];
  /** What the revision that it was started from retires or cancels, in sentences. Saving keeps those. */
  readonly endings?: readonly string[];
  /** The revision that it was started from, if it revises a proposal. */
  readonly revision?: number;
}

interface KindInput {
  /** Where its changes go in a proposal's input. */
  readonly field: keyof ProposalInput;
  /** Whether a change gives its key, which is otherwise fixed or in its document. */
  readonly hasKey: boolean;
  /** Whether it has an owner, a source and a review interval. */
  readonly hasStewardship: boolean;
  /** Whether the editor holds a file and edits in place of a document. They go beside its key. */
  readonly isFromFile?: true;
  /** Whether each version is an observation, and so no edit of another. */
  readonly isObserved?: true;
}

export const KIND_INPUTS: Readonly<Record<SubjectKind, KindInput>> = {
  BASIS: { field: "bases", hasKey: true, hasStewardship: true },
  PRODUCT: { field: "products", hasKey: false, hasStewardship: false },
  EXTERNAL_MODEL: { field: "externalModels", hasKey: true, hasStewardship: false },
  TABLE: { field: "tables", hasKey: true, hasStewardship: true, isFromFile: true },
  CURVE: { field: "curves", hasKey: true, hasStewardship: false, isObserved: true },
  APPROVAL_POLICY: { field: "approvalPolicy", hasKey: false, hasStewardship: false },
};

export function inputOf({
  title,
  rationale,
  effectiveFrom,
  changes,
  untilNextVersion,
  register,
}: Draft): ProposalInput {
  const fields = EVERY_KIND.map((kind) => {
    const { field, hasKey, hasStewardship, isFromFile, isObserved } = KIND_INPUTS[kind];
    const given = changes
      .filter((change) => change.kind === kind)
      .map(({ key, document, basedOn, owner, source, reviewEveryMonths }) => ({
        ...(isFromFile ? document : { document }),
        ...(!isObserved && { basedOn }),
        ...(hasKey && { key }),
        ...(hasStewardship && { owner, source, reviewEveryMonths }),
      }));
    return [field, SUBJECT_KINDS[kind].onlyKey ? given[0] : given] as const;
  });
  return {
    title,
    rationale,
    effectiveFrom,
    untilNextVersion,
    register: register && [...register],
    ...Object.fromEntries(fields),
  };
}

/** Where a change is in the input, and so where the server's problems with it are. */
export function pathOf({ changes }: Draft, change: DraftChange): string {
  const { field } = KIND_INPUTS[change.kind];
  const index = changes.filter(({ kind }) => kind === change.kind).indexOf(change);
  return SUBJECT_KINDS[change.kind].onlyKey ? field : `${field}[${index}]`;
}
