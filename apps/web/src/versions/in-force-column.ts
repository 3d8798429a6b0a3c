import { formatDate } from "@/figures/format";
import type { Column } from "@/tables/data-table";

interface Versioned {
  readonly inForce?: { readonly number: number; readonly effectiveFrom: string } | null;
  readonly retirement?: { readonly effectiveFrom: string } | null;
}

export const IN_FORCE: Column<Versioned> = {
  heading: "In force",
  value: ({ inForce }) => inForce?.number,
  render: ({ inForce, retirement }) =>
    inForce
      ? `v${inForce.number}, from ${formatDate(inForce.effectiveFrom)}`
      : retirement
        ? `Retired from ${formatDate(retirement.effectiveFrom)}`
        : "Not yet",
};
