import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { cleanUpLater } from "../../../../test/support/clean-up.js";
import { freshFolder } from "../../../../test/support/fresh-installation.js";
import { freePort } from "../../../../test/support/redis.js";
import { until } from "../../../../test/support/until.js";
import { withSession } from "../session.js";
import { type EmbeddedOptions, useEmbeddedDatabase } from "./embedded-database.js";

const folder = freshFolder();
const claim = join(folder, "postgres", "data", "postmaster.pid");
const query = (url: string, sql: string) =>
  withSession(url, async (session) => (await session.query(sql)).rows);

async function use(options?: EmbeddedOptions) {
  const database = await useEmbeddedDatabase(folder, { durable: false, ...options });
  cleanUpLater(() => database.release());
  return database;
}

describe("the embedded PostgreSQL", () => {
  it("is one server for commands that start together, and the last of them stops it", async () => {
    const [first, second] = await Promise.all([use(), use()]);
    expect(first.url).toBe(second.url);
    await first.release();
    expect(await query(second.url, "SELECT upper('é') AS text")).toEqual([{ text: "É" }]);
    await second.release();
    expect(existsSync(claim)).toBe(false);
  });

  it("listens on loopback only, and wants its password", async () => {
    const url = new URL((await use()).url);
    expect(await query(url.href, "SHOW listen_addresses")).toEqual([{ listen_addresses: "127.0.0.1" }]);
    url.password = "wrong";
    await expect(query(url.href, "SELECT 1")).rejects.toThrow(/password authentication failed/);
  });

  it("comes back at the same address, with its data, after being killed", async () => {
    const troubles: string[] = [];
    const { url } = await use({ exclusive: true, onTrouble: (message) => troubles.push(message) });
    await query(url, "CREATE TABLE kept AS SELECT 42 AS answer");
    process.kill(parseInt(readFileSync(claim, "utf8")), "SIGKILL");
    await until(() => troubles.length);
    expect(await until(() => query(url, "TABLE kept").catch(() => undefined))).toEqual([{ answer: 42 }]);

    await until(
      () => query(url, "SELECT FROM pg_locks WHERE locktype = 'advisory'"),
      (locks) => locks.length === 2,
    );
    await expect(use({ exclusive: true })).rejects.toThrow(/already running on/);
  });

  it("starts although a crash left a claim whose process id now belongs to another program", async () => {
    writeFileSync(claim, `${process.pid}\n${join(folder, "postgres", "data")}\n0\n1\n`);
    expect(await query((await use()).url, "SELECT 1 AS one")).toEqual([{ one: 1 }]);
  });

  // From another container, the server's process id means nothing, and its port may or may not be shared.
  describe.runIf(process.platform === "linux")("seen from another container", () => {
    async function hide(port?: number) {
      const { url } = await use();
      const real = readFileSync(claim, "utf8");
      const lines = real.split("\n");
      // PostgreSQL stops if it finds another id here, but reads the id only as far as its digits go.
      lines[0] += "x";
      if (port) lines[3] = String(port);
      writeFileSync(claim, lines.join("\n"));
      cleanUpLater(async () => writeFileSync(claim, real));
      return { url, hidden: lines.join("\n") };
    }

    it("is joined where its port can be reached", async () => {
      const { url, hidden } = await hide();
      expect((await use()).url).toBe(url);
      expect(readFileSync(claim, "utf8")).toBe(hidden);
    });

    it("is left alone, and no second one started, where its port cannot be reached", async () => {
      const { url, hidden } = await hide(await freePort());
      await expect(use()).rejects.toThrow(/is open in another container.*run this command there/);
      expect(readFileSync(claim, "utf8")).toBe(hidden);
      expect(await query(url, "SELECT 1 AS one")).toEqual([{ one: 1 }]);
    });
  });

  it("takes its programs from BASISBOOK_POSTGRES_BIN, and refuses a folder that will not serve", async () => {
    const programs = mkdtempSync(join(tmpdir(), "basisbook-programs-"));
    cleanUpLater(async () => rmSync(programs, { recursive: true }));
    chmodSync(programs, 0o755);
    vi.stubEnv("BASISBOOK_POSTGRES_BIN", programs);
    const start = () => useEmbeddedDatabase(freshFolder());
    const install = (version: string) => {
      const script = `#!/bin/sh\necho "initdb (PostgreSQL) ${version}"; [ "$1" = --version ] || { echo mine >&2; exit 1; }`;
      for (const name of ["initdb", "postgres"]) writeFileSync(join(programs, name), script, { mode: 0o755 });
    };
    await expect(start()).rejects.toThrow(/no initdb that runs: name the bin folder of PostgreSQL 17/);
    install("15.8");
    await expect(start()).rejects.toThrow(/which has PostgreSQL 15:/);
    install("17.2");
    await expect(start()).rejects.toThrow(/Cannot create the database in .*: mine/);
  });
});
