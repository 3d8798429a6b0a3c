import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatMoney, formatNumber, formatPercentChange, relativeChange } from "@/figures/format";
import { graphql } from "@/generated";
import type { HoldingSumsFragment, ReconciliationFragment } from "@/generated/graphql";
import { Section, TextLink } from "@/layout/page";
import { Warnings } from "@/layout/warnings";
import { type Column, DataTable } from "@/tables/data-table";
import { portfolioTitle } from "./portfolio-state";

graphql(`
  fragment HoldingSums on HoldingSums {
    count
    sumAssured
    annualPremium
  }
`);

graphql(`
  fragment ReconciliationLine on ReconciliationLine {
    product
    previous {
      ...HoldingSums
    }
    current {
      ...HoldingSums
    }
  }
`);

graphql(`
  fragment Reconciliation on Reconciliation {
    previous {
      id
      name
      date
    }
    warnings
    total {
      ...ReconciliationLine
    }
    products {
      ...ReconciliationLine
    }
  }
`);

type Line = ReconciliationFragment["total"];

export function Reconciliation({ reconciliation }: { reconciliation: ReconciliationFragment }): ReactNode {
  const { previous, products, total, warnings } = reconciliation;

  function measure(heading: string, key: keyof HoldingSumsFragment, format = formatMoney): Column<Line>[] {
    const now = { heading, value: (line: Line) => line.current[key], format };
    if (!previous) return [now];
    return [
      { heading, unit: "before", value: (line) => line.previous[key], format },
      { ...now, unit: "now" },
      {
        heading: "Change",
        unit: heading.toLowerCase(),
        value: (line) => relativeChange(line.previous[key], line.current[key]),
        format: formatPercentChange,
      },
    ];
  }

  return (
    <Section
      title="Reconciliation"
      description={
        previous ? (
          <Text inherit>
            The policies in force, beside those of{" "}
            <TextLink href={`/portfolios/${previous.id}`}>{portfolioTitle(previous)}</TextLink>.
          </Text>
        ) : (
          "The policies in force. This is the first portfolio of its name: check these against the source system."
        )
      }
    >
      <Warnings title="Worth asking about" warnings={warnings} />
      <DataTable
        name="Reconciliation"
        rows={products}
        total={total}
        sortable={false}
        note="For annuities and health, the sum assured is a year's benefit. Premiums are as the file gives them, even where they are single or no longer paid."
        columns={[
          { heading: "Product", value: ({ product }) => product ?? "Total" },
          ...measure("Policies", "count", formatNumber),
          ...measure("Sum assured", "sumAssured"),
          ...measure("Premiums", "annualPremium"),
        ]}
      />
    </Section>
  );
}
