import type { BasisDocument } from "./basis.js";
import type { Book, Purpose } from "./purposes.js";
import { BASIS_SECTIONS, type BasisSection, SECTION_KEYS } from "./sections.js";

export type Method = BasisDocument["method"];

export interface MethodFacts {
  /** As it reads within a sentence. */
  readonly label: string;
  /** The book that it is meant for. */
  readonly book: Book;
  /** The sections that its reserves read, beside those that every statutory reserve does. */
  readonly alsoReads: readonly BasisSection[];
  /** A quote's reserves are never below 0. A portfolio's never are, under any method. */
  readonly floored: boolean;
  readonly hasDeficiency: boolean;
}

/** What each reserve method is. `RESERVERS` holds its formulas. */
export const METHODS: Readonly<Record<Method, MethodFacts>> = {
  "net-level": {
    label: "net level premium",
    book: "statutory",
    alsoReads: [],
    floored: false,
    hasDeficiency: true,
  },
  fpt: {
    label: "full preliminary term",
    book: "statutory",
    alsoReads: [],
    floored: false,
    hasDeficiency: true,
  },
  crvm: { label: "CRVM", book: "statutory", alsoReads: [], floored: true, hasDeficiency: true },
  ldti: { label: "LDTI", book: "gaap", alsoReads: [], floored: true, hasDeficiency: false },
  "best-estimate": {
    label: "best estimate",
    book: "solvency",
    alsoReads: ["expenses"],
    floored: false,
    hasDeficiency: false,
  },
};

export const methodsFor = (book: Book): Method[] =>
  (Object.keys(METHODS) as Method[]).filter((method) => METHODS[method].book === book);

/** The sections that policies are valued on for a purpose. A change to any other needs no second valuation. */
export function sectionsRead(purpose: Purpose, method: Method): BasisSection[] {
  const also = purpose === "statutory" ? METHODS[method].alsoReads : [];
  return SECTION_KEYS.filter((key) => BASIS_SECTIONS[key].readFor.includes(purpose) || also.includes(key));
}
