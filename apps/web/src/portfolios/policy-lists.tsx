import { useQuery } from "@apollo/client/react";
import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import {
  formatCents,
  formatDate,
  formatMoney,
  formatNumber,
  formatPercent,
  NO_VALUE,
  sentenceCase,
} from "@/figures/format";
import { DownloadButton } from "@/forms/action-button";
import { graphql } from "@/generated";
import type { PolicyRowFragment } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { type Column, DataTable } from "@/tables/data-table";
import { Pager } from "@/tables/pager";
import { PolicyFilters, usePolicyFilter } from "./policy-filters";

graphql(`
  fragment PolicyRow on Policy {
    policyId
    product
    issueDate
    issueAge
    sex
    riskClass
    sumAssured
    count
    claimDate
  }
`);

const PORTFOLIO_POLICIES = graphql(`
  query PortfolioPolicies($id: ID!, $after: String, $product: String, $issueYear: Int, $search: String) {
    portfolio(id: $id) {
      policies(first: 50, after: $after, product: $product, issueYear: $issueYear, search: $search) {
        nodes {
          ...PolicyRow
          rating
          annualPremium
          termYears
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

const VALUED_POLICIES = graphql(`
  query ValuedPolicies($id: ID!, $after: String, $product: String, $issueYear: Int, $search: String) {
    valuation(id: $id) {
      policies(first: 50, after: $after, product: $product, issueYear: $issueYear, search: $search) {
        nodes {
          policy {
            ...PolicyRow
          }
          status
          statutory {
            total
            deficiency
          }
          gaap {
            lockedIn
            current
          }
          bestEstimate
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

const NO_MATCH = "No policy matches these filters.";

function policyColumns<Row>(rows: readonly Row[], of: (row: Row) => PolicyRowFragment): Column<Row>[] {
  const grouped = rows.some((row) => of(row).count !== 1);
  return [
    { heading: "Policy", value: (row) => of(row).policyId },
    {
      heading: "Product",
      value: (row) => of(row).product,
      render: (row) => `${of(row).product}${of(row).claimDate ? ", on claim" : ""}`,
    },
    { heading: "Issued", value: (row) => of(row).issueDate, render: (row) => formatDate(of(row).issueDate) },
    { heading: "Issue age", value: (row) => of(row).issueAge, format: String },
    { heading: "Sex", value: (row) => of(row).sex },
    { heading: "Class", value: (row) => of(row).riskClass },
    { heading: "Sum assured", unit: "face amount", value: (row) => of(row).sumAssured, format: formatMoney },
    ...(grouped
      ? [
          {
            heading: "Count",
            value: (row: Row) => of(row).count,
            format: (count: number) => formatNumber(count, count % 1 ? 2 : 0),
          },
        ]
      : []),
  ];
}

function explainColumn(
  explain: (policyId: string) => void,
): Column<{ policy: PolicyRowFragment; status: string }> {
  return {
    heading: "Working",
    render: ({ policy: { policyId }, status }) =>
      status === "VALUED" && (
        <Button
          variant="subtle"
          size="compact-xs"
          aria-label={`Explain ${policyId}`}
          onClick={() => explain(policyId)}
        >
          Explain
        </Button>
      ),
  };
}

interface ListProps {
  readonly id: string;
  readonly products: readonly string[];
}

const BEST_ESTIMATE: Column<{ bestEstimate: number | null }> = {
  heading: "Solvency II",
  unit: "best estimate",
  value: ({ bestEstimate }) => bestEstimate,
  format: formatCents,
};

export function PortfolioPolicies({ id, products }: ListProps): ReactNode {
  const query = useQuery(PORTFOLIO_POLICIES, { variables: { id, ...usePolicyFilter() } });
  return (
    <Section title="Policies" description="As they were read: by product, with like policies together.">
      <PolicyFilters products={products} />
      <Loaded query={query} keep>
        {({ portfolio }) =>
          portfolio && (
            <>
              <DataTable
                name="Policies on this page"
                rows={portfolio.policies.nodes}
                sortable={false}
                empty={NO_MATCH}
                note="With no premium, a policy is charged the gross premium. With no term, it has its product's."
                columns={[
                  ...policyColumns(portfolio.policies.nodes, (policy) => policy),
                  {
                    heading: "Premium",
                    unit: "a year",
                    value: (row) => row.annualPremium,
                    format: formatCents,
                  },
                  {
                    heading: "Rating",
                    value: (row) => row.rating,
                    format: (rating) => formatPercent(rating, 0),
                  },
                  { heading: "Term", unit: "years", value: (row) => row.termYears, format: String },
                  {
                    heading: "On claim since",
                    value: (row) => row.claimDate,
                    render: ({ claimDate }) => (claimDate ? formatDate(claimDate) : NO_VALUE),
                  },
                ]}
              />
              <Pager pageInfo={portfolio.policies.pageInfo} />
            </>
          )
        }
      </Loaded>
    </Section>
  );
}

export function ValuedPolicies({
  id,
  products,
  onExplain,
}: ListProps & { onExplain?: (policyId: string) => void }): ReactNode {
  const query = useQuery(VALUED_POLICIES, { variables: { id, ...usePolicyFilter() } });
  return (
    <Section
      title="Policies"
      description="By product, with like policies together. The downloads hold every policy."
      actions={
        <>
          <DownloadButton size="xs" href={`/exports/valuations/${id}/policies.xlsx`}>
            All, as Excel
          </DownloadButton>
          <DownloadButton size="xs" href={`/exports/valuations/${id}/policies.csv`}>
            All, as CSV
          </DownloadButton>
        </>
      }
    >
      <PolicyFilters products={products} />
      <Loaded query={query} keep>
        {({ valuation }) =>
          valuation && (
            <>
              <DataTable
                name="Policy values on this page"
                rows={valuation.policies.nodes}
                sortable={false}
                empty={NO_MATCH}
                note="GAAP figures are each policy's share of its cohort, before the cohort's floor at zero and without deferred profit."
                columns={[
                  ...policyColumns(valuation.policies.nodes, ({ policy }) => policy),
                  {
                    heading: "Statutory",
                    unit: "total",
                    value: (row) => row.statutory?.total ?? sentenceCase(row.status),
                    format: formatCents,
                  },
                  {
                    heading: "Statutory",
                    unit: "deficiency",
                    value: (row) => row.statutory?.deficiency,
                    format: formatCents,
                  },
                  {
                    heading: "GAAP",
                    unit: "LFPB, locked-in",
                    value: (row) => row.gaap?.lockedIn,
                    format: formatCents,
                  },
                  {
                    heading: "GAAP",
                    unit: "LFPB, current",
                    value: (row) => row.gaap?.current,
                    format: formatCents,
                  },
                  ...(valuation.policies.nodes.some(({ bestEstimate }) => bestEstimate !== null)
                    ? [BEST_ESTIMATE]
                    : []),
                  ...(onExplain ? [explainColumn(onExplain)] : []),
                ]}
              />
              <Pager pageInfo={valuation.policies.pageInfo} />
            </>
          )
        }
      </Loaded>
    </Section>
  );
}
