import { useQuery } from "@apollo/client/react";
import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import { Curves } from "@/charts/curves";
import { CurrencyName } from "@/figures/currency";
import { formatNumber, formatPercent } from "@/figures/format";
import { ChoiceField } from "@/forms/fields";
import { graphql } from "@/generated";
import type { CohortsQuery } from "@/generated/graphql";
import { Section, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { DataTable } from "@/tables/data-table";
import { GAAP_COLUMNS } from "./gaap-columns";

const COHORTS = graphql(`
  query Cohorts($id: ID!) {
    valuation(id: $id) {
      cohorts {
        product
        issueYear
        policies
        netPremiumRatio
        capped
        atIssue
        gaap {
          ...GaapParts
        }
      }
    }
  }
`);

type Cohort = NonNullable<CohortsQuery["valuation"]>["cohorts"][number];

const ratioSource = ({ capped, atIssue }: Cohort): string =>
  capped ? "Capped" : atIssue ? "At issue" : "With actuals";

export function Cohorts({ id }: { id: string }): ReactNode {
  const query = useQuery(COHORTS, { variables: { id } });
  const [chosen, choose] = useUrlState("product");
  const all = query.data?.valuation?.cohorts ?? [];
  const codes = [...new Set(all.map(({ product }) => product))];
  const cohorts = all.filter(({ product }) => !chosen || product === chosen);

  return (
    <Section
      title="GAAP cohorts"
      description={
        <>
          The policies of one product and year of issue, in <CurrencyName />.
        </>
      }
      actions={
        <ChoiceField
          aria-label="Product"
          size="xs"
          none="Every product"
          choices={codes.map((code) => [code, code])}
          value={chosen || undefined}
          onChange={(code) => choose(code ?? null)}
        />
      }
    >
      <Loaded query={query}>
        {() => (
          <>
            {cohorts.length > 1 && (
              <Curves
                title="Net premium ratio"
                unit="Benefits over premiums, past and future, capped at 100%"
                xLabel="Issue year"
                height={220}
                format={formatPercent}
                formatAxis={(ratio) => formatPercent(ratio, 0)}
                series={codes
                  .filter((code) => !chosen || code === chosen)
                  .map((name) => ({
                    name,
                    points: cohorts
                      .filter(({ product }) => product === name)
                      .map((cohort) => [cohort.issueYear, cohort.netPremiumRatio]),
                  }))}
              />
            )}
            <DataTable<Cohort>
              name="GAAP cohorts"
              rows={cohorts}
              maxHeight={520}
              pageSize={200}
              empty="No policy was in force."
              note="A capped cohort is at a loss. One with no actuals takes the at-issue ratio of its policies."
              columns={[
                { heading: "Product", value: ({ product }) => product },
                { heading: "Issue year", value: ({ issueYear }) => issueYear, format: String },
                {
                  heading: "Policies",
                  value: ({ policies }) => policies,
                  format: formatNumber,
                  render: ({ product, issueYear, policies }) => (
                    <TextLink
                      href={`?${new URLSearchParams({ tab: "policies", product, issueYear: String(issueYear) })}`}
                    >
                      {formatNumber(policies)}
                    </TextLink>
                  ),
                },
                {
                  heading: "Net premium ratio",
                  value: ({ netPremiumRatio }) => netPremiumRatio,
                  format: formatPercent,
                },
                {
                  heading: "Ratio is",
                  value: ratioSource,
                  render: (cohort) =>
                    cohort.capped ? (
                      <Badge color="red" miw="max-content">
                        Capped
                      </Badge>
                    ) : (
                      ratioSource(cohort)
                    ),
                },
                ...GAAP_COLUMNS,
              ]}
            />
          </>
        )}
      </Loaded>
    </Section>
  );
}
