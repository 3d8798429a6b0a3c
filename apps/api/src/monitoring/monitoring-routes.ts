import { timingSafeEqual } from "node:crypto";
import { isReachable } from "@basisbook/db";
import { found, Refusal, sha256 } from "@basisbook/ledger";
import { bearerToken } from "../accounts/identify.js";
import type { Route } from "../route.js";
import type { Metrics } from "./metrics.js";

export const HEALTH_ROUTE: Route = {
  method: "get",
  path: "/healthz",
  public: true,
  async handle({ installation }, _request, response) {
    const reached = await isReachable(installation.db);
    response.status(reached ? 200 : 503).json({ status: reached ? "ok" : "database unreachable" });
  },
};

/** Has a token of its own, which opens nothing else and works while the database is down. */
export function metricsRoute(metrics: Metrics | undefined): Route {
  return {
    method: "get",
    path: "/metrics",
    public: true,
    async handle({ settings }, request, response) {
      const { registry } = found(metrics, "metrics page until BASISBOOK_METRICS_TOKEN is set");
      const digest = (token = ""): Buffer => Buffer.from(sha256(token));
      if (!timingSafeEqual(digest(bearerToken(request)), digest(settings.metricsToken))) {
        throw new Refusal("UNAUTHENTICATED", 'Send the metrics token as "Authorization: Bearer TOKEN".');
      }
      response.type(registry.contentType).send(await registry.metrics());
    },
  };
}
