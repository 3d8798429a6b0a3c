// npm run migration -- NAME: writes the next numbered migration, from what prisma/schema has gained.
// With --rewrite it replaces the newest migration instead, which is only for one that is not released.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { useEmbeddedDatabase } from "../dist/embedded/embedded-database.js";
import { migrate, readMigrations } from "../dist/migrations.js";
import { schemaDiff } from "./schema-diff.js";

const { values, positionals } = parseArgs({
  options: { rewrite: { type: "boolean" } },
  allowPositionals: true,
});
const migrations = readMigrations();
const replaced = values.rewrite ? migrations.pop() : undefined;
const title = (positionals.join("_") || "change").toLowerCase().replace(/\W+/g, "_");
const name = replaced?.name ?? `${String(migrations.length + 1).padStart(4, "0")}_${title}`;

const scratch = mkdtempSync(join(tmpdir(), "basisbook-migration-"));
const database = await useEmbeddedDatabase(scratch, { durable: false });
try {
  await migrate(database.url, migrations);
  const sql = await schemaDiff(database.url);
  if (sql) {
    const folder = fileURLToPath(new URL(`../../../prisma/migrations/${name}`, import.meta.url));
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "migration.sql"), `${sql}\n`);
  }
  console.log(sql ? `Wrote prisma/migrations/${name}/migration.sql` : "The migrations match the schema.");
} finally {
  await database.release();
  rmSync(scratch, { recursive: true, force: true });
}
