import { Anchor, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { formatMoney, formatNumber, formatPercent, NO_VALUE } from "@/figures/format";
import { Section } from "@/layout/page";
import { ExportButton } from "@/tables/export-button";
import tables from "@/tables/tables.module.css";
import { amountOf, type CloseGroup, type CloseLine, groupName } from "./close-query";
import { openGroup, type ViewProps } from "./drill-down";
import classes from "./rollforward.module.css";

/** Each note, with the tables that it holds. */
const NOTES = {
  "Liability for future policy benefits (LFPB)": ["netPremiums", "benefits", "liability"],
  "Deferred profit (DPL) and deferred acquisition costs (DAC)": ["deferredProfit", "deferredCosts"],
  "Income and other disclosures": ["income", "disclosures"],
};

/** As accounts are printed: deductions in brackets, and a dash for nothing. */
function bracketed(amount: number): string {
  const digits = formatMoney(Math.abs(amount));
  return digits === "0" ? NO_VALUE : amount < 0 ? `(${digits})` : digits;
}

const FORMATS: Record<CloseLine["unit"], (amount: number) => string> = {
  MONEY: bracketed,
  YEARS: (years) => formatNumber(years, 1),
  RATE: formatPercent,
};

/** A row for each line and a column for each part, as in the notes to a 10-K. */
export function Rollforward({ whole, parts, period }: ViewProps): ReactNode {
  const columns = [...parts, whole];
  const nameOf = (group: CloseGroup): string =>
    group === whole && parts.length > 0 ? "Total" : groupName(group);
  return Object.entries(NOTES).map(([note, keys]) => {
    const shown = whole.tables.filter(({ key }) => keys.includes(key));
    const rows = (): (string | number | null)[][] => [
      ["Table", "Line", ...columns.map(nameOf)],
      ...shown.flatMap(({ key, title, lines }) =>
        lines.map((line) => [title, line.label, ...columns.map((group) => amountOf(group, key, line.key))]),
      ),
    ];
    return (
      <Section key={note} title={note} description={`${period}. Before reinsurance and tax.`}>
        <div className={tables.scroller} tabIndex={0} role="group" aria-label={note}>
          <table className={classes.note} aria-label={note}>
            <thead>
              <tr>
                <td />
                {columns.map((group) => (
                  <th key={nameOf(group)} scope="col">
                    {group === whole ? (
                      nameOf(group)
                    ) : (
                      <Anchor component="button" inherit onClick={() => openGroup(group)}>
                        {nameOf(group)}
                      </Anchor>
                    )}
                  </th>
                ))}
              </tr>
            </thead>
            {shown.map(({ key, title, lines }) => (
              <tbody key={key}>
                <tr className={classes.title}>
                  <th scope="rowgroup">{title}</th>
                  <td colSpan={columns.length} />
                </tr>
                {lines.map((line) => (
                  <tr key={line.key} data-balance={line.isBalance || undefined}>
                    <th scope="row">{line.label}</th>
                    {columns.map((group) => {
                      const amount = amountOf(group, key, line.key);
                      const text = amount === null ? "n/a" : FORMATS[line.unit](amount);
                      return (
                        <td key={nameOf(group)} data-bracketed={text.endsWith(")") || undefined}>
                          {text}
                        </td>
                      );
                    })}
                  </tr>
                ))}
              </tbody>
            ))}
          </table>
        </div>
        <Group justify="flex-end">
          <ExportButton name={note} rows={rows} />
        </Group>
      </Section>
    );
  });
}
