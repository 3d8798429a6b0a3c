import { withSession } from "@basisbook/db";
import { pino } from "pino";
import { describe, expect, inject, it, vi } from "vitest";
import { freshInstallation } from "../../../../test/support/fresh-installation.js";
import { apiClient } from "../../../../test/support/api-client.js";
import { serveApi } from "../../../../test/support/serve-api.js";

const BASISBOOK_METRICS_TOKEN = "only-for-the-metrics";

describe("monitoring", () => {
  it("logs one line for a request, under the id that the client sees", async () => {
    const lines: any[] = [];
    const log = pino({}, { write: (line) => void lines.push(JSON.parse(line)) });
    const api = await serveApi({ installation: await freshInstallation({ log }) });
    const { token, account } = await api.as("reader");
    const withId = (id: string) =>
      apiClient(api.url, { authorization: `Bearer ${token}`, "x-request-id": id }).request(
        "{ accounts { nodes { id } } }",
      );

    expect((await withId("from-the-proxy")).response.headers.get("x-request-id")).toBe("from-the-proxy");
    expect((await withId("<script>")).response.headers.get("x-request-id")).toMatch(/^[\da-f-]{36}$/);
    await vi.waitFor(() =>
      expect(lines.filter(({ requestId }) => requestId === "from-the-proxy")).toMatchObject([
        {
          route: "/graphql",
          fields: ["accounts"],
          account: account.name,
          status: 200,
          code: "FORBIDDEN",
          ms: expect.any(Number),
        },
      ]),
    );
  });

  it("serves metrics to their own token alone, and not at all without one", async () => {
    const api = await serveApi({ environment: { BASISBOOK_METRICS_TOKEN } });
    const [admin, scraper] = [await api.as("admin"), api.withToken(BASISBOOK_METRICS_TOKEN)];
    expect((await scraper.request("{ me { name } }")).code).toBe("UNAUTHENTICATED");

    const text = await (await scraper.fetch("/metrics")).text();
    expect(text).toContain('basisbook_request_duration_seconds_count{route="/graphql",status="401"} 1');
    expect(text).toContain('basisbook_request_errors_total{code="UNAUTHENTICATED"} 1');
    expect((await admin.fetch("/metrics")).status).toBe(401);
    expect((await api.anonymous.fetch("/metrics")).status).toBe(401);
    expect(
      (await (await serveApi({ installation: api.installation })).anonymous.fetch("/metrics")).status,
    ).toBe(404);
  });

  it("is healthy only while the database answers", async () => {
    const api = await serveApi();
    const health = async () => (await api.anonymous.fetch("/healthz")).status;
    const database = new URL(api.installation.databaseUrl).pathname.slice(1);
    const admitConnections = (allowed: boolean) =>
      withSession(inject("postgresUrl"), async (session) => {
        await session.query(`ALTER DATABASE ${database} ALLOW_CONNECTIONS ${allowed}`);
        await session.query(
          "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = $1",
          [database],
        );
      });

    expect(await health()).toBe(200);
    await admitConnections(false);
    expect(await health()).toBe(503);
    await admitConnections(true);
    expect(await health()).toBe(200);
  });
});
