import { createHash, randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { OperatorError } from "./operator-error.js";
import { checkOwnConnection, type Session, withSession } from "./session.js";

export interface Migration {
  readonly name: string;
  readonly checksum: string;
  readonly sql: string;
}

/** The lock and the table are Prisma Migrate's own, so its tools agree with this runner. */
const MIGRATION_LOCK = 72707369;
const CREATE_HISTORY = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

/** In a checkout and in an installed package alike, prisma/ is in a folder above this file. */
function migrationsFolder(from = dirname(fileURLToPath(import.meta.url))): string {
  const folder = join(from, "prisma", "migrations");
  if (existsSync(folder)) return folder;
  if (dirname(from) === from)
    throw new OperatorError("prisma/migrations is missing: install Basisbook again.");
  return migrationsFolder(dirname(from));
}

export function readMigrations(): Migration[] {
  const folder = migrationsFolder();
  return readdirSync(folder)
    .filter((name) => existsSync(join(folder, name, "migration.sql")))
    .sort()
    .map((name) => {
      // Git may check the file out with either line ending.
      const sql = readFileSync(join(folder, name, "migration.sql"), "utf8").replaceAll("\r\n", "\n");
      return { name, sql, checksum: createHash("sha256").update(sql).digest("hex") };
    });
}

/** The migrations that follow `applied`. Refuses a history that this program does not know. */
export function pendingMigrations(
  applied: readonly Omit<Migration, "sql">[],
  known: readonly Migration[],
  subject: string,
): Migration[] {
  for (const { name, checksum } of applied) {
    const migration = known.find((candidate) => candidate.name === name);
    if (!migration) {
      throw new OperatorError(`${subject} is from a newer Basisbook (migration ${name}): upgrade this one.`);
    }
    if (migration.checksum !== checksum) {
      throw new OperatorError(
        `${subject} was made with a different migration ${name}: use the build of Basisbook that made it.`,
      );
    }
  }
  return known.filter(({ name }) => !applied.some((migration) => migration.name === name));
}

export async function appliedMigrations(session: Session): Promise<Omit<Migration, "sql">[]> {
  const { rows } = await session.query<Omit<Migration, "sql">>(
    "SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1",
  );
  return rows;
}

/** Applies what is pending, within the caller's transaction. */
export async function applyMigrations(session: Session, known: readonly Migration[]): Promise<void> {
  await session.query("SELECT pg_advisory_xact_lock($1)", [MIGRATION_LOCK]);
  await session.query(CREATE_HISTORY);
  for (const migration of pendingMigrations(await appliedMigrations(session), known, "The database")) {
    await session.query(migration.sql);
    await session.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), migration.checksum, migration.name],
    );
  }
}

/** By PostgreSQL's error code. */
const FIXES: Readonly<Record<string, string>> = {
  "25006": "point DATABASE_URL at the primary server",
  "42501": "make the user in DATABASE_URL the owner of the database",
  "42710": "give Basisbook a database of its own",
  "42P07": "give Basisbook a database of its own",
};

/** Brings the database up to date, whole or not at all. Any number of processes may call it at once. */
export function migrate(url: string, known: readonly Migration[] = readMigrations()): Promise<void> {
  return withSession(url, async (session) => {
    await checkOwnConnection(url, session);
    const { rows } = await session.query<{ server_encoding: string }>("SHOW server_encoding");
    const encoding = rows[0]?.server_encoding;
    if (encoding !== "UTF8") {
      throw new OperatorError(`The database's encoding is ${encoding}: create it with ENCODING 'UTF8'.`);
    }
    await session.query("BEGIN");
    await applyMigrations(session, known).catch((error: Error & { code?: string }) => {
      const fix = FIXES[error.code ?? ""];
      throw fix ? new OperatorError(`The database cannot be set up (${error.message}): ${fix}.`) : error;
    });
    await session.query("COMMIT");
  });
}
