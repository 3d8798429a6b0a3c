import { ApolloServer, type ApolloServerPlugin } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { expressMiddleware } from "@as-integrations/express5";
import { InputError } from "@basisbook/calc";
import type { Installation } from "@basisbook/ledger";
import { type GraphQLSchema, OperationTypeNode } from "graphql";
import type { Context } from "../context.js";
import type { Route } from "../route.js";
import { toClientError } from "./errors.js";
import type { Admitted } from "./operation-gate.js";

/** Hooks run once a request. Apollo's hook for each field would slow a large batch. */
const plugin: ApolloServerPlugin<Context> = {
  async requestDidStart() {
    return {
      async willSendResponse({ errors, operation, response, contextValue }) {
        if (response.body.kind !== "single") return;
        if (contextValue.answerSize.isTooLarge) {
          const refusal = contextValue.answerSize.refusal(
            operation?.operation === OperationTypeNode.MUTATION,
          );
          response.body.singleResult = { errors: [toClientError(refusal, contextValue)] };
          response.http.status = 413;
        } else if (errors) {
          response.body.singleResult.errors = errors.map((error) => toClientError(error, contextValue));
        }
      },
    };
  },
};

export async function startApollo(
  schema: GraphQLSchema,
  installation: Installation,
): Promise<ApolloServer<Context>> {
  const apollo = new ApolloServer<Context>({
    schema,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    // The gate takes only JSON, and refuses other sites.
    csrfPrevention: false,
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

export function graphqlRoute(
  apollo: ApolloServer<Context>,
  admit: (context: Context) => Promise<Admitted>,
): Route {
  return {
    method: "post",
    path: "/graphql",
    // The gate lets only the sign-in fields through without credentials.
    public: true,
    async handle(context, request, response) {
      const { operation, variables } = await admit(context);
      if (operation.node.operation === OperationTypeNode.SUBSCRIPTION) {
        throw InputError.at("query", "Send subscriptions to /graphql/stream.");
      }
      // Apollo has its own words for what it dislikes in a request, so it gets only what the gate has checked.
      const { query } = request.body as { query: string };
      request.body = { query, variables, operationName: operation.node.name?.value ?? null };
      if (!request.accepts("application/graphql-response+json")) request.headers.accept = "application/json";
      await expressMiddleware(apollo, { context: async () => context })(request, response, () => {});
    },
  };
}
