import pg from "pg";
import { applySettings, keepAlive, type Settings } from "./connection-settings.js";

export type Pool = pg.Pool;

const MINUTE_MS = 60_000;

/** A lost connection also fails its query, or is dropped from the pool; unheard, it would end the process. */
const ignore = (): void => {};

export function openPool(url: string, { max, settings }: { max?: number; settings?: Settings } = {}): Pool {
  return new pg.Pool({
    connectionString: url,
    ...keepAlive(),
    max,
    idleTimeoutMillis: 5 * MINUTE_MS,
    connectionTimeoutMillis: MINUTE_MS,
    onConnect: (client) => applySettings(client.on("error", ignore), settings),
  }).on("error", ignore);
}
