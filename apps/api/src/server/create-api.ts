import { randomUUID } from "node:crypto";
import { expressMiddleware } from "@as-integrations/express5";
import type { Installation } from "@basisbook/governance";
import express, { type Express, type NextFunction, type Request, type Response } from "express";
import { Context, unauthenticated } from "../context.js";
import { ROUTES } from "../routes.js";
import type { ApiSettings } from "../settings.js";
import { HTTP_STATUS, toClientError } from "./errors.js";
import { startApollo } from "./graphql-endpoint.js";

export interface Api {
  /** Passes on every request that is not the API's, so the pages can be mounted after it. */
  readonly app: Express;
  /** Ends open subscriptions. Call it before waiting for the HTTP server to close. */
  close(): Promise<void>;
}

export async function createApi(installation: Installation, settings: ApiSettings): Promise<Api> {
  const apollo = await startApollo(installation);
  const app = express();
  const admit = (request: Request, response: Response): Context =>
    new Context(installation, settings, request, response, randomUUID(), undefined);

  app.get("/healthz", async (_request, response) => {
    await installation.db.$queryRaw`SELECT 1`;
    response.json({ status: "ok" });
  });
  app.post(
    "/graphql",
    express.json({ limit: settings.limits.bodyBytes }),
    expressMiddleware(apollo, { context: async ({ req, res }) => admit(req, res) }),
  );
  for (const route of ROUTES) {
    app[route.method](route.path, async (request, response) => {
      const context = admit(request, response);
      if (!route.public && !context.caller) throw unauthenticated();
      await route.handle(context, request, response);
    });
  }
  app.use((error: unknown, _request: Request, response: Response, _next: NextFunction) => {
    const answer = toClientError(error, { installation, requestId: randomUUID() });
    response.status(HTTP_STATUS[answer.extensions.code] ?? 500).json({ errors: [answer] });
  });
  return { app, close: () => apollo.stop() };
}
