import { useQuery } from "@apollo/client/react";
import { Alert, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { isUnfinished, usePolling } from "@/api/use-polling";
import { BOOKS } from "@/figures/books";
import { counted, formatDate, formatMoney, formatMoneyChange } from "@/figures/format";
import { Stat } from "@/figures/stat";
import { graphql } from "@/generated";
import type { CurrentReservesQuery, HomeQuery } from "@/generated/graphql";
import { JobProgress } from "@/layout/job-progress";
import { Section, TextLink } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";
import { Loaded } from "@/layout/states";
import { useViewer } from "@/shell/viewer";
import { DataTable } from "@/tables/data-table";

const RESERVES = graphql(`
  query CurrentReserves($name: String!, $papers: Boolean!) {
    currentValuation(portfolio: $name) {
      id
      status
      progress
      error
      inForce {
        policies
      }
      statutory {
        total
        deficiency
      }
      gaap {
        total
        balanceSheet
        currentRateEffect
      }
      solvency {
        total
        riskMargin
      }
      products @include(if: $papers) {
        product
        statutory {
          total
        }
        gaap {
          total
        }
      }
    }
  }
`);

type Valuation = NonNullable<CurrentReservesQuery["currentValuation"]>;

/** Statutory against GAAP, for the newest accepted portfolio of one name. */
export function Reserves({
  portfolio: { name, date },
}: {
  portfolio: HomeQuery["currentPortfolios"][number];
}): ReactNode {
  const papers = useViewer().can("READ_WORKING_PAPERS");
  const query = useQuery(RESERVES, { variables: { name, papers } });
  const valuation = query.data?.currentValuation;
  usePolling(query, isUnfinished(valuation?.status) && 1000);
  return (
    <Section
      title={`Reserves of portfolio ${name}`}
      description={`Pro forma: the policies at ${formatDate(date)}, on the versions in force today.`}
      actions={
        papers &&
        valuation && (
          <TextLink href={`/valuations/${valuation.id}`} size="sm">
            The whole valuation
          </TextLink>
        )
      }
    >
      <Loaded query={query} keep>
        {({ currentValuation: current }) => {
          if (!current) return <Text size="sm">It has not been valued yet.</Text>;
          if (isUnfinished(current.status))
            return (
              <JobProgress
                label="Revaluing"
                fraction={current.status === "RUNNING" ? current.progress : null}
              />
            );
          return current.error ? (
            <Alert color="red" title="The valuation failed" className="prose">
              {current.error}
            </Alert>
          ) : (
            <Figures valuation={current} />
          );
        }}
      </Loaded>
    </Section>
  );
}

function Figures({
  valuation: { statutory, gaap, solvency, inForce, products },
}: {
  valuation: Valuation;
}): ReactNode {
  if (!statutory || !gaap) return null;
  const rows =
    products?.map((row) => ({
      product: row.product,
      statutory: row.statutory.total,
      gaap: row.gaap.total,
    })) ?? [];
  const largest = Math.max(1, ...rows.flatMap((row) => [row.statutory, row.gaap]));
  const total = { product: "Total", statutory: statutory.total, gaap: gaap.total };
  const bar = (amount: number, series: number): ReactNode => (
    <div
      style={{
        height: 6,
        margin: "2px 0",
        width: `${(100 * Math.max(0, amount)) / largest}%`,
        background: `var(--series-${series})`,
      }}
    />
  );
  return (
    <>
      <SideBySide width="9.5rem" gap="0.5rem">
        <Stat money label={BOOKS.statutory} value={formatMoney(statutory.total)}>
          {counted(inForce?.policies ?? 0, "policy", "policies")} in force
        </Stat>
        <Stat money label={BOOKS.gaap} value={formatMoney(gaap.total)}>
          {formatMoneyChange(gaap.total - statutory.total)} against statutory
        </Stat>
        <Stat money label={BOOKS.gaapBalanceSheet} value={formatMoney(gaap.balanceSheet ?? gaap.total)}>
          {formatMoneyChange(gaap.currentRateEffect ?? 0)} from current rates
        </Stat>
        {solvency && (
          <Stat money label={BOOKS.solvency} value={formatMoney(solvency.total)}>
            With a risk margin of {formatMoney(solvency.riskMargin)}, for life risks only
          </Stat>
        )}
      </SideBySide>
      {products && (
        <details>
          <Text component="summary" size="sm" display="list-item">
            By product
          </Text>
          <DataTable
            name="Statutory against GAAP, by product"
            rows={rows.toSorted((a, b) => b.statutory - a.statutory)}
            columns={[
              { heading: "Product", value: ({ product }) => product },
              { heading: "Statutory", value: (row) => row.statutory, format: formatMoney },
              { heading: "GAAP", value: (row) => row.gaap, format: formatMoney },
              {
                heading: "GAAP less statutory",
                value: (row) => row.gaap - row.statutory,
                format: formatMoneyChange,
              },
              {
                heading: "Statutory (upper) and GAAP (lower)",
                render: (row) =>
                  row !== total && (
                    <div aria-hidden style={{ width: "22vw", minWidth: "8rem" }}>
                      {bar(row.statutory, 0)}
                      {bar(row.gaap, 1)}
                    </div>
                  ),
              },
            ]}
            total={total}
          />
        </details>
      )}
    </>
  );
}
