import { Group } from "@mantine/core";
import type { ReactNode } from "react";
import { type Book, BOOKS } from "@/figures/books";
import { formatMoney } from "@/figures/format";
import { choicesOf } from "@/forms/fields";
import { graphql } from "@/generated";
import type { ValuationRowFragment } from "@/generated/graphql";
import { JobBadge } from "@/layout/job-badge";
import { TextLink } from "@/layout/page";
import { type Column, DataTable } from "@/tables/data-table";
import { timeColumn } from "@/tables/time-column";
import { valuationName } from "./valuation-kind";

graphql(`
  fragment ValuationRow on Valuation {
    ...ValuationKind
    id
    status
    createdAt
    statutory {
      total
    }
    gaap {
      total
      balanceSheet
    }
    solvency {
      total
    }
  }
`);

export function totalOf(valuation: ValuationRowFragment, book: Book): number | null | undefined {
  return book === "gaapBalanceSheet" ? valuation.gaap?.balanceSheet : valuation[book]?.total;
}

/** Solvency II is left out where no product has it. */
export function booksOf(valuations: readonly ValuationRowFragment[]): [Book, string][] {
  return choicesOf(BOOKS).filter(
    ([book]) => book !== "solvency" || valuations.some(({ solvency }) => solvency),
  );
}

export const NAME_COLUMN: Column<ValuationRowFragment> = {
  heading: "Valuation",
  value: valuationName,
  render: (valuation) => (
    <Group gap="xs" wrap="nowrap">
      <TextLink href={`/valuations/${valuation.id}`}>{valuationName(valuation)}</TextLink>
      {valuation.status !== "SUCCEEDED" && <JobBadge status={valuation.status} />}
    </Group>
  ),
};

export function ValuationList({
  name,
  valuations,
}: {
  name: string;
  valuations: readonly ValuationRowFragment[];
}): ReactNode {
  return (
    <DataTable
      name={name}
      rows={valuations}
      sortable={false}
      pageSize={25}
      empty="It has not been valued yet."
      note="A reported valuation uses the versions in force at the valuation date. A pro forma one uses those in force when it was made."
      columns={[
        NAME_COLUMN,
        timeColumn("Made", "createdAt"),
        ...booksOf(valuations).map(([book, heading]) => ({
          heading,
          value: (valuation: ValuationRowFragment) => totalOf(valuation, book),
          format: formatMoney,
        })),
      ]}
    />
  );
}
