import { committeeReport, committeeWorkbook } from "@basisbook/governance";
import { queryText, refuseOtherParameters, reportRoutes } from "../report-routes.js";
import type { Route } from "../route.js";

export const COMMITTEE_ROUTES: readonly Route[] = reportRoutes(
  "/exports/committee-report",
  async ({ installation, actor }, request) => {
    refuseOtherParameters(request, ["from", "to"]);
    const period = { from: queryText(request, "from"), to: queryText(request, "to") };
    return committeeWorkbook(await committeeReport(installation, actor, period));
  },
);
