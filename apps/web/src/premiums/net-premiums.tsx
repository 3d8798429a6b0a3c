import type { ReactNode } from "react";
import { formatCents, formatNumber } from "@/figures/format";
import { graphql } from "@/generated";
import type { NetPremiumRowFragment as Year } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { type Column, DataTable } from "@/tables/data-table";

graphql(`
  fragment NetPremiumRow on NetPremiumYear {
    policyYear
    segment
    premium
    pvClaims
    annuity
    netPremium
    unitaryNetPremium
  }
`);

const places =
  (decimals: number) =>
  (value: number): string =>
    formatNumber(value, decimals);

/** Under a method whose net premium differs from year to year. */
export function NetPremiums({ years }: { years: readonly Year[] }): ReactNode {
  const hasUnitary = years.some(({ unitaryNetPremium }) => unitaryNetPremium !== null);
  const unitary: Column<Year> = {
    heading: "Unitary net premium",
    value: (year) => year.unitaryNetPremium,
    format: places(4),
  };
  return (
    <Section
      title="Segments and net premiums"
      description="Each segment has one net premium ratio, which is worked out above. Present values are at issue."
    >
      <DataTable<Year>
        name="Net premiums by policy year"
        rows={years}
        sortable={false}
        maxHeight={420}
        pageSize={150}
        columns={[
          { heading: "Year", value: (year) => year.policyYear, format: String },
          { heading: "Segment", value: (year) => year.segment, format: String },
          { heading: "Premium charged", value: (year) => year.premium, format: formatCents },
          { heading: "Claims", unit: "present value", value: (year) => year.pvClaims, format: places(4) },
          {
            heading: "Premiums of 1",
            unit: "present value",
            value: (year) => year.annuity,
            format: places(6),
          },
          {
            heading: hasUnitary ? "Segmented net premium" : "Net premium",
            value: (year) => year.netPremium,
            format: places(4),
          },
          ...(hasUnitary ? [unitary] : []),
        ]}
      />
    </Section>
  );
}
