import { randomUUID } from "node:crypto";
import { openSession, type Session } from "@basisbook/db";

/**
 * A worker is alive for as long as it holds a connection under its name. Unlike a heartbeat, that is as true
 * in the middle of a long calculation, and it ends the moment the process does.
 */
export async function announceWorker(databaseUrl: string): Promise<{ name: string; session: Session }> {
  const name = `basisbook-worker-${randomUUID()}`;
  const session = await openSession(databaseUrl);
  await session.query("SELECT set_config('application_name', $1, false)", [name]);
  return { name, session };
}

export async function livingWorkers(session: Session): Promise<Set<string>> {
  const { rows } = await session.query<{ name: string }>(
    "SELECT application_name AS name FROM pg_stat_activity WHERE application_name LIKE 'basisbook-worker-%'",
  );
  return new Set(rows.map(({ name }) => name));
}
