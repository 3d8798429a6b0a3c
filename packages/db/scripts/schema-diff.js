import { readdirSync, readFileSync } from "node:fs";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
import pg from "pg";

const SCHEMA = new URL("../../../prisma/schema/", import.meta.url);
const [CHAR_OID, TEXT_OID] = [18, 25];

export function readSchema() {
  return readdirSync(SCHEMA)
    .filter((path) => path.endsWith(".prisma"))
    .sort()
    .map((path) => ({ path, content: readFileSync(new URL(path, SCHEMA), "utf8") }));
}

let loaded = false;
function loadEngine() {
  if (loaded) return;
  const bytes = readFileSync(
    new URL("../../../node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm", import.meta.url),
  );
  const { Instance, Module } = globalThis.WebAssembly;
  const { exports } = new Instance(new Module(bytes), { "./schema_engine_bg.js": bindings });
  bindings.__wbg_set_wasm(exports);
  exports.__wbindgen_start();
  globalThis.PRISMA_WASM_PANIC_REGISTRY = { set_message: console.error };
  loaded = true;
}

/** The engine reads catalogue columns of type "char", which Prisma's adapter does not know. */
class CataloguePool extends pg.Pool {
  async query(...request) {
    const result = await super.query(...request);
    for (const field of result.fields ?? []) if (field.dataTypeID === CHAR_OID) field.dataTypeID = TEXT_OID;
    // It cannot read the list of CHECK and NOT NULL constraints, and makes no use of it in a diff.
    if (result.fields?.some(({ name }) => name === "constraint_definition")) result.rows = [];
    return result;
  }
}

async function tableChanges(pool, files) {
  loadEngine();
  const adapter = new PrismaPg(pool);
  adapter.connectToShadowDb = () => adapter.connect();
  const engine = await bindings.SchemaEngine.new(
    { datamodels: files.map(({ path, content }) => [path, content]) },
    () => {},
    bindMigrationAwareSqlAdapterFactory(adapter),
  );
  const { stdout, exitCode } = await engine.diff({
    // The engine replays these on the connected database and reads the result. They are applied already.
    from: {
      tag: "migrations",
      baseDir: ".",
      lockfile: { path: "migration_lock.toml", content: 'provider = "postgresql"' },
      shadowDbInitScript: "",
      migrationDirectories: [],
    },
    to: { tag: "schemaDatamodel", files },
    script: true,
    exitCode: true,
    filters: { externalTables: [], externalEnums: [] },
  });
  return exitCode === 0 ? [] : [stdout.trim()];
}

const REFUSE_CHANGE = `CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is immutable: % is refused', TG_TABLE_NAME, TG_OP;
END $$;`;

function immutableTables(files) {
  const models = files.flatMap(({ content }) => [
    ...content.matchAll(/((?:^\/\/\/.*\n)+)model (\w+) \{([^]*?)^\}/gm),
  ]);
  return models
    .filter(([, comment]) => comment.includes("@immutable"))
    .map(([, , name, body]) => /@@map\("(.+)"\)/.exec(body)?.[1] ?? name);
}

async function triggerChanges(pool, files) {
  const wanted = immutableTables(files);
  const { rows } = await pool.query(
    "SELECT relname FROM pg_trigger JOIN pg_class ON pg_class.oid = tgrelid WHERE tgname = 'immutable'",
  );
  const guarded = rows.map(({ relname }) => relname);
  const { rowCount: hasFunction } = await pool.query("SELECT FROM pg_proc WHERE proname = 'refuse_change'");
  return [
    ...(hasFunction ? [] : [REFUSE_CHANGE]),
    ...wanted
      .filter((table) => !guarded.includes(table))
      .map(
        (table) =>
          `CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "${table}"\n` +
          "  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();",
      ),
  ];
}

/** PostgreSQL's own compression takes longer over a portfolio than valuing it does. */
async function storageChanges(pool, files) {
  const models = files.flatMap(({ content }) => [...content.matchAll(/^model (\w+) \{([^]*?)^\}/gm)]);
  const { rows } = await pool.query(
    "SELECT relname, attname FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid WHERE attstorage = 'e'",
  );
  return models.flatMap(([, table, body]) =>
    [...body.matchAll(/@uncompressed\n\s*(\w+)/g)]
      .filter(([, column]) => !rows.some(({ relname, attname }) => relname === table && attname === column))
      .map(([, column]) => `ALTER TABLE "${table}" ALTER COLUMN "${column}" SET STORAGE EXTERNAL;`),
  );
}

/** The SQL that takes the database at `url` to the schema in `files`. Empty where they agree. */
export async function schemaDiff(url, files = readSchema()) {
  const pool = new CataloguePool({ connectionString: url });
  try {
    return [
      ...(await tableChanges(pool, files)),
      ...(await triggerChanges(pool, files)),
      ...(await storageChanges(pool, files)),
    ].join("\n\n");
  } finally {
    await pool.end();
  }
}
