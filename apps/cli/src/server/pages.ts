import { existsSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const require = createRequire(import.meta.url);

const NOT_BUILT =
  "The pages have not been built, so only the API is served, at /graphql. " +
  "Run `npm run build`, and start Basisbook again.";

const notBuilt: RequestListener = (_request, response) => {
  response.writeHead(404, { "Content-Type": "text/plain" });
  response.end(`${NOT_BUILT}\n`);
};

/** The web app's request handler. Where it has not been built, the operator and every visitor are told so. */
export async function loadPages(hostname: string, port: number): Promise<RequestListener> {
  const dir = dirname(require.resolve("@basisbook/web/package.json"));
  if (!existsSync(join(dir, ".next", "BUILD_ID"))) {
    console.log(NOT_BUILT);
    return notBuilt;
  }
  process.env.NEXT_TELEMETRY_DISABLED = "1";
  const next = require("next") as typeof import("next").default;
  // Next listens for upgrades on the server that it is given, or else on ours. That would take every request with
  // `Upgrade: h2c`, as Java and curl send, and never answer it. So it gets a server that listens nowhere.
  const web = next({ dev: false, dir, quiet: true, hostname, port, httpServer: createServer() });
  await web.prepare();
  return web.getRequestHandler() as RequestListener;
}
