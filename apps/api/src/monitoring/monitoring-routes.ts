import { timingSafeEqual } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { isReachable } from "@basisbook/db";
import { found, type Installation, Refusal, sha256, signingProblem } from "@basisbook/ledger";
import { bearerToken } from "../accounts/identify.js";
import type { Route } from "../route.js";
import type { Metrics } from "./metrics.js";

const SIGNING_CHECK_MS = 3_000;

async function healthOf(installation: Installation): Promise<string> {
  if (!(await isReachable(installation.db))) return "database unreachable";
  // The check waits for a pooled connection, and a busy server is not an unhealthy one.
  const tooSlow = sleep(SIGNING_CHECK_MS, null, { ref: false });
  return Promise.race([signingProblem(installation), tooSlow]).then(
    (problem) => (problem ? "trail not being signed" : "ok"),
    () => "signing cannot be checked",
  );
}

export const HEALTH_ROUTE: Route = {
  method: "get",
  path: "/healthz",
  public: true,
  async handle({ installation }, _request, response) {
    const status = await healthOf(installation);
    response.status(status === "ok" ? 200 : 503).json({ status });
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
