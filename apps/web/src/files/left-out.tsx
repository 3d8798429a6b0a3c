import type { LeftOut } from "@basisbook/formats";
import type { ReactNode } from "react";
import { formatMoney, formatNumber } from "@/figures/format";
import { DataTable } from "@/tables/data-table";

type Line = Omit<LeftOut, "reason"> & { readonly reason: string };

const REASONS: Readonly<Record<string, string>> = { "not-in-force": "Not in force", excluded: "Excluded" };

/** The rows of a policy file that are not valued, by reason. */
export function LeftOutTable({ lines }: { lines: readonly Line[] }): ReactNode {
  if (lines.length === 0) return null;
  const sum = (key: "rows" | "count" | "sumAssured" | "annualPremium"): number =>
    lines.reduce((total, line) => total + line[key], 0);
  const total: Line = {
    reason: "Total",
    column: "",
    value: "",
    rows: sum("rows"),
    count: sum("count"),
    sumAssured: sum("sumAssured"),
    annualPremium: sum("annualPremium"),
  };
  return (
    <DataTable
      name="Left out"
      note="These rows are left out, and are in no reserve. Each is counted once."
      rows={lines}
      total={total}
      sortable={false}
      columns={[
        { heading: "Reason", value: ({ reason }) => REASONS[reason] ?? reason },
        { heading: "Where", value: ({ column, value }) => column && `${column} is ${value || "blank"}` },
        { heading: "Rows", value: ({ rows }) => rows, format: formatNumber },
        { heading: "Policies", value: ({ count }) => count, format: formatNumber },
        {
          heading: "Sum assured",
          unit: "face amount",
          value: ({ sumAssured }) => sumAssured,
          format: formatMoney,
        },
        { heading: "Premiums", value: ({ annualPremium }) => annualPremium, format: formatMoney },
      ]}
    />
  );
}
