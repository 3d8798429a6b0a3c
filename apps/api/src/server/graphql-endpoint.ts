import { ApolloServer, type ApolloServerPlugin } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import type { Installation } from "@basisbook/governance";
import type { Context } from "../context.js";
import { apiSchema } from "../schema.js";
import { toClientError } from "./errors.js";

/** Hooks run once a request. None runs for each field, which would slow a large batch. */
const plugin: ApolloServerPlugin<Context> = {
  async requestDidStart() {
    return {
      async willSendResponse({ errors, response, contextValue }) {
        if (!errors || response.body.kind !== "single") return;
        response.body.singleResult.errors = errors.map((error) => toClientError(error, contextValue));
      },
    };
  },
};

export async function startApollo(installation: Installation): Promise<ApolloServer<Context>> {
  const apollo = new ApolloServer<Context>({
    schema: apiSchema(),
    introspection: true,
    includeStacktraceInErrorResponses: false,
    persistedQueries: false,
    stopOnTerminationSignals: false,
    logger: installation.log,
    plugins: [
      plugin,
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  return apollo;
}
