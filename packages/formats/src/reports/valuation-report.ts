import { FIGURES, figuresOf, type PolicyValue, PURPOSES, TOTALS, type Valuation } from "@basisbook/calc";
import type { Report, ReportCell, ReportSheet } from "./report.js";
import { type Field, filledSheet, sheetOf, warningsSheet } from "./sheet-of.js";

const REASONS = { "not-yet-issued": "Not yet issued", "past-term": "Past its term" } as const;

/** Programs look figures up by these labels, so they stay as they were released, without the customary term. */
const plain = (label: string): string => label.replace(/ \(.*\)$/, "");

export function valuationReport(valuation: Valuation, title = `Valuation at ${valuation.date}`): Report {
  return {
    title,
    sheets: [
      sheetOf("Totals", totals(valuation), [
        ["Book", "text", ([book]) => book],
        ["Item", "text", ([, item]) => item],
        ["Amount", "money", ([, , amount]) => amount],
      ]),
      ...filledSheet("Products", valuation.products, [
        ["Product", "text", ({ product }) => product],
        ["Policies", "integer", ({ inForce }) => inForce.count],
        ["Sum assured", "money", ({ inForce }) => inForce.sumAssured],
        [TOTALS.statutory.label, "money", ({ statutory }) => statutory.total],
        ["Of which deficiency", "money", ({ statutory }) => statutory.deficiency],
        [TOTALS.gaap.label, "money", ({ gaap }) => gaap.total],
        [TOTALS.gaapBalanceSheet.label, "money", ({ gaap }) => gaap.balanceSheet],
        [FIGURES.solvency.bestEstimate, "money", ({ solvency }) => solvency?.bestEstimate],
      ]),
      ...filledSheet("Cohorts", valuation.gaap.cohorts, [
        ["Product", "text", ({ product }) => product],
        ["Issue year", "year", ({ issueYear }) => issueYear],
        ["Policies", "integer", ({ policies }) => policies],
        ["Net premium ratio", "percent", ({ netPremiumRatio }) => netPremiumRatio],
        ["Locked in", "money", ({ lockedIn }) => lockedIn],
        ["Current", "money", ({ current }) => current],
        [plain(FIGURES.gaap.deferredProfit), "money", ({ deferredProfit }) => deferredProfit],
        [FIGURES.gaap.netPremiums, "money", ({ netPremiums }) => netPremiums],
        [
          "Note",
          "text",
          ({ capped, atIssue }) =>
            [capped && "capped", atIssue && "at-issue ratio"].filter(Boolean).join(", ") || null,
        ],
      ]),
      ...notValuedSheet(valuation.notValued),
      ...warningsSheet(valuation.warnings),
    ],
  };
}

export function notValuedSheet({ policies, count }: Valuation["notValued"]): ReportSheet[] {
  const rows = policies.map(({ id, product, reason }): (string | null)[] => [id, product, REASONS[reason]]);
  if (count > policies.length) rows.push([null, null, `And ${count - policies.length} more`]);
  return filledSheet("Not valued", rows, [
    ["Policy", "text", (row) => row[0]],
    ["Product", "text", (row) => row[1]],
    ["Reason", "text", (row) => row[2]],
  ]);
}

function totals(valuation: Valuation): [string, string, number][] {
  const { inForce, massLapse } = valuation;
  const book = (name: string, items: Record<string, number> | undefined): [string, string, number][] =>
    Object.entries(items ?? {}).map(([item, amount]) => [name, item, amount]);
  return [
    ...book("In force", {
      "Sum assured": inForce.sumAssured,
      "Annual premiums": inForce.annualPremiums,
      ...(inForce.singlePremiums && { "Of which single premiums": inForce.singlePremiums }),
    }),
    ...figuresOf(valuation).map(({ book, label, amount }): [string, string, number] => [
      PURPOSES[book],
      plain(label),
      amount,
    ]),
    ...book("Mass lapse", massLapse && { "Cash values paid": massLapse.cashValuesPaid }),
  ];
}

/** These headings are for programs, and match those of a policy file. A policy that was not valued adds 0, and its status says why. */
const POLICY_FIELDS: readonly Field<PolicyValue>[] = [
  ["policy_id", "text", ({ id }) => id],
  ["product", "text", ({ product }) => product],
  ["issue_year", "year", ({ issueYear }) => issueYear],
  ["status", "text", ({ status }) => status],
  ["policy_month", "integer", ({ month }) => month],
  ["statutory", "money", ({ statutory }) => statutory?.total ?? 0],
  ["statutory_basic", "money", ({ statutory }) => statutory?.basic ?? 0],
  ["statutory_deficiency", "money", ({ statutory }) => statutory?.deficiency ?? 0],
  ["statutory_cash_value_excess", "money", ({ statutory }) => statutory?.cashValueExcess ?? 0],
  ["statutory_net_premium", "money", ({ statutory }) => statutory?.netPremiums ?? 0],
  ["gaap_pv_benefits", "money", ({ gaap }) => gaap?.pvBenefits ?? 0],
  ["gaap_pv_premiums", "money", ({ gaap }) => gaap?.pvPremiums ?? 0],
  ["gaap_net_premium_ratio", "rate", ({ gaap }) => gaap?.netPremiumRatio],
  ["gaap_locked_in", "money", ({ gaap }) => gaap?.lockedIn ?? 0],
  ["gaap_current", "money", ({ gaap }) => gaap?.current ?? 0],
  ["solvency_best_estimate", "money", ({ solvency }) => solvency?.bestEstimate],
];

/** A row for each policy, made as it is written. Batches, such as a chunk's policies, may arrive one by one. */
export function policyValuesSheet(
  batches: Iterable<Iterable<PolicyValue>> | AsyncIterable<Iterable<PolicyValue>>,
): ReportSheet {
  const rowOf = (policy: PolicyValue): ReportCell[] => POLICY_FIELDS.map(([, , cell]) => cell(policy));
  function* rows(ready: Iterable<Iterable<PolicyValue>>): Generator<ReportCell[]> {
    for (const batch of ready) for (const policy of batch) yield rowOf(policy);
  }
  async function* arriving(): AsyncGenerator<ReportCell[]> {
    for await (const batch of batches) yield* rows([batch]);
  }
  return {
    ...sheetOf("Policies", [], POLICY_FIELDS),
    rows: Symbol.iterator in batches ? rows(batches) : arriving(),
  };
}
