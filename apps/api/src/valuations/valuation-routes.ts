import { marginsReportOf, policyValuesReport, valuationReportOf } from "@basisbook/governance";
import { pathText, queryText, refuseOtherParameters, reportRoutes } from "../report-routes.js";
import type { Route } from "../route.js";

export const VALUATION_ROUTES: readonly Route[] = [
  ...reportRoutes("/exports/valuations/:id", ({ installation, actor }, request) =>
    valuationReportOf(installation, actor, pathText(request, "id")),
  ),
  ...reportRoutes("/exports/valuations/:id/policies", ({ installation, actor }, request) =>
    policyValuesReport(installation, actor, pathText(request, "id")),
  ),
  ...reportRoutes("/exports/bases/:key/margins", ({ installation, actor }, request) => {
    refuseOtherParameters(request, ["valuationId"]);
    return marginsReportOf(installation, actor, {
      basis: pathText(request, "key"),
      valuationId: queryText(request, "valuationId"),
    });
  }),
];
