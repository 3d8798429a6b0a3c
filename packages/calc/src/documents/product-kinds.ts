interface KindFacts {
  readonly label: string;
  /** Life insurance, an income while alive, or an income while on claim. */
  readonly line: "life" | "annuity" | "health";
  readonly paysOnDeath: boolean;
  readonly paysAtMaturity: boolean;
  /**
   * The share of the sum assured that is in force in a policy month, where that is not all of it. Death claims,
   * catastrophe risk and the insurance in force that releases deferred profit all follow it.
   */
  readonly shareInForce?: (month: number, termMonths: number) => number;
  /** Whether it is sold for a term, or for life. With `always`, a policy that has no term is refused. */
  readonly hasTerm: "always" | "usually" | "seldom";
  /** The first and last issue age on a rate card. */
  readonly usualAges: readonly [number, number];
}

const LIFE = { line: "life", paysOnDeath: true, paysAtMaturity: false, usualAges: [20, 70] } as const;
const INCOME = { paysOnDeath: false, paysAtMaturity: false } as const;

const KINDS = {
  term: { ...LIFE, label: "Term", hasTerm: "usually" },
  "whole-life": { ...LIFE, label: "Whole life", hasTerm: "seldom" },
  endowment: { ...LIFE, label: "Endowment", paysAtMaturity: true, hasTerm: "usually" },
  "pure-endowment": {
    ...LIFE,
    label: "Pure endowment",
    paysOnDeath: false,
    paysAtMaturity: true,
    hasTerm: "always",
  },
  annuity: { ...INCOME, label: "Annuity", line: "annuity", hasTerm: "seldom", usualAges: [50, 80] },
  "disability-income": {
    ...INCOME,
    label: "Disability income",
    line: "health",
    hasTerm: "usually",
    usualAges: [20, 60],
  },
  "long-term-care": {
    ...INCOME,
    label: "Long-term care",
    line: "health",
    hasTerm: "seldom",
    usualAges: [50, 80],
  },
} satisfies Record<string, KindFacts>;

export type ProductKind = keyof typeof KINDS;

/** What each kind of contract pays, and its usual terms. The product schema takes its kinds from here. */
export const PRODUCT_KINDS: Readonly<Record<ProductKind, KindFacts>> = KINDS;
export const KIND_NAMES = Object.keys(KINDS) as [ProductKind, ...ProductKind[]];

export const paysOnDeath = (kind: ProductKind): boolean => PRODUCT_KINDS[kind].paysOnDeath;
export const paysAtMaturity = (kind: ProductKind): boolean => PRODUCT_KINDS[kind].paysAtMaturity;
export const isLife = (kind: ProductKind): boolean => PRODUCT_KINDS[kind].line === "life";
export const isAnnuity = (kind: ProductKind): boolean => PRODUCT_KINDS[kind].line === "annuity";
export const isHealth = (kind: ProductKind): boolean => PRODUCT_KINDS[kind].line === "health";
