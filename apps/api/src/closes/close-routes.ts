import { closeReportOf } from "@basisbook/governance";
import { pathText, reportRoutes } from "../report-routes.js";
import type { Route } from "../route.js";

export const CLOSE_ROUTES: readonly Route[] = reportRoutes(
  "/exports/closes/:id",
  ({ installation, actor }, request) => closeReportOf(installation, actor, pathText(request, "id")),
);
