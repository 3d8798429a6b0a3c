import type { Band, BasisDocument, ProductDocument, When } from "@basisbook/calc";
import { sentenceCase } from "./format";

export const METHODS: Record<BasisDocument["method"], string> = {
  "net-level": "Net level premium",
  fpt: "Full preliminary term",
  crvm: "CRVM",
  ldti: "US GAAP (LDTI)",
  "best-estimate": "Best estimate",
};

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

export function bandInWords([from, to]: Partial<Band>): string {
  if (from == null) return to == null ? "any" : `to ${to}`;
  if (to == null) return `from ${from}`;
  return from === to ? String(from) : `${from}–${to}`;
}

/** The policies that a rule is for: "TERM, male, smoker, issues from 2021". */
export function whenInWords(
  when: (Omit<When, "issueYears"> & { issueYears?: Partial<Band> }) | undefined,
): string {
  const { product, sex, riskClass, issueYears } = when ?? {};
  const parts = [
    product,
    sex && SEXES[sex]?.toLowerCase(),
    riskClass,
    issueYears && `issues ${bandInWords(issueYears)}`,
  ];
  const words = parts.filter(Boolean).join(", ") || "all policies";
  return product ? words : words.charAt(0).toUpperCase() + words.slice(1);
}
