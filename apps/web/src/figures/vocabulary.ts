import type { Band, BasisDocument, Method, ProductDocument, When } from "@basisbook/calc";
import { sentenceCase } from "./format";

export const METHODS: Record<Method, string> = {
  "net-level": "Net level premium",
  fpt: "Full preliminary term",
  crvm: "CRVM",
  xxx: "Regulation XXX",
  "vm20-npr": "VM-20 net premium reserve",
  ldti: "US GAAP (LDTI)",
  "best-estimate": "Best estimate",
};

/** A derived basis may leave its method to its parent. */
export const methodInWords = ({
  method,
  derivedFrom,
}: Pick<BasisDocument, "method" | "derivedFrom">): string =>
  [method && METHODS[method], derivedFrom && `${method ? "derived" : "Derived"} from ${derivedFrom}`]
    .filter(Boolean)
    .join(", ");

export const KINDS: Record<ProductDocument["kind"], string> = {
  term: "Term",
  "whole-life": "Whole life",
  endowment: "Endowment",
  "pure-endowment": "Pure endowment",
  annuity: "Annuity",
  "disability-income": "Disability income",
  "long-term-care": "Long-term care",
};

export const SEXES = { M: "Male", F: "Female", U: "Unisex" } as const;

export const FREQUENCIES = [
  [1, "Yearly"],
  [2, "Half-yearly"],
  [4, "Quarterly"],
  [12, "Monthly"],
] as const;

export const sectionName = (section: string): string =>
  section === "lapse" ? "Lapses" : sentenceCase(section);

function bandInWords(band: Partial<Band>, format: (end: number) => string = String): string {
  const [from, to] = band.map((end) => (end == null ? end : format(end)));
  if (from == null) return to == null ? "any" : `to ${to}`;
  if (to == null) return `from ${from}`;
  return from === to ? from : `${from}–${to}`;
}

type BandKey = "issueYears" | "issueAges" | "sumAssured" | "levelYears";

/** The policies that a rule is for: "TERM, male, smoker, issues from 2021". */
export function whenInWords(
  when: (Omit<When, BandKey> & { [Key in BandKey]?: Partial<Band> }) | undefined,
): string {
  const {
    product,
    sex,
    riskClass,
    issueYears,
    issueAges,
    sumAssured,
    levelYears,
    attributes = {},
  } = when ?? {};
  const anyOf = (names: unknown): string => [names].flat().join(" or ");
  const parts = [
    product && anyOf(product),
    sex && anyOf([sex].flat().map((each) => SEXES[each]?.toLowerCase())),
    riskClass && anyOf(riskClass),
    issueYears && `issues ${bandInWords(issueYears)}`,
    issueAges && `issue ages ${bandInWords(issueAges)}`,
    sumAssured && `sum assured ${bandInWords(sumAssured, (amount) => amount.toLocaleString("en-US"))}`,
    levelYears && `level years ${bandInWords(levelYears)}`,
    ...Object.entries(attributes).map(([name, values]) => `${name} ${anyOf(values)}`),
  ];
  const words = parts.filter(Boolean).join(", ") || "all policies";
  return product ? words : words.charAt(0).toUpperCase() + words.slice(1);
}
