import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { withSession } from "@basisbook/db";
import { describe, expect, it } from "vitest";
import { basisbook, type Environment } from "../support/basisbook.js";
import { cleanUpLater } from "../support/clean-up.js";
import { freshDatabase, freshFolder, freshInstallation } from "../support/fresh-installation.js";
import { freePort } from "../support/redis.js";

/** What `up` said, which must be all that it said. */
async function refusal(env: Environment, ...args: string[]) {
  const { code, stdout, stderr } = await basisbook(["up", "--data", freshFolder(), "--port", "0", ...args], {
    env,
  });
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  expect(stderr).not.toMatch(/hunter2|\n\s+at /);
  return stderr.trimEnd();
}

describe("a start that cannot succeed gets one plain sentence", () => {
  it("for a port in use, before anything is made", async () => {
    const other = createServer().listen(0, "127.0.0.1");
    await once(other, "listening");
    cleanUpLater(() => once(other.close(), "close"));
    const { port } = other.address() as AddressInfo;
    const data = join(freshFolder(), "data");
    expect(await refusal({}, "--port", String(port), "--data", data)).toBe(
      `Port ${port} is in use: stop what is using it, or choose another with --port.`,
    );
    expect(existsSync(data)).toBe(false);
  });

  it("for a data folder that is a file", async () => {
    const file = join(freshFolder(), "notes.txt");
    writeFileSync(file, "");
    expect(await refusal({}, "--data", file)).toBe(`${file} is not a folder: choose another --data.`);
  });

  it("for a database or a Redis that cannot be reached, without its password", async () => {
    const closed = `127.0.0.1:${await freePort()}`;
    expect(await refusal({ DATABASE_URL: `postgresql://me:hunter2@${closed}/books` })).toMatch(
      new RegExp(`^Cannot reach the database "books" at ${closed} .*ECONNREFUSED.*$`),
    );
    expect(await refusal({ DATABASE_URL: `postgresql://me:hunter2#@${closed}/books` })).toMatch(
      /^DATABASE_URL cannot be read.*%23/,
    );
    expect(
      await refusal({ DATABASE_URL: await freshDatabase(), REDIS_URL: `redis://:hunter2@${closed}` }),
    ).toMatch(new RegExp(`^Cannot reach Redis at ${closed} .*$`));
  });

  it("for each wrong setting", async () => {
    const said = await refusal({ BASISBOOK_LIMIT_DEPTH: "deep", BASISBOOK_METRICS_TOKEN: "hunter2" });
    expect(said).toMatch(/BASISBOOK_LIMIT_DEPTH: .*\n.*BASISBOOK_METRICS_TOKEN: /);
  });

  it("for a demo's data, whether its folder or only its database is given", async () => {
    const { databaseUrl, dataDir } = await freshInstallation({ demo: true });
    expect(await refusal({ DATABASE_URL: databaseUrl })).toMatch(/demo.*cannot become real/);
    writeFileSync(join(dataDir, ".demo"), "");
    expect(await refusal({ DATABASE_URL: await freshDatabase() }, "--data", dataDir)).toMatch(
      /demo.*cannot become real/,
    );
  });

  it("for a database that a newer release has migrated", async () => {
    const url = await freshDatabase();
    await withSession(url, (session) =>
      session.query(`INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at)
        VALUES ('later', '', '9999_later', now())`),
    );
    expect(await refusal({ DATABASE_URL: url })).toBe(
      "The database is from a newer Basisbook (migration 9999_later): upgrade this one.",
    );
  });
});
