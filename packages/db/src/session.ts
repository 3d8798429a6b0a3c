import pg from "pg";
import { applySettings, keepAlive } from "./connection-settings.js";
import { OperatorError } from "./operator-error.js";

/** One connection of its own, for what a pool cannot hold: LISTEN, session locks and snapshots. */
export type Session = pg.Client;

const CONNECT_TIMEOUT_MS = 10_000;

function sessionFor(url: string): Session {
  const options = { connectionTimeoutMillis: CONNECT_TIMEOUT_MS, ...keepAlive() };
  try {
    return new pg.Client({ connectionString: url, ...options });
  } catch (error) {
    // The error for an address that cannot be parsed may quote its password.
    if ((error as NodeJS.ErrnoException).syscall) throw error;
    throw new OperatorError(
      "DATABASE_URL cannot be read: check its port, and write any of # / ? % in its password as %23 %2F %3F %25.",
    );
  }
}

export async function openSession(url: string): Promise<Session> {
  const session = sessionFor(url);
  // A lost connection also fails the next query and emits "end"; unheard, it would end the process.
  session.on("error", () => {});
  try {
    await session.connect();
    await applySettings(session);
    return session;
  } catch (error) {
    void session.end();
    const { message, code } = error as NodeJS.ErrnoException;
    throw new OperatorError(
      `Cannot reach the database "${session.database}" at ${session.host}:${session.port} ` +
        `(${message || code}): check that it is running, and DATABASE_URL if you set it.`,
      { cause: error },
    );
  }
}

export async function withSession<T>(url: string, work: (session: Session) => Promise<T>): Promise<T> {
  const session = await openSession(url);
  try {
    return await work(session);
  } finally {
    await session.end();
  }
}

async function serverProcess(session: Session): Promise<number | undefined> {
  return (await session.query<{ pid: number }>("SELECT pg_backend_pid() AS pid")).rows[0]?.pid;
}

/** Refuses a pooler that lends one server connection to several clients, whose locks and settings would mix. */
export async function checkOwnConnection(url: string, session: Session): Promise<void> {
  const pid = await serverProcess(session);
  // A pooler makes up the id that it gives at the login.
  if (pid === (session as Session & { processID?: number }).processID) return;
  if (pid !== (await withSession(url, serverProcess))) return;
  throw new OperatorError(
    "DATABASE_URL names a pooler that shares connections between clients: set its pool_mode to session, or connect directly.",
  );
}
