import type { SubjectKind } from "@/generated/graphql";

/** Something that changes only by proposal. */
export interface Subject {
  readonly kind: SubjectKind;
  readonly key: string;
}

interface KindPages {
  readonly label: string;
  /** The path under which its pages are, and its downloads under /exports. */
  readonly path: string;
  /** The parameter of a link that opens it in the editor. */
  readonly parameter: string;
  /** For a kind of which there is only one. */
  readonly onlyKey: string | null;
  /** The page that lists it. */
  readonly list: { readonly label: string; readonly href: string };
  /** Whether a version can be downloaded as a zip, and a diff as a workbook. */
  readonly downloads: readonly ("zip" | "diff")[];
  /** Only other engines read it, so our reserves and premiums say nothing of a change to it. */
  readonly external?: true;
}

const BASES_AND_PRODUCTS = { label: "Bases and products", href: "/bases" };

/** How each kind is named and linked to. Its editor is in `editing/kind-editors.tsx`, which few pages need load. */
export const SUBJECT_KINDS: Readonly<Record<SubjectKind, KindPages>> = {
  BASIS: {
    label: "Basis",
    path: "/bases",
    parameter: "basis",
    onlyKey: null,
    list: BASES_AND_PRODUCTS,
    downloads: ["zip", "diff"],
  },
  PRODUCT: {
    label: "Product",
    path: "/products",
    parameter: "product",
    onlyKey: null,
    list: BASES_AND_PRODUCTS,
    downloads: ["zip", "diff"],
  },
  TABLE: {
    label: "Table",
    path: "/tables",
    parameter: "table",
    onlyKey: null,
    list: { label: "Tables", href: "/tables" },
    downloads: ["diff"],
    external: true,
  },
  CURVE: {
    label: "Curve",
    path: "/curves",
    parameter: "curve",
    onlyKey: null,
    list: { label: "Curves", href: "/curves" },
    downloads: [],
  },
  APPROVAL_POLICY: {
    label: "Approval policy",
    path: "/approval-policy",
    parameter: "approval-policy",
    onlyKey: "approval-policy",
    list: BASES_AND_PRODUCTS,
    downloads: [],
  },
  EXTERNAL_MODEL: {
    label: "Model",
    path: "/models",
    parameter: "model",
    onlyKey: null,
    list: { label: "Models and releases", href: "/models" },
    downloads: [],
    external: true,
  },
};

export const EVERY_KIND = Object.keys(SUBJECT_KINDS) as readonly SubjectKind[];

export const areExternal = (changes: readonly Subject[]): boolean =>
  changes.length > 0 && changes.every(({ kind }) => SUBJECT_KINDS[kind].external);

export function subjectName({ kind, key }: Subject): string {
  const { label, onlyKey } = SUBJECT_KINDS[kind];
  if (onlyKey) return label;
  return key ? `${label} ${key}` : `New ${label.toLowerCase()}`;
}

/** Such as "basis gaap". */
export const subjectInSentence = (subject: Subject): string =>
  subjectName(subject).replace(/^./, (first) => first.toLowerCase());

export function subjectPath({ kind, key }: Subject): string {
  const { path, onlyKey } = SUBJECT_KINDS[kind];
  return onlyKey ? path : `${path}/${encodeURIComponent(key)}`;
}

/** The editor, opened on the version in force. */
export function proposePath({ kind, key }: Subject): string {
  const { parameter, onlyKey } = SUBJECT_KINDS[kind];
  return `/proposals/new?${onlyKey ? parameter : `${parameter}=${encodeURIComponent(key)}`}`;
}

/** What a `proposePath` asks to change. */
export function linkedSubject(search: Pick<URLSearchParams, "get">): Subject | undefined {
  return EVERY_KIND.flatMap((kind) => {
    const { parameter, onlyKey } = SUBJECT_KINDS[kind];
    const key = search.get(parameter);
    return key === null ? [] : { kind, key: onlyKey ?? key };
  })[0];
}
