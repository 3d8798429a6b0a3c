import type { LIMITS } from "../base/limits.js";
import type { BasisDocument } from "./basis.js";
import type { Book, Purpose } from "./purposes.js";
import { BASIS_SECTIONS, type BasisSection, SECTION_KEYS } from "./sections.js";

export type Method = NonNullable<BasisDocument["method"]>;

interface MethodFacts {
  /** As it reads within a sentence. */
  readonly label: string;
  /** The book that it is meant for. */
  readonly book: Book;
  /** The sections that its reserves read, beside those that every statutory reserve does. */
  readonly alsoReads: readonly BasisSection[];
  /** A quote's reserves are never below 0. A portfolio's never are, under any method. */
  readonly floored: boolean;
  readonly hasDeficiency: boolean;
  /** The first-year expense allowance in a level net premium: full preliminary term's, or that within CRVM's limit. */
  readonly allowance: "none" | "full" | "limited";
  /** How it uses the premium that is charged: as a cap on its net premium, or in its place and with expenses. */
  readonly charged: "unused" | "cap" | "valued";
  /** It is only for term insurance with no cash values that pays for the whole term, and sets the lapses itself. */
  readonly termOnly: boolean;
  /** It can value a policy whose premium is renewed at the end of a level period. */
  readonly takesRenewals: boolean;
  /** What its statutory reserves leave out, where that is not what formula reserves do. */
  readonly limit?: keyof typeof LIMITS;
}

const LEVEL = {
  charged: "unused",
  book: "statutory",
  alsoReads: [],
  hasDeficiency: true,
  termOnly: false,
  takesRenewals: false,
} as const;
const TERM = {
  allowance: "none",
  charged: "unused",
  book: "statutory",
  alsoReads: [],
  floored: true,
  termOnly: true,
  takesRenewals: true,
} as const;
const EXPECTED = { allowance: "none", hasDeficiency: false, termOnly: false, takesRenewals: true } as const;

/** What each reserve method is. `BY_YEAR` holds the formulas of those whose net premiums are not level. */
export const METHODS: Readonly<Record<Method, MethodFacts>> = {
  "net-level": { ...LEVEL, label: "net level premium", allowance: "none", floored: false },
  fpt: { ...LEVEL, label: "full preliminary term", allowance: "full", floored: false },
  crvm: { ...LEVEL, label: "CRVM", allowance: "limited", floored: true },
  xxx: { ...TERM, label: "Regulation XXX", hasDeficiency: true, limit: "xxx" },
  "vm20-npr": {
    ...TERM,
    label: "VM-20 net premium reserve",
    hasDeficiency: false,
    limit: "netPremiumReserve",
  },
  ldti: { ...EXPECTED, label: "LDTI", charged: "cap", book: "gaap", alsoReads: [], floored: true },
  "best-estimate": {
    ...EXPECTED,
    label: "best estimate",
    charged: "valued",
    book: "solvency",
    alsoReads: ["expenses"],
    floored: false,
  },
};

export const methodsFor = (book: Book): Method[] =>
  (Object.keys(METHODS) as Method[]).filter((method) => METHODS[method].book === book);

/** The sections that policies are valued on for a purpose. A change to any other needs no second valuation. */
export function sectionsRead(purpose: Purpose, method: Method): BasisSection[] {
  const also = purpose === "statutory" ? METHODS[method].alsoReads : [];
  return SECTION_KEYS.filter((key) => BASIS_SECTIONS[key].readFor.includes(purpose) || also.includes(key));
}
