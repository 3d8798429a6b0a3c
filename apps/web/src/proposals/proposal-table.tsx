import { Checkbox, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { type Book, BOOKS } from "@/figures/books";
import { counted, formatDate, formatMoneyChange } from "@/figures/format";
import { graphql } from "@/generated";
import type { ProposalRowFragment as Row } from "@/generated/graphql";
import { TextLink } from "@/layout/page";
import { DataTable } from "@/tables/data-table";
import type { Picking } from "@/trials/picking";
import { isMeasuring } from "./measuring";
import { OPEN, StatusBadge } from "./status-badge";

graphql(`
  fragment ProposalRow on Proposal {
    id
    title
    status
    effectiveFrom
    authorNames
    updatedAt
    changes {
      key
    }
    quorum {
      approvalsNeeded
    }
    impact {
      status
      statutory {
        before
        after
      }
      gaap {
        before
        after
      }
      gaapBalanceSheet {
        before
        after
      }
      solvency {
        before
        after
      }
    }
  }
`);

function standing(row: Row): string {
  const { status, quorum } = row;
  if (status !== "IN_REVIEW") return "";
  if (isMeasuring(row)) return "Measuring";
  return quorum ? `Needs ${counted(quorum.approvalsNeeded, "approval")}` : "Impact failed";
}

export function ProposalTable({
  name,
  rows,
  empty,
  picking,
}: {
  name: string;
  rows: readonly Row[];
  empty: ReactNode;
  picking?: Picking;
}): ReactNode {
  const move = ({ impact }: Row, book: Book): number | undefined =>
    impact?.[book] ? impact[book].after - impact[book].before : undefined;
  // Two zeros must not hide a move in another book.
  const books = (Object.keys(BOOKS) as Book[]).filter(
    (book) =>
      book === "statutory" ||
      book === "gaap" ||
      rows.some((row) => move(row, book) && (book === "solvency" || !move(row, "gaap"))),
  );
  return (
    <DataTable
      name={name}
      rows={rows}
      empty={empty}
      sortable={false}
      columns={[
        {
          heading: "Proposal",
          value: ({ title }) => title,
          render: ({ id, title, status, changes, authorNames, updatedAt }) => (
            <Group gap="xs" wrap="nowrap" align="flex-start">
              {picking && (
                <Checkbox
                  size="xs"
                  mt={3}
                  aria-label={`Pick proposal ${id}`}
                  checked={picking.ids.includes(id)}
                  onChange={() => picking.toggle(id)}
                  // One that was ticked and has closed since can still be unticked.
                  style={
                    OPEN.includes(status) || picking.ids.includes(id) ? undefined : { visibility: "hidden" }
                  }
                />
              )}
              <div className="prose" style={{ minWidth: "14rem" }}>
                <TextLink href={`/proposals/${id}`} fw={600}>
                  {title}
                </TextLink>
                <Text size="xs" c="dimmed">
                  #{id} ·{" "}
                  {changes.length > 12
                    ? counted(changes.length, "change")
                    : changes.map(({ key }) => key).join(", ")}{" "}
                  · by {authorNames.join(" and ")} · updated {formatDate(updatedAt)}
                </Text>
              </div>
            </Group>
          ),
        },
        {
          heading: "Status",
          value: ({ status }) => status,
          render: (row) => (
            <>
              <StatusBadge status={row.status} />
              <Text size="xs" c="dimmed">
                {standing(row)}
              </Text>
            </>
          ),
        },
        {
          heading: "Effective",
          value: ({ effectiveFrom }) => effectiveFrom,
          render: ({ effectiveFrom }) => formatDate(effectiveFrom),
        },
        ...books.map((book) => ({
          heading: BOOKS[book],
          unit: "change",
          value: (row: Row) => move(row, book),
          format: formatMoneyChange,
        })),
      ]}
    />
  );
}
