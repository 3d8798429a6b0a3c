import { formatMoney } from "@/figures/format";
import type { GaapPartsFragment } from "@/generated/graphql";
import type { Column } from "@/tables/data-table";

/** From the liability at locked-in rates to what is carried, for a product or a cohort. */
export const GAAP_COLUMNS: readonly Column<{ readonly gaap: GaapPartsFragment | null }>[] = [
  { heading: "At locked-in rates", value: ({ gaap }) => gaap?.lockedIn, format: formatMoney },
  { heading: "Deferred profit", value: ({ gaap }) => gaap?.deferredProfit, format: formatMoney },
  { heading: "GAAP liability", value: ({ gaap }) => gaap?.total, format: formatMoney },
  { heading: "Current-rate effect", value: ({ gaap }) => gaap?.currentRateEffect, format: formatMoney },
  { heading: "Balance sheet", value: ({ gaap }) => gaap?.balanceSheet, format: formatMoney },
];
