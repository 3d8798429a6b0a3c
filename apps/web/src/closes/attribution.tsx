import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate, formatMoneyChange } from "@/figures/format";
import { Section, TextLink } from "@/layout/page";
import { type Column, DataTable } from "@/tables/data-table";
import type { Close, CloseRun } from "./close-query";
import { periodWords } from "./close-state";

type Row = CloseRun["attribution"][number];

const BOOKS = { statutory: "Statutory", gaap: "GAAP" } as const;

export function Attribution({ close, run: { attribution } }: { close: Close; run: CloseRun }): ReactNode {
  const sum = (book: keyof typeof BOOKS): number => attribution.reduce((total, row) => total + row[book], 0);
  const total: Row = {
    ...{ proposalId: null, effectiveFrom: null, approved: null, backdated: false, approvedBy: [] },
    title: "The assumptions line",
    statutory: sum("statutory"),
    gaap: sum("gaap"),
  };
  const amounts = (["statutory", "gaap"] as const).flatMap((book): Column<Row>[] => [
    { heading: BOOKS[book], unit: "in this close", value: (row) => row[book], format: formatMoneyChange },
    {
      heading: BOOKS[book],
      unit: "as approved",
      value: (row) => row.approved?.[book],
      format: formatMoneyChange,
    },
  ]);
  return (
    <Section
      title="Who approved the assumptions"
      description={`The proposals that reached the books from ${periodWords(close)}, in order.`}
    >
      <DataTable
        name="Assumptions by proposal"
        rows={attribution}
        total={total}
        sortable={false}
        empty="No proposal changed this portfolio's bases or products in the period, so the assumptions line is 0."
        note="Each share is measured on the closing policies, after the proposals above it, so the order matters. An approved impact was measured on the policies of its day. For GAAP, the impact also includes DPL and the floor at 0, and the share does not. A new current curve moves the discount rate line, not this one."
        columns={[
          {
            heading: "Proposal",
            value: ({ title }) => title,
            render: ({ proposalId, title, approved }) =>
              proposalId ? (
                <>
                  <TextLink href={`/proposals/${proposalId}`} fw={600}>
                    {title}
                  </TextLink>
                  <Text size="xs" c="dimmed">
                    {approved
                      ? `Measured on the policies of ${formatDate(approved.date)}`
                      : "Not measured on this portfolio"}
                  </Text>
                </>
              ) : (
                title
              ),
          },
          {
            heading: "Effective",
            value: ({ effectiveFrom }) => effectiveFrom,
            render: ({ effectiveFrom, backdated }) =>
              effectiveFrom && `${formatDate(effectiveFrom)}${backdated ? ", before the period" : ""}`,
          },
          { heading: "Approved by", value: ({ approvedBy }) => approvedBy.join(", ") },
          ...amounts,
        ]}
      />
    </Section>
  );
}
