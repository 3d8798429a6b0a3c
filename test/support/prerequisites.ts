import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, it } from "vitest";

/** The public tables and reference cases, which are read in place beside the checkout. */
export const reference = (...path: string[]) =>
  join(fileURLToPath(new URL("../../../shared/reference", import.meta.url)), ...path);

const onPath = (...names: string[]) =>
  names
    .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

/** The headless shell is the same engine with no window, and takes a third less time. */
export const chromiumPath =
  process.env.CHROMIUM_PATH ??
  onPath("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome");
export const redisPath = onPath("redis-server");
/** Debian puts it where only root's PATH looks. */
export const pgbouncerPath = onPath("pgbouncer") ?? ["/usr/sbin/pgbouncer"].find(existsSync);

const PRESENT = {
  "reference data": existsSync(reference()),
  Chromium: chromiumPath !== undefined,
  Redis: redisPath !== undefined,
  PgBouncer: pgbouncerPath !== undefined,
  OpenSSL: onPath("openssl") !== undefined,
};

/** A suite that says it is skipped when something that it needs is missing, and fails for that in CI. */
export function describeWith(needs: (keyof typeof PRESENT)[], title: string, suite: () => void) {
  const missing = needs.filter((need) => !PRESENT[need]).join(" and ");
  if (!missing) return describe(title, suite);
  if (process.env.CI === "true") {
    return it(title, () => {
      throw new Error(`${missing} not found, and CI runs every test.`);
    });
  }
  process.stderr.write(`Skipped "${title}": ${missing} not found.\n`);
  return it.skip(`${title} (${missing} not found)`, () => {});
}
