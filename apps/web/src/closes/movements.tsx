import { Anchor } from "@mantine/core";
import type { ReactNode } from "react";
import { Waterfall } from "@/charts/waterfall";
import { CurrencyName } from "@/figures/currency";
import { formatMoney, formatMoneyChange, formatPercent } from "@/figures/format";
import { Facts, Section } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";
import { type Column, DataTable } from "@/tables/data-table";
import { amountOf, BOOKS, type CloseGroup, groupName, linesOf } from "./close-query";
import { openGroup, type ViewProps } from "./drill-down";

/** A waterfall for each book, and then the same lines for each part. */
export function Movements({ whole, parts, period }: ViewProps): ReactNode {
  const by = whole.product ? "cohort" : "product";
  return (
    <>
      <Section
        title="From opening to closing"
        description={
          <>
            {period}, in <CurrencyName />.
          </>
        }
      >
        <SideBySide width="24rem">
          {BOOKS.map(([book, title]) => {
            const [start, ...steps] = linesOf(whole, book).map(({ label, amount }) => ({
              label,
              amount: amount ?? 0,
            }));
            const end = steps.pop();
            return (
              start &&
              end && (
                <Waterfall
                  key={book}
                  title={title}
                  unit={UNITS[book]}
                  start={start}
                  steps={steps}
                  end={end}
                />
              )
            );
          })}
        </SideBySide>
        {whole.netPremiumRatio !== null && (
          <Facts
            width="14rem"
            facts={{
              "Net premium ratio at the opening":
                whole.openingNetPremiumRatio === null
                  ? "No policies"
                  : formatPercent(whole.openingNetPremiumRatio),
              "Net premium ratio at the close": formatPercent(whole.netPremiumRatio),
            }}
          />
        )}
      </Section>
      {parts.length > 0 &&
        BOOKS.map(([book, title]) => (
          <Section key={book} title={`${title} by ${by}`}>
            <DataTable
              name={`${title} by ${by}`}
              rows={parts}
              total={whole}
              columns={columnsOf(whole, parts, book)}
            />
          </Section>
        ))}
    </>
  );
}

const UNITS = {
  statutory: "The total reserve",
  gaap: "The liability (LFPB) at the current rate, with deferred profit (DPL)",
};

function columnsOf(whole: CloseGroup, parts: readonly CloseGroup[], book: string): Column<CloseGroup>[] {
  const nameOf = (group: CloseGroup): string => (group === whole ? "Total" : groupName(group));
  // A movement that no part has would only make the table wider.
  const lines = linesOf(whole, book).filter(
    ({ key, isBalance }) =>
      isBalance || parts.some((part) => Math.abs(amountOf(part, book, key) ?? 0) >= 0.5),
  );
  return [
    {
      heading: whole.product ? "Issue year" : "Product",
      value: nameOf,
      render: (group) =>
        group === whole ? (
          "Total"
        ) : (
          <Anchor component="button" inherit fw={600} onClick={() => openGroup(group)}>
            {nameOf(group)}
          </Anchor>
        ),
    },
    ...lines.map(({ key, label, isBalance }) => ({
      heading: isBalance ? label.split(" ")[0]! : label,
      value: (group: CloseGroup) => amountOf(group, book, key),
      format: isBalance ? formatMoney : formatMoneyChange,
    })),
  ];
}
