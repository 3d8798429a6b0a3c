import type pg from "pg";
import { OperatorError } from "./operator-error.js";

const TIMEOUT_SETTING = "BASISBOOK_DATABASE_TIMEOUT";
const DEFAULT_TIMEOUT_SECONDS = 40;

/** How long the other end of a connection may be silent before it is taken for gone. */
export function silenceMs(): number {
  const text = process.env[TIMEOUT_SETTING] || String(DEFAULT_TIMEOUT_SECONDS);
  if (/^[1-9]\d{0,3}$/.test(text)) return Number(text) * 1000;
  throw new OperatorError(`${TIMEOUT_SETTING} must be a whole number of seconds from 1 to 9999.`);
}

/** This end's keepalive, without which a server that has vanished is waited for for two hours. */
export const keepAlive = (): pg.ClientConfig => ({
  keepAlive: true,
  keepAliveInitialDelayMillis: Math.max(1000, silenceMs() / 2),
});

export type Settings = Readonly<Record<string, string | number>>;

/** What the drivers and the queries assume, whatever the server, the database or the role prefers. */
const ASSUMED: Settings = {
  // The adapter sends and reads times with no offset.
  TimeZone: "UTC",
  DateStyle: "ISO, YMD",
  IntervalStyle: "postgres",
  // Below 1, numbers come back rounded.
  extra_float_digits: 3,
  bytea_output: "hex",
  client_encoding: "UTF8",
  standard_conforming_strings: "on",
  default_transaction_isolation: "read committed",
  // A worker shows that it is alive by an idle connection.
  idle_session_timeout: 0,
};

/** So that the server drops a machine that has vanished, and frees its locks. */
function timeouts(ms: number): Settings {
  return {
    tcp_keepalives_idle: Math.ceil(ms / 2000),
    tcp_keepalives_interval: Math.ceil(ms / 8000),
    tcp_keepalives_count: 4,
    // A pooler, a proxy or the kernel of a frozen process goes on answering keepalives.
    idle_in_transaction_session_timeout: ms,
  };
}

/** Sets up a new connection. By a query, since poolers refuse or drop settings that are sent with the login. */
export async function applySettings(client: pg.ClientBase, more: Settings = {}): Promise<void> {
  const settings = { ...ASSUMED, ...timeouts(silenceMs()), ...more };
  await client.query("SELECT set_config(key, value, false) FROM json_each_text($1)", [
    JSON.stringify(settings),
  ]);
}
