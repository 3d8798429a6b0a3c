import type { BasisDocument, Method } from "@basisbook/calc";
import type { Subject } from "../versions/subject";
import type { Unfinished } from "./documents/editable";
import type { DraftChange } from "./draft";

/** A basis's usual method and conventions. It holds no rate: each is left for its author to give. */
export interface Starter {
  readonly label: string;
  readonly description: string;
  readonly bases: Readonly<Record<string, Unfinished<BasisDocument>>>;
  readonly withProduct?: true;
}

const BLANK = { mortality: [{ table: { file: "" } }], interest: [{}] };

const statutory = (method: Method): Unfinished<BasisDocument> => ({
  method,
  conventions: { claims: "at-death", reserves: "mean" },
  ...BLANK,
});

const GAAP: Unfinished<BasisDocument> = {
  method: "ldti",
  conventions: { claims: "at-death", lapses: "monthly" },
  ...BLANK,
  currentInterest: {},
  lapse: [{}],
};

export const STARTERS: readonly Starter[] = [
  {
    label: "US statutory and GAAP, with a product",
    description: "The CRVM and LDTI bases below, and a product that names both.",
    bases: { stat: statutory("crvm"), gaap: GAAP },
    withProduct: true,
  },
  {
    label: "US statutory: CRVM",
    description: "Mean reserves, with claims paid at death.",
    bases: { stat: statutory("crvm") },
  },
  {
    label: "US statutory: Regulation XXX",
    description: "For term insurance. Mean reserves, with claims paid at death.",
    bases: { xxx: statutory("xxx") },
  },
  {
    label: "US statutory: VM-20",
    description: "The net premium reserve of term insurance, as a mean reserve.",
    bases: { vm20: statutory("vm20-npr") },
  },
  {
    label: "US GAAP: LDTI",
    description: "Locked-in and current interest, monthly lapses and claims paid at death.",
    bases: { gaap: GAAP },
  },
];

/** The changes with a starter's after them. A key that is taken gets a number. */
export function started(
  { bases, withProduct }: Starter,
  changes: readonly DraftChange[],
  approved: readonly Subject[],
): DraftChange[] {
  const taken = new Set(
    [...approved, ...changes].filter(({ kind }) => kind === "BASIS").map(({ key }) => key),
  );
  const added = Object.entries(bases).map(([usual, document]): DraftChange => {
    let key = usual;
    for (let number = 2; taken.has(key); number++) key = `${usual}-${number}`;
    return { kind: "BASIS", key, basedOn: null, document };
  });
  const product: DraftChange = {
    kind: "PRODUCT",
    key: "",
    basedOn: null,
    document: { kind: "term", bases: {} },
  };
  return [...changes, ...added, ...(withProduct ? [withDraftedBases(product, added)] : [])];
}

const BOOKS: Readonly<Record<Method, string>> = {
  "net-level": "statutory",
  fpt: "statutory",
  crvm: "statutory",
  xxx: "statutory",
  "vm20-npr": "statutory",
  ldti: "gaap",
  "best-estimate": "solvency",
};

/** A new product starts on the new bases of its draft, where a book has only one. */
export function withDraftedBases(change: DraftChange, changes: readonly DraftChange[]): DraftChange {
  if (change.kind !== "PRODUCT" || change.basedOn !== null) return change;
  const bases = ["statutory", "gaap"].flatMap((book) => {
    const keys = changes
      .filter(({ kind, key, basedOn }) => kind === "BASIS" && key && basedOn === null)
      .filter(({ document }) => BOOKS[(document as BasisDocument).method!] === book)
      .map(({ key }) => key);
    return keys.length === 1 ? [[book, keys[0]] as const] : [];
  });
  return { ...change, document: { ...change.document, bases: Object.fromEntries(bases) } };
}
