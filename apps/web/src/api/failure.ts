import { CombinedGraphQLErrors, ServerError } from "@apollo/client";
import type { Problem } from "@basisbook/calc";

/** Why a request failed, in words for the person who made it. */
export interface Failure {
  /** The API's error code, where it answered with one. */
  readonly code?: string;
  readonly message: string;
  readonly problems: readonly Problem[];
}

interface ApiError {
  readonly message: string;
  readonly extensions?: { readonly code?: unknown; readonly problems?: unknown };
}

export function failureOf(error: unknown): Failure {
  if (CombinedGraphQLErrors.is(error)) return fromErrors(error.errors);
  if (ServerError.is(error)) return failureOfResponse(error.statusCode, error.bodyText);
  // This is how fetch reports a connection that failed.
  if (error instanceof TypeError) return UNREACHABLE;
  return { message: error instanceof Error ? error.message : String(error), problems: [] };
}

export const UNREACHABLE: Failure = {
  message: "The server cannot be reached. Check your connection, then try again.",
  problems: [],
};

export function failureOfResponse(status: number, body: string): Failure {
  try {
    return fromErrors((JSON.parse(body) as { errors: ApiError[] }).errors);
  } catch {
    return { message: `The server answered with status ${status}. Try again in a moment.`, problems: [] };
  }
}

function fromErrors(errors: readonly ApiError[]): Failure {
  return {
    code: errors[0]?.extensions?.code as string | undefined,
    message: [...new Set(errors.map(({ message }) => message))].join("\n"),
    problems: errors.flatMap(({ extensions }) => (extensions?.problems ?? []) as Problem[]),
  };
}
