import type { Installation } from "@basisbook/ledger";
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";

export interface Metrics {
  readonly registry: Registry;
  readonly requests: Histogram<"route" | "status">;
  readonly errors: Counter<"code">;
}

/** No label takes a client's words, so no client can make the metrics grow. */
export function createMetrics({ db }: Installation): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  new Gauge({
    name: "basisbook_jobs",
    help: "Jobs in the database, by kind and status.",
    labelNames: ["kind", "status"],
    registers,
    async collect() {
      // The other metrics matter most when the database is down.
      const groups = await db.job.groupBy({ by: ["kind", "status"], _count: true }).catch(() => []);
      this.reset();
      for (const { kind, status, _count } of groups) this.set({ kind, status }, _count);
    },
  });
  const requests = new Histogram({
    name: "basisbook_request_duration_seconds",
    help: "Time to answer a request to the API, by route and HTTP status.",
    labelNames: ["route", "status"],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers,
  });
  const errors = new Counter({
    name: "basisbook_request_errors_total",
    help: "Requests answered with an error, by the code of their first.",
    labelNames: ["code"],
    registers,
  });
  return { registry, requests, errors };
}
