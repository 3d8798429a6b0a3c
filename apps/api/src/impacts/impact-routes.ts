import { impactReport } from "@basisbook/governance";
import { pathText, reportRoutes } from "../report-routes.js";
import type { Route } from "../route.js";

export const IMPACT_ROUTES: readonly Route[] = reportRoutes(
  "/exports/impacts/:id",
  ({ installation, actor }, request) => impactReport(installation, actor, pathText(request, "id")),
);
