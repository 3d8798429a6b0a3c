import type { Book } from "../documents/purposes.js";
import type {
  GaapTotals,
  SolvencyRisks,
  SolvencyTotals,
  StatutoryTotals,
  Valuation,
} from "./valuation-types.js";

interface TotalFacts {
  readonly label: string;
  readonly book: Book;
  /** Undefined where the valuation does not have that book. */
  readonly of: (valuation: Pick<Valuation, Book>) => number | undefined;
}

/** The totals that are compared, stressed and judged for materiality, in the order in which they are shown. */
export const TOTALS = {
  statutory: { label: "Statutory", book: "statutory", of: ({ statutory }): number => statutory.total },
  gaap: { label: "GAAP", book: "gaap", of: ({ gaap }): number => gaap.total },
  gaapBalanceSheet: {
    label: "GAAP balance sheet",
    book: "gaap",
    of: ({ gaap }): number => gaap.balanceSheet,
  },
  solvency: {
    label: "Solvency II",
    book: "solvency",
    of: ({ solvency }): number | undefined => solvency?.total,
  },
} as const satisfies Record<string, TotalFacts>;

export type Total = keyof typeof TOTALS;
export const TOTAL_KEYS = Object.keys(TOTALS) as readonly Total[];
export const LABELLED_TOTALS = TOTAL_KEYS.map((key) => [key, TOTALS[key].label] as const);

type Labels<Keys extends PropertyKey> = Readonly<Record<Keys, string>>;

/** The label of every figure in each book, in the order in which they are shown. A customary term follows in brackets. */
export const FIGURES = {
  statutory: {
    basic: "Basic reserve",
    deficiency: "Deficiency reserve",
    cashValueExcess: "Cash value excess",
    total: "Total",
    netPremiums: "Net premiums",
  } as const satisfies Labels<keyof StatutoryTotals>,
  gaap: {
    lockedIn: "Liability at the locked-in rate (LFPB)",
    deferredProfit: "Deferred profit (DPL)",
    total: "Total",
    currentRateEffect: "Current-rate effect (in AOCI)",
    balanceSheet: "Balance sheet",
    current: "Liability at the current rate (LFPB)",
    netPremiums: "Net premiums",
  } as const satisfies Labels<keyof GaapTotals>,
  solvency: {
    bestEstimate: "Best estimate",
    riskMargin: "Risk margin",
    total: "Total",
    mortality: "Mortality risk",
    longevity: "Longevity risk",
    expense: "Expense risk",
    lapse: "Lapse risk",
    catastrophe: "Catastrophe risk",
    lifeCapital: "Life underwriting capital (life SCR)",
  } as const satisfies Labels<Exclude<keyof SolvencyTotals, "risks" | "lapseRisks"> | keyof SolvencyRisks>,
} satisfies Record<Book, object>;

/** For a program that can import only types: a copy of this type must have the same labels. */
export type FigureLabels = typeof FIGURES;
export type TotalLabels = { readonly [Key in Total]: (typeof TOTALS)[Key]["label"] };

export interface Figure {
  readonly book: Book;
  readonly key: string;
  readonly label: string;
  readonly amount: number;
}

/** Every figure of every book that a valuation has. */
export function figuresOf({ statutory, gaap, solvency }: Pick<Valuation, Book>): Figure[] {
  const inBook = <Key extends string>(
    book: Book,
    labels: Labels<Key>,
    amounts: Readonly<Record<NoInfer<Key>, number>>,
  ): Figure[] =>
    (Object.keys(labels) as Key[]).map((key) => ({ book, key, label: labels[key], amount: amounts[key] }));
  return [
    ...inBook("statutory", FIGURES.statutory, statutory),
    ...inBook("gaap", FIGURES.gaap, gaap),
    ...(solvency ? inBook("solvency", FIGURES.solvency, { ...solvency, ...solvency.risks }) : []),
  ];
}
