import type { ReactNode } from "react";
import { FIGURES } from "@/figures/books";
import { CurrencyName } from "@/figures/currency";
import { formatMoney, formatNumber } from "@/figures/format";
import { Section } from "@/layout/page";
import { type Column, DataTable } from "@/tables/data-table";
import { GAAP_COLUMNS } from "./gaap-columns";
import { premiumsWords, recurringPremiums } from "./recurring-premiums";
import type { Valuation } from "./valuation-query";

interface Row extends Pick<Valuation, "inForce"> {
  readonly product: string;
  readonly statutory: Valuation["statutory"];
  readonly gaap: Valuation["gaap"];
  readonly bestEstimate?: number | null;
}

const PRODUCT: Column<Row> = { heading: "Product", value: ({ product }) => product };
const money = (heading: string, value: Column<Row>["value"], unit?: string): Column<Row> => ({
  heading,
  unit,
  value,
  format: formatMoney,
});

export function ByProduct({ valuation }: { valuation: Valuation }): ReactNode {
  const { inForce, statutory, gaap, solvency } = valuation;
  const table = {
    rows: valuation.products ?? [],
    total: { product: "Total", inForce, statutory, gaap, bestEstimate: solvency?.bestEstimate },
    empty: "No policy was in force.",
  };
  return (
    <>
      <Section
        title="The books side by side"
        description={
          <>
            In <CurrencyName />.
          </>
        }
      >
        <DataTable<Row>
          {...table}
          name="Reserves by product"
          note={solvency && "The Solvency II risk margin belongs to the portfolio as a whole."}
          columns={[
            PRODUCT,
            { heading: "Policies", value: (row) => row.inForce?.count, format: formatNumber },
            money("Sum assured", (row) => row.inForce?.sumAssured, "face amount"),
            money("Premiums", (row) => recurringPremiums(row.inForce), premiumsWords(inForce)),
            ...(inForce?.singlePremiums
              ? [money("Single premiums", (row) => row.inForce?.singlePremiums, "last 12 months")]
              : []),
            money("Statutory", (row) => row.statutory?.total),
            money("GAAP", (row) => row.gaap?.total),
            money("GAAP", (row) => row.gaap?.balanceSheet, "balance sheet"),
            ...(solvency ? [money("Solvency II", (row) => row.bestEstimate, "best estimate")] : []),
          ]}
        />
      </Section>
      <Section title="Statutory">
        <DataTable<Row>
          {...table}
          name="Statutory reserve by product"
          columns={[
            PRODUCT,
            money(FIGURES.statutory.netPremiums, (row) => row.statutory?.netPremiums, "a year"),
            money(FIGURES.statutory.basic, (row) => row.statutory?.basic),
            money(FIGURES.statutory.deficiency, (row) => row.statutory?.deficiency),
            money(FIGURES.statutory.cashValueExcess, (row) => row.statutory?.cashValueExcess),
            money(FIGURES.statutory.total, (row) => row.statutory?.total),
          ]}
        />
      </Section>
      <Section title="GAAP">
        <DataTable<Row>
          {...table}
          name="GAAP liability by product"
          columns={[
            PRODUCT,
            money(FIGURES.gaap.netPremiums, (row) => row.gaap?.netPremiums, "a year"),
            ...GAAP_COLUMNS,
          ]}
        />
      </Section>
    </>
  );
}
