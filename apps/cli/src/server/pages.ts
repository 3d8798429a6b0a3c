import { existsSync } from "node:fs";
import type { RequestListener } from "node:http";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const require = createRequire(import.meta.url);

/** The web app's request handler, or nothing where it has not been built. */
export async function loadPages(hostname: string, port: number): Promise<RequestListener | undefined> {
  const dir = dirname(require.resolve("@basisbook/web/package.json"));
  if (!existsSync(join(dir, ".next", "BUILD_ID"))) return undefined;
  process.env.NEXT_TELEMETRY_DISABLED = "1";
  const next = require("next") as typeof import("next").default;
  const web = next({ dev: false, dir, quiet: true, hostname, port });
  await web.prepare();
  return web.getRequestHandler() as RequestListener;
}
