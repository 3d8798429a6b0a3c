import type { ReactNode } from "react";
import { formatDate, formatDateTime, formatMoney, sentenceCase } from "@/figures/format";
import { Facts, Section, TextLink } from "@/layout/page";
import { DataTable } from "@/tables/data-table";
import { amountOf, BOOKS, type Close, type CloseRun } from "./close-query";
import { StateBadge } from "./close-state";

export function CloseHistory({ close, run }: { close: Close; run: CloseRun }): ReactNode {
  const { previous, outcome } = close;
  return (
    <>
      <Section title="Inputs" description={`What this run rests on, with engine ${run.engineVersion}.`}>
        <Facts
          width="13rem"
          facts={{
            Opening: (
              <TextLink href={`/valuations/${run.opening.id}`}>
                Valuation at {formatDate(close.openingDate)}
              </TextLink>
            ),
            Closing: (
              <TextLink href={`/valuations/${run.closing.id}`}>
                Valuation at {formatDate(close.closingDate)}
              </TextLink>
            ),
            "Opens from": previous && (
              <TextLink href={`/closes/${previous.id}`}>Close at {formatDate(previous.closingDate)}</TextLink>
            ),
            Prepared: `${close.preparedByName}, ${formatDateTime(close.preparedAt)}`,
            [close.state === "FINAL" ? "Signed" : "Withdrawn"]:
              outcome && `${outcome.byName}, ${formatDateTime(outcome.at)}`,
            Comment: outcome?.comment,
          }}
        />
      </Section>
      <Section title="Runs" description="Newest first, with their closing balances. Every one is kept.">
        <DataTable
          name="Runs"
          rows={close.runs}
          sortable={false}
          columns={[
            {
              heading: "Queued",
              value: ({ createdAt }) => createdAt,
              render: ({ id, createdAt }) => (
                <TextLink href={`/closes/${close.id}?run=${id}`}>{formatDateTime(createdAt)}</TextLink>
              ),
            },
            {
              heading: "Counts as",
              value: ({ state }) => sentenceCase(state),
              render: ({ state }) => <StateBadge state={state} />,
            },
            { heading: "Why", value: ({ reason }) => reason },
            { heading: "Job", value: ({ status }) => sentenceCase(status) },
            ...BOOKS.map(([book, heading]) => ({
              heading,
              value: ({ figures }: Close["runs"][number]) => amountOf(figures?.total, book, "closing"),
              format: formatMoney,
            })),
          ]}
        />
      </Section>
    </>
  );
}
