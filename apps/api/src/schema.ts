import "reflect-metadata";
import type { GraphQLSchema } from "graphql";
import { buildSchemaSync, type PubSub } from "type-graphql";
import { AccountResolver } from "./accounts/account-resolver.js";
import { CredentialResolver } from "./accounts/credential-resolver.js";
import { SignInResolver } from "./accounts/sign-in-resolver.js";
import { AuditResolver } from "./audit/audit-resolver.js";
import { JobResolver } from "./jobs/job-resolver.js";
import { NotificationResolver } from "./notifications/notification-resolver.js";
import { WebhookResolver } from "./notifications/webhook-resolver.js";
import { DateTimeScalar } from "./scalars.js";

const RESOLVERS = [
  // One line for each resolver.
  AccountResolver,
  AuditResolver,
  CredentialResolver,
  JobResolver,
  NotificationResolver,
  SignInResolver,
  WebhookResolver,
] as const;

/** type-graphql insists on one. Every subscription brings its own `subscribe`, fed by PostgreSQL. */
const NO_TOPICS: PubSub = {
  publish() {},
  subscribe() {
    throw new Error("A subscription needs its own `subscribe`.");
  },
};

let schema: GraphQLSchema | undefined;

export function apiSchema(): GraphQLSchema {
  return (schema ??= buildSchemaSync({
    resolvers: RESOLVERS,
    scalarsMap: [{ type: Date, scalar: DateTimeScalar }],
    pubSub: NO_TOPICS,
    validate: false,
  }));
}
