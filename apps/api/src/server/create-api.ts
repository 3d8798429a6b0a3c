import { InputError } from "@basisbook/calc";
import { type Installation, Refusal } from "@basisbook/ledger";
import express, { type Express, type NextFunction, type Request, type Response } from "express";
import helmet from "helmet";
import { overTls } from "../accounts/cookies.js";
import { identifyFor } from "../accounts/identify.js";
import { Context, unauthenticated } from "../context.js";
import { checkText } from "../limits/plain-text.js";
import { rateLimiter } from "../limits/request-rate.js";
import { createMetrics } from "../monitoring/metrics.js";
import { HEALTH_ROUTE, metricsRoute } from "../monitoring/monitoring-routes.js";
import { logWhenDone, requestIdOf } from "../monitoring/request-log.js";
import type { Route } from "../route.js";
import { ROUTES } from "../routes.js";
import { apiSchema } from "../schema.js";
import type { ApiSettings } from "../settings.js";
import { refuseCrossSite } from "./cross-site.js";
import { sendError } from "./errors.js";
import { graphqlRoute, startApollo } from "./graphql-route.js";
import { operationGate } from "./operation-gate.js";
import { subscriptions } from "./subscription-route.js";

export interface Api {
  /** Passes on every request that is not the API's, so the pages can be mounted after it. */
  readonly app: Express;
  /** Ends open subscriptions. Call it before waiting for the HTTP server to close. */
  close(): Promise<void>;
}

/** Nothing that the API sends is a page or may be kept by a cache, unless its route says otherwise. */
const API_HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'",
};

const ONLY_POST: Route = {
  method: "get",
  path: "/graphql",
  handle(_context, _request, response) {
    response.status(405).set("Allow", "POST");
    throw InputError.at("", "Send GraphQL requests with POST.");
  },
};

export async function createApi(installation: Installation, settings: ApiSettings): Promise<Api> {
  const schema = apiSchema();
  const apollo = await startApollo(schema, installation);
  const admit = operationGate(schema, settings.limits);
  const streams = subscriptions(schema, admit);
  const metrics = settings.metricsToken ? createMetrics(installation) : undefined;
  const limitRate = rateLimiter(settings.limits);

  const contextOf = (request: Request, response: Response): Context =>
    new Context(installation, settings, request, response, requestIdOf(request), undefined);

  async function serve(route: Route, request: Request, response: Response): Promise<void> {
    const context = contextOf(request, response);
    response.set(API_HEADERS).set("X-Request-Id", context.requestId);
    logWhenDone(context, route.path, metrics);
    try {
      refuseCrossSite(request, settings.publicUrl);
      if (route !== HEALTH_ROUTE) {
        context.caller = await identifyFor(route, context);
        await limitRate(context);
      }
      if (route.forSpreadsheets && !context.caller)
        response.set("WWW-Authenticate", 'Basic realm="Basisbook"');
      if (!route.public && !context.caller) throw unauthenticated();
      checkText({ ...request.params, ...request.query });
      await route.handle(context, request, response);
    } catch (error) {
      sendError(error, context);
    }
  }

  const app = express().set("trust proxy", settings.proxies).set("etag", false);
  app.use(
    helmet({
      contentSecurityPolicy: false,
      strictTransportSecurity: false,
      xFrameOptions: { action: "deny" },
    }),
  );
  app.use((request, response, next) => {
    if (overTls({ settings, request, response }))
      response.set("Strict-Transport-Security", "max-age=31536000");
    next();
  });
  const own = [graphqlRoute(apollo, admit), ONLY_POST, streams.route, HEALTH_ROUTE, metricsRoute(metrics)];
  for (const route of [...own, ...ROUTES]) {
    app[route.method](route.path, (request, response) => serve(route, request, response));
  }
  // Express fails a request by itself only when its path cannot be decoded, and would answer with a stack trace.
  app.use((_error: unknown, request: Request, response: Response, _next: NextFunction) => {
    sendError(new Refusal("NOT_FOUND", "This address is not well formed."), contextOf(request, response));
  });

  // Apollo holds nothing open, and stopping it would fail the requests that are still in flight.
  return { app, close: async () => streams.close() };
}
