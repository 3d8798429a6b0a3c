import { type Session, withSession } from "./session.js";

/** Every table that the migrations made, so that what handles them all needs no list of its own. */
export async function listTables(session: Session): Promise<string[]> {
  const { rows } = await session.query<{ name: string }>(
    `SELECT tablename AS name FROM pg_tables
     WHERE schemaname = current_schema() AND tablename <> '_prisma_migrations' ORDER BY tablename COLLATE "C"`,
  );
  return rows.map(({ name }) => name);
}

/** Empties the immutable tables too, whole or not at all. It is for a demo that was never finished. */
export function emptyTables(url: string, { except }: { except: readonly string[] }): Promise<void> {
  return withSession(url, async (session) => {
    const tables = (await listTables(session))
      .filter((name) => !except.includes(name))
      .map((name) => session.escapeIdentifier(name));
    // Statements sent together are one transaction.
    await session.query(
      [
        ...tables.map((table) => `ALTER TABLE ${table} DISABLE TRIGGER USER`),
        `TRUNCATE ${tables.join(", ")} RESTART IDENTITY`,
        ...tables.map((table) => `ALTER TABLE ${table} ENABLE TRIGGER USER`),
      ].join(";"),
    );
  });
}
