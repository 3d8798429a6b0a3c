import { randomUUID } from "node:crypto";
import type { Request, Response } from "express";
import type { Context } from "../context.js";
import { errorCodes } from "../server/errors.js";
import type { Metrics } from "./metrics.js";

/** Polled by machines, and of no interest until they fail. */
const QUIET_ROUTES = ["/healthz", "/metrics"];

/** The root fields that each GraphQL request asked for. */
export const fieldsAsked = new WeakMap<Response, readonly string[]>();

/** Keeps the id that a proxy gave the request, if it is harmless in a header and a log. */
export function requestIdOf(request: Request): string {
  const given = request.get("X-Request-Id");
  return given && /^[\w.-]{1,64}$/.test(given) ? given : randomUUID();
}

/** One line for each request. It names the route and never the URL, query or variables, which can hold secrets. */
export function logWhenDone(context: Context, route: string, metrics: Metrics | undefined): void {
  const { installation, request, response, requestId } = context;
  const started = performance.now();
  response.once("close", () => {
    const ms = Math.round((performance.now() - started) * 10) / 10;
    const status = response.statusCode;
    const code = errorCodes.get(response);
    metrics?.requests.observe({ route, status }, ms / 1000);
    if (code) metrics?.errors.inc({ code });
    const fields = fieldsAsked.get(response);
    const line = {
      requestId,
      method: request.method,
      route,
      fields,
      account: context.caller?.name,
      status,
      code,
      ms,
    };
    installation.log[status === 200 && QUIET_ROUTES.includes(route) ? "debug" : "info"](line, "request");
  });
}
