import { InputError, type Problem } from "@basisbook/calc";
import { describeFault, Refusal } from "@basisbook/ledger";
import type { Response } from "express";
import { GraphQLError, type GraphQLFormattedError } from "graphql";
import type { Context } from "../context.js";

const HTTP_STATUS: Readonly<Record<string, number>> = {
  BAD_USER_INPUT: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  LIMIT_EXCEEDED: 413,
  INTERNAL_SERVER_ERROR: 500,
};

interface ClientError extends GraphQLFormattedError {
  readonly extensions: {
    readonly code: string;
    readonly problems?: readonly Problem[];
    readonly requestId?: string;
  };
}

type Origin = Pick<Context, "installation" | "requestId" | "response">;

/** The code of the first error in each response, for the log and the metrics. */
export const errorCodes = new WeakMap<Response, string>();

/** The one place that decides what a client learns of a failure. Anything unforeseen is logged and hidden. */
export function toClientError(error: unknown, origin: Origin): ClientError {
  const answer = translate(error, origin);
  if (!errorCodes.has(origin.response)) errorCodes.set(origin.response, answer.extensions.code);
  return answer;
}

/** Answers a whole request with one error. A status that was set before the error was thrown stands. */
export function sendError(error: unknown, origin: Origin): void {
  const { response } = origin;
  if (response.destroyed) return;
  const answer = toClientError(error, origin);
  // Cutting the connection is the only way left to say that a download is incomplete.
  if (response.headersSent) return void response.destroy();
  for (const header of ["Content-Disposition", "Content-Type", "Content-Length"])
    response.removeHeader(header);
  if (response.statusCode < 400) response.status(HTTP_STATUS[answer.extensions.code] ?? 500);
  if (response.statusCode === 401) response.append("WWW-Authenticate", "Bearer");
  response.json({ errors: [answer] });
}

function translate(error: unknown, origin: Origin): ClientError {
  const place = error instanceof GraphQLError ? { locations: error.locations, path: error.path } : {};
  const cause = rootCause(error);
  if (cause instanceof Refusal) return { message: cause.message, ...place, extensions: { code: cause.code } };

  const problems = cause instanceof InputError ? cause.problems : requestProblems(error, cause);
  if (problems) {
    return {
      message: new InputError(problems).message,
      ...place,
      extensions: { code: "BAD_USER_INPUT", problems },
    };
  }

  const { installation, requestId } = origin;
  installation.log.error(
    { requestId, field: place.path?.join("."), ...describeFault(cause) },
    "request failed",
  );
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
