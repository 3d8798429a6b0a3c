import { describe, expect, it } from "vitest";
import { freshDatabase } from "../../../test/support/fresh-installation.js";
import { readSchema, schemaDiff } from "../scripts/schema-diff.js";
import { appliedMigrations, migrate, readMigrations } from "./migrations.js";
import { withSession } from "./session.js";

const later = (sql: string) => [...readMigrations(), { name: "9999_later", checksum: "0".repeat(64), sql }];
const query = (url: string, sql: string) => withSession(url, (session) => session.query(sql));

describe("migrations", () => {
  it("give exactly the schema, with its immutable tables", async () => {
    expect(await schemaDiff(await freshDatabase())).toBe("");
  });

  it("are seen to fall behind a schema that has gained a model", async () => {
    const added = { path: "new.prisma", content: "/// @immutable\nmodel Novelty {\n  id Int @id\n}\n" };
    const sql = await schemaDiff(await freshDatabase(), [...readSchema(), added]);
    expect(sql).toMatch(/CREATE TABLE "Novelty"[^]*CREATE TRIGGER immutable .* ON "Novelty"/);
    expect(sql.match(/CREATE /g)).toHaveLength(2);
  });

  it("are applied once when several processes start together", async () => {
    const url = await freshDatabase({ migrated: false });
    await Promise.all([1, 2, 3, 4].map(() => migrate(url)));
    expect(await withSession(url, appliedMigrations)).toHaveLength(readMigrations().length);
  });

  it("leave no trace when one fails half way", async () => {
    const url = await freshDatabase();
    await expect(migrate(url, later("CREATE TABLE half (id int); SELECT 1 / 0"))).rejects.toThrow(/by zero/);
    await expect(query(url, "SELECT FROM half")).rejects.toThrow(/does not exist/);
    await migrate(url);
  });

  it("refuse a database from a newer release", async () => {
    const url = await freshDatabase();
    await migrate(url, later("CREATE TABLE novelty (id int)"));
    await expect(migrate(url)).rejects.toThrow(
      "The database is from a newer Basisbook (migration 9999_later)",
    );
  });

  it("refuse a database that holds another program's tables", async () => {
    const url = await freshDatabase({ migrated: false });
    await query(url, 'CREATE TABLE "Account" (id int)');
    await expect(migrate(url)).rejects.toThrow(/"Account" already exists.*a database of its own/);
  });

  it("refuse a database whose history differs", async () => {
    const url = await freshDatabase();
    await query(url, "UPDATE _prisma_migrations SET checksum = 'other'");
    await expect(migrate(url)).rejects.toThrow(/made with a different migration/);
  });
});
