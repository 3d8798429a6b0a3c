import { InputError, type Problem } from "@basisbook/calc";
import { Refusal } from "@basisbook/governance";
import { GraphQLError, type GraphQLFormattedError } from "graphql";
import type { Context } from "../context.js";

export const HTTP_STATUS: Readonly<Record<string, number>> = {
  BAD_USER_INPUT: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  LIMIT_EXCEEDED: 413,
  INTERNAL_SERVER_ERROR: 500,
};

export interface ClientError extends GraphQLFormattedError {
  readonly extensions: { readonly code: string; readonly problems?: readonly Problem[]; readonly requestId?: string };
}

type Origin = Pick<Context, "installation" | "requestId">;

/** The one place that decides what a client learns of a failure. Anything unforeseen is logged and hidden. */
export function toClientError(error: unknown, origin: Origin): ClientError {
  const place = error instanceof GraphQLError ? { locations: error.locations, path: error.path } : {};
  const cause = rootCause(error);
  if (cause instanceof Refusal) return { message: cause.message, ...place, extensions: { code: cause.code } };

  const problems = cause instanceof InputError ? cause.problems : requestProblems(error, cause);
  if (problems) {
    return { message: new InputError(problems).message, ...place, extensions: { code: "BAD_USER_INPUT", problems } };
  }

  const { installation, requestId } = origin;
  installation.log.error({ requestId, field: place.path?.join("."), ...describeFault(cause) }, "request failed");
  return {
    message: `Something went wrong on the server. Its log has more under request ${requestId}.`,
    ...place,
    extensions: { code: "INTERNAL_SERVER_ERROR", requestId },
  };
}

function rootCause(error: unknown): unknown {
  return error instanceof GraphQLError && error.originalError ? rootCause(error.originalError) : error;
}

/** graphql-js words a bad variable as one sentence, which repeats the value: that may be huge, or a password. */
const BAD_VARIABLE = /^Variable "\$(\w+)"(?: got invalid value .*?(?: at "([\w.[\]]+)")?; (?=[A-Z])|(?= ))/s;

/** The problem with a request that graphql-js would not run: its syntax, its fields or its variables. */
function requestProblems(error: unknown, cause: unknown): Problem[] | undefined {
  if (!(error instanceof GraphQLError && cause instanceof GraphQLError)) return undefined;
  // Once fields run, graphql-js blames the request only for an argument that turns out to be null.
  if (error.path && !error.message.startsWith("Argument ")) return undefined;
  const [, variable, inside] = BAD_VARIABLE.exec(error.message) ?? [];
  const location = error.locations?.[0];
  const path = inside ?? variable ?? (location ? `line ${location.line}, column ${location.column}` : "");
  return [{ path, message: cause.message.slice(0, 1000) }];
}

/** A database's messages quote SQL and values, so of those only the code is kept. Never the stack. */
function describeFault(fault: unknown): Record<string, unknown> {
  if (!(fault instanceof Error)) return { fault: typeof fault };
  const { code } = fault as { code?: unknown };
  const fromDatabase = /^(Prisma|DriverAdapter)/.test(fault.name) || "severity" in fault;
  return { fault: fault.name, code, reason: fromDatabase ? undefined : fault.message.slice(0, 300) };
}
