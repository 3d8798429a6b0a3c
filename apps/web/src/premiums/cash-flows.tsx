import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { formatCents } from "@/figures/format";
import { graphql } from "@/generated";
import type { CashFlowFragment } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { type Column, DataTable } from "@/tables/data-table";
import { type Premium, usePurpose } from "./purposes";
import type { Quoted } from "./quoted-policy";

graphql(`
  fragment CashFlow on ProjectedMonth {
    month
    premiums
    benefits
    expenses
    commissions
    pvPremiums
    pvBenefits
    pvExpenses
    pvCommissions
    reserve
  }
`);

const CASH_FLOWS = graphql(`
  query CashFlows(
    $policy: PolicyInput!
    $asOf: Date
    $pricing: Boolean!
    $statutory: Boolean!
    $gaap: Boolean!
    $solvency: Boolean!
  ) {
    premium(policy: $policy, asOf: $asOf) {
      pricing @include(if: $pricing) {
        projection {
          ...CashFlow
        }
      }
      statutory @include(if: $statutory) {
        projection {
          ...CashFlow
        }
      }
      gaap @include(if: $gaap) {
        projection {
          ...CashFlow
        }
      }
      solvency @include(if: $solvency) {
        projection {
          ...CashFlow
        }
      }
    }
  }
`);

const amount = (heading: string, unit: string, key: keyof CashFlowFragment): Column<CashFlowFragment> => ({
  heading,
  unit,
  value: (month) => month[key],
  format: formatCents,
});

const COLUMNS: readonly Column<CashFlowFragment>[] = [
  { heading: "Month", value: ({ month }) => month, format: String },
  amount("Premiums", "expected", "premiums"),
  amount("Benefits", "expected", "benefits"),
  amount("Expenses", "expected", "expenses"),
  amount("Commission", "expected", "commissions"),
  amount("Premiums", "present value", "pvPremiums"),
  amount("Benefits", "present value", "pvBenefits"),
  amount("Expenses", "present value", "pvExpenses"),
  amount("Commission", "present value", "pvCommissions"),
  amount("Outgo less premiums", "present value", "reserve"),
];

export function CashFlows({ quoted, premium }: { quoted: Quoted; premium: Premium }): ReactNode {
  const { purpose, flags, field } = usePurpose(premium);
  const query = useQuery(CASH_FLOWS, { variables: { ...quoted, ...flags } });
  return (
    <Section
      title="Monthly cash flows"
      description="Expected amounts for each policy issued. A present value is of that month and all later ones."
      actions={field}
    >
      <Loaded query={query}>
        {(data) => (
          <DataTable
            name="Monthly cash flows"
            rows={data.premium[purpose]?.projection ?? []}
            columns={COLUMNS}
            sortable={false}
            maxHeight={520}
            pageSize={241}
            note="The last column is a gross premium reserve, for each policy issued. The basis's own reserve is under Quote."
          />
        )}
      </Loaded>
    </Section>
  );
}
