import { FIGURES } from "@/figures/books";
import { formatMoney } from "@/figures/format";
import type { GaapPartsFragment } from "@/generated/graphql";
import type { Column } from "@/tables/data-table";

/** From the liability at locked-in rates to what is carried, for a product or a cohort. */
export const GAAP_COLUMNS: readonly Column<{ readonly gaap: GaapPartsFragment | null }>[] = [
  { heading: FIGURES.gaap.lockedIn, value: ({ gaap }) => gaap?.lockedIn, format: formatMoney },
  { heading: FIGURES.gaap.deferredProfit, value: ({ gaap }) => gaap?.deferredProfit, format: formatMoney },
  { heading: FIGURES.gaap.total, value: ({ gaap }) => gaap?.total, format: formatMoney },
  {
    heading: FIGURES.gaap.currentRateEffect,
    value: ({ gaap }) => gaap?.currentRateEffect,
    format: formatMoney,
  },
  { heading: FIGURES.gaap.balanceSheet, value: ({ gaap }) => gaap?.balanceSheet, format: formatMoney },
];
