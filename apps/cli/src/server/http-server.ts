import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { OperatorError } from "@basisbook/db";

export interface HttpServer {
  readonly url: string;
  readonly port: number;
  /** Until this is called, every request is answered 503, /healthz included. */
  open(listener: RequestListener): void;
  /** Takes no new connection, and lets the requests in hand finish. */
  close(): Promise<void>;
}

const GRACE_MS = 10_000;
/** The largest upload, on a slow line. */
const LONGEST_REQUEST_MS = 60 * 60_000;
/** Longer than load balancers keep theirs, so that they never reuse a connection as it closes. */
const KEEP_ALIVE_MS = 75_000;

const starting: RequestListener = (_request, response) => {
  response.writeHead(503, { "Content-Type": "text/plain", "Retry-After": "2", Refresh: "2" });
  response.end("Basisbook is starting.\n");
};

function refusal({ code }: NodeJS.ErrnoException, host: string, port: number): OperatorError {
  if (code === "EADDRINUSE")
    return new OperatorError(`Port ${port} is in use: stop what is using it, or choose another with --port.`);
  if (code === "EACCES")
    return new OperatorError(`This user may not listen on port ${port}: choose another with --port.`);
  return new OperatorError(`Cannot listen on ${host} (${code}): give --host an address of this machine.`);
}

/** Takes the port before anything else is started, so that a port in use costs nothing. */
export async function listen(host: string, port: number): Promise<HttpServer> {
  let listener = starting;
  const server = createServer(
    { requestTimeout: LONGEST_REQUEST_MS, keepAliveTimeout: KEEP_ALIVE_MS },
    (request, response) => listener(request, response),
  );
  await once(server.listen(port, host), "listening").catch((error: NodeJS.ErrnoException) => {
    throw refusal(error, host, port);
  });
  const bound = (server.address() as AddressInfo).port;
  const shown = ["0.0.0.0", "::"].includes(host) ? "localhost" : host.includes(":") ? `[${host}]` : host;
  return {
    url: `http://${shown}:${bound}`,
    port: bound,
    open: (next) => (listener = next),
    async close() {
      const sweep = setInterval(() => server.closeIdleConnections(), 50);
      const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      await new Promise((resolve) => server.close(resolve));
      clearInterval(sweep);
      clearTimeout(deadline);
    },
  };
}
