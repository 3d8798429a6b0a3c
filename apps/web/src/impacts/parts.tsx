import type { ReactNode } from "react";
import { BOOKS } from "@/figures/books";
import { formatMoney, formatMoneyChange, formatPercent } from "@/figures/format";
import { graphql } from "@/generated";
import type { PartFragment as Part } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { DataTable } from "@/tables/data-table";

graphql(`
  fragment Part on PartImpact {
    book
    label
    before
    after
    share
  }
`);

const NAMES: Record<Part["book"], string> = {
  STATUTORY: BOOKS.statutory,
  GAAP: BOOKS.gaap,
  SOLVENCY: BOOKS.solvency,
};

/** The parts of each book in which something moves. */
export function Parts({ parts }: { parts: readonly Part[] }): ReactNode {
  const moved = new Set(parts.filter(({ before, after }) => before !== after).map(({ book }) => book));
  return (
    moved.size > 0 && (
      <Section title="Reserves, by part" description="The GAAP parts add up to the balance sheet.">
        <DataTable
          name="Parts of each book"
          rows={parts.filter(({ book }) => moved.has(book))}
          sortable={false}
          columns={[
            { heading: "Book", value: ({ book }) => NAMES[book] },
            { heading: "Part", value: ({ label }) => label },
            { heading: "Before", value: ({ before }) => before, format: formatMoney },
            { heading: "Change", value: ({ before, after }) => after - before, format: formatMoneyChange },
            {
              heading: "Share",
              unit: "of the change",
              value: ({ share }) => share,
              format: (share) => formatPercent(share, 0),
            },
          ]}
        />
      </Section>
    )
  );
}
