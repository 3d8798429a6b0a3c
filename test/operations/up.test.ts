import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { apiClient } from "../support/api-client.js";
import { basisbook, launch } from "../support/basisbook.js";
import { freshFolder } from "../support/fresh-installation.js";
import { childrenOf, postgresOf, stillRunning } from "../support/processes.js";
import { freePort } from "../support/redis.js";
import { startServer } from "../support/start-server.js";
import { until } from "../support/until.js";

describe("basisbook up, on its own PostgreSQL", () => {
  const dataDir = join(freshFolder(), "données de l'actuaire");
  const up = () => startServer({ embedded: true, dataDir });
  let token: string;

  it("asks for a first administrator, keeps its folder to itself, and stops everything at Ctrl-C", async () => {
    const server = await up();
    expect((await server.anonymous.fetch("/healthz")).status).toBe(200);
    expect(server.output.stdout).toContain(`user add NAME --role admin --data "${dataDir}"`);
    expect(await server.command("user", "add", "root", "--role", "admin")).toMatchObject({
      code: 0,
      stderr: "",
    });
    token = (await server.command("token", "create", "root")).stdout.trim();

    expect(await basisbook(["up", "--data", dataDir, "--port", "0"])).toMatchObject({
      code: 2,
      stderr: `Basisbook is already running on ${dataDir}: stop it, or choose another --data.\n`,
    });
    await until(() => existsSync(join(dataDir, "keys", "audit.pem")));

    const started = [postgresOf(dataDir)!, ...childrenOf(server.child.pid)];
    expect(stillRunning(started)).toHaveLength(2);
    expect(await server.stop("SIGINT")).toMatchObject({ code: 0 });
    expect(postgresOf(dataDir)).toBeUndefined();
    await until(() => stillRunning(started).length === 0);
  });

  it("takes over the PostgreSQL that a killed Node left, with its data, and stops it at SIGTERM", async () => {
    const killed = await up();
    const [orphan, workers] = [postgresOf(dataDir)!, childrenOf(killed.child.pid)];
    await killed.stop("SIGKILL");
    await until(() => stillRunning(workers).length === 0);
    expect(killed.output.stdout).not.toContain("administrator");

    // Nobody reads what this one prints, as when it is piped to a command that has ended.
    const port = await freePort();
    const server = launch(["up", "--data", dataDir, "--port", String(port), "--workers", "1"]);
    server.child.stdout.destroy();
    const client = apiClient(`http://127.0.0.1:${port}`, token);
    await until(async () => (await client.fetch("/healthz").catch(() => undefined))?.ok);
    expect(postgresOf(dataDir)).toBe(orphan);
    expect(await client.graphql("{ me { name } }")).toEqual({ me: { name: "root" } });
    expect(await server.stop("SIGTERM")).toMatchObject({ code: 0 });
    await until(() => stillRunning([orphan]).length === 0);
  });

  it("says so when adding an account starts another installation", async () => {
    const other = join(freshFolder(), "mistyped");
    const added = await basisbook(["user", "add", "second", "--role", "reader", "--data", other]);
    expect(added.code).toBe(0);
    expect(added.stderr).toContain(`There is no installation in ${other}, so a new one is made there.`);
  });
});
