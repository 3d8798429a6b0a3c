import { pipeline } from "node:stream/promises";
import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { from as copyFrom, to as copyTo } from "pg-copy-streams";
import type { Transaction } from "./client.js";
import { PrismaClient } from "./generated/client.js";
import {
  applyMigrations,
  appliedMigrations,
  type Migration,
  pendingMigrations,
  readMigrations,
} from "./migrations.js";
import { OperatorError } from "./operator-error.js";
import { openSession, type Session, withSession } from "./session.js";
import { listTables } from "./tables.js";

/** What a dump holds, apart from the rows. */
interface DumpOutline {
  readonly migrations: readonly Omit<Migration, "sql">[];
  readonly tables: readonly { readonly name: string; readonly columns: readonly string[] }[];
  readonly sequences: readonly { readonly name: string; readonly value: string }[];
}

export interface Dump {
  readonly outline: DumpOutline;
  /** A table's rows in PostgreSQL's COPY text form. Read each table once, in the order of the outline. */
  rows(table: DumpOutline["tables"][number]): AsyncIterable<Buffer>;
}

/** A dump goes at the pace of a disk, and keeps no writer waiting. */
const UNHURRIED = "SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0";

function target({ name, columns }: DumpOutline["tables"][number]): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(", ")})`;
}

async function outlineOf(session: Session): Promise<DumpOutline> {
  const names = await listTables(session);
  if (!names.includes("InstallationKind"))
    throw new OperatorError("The database holds no Basisbook installation.");
  const tables = [];
  for (const name of names) {
    const { fields } = await session.query(`SELECT * FROM ${pg.escapeIdentifier(name)} LIMIT 0`);
    tables.push({ name, columns: fields.map((field) => field.name) });
  }
  const { rows: sequences } = await session.query<{ name: string; value: string }>(
    `SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
     WHERE schemaname = current_schema() AND last_value IS NOT NULL`,
  );
  return { migrations: await appliedMigrations(session), tables, sequences };
}

/** Every table as it stood at one moment, while others go on writing. It migrates nothing. */
export function withDump<T>(url: string, work: (dump: Dump) => Promise<T>): Promise<T> {
  return withSession(url, async (session) => {
    await session.query(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${UNHURRIED}`);
    return work({
      outline: await outlineOf(session),
      rows: (table) => session.query(copyTo(`COPY ${target(table)} TO STDOUT`)),
    });
  });
}

/** The migrations that made a dump. Refuses one that this program cannot bring up to date. */
export function migrationsOf({ migrations }: DumpOutline): Migration[] {
  const known = readMigrations();
  const later = pendingMigrations(migrations, known, "The backup");
  return known.filter((migration) => !later.includes(migration));
}

async function copyIn(session: Session, { outline, rows }: Dump): Promise<void> {
  // Without foreign keys the tables load in any order. Putting them back checks every row.
  const { rows: keys } = await session.query<{ remove: string; restore: string }>(
    `SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS remove,
       format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS restore
     FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace`,
  );
  for (const { remove } of keys) await session.query(remove);
  for (const table of outline.tables) {
    const copy = session.query(copyFrom(`COPY ${target(table)} FROM STDIN`));
    await pipeline(rows(table), copy);
  }
  for (const { restore } of keys) await session.query(restore);
  for (const { name, value } of outline.sequences) {
    await session.query("SELECT setval($1, $2)", [pg.escapeIdentifier(name), value]);
  }
}

/** Prisma on one session, so that it sees what that session's open transaction has written. */
function clientOn(session: Session): Transaction {
  const pool = Object.assign(new pg.Pool(), { query: session.query.bind(session) });
  return new PrismaClient({ adapter: new PrismaPg(pool) });
}

/**
 * Loads a dump into an empty database and migrates it, in one transaction. `accept` sees the result first,
 * and if it throws, the database stays empty.
 */
export async function loadDump<T>(
  url: string,
  dump: Dump,
  accept: (db: Transaction) => Promise<T>,
): Promise<T> {
  const session = await openSession(url);
  try {
    await session.query(`BEGIN; ${UNHURRIED}`);
    if ((await listTables(session)).length > 0) {
      throw new OperatorError(
        "There is data here already, and a restore never overwrites: give a new --data folder, or an empty database.",
      );
    }
    await applyMigrations(session, migrationsOf(dump.outline));
    await copyIn(session, dump);
    await applyMigrations(session, readMigrations());
    await session.query("ANALYZE");
    const result = await accept(clientOn(session));
    await session.query("COMMIT");
    return result;
  } finally {
    await session.end();
  }
}
