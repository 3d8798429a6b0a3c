import { once } from "node:events";
import { get, request } from "node:http";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { json } from "node:stream/consumers";
import { migrate, withSession } from "@basisbook/db";
import { createAccount, exportTrail, SYSTEM } from "@basisbook/ledger";
import { describe, expect, it, vi } from "vitest";
import { commit } from "../../packages/ledger/src/commit.js";
import { launch } from "../support/basisbook.js";
import { cleanUpLater } from "../support/clean-up.js";
import { freshDatabase, freshFolder, freshInstallation } from "../support/fresh-installation.js";
import { behindPgBouncer } from "../support/pgbouncer.js";
import { describeWith } from "../support/prerequisites.js";
import { serveApi } from "../support/serve-api.js";
import { until } from "../support/until.js";

/** The same database over a line that can go dead with neither end being told. */
async function overLine(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const port = Number(url.port);
  const sockets: Socket[] = [];
  let isDead = false;
  const server = createServer({ allowHalfOpen: true }, (near) => {
    const far = connect({ port, host: "127.0.0.1", allowHalfOpen: true });
    for (const [from, to] of [
      [near, far],
      [far, near],
    ] as const) {
      sockets.push(from.on("error", () => {}));
      from.on("data", (data) => isDead || to.write(data)).on("end", () => isDead || to.end());
    }
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  cleanUpLater(async () => server.close());
  url.port = String((server.address() as AddressInfo).port);
  return {
    url: url.href,
    cut: () => void (isDead = true),
    repair() {
      for (const socket of sockets) socket.destroy();
      isDead = false;
    },
  };
}

describe("a machine that vanishes inside a commit", () => {
  it("is unhealthy, loses only that commit, and does not stop the others from writing", async () => {
    const other = await freshInstallation();
    await createAccount(other, SYSTEM, { name: "before", roles: ["reader"] });
    const line = await overLine(other.databaseUrl);
    const api = await serveApi({ installation: await freshInstallation({ databaseUrl: line.url }) });
    const health = async () => (await api.anonymous.fetch("/healthz")).status;
    cleanUpLater(async () => line.repair());
    // The timeout is short only for connections made from here on, so a slow start cannot run into it.
    vi.stubEnv("BASISBOOK_DATABASE_TIMEOUT", "1");
    line.repair();
    await until(async () => (await health()) === 200);

    let lost!: Promise<unknown>;
    await new Promise<void>((vanished) => {
      lost = commit(api.installation, SYSTEM, async (tx) => {
        await tx.record({ action: "test.lost", summary: "Lost" });
        vanished(line.cut());
      }).catch((error) => (vanished(), error));
    });
    expect(await health()).toBe(503);
    await createAccount(other, SYSTEM, { name: "meanwhile", roles: ["reader"] });

    vi.unstubAllEnvs();
    line.repair();
    expect(await lost).toBeInstanceOf(Error);
    await until(async () => (await health()) === 200);
    await createAccount(api.installation, SYSTEM, { name: "after", roles: ["reader"] });
    expect(await other.db.auditEvent.count({ where: { action: "test.lost" } })).toBe(0);
  });
});

describeWith(["PgBouncer"], "PgBouncer", () => {
  it("in session mode gives the same times and numbers, whatever the database's own settings", async () => {
    const direct = await freshDatabase();
    await withSession(direct, async (session) => {
      for (const setting of ["DateStyle = 'SQL, DMY'", "TimeZone = 'Asia/Tokyo'", "extra_float_digits = 0"])
        await session.query(`ALTER DATABASE ${session.database} SET ${setting}`);
    });
    const at = new Date("2030-02-03T04:05:06.789Z");
    const installation = await freshInstallation({
      databaseUrl: await behindPgBouncer(direct),
      now: () => at,
    });
    await createAccount(installation, SYSTEM, { name: "reader", roles: ["reader"] });

    let trail = "";
    for await (const text of (await exportTrail(installation, SYSTEM)).text) trail += text;
    expect(trail).toContain(at.toISOString());
    expect(
      await installation.db.$queryRaw`
        SELECT 0.1::float8 + 0.2::float8 AS sum, extract(epoch FROM "createdAt")::float8 AS seconds FROM "Account"`,
    ).toEqual([{ sum: 0.1 + 0.2, seconds: at.getTime() / 1000 }]);
  });

  it("in transaction mode is refused", async () => {
    await expect(migrate(await behindPgBouncer(await freshDatabase(), "transaction"))).rejects.toThrow(
      /set its pool_mode to session/,
    );
  });
});

describe("the server", () => {
  it("starts among Kubernetes's variables, and answers a client that offers HTTP/2 after a page view", async () => {
    const env = {
      DATABASE_URL: await freshDatabase(),
      BASISBOOK_PORT: "tcp://127.0.0.1:4000",
      BASISBOOK_OIDC_PORT: "tcp://127.0.0.1:8080",
      BASISBOOK_OIDC_SERVICE_HOST: "127.0.0.1",
    };
    const server = launch(["api", "--data", freshFolder(), "--port", "0"], { env });
    const url = (await server.printed(/ready at (\S+)\n/))[1]!;
    const page = await fetch(`${url}/sign-in`);
    expect([page.status, await page.text()]).toEqual([200, expect.stringContaining("<html")]);

    const headers = { connection: "Upgrade, HTTP2-Settings", upgrade: "h2c", "http2-settings": "" };
    for (const path of ["/healthz", "/sign-in"]) {
      const [response] = await once(get(url + path, { headers, agent: false }), "response");
      expect(response.resume().statusCode).toBe(200);
    }
    const post = request(`${url}/graphql`, {
      method: "POST",
      headers: { ...headers, "content-type": "application/json" },
      agent: false,
    });
    const query = `mutation { signIn(name: "nobody", password: "wrong") { __typename } }`;
    const [response] = await once(post.end(JSON.stringify({ query })), "response");
    expect(await json(response)).toMatchObject({ errors: [{ path: ["signIn"] }] });
  });
});
