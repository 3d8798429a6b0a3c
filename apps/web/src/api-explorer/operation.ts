import {
  getOperationAST,
  GraphQLError,
  type GraphQLSchema,
  type OperationTypeNode,
  parse,
  validate,
} from "graphql";

export interface Operation {
  readonly kind?: OperationTypeNode;
  readonly path: string;
  readonly body: string;
  readonly queryProblem?: string;
  readonly variablesProblem?: string;
}

/** What was typed, as a request, with whatever stands in the way of sending it. */
export function readOperation(schema: GraphQLSchema, query: string, variablesText: string): Operation {
  const { kind, problem: queryProblem } = readQuery(schema, query);
  const { variables, problem: variablesProblem } = readVariables(variablesText);
  return {
    kind,
    path: kind === "subscription" ? "/graphql/stream" : "/graphql",
    body: JSON.stringify({ query, variables }),
    queryProblem,
    variablesProblem,
  };
}

function readQuery(schema: GraphQLSchema, query: string): { kind?: OperationTypeNode; problem?: string } {
  const located = ({ message, locations }: GraphQLError): string =>
    locations?.[0] ? `Line ${locations[0].line}: ${message}` : message;
  try {
    const document = parse(query);
    const [invalid] = validate(schema, document);
    const kind = getOperationAST(document)?.operation;
    return { kind, problem: invalid ? located(invalid) : kind ? undefined : "Write one operation." };
  } catch (error) {
    return { problem: error instanceof GraphQLError ? located(error) : "This cannot be read." };
  }
}

function readVariables(text: string): { variables?: object; problem?: string } {
  if (text.trim() === "") return {};
  try {
    const variables: unknown = JSON.parse(text);
    if (typeof variables === "object" && variables && !Array.isArray(variables)) return { variables };
  } catch {
    // Each browser words this differently, and none better than the example below.
  }
  return { problem: 'Write a JSON object, such as {"key": "stat"}.' };
}

/** For a POSIX shell, with a token in BASISBOOK_TOKEN. */
export function asCurl(origin: string, { path, body }: Pick<Operation, "path" | "body">): string {
  return [
    `curl -N ${origin}${path}`,
    '-H "Authorization: Bearer $BASISBOOK_TOKEN"',
    "-H 'Content-Type: application/json'",
    `-d '${body.replaceAll("'", String.raw`'\''`)}'`,
  ].join(" \\\n  ");
}

/** The one answer to a query or a mutation, or each answer of a subscription as it comes. */
export async function* answersTo({ path, body }: Operation, signal: AbortSignal): AsyncGenerator<unknown> {
  const response = await fetch(path, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body,
    signal,
  });
  if (!response.body || !response.headers.get("content-type")?.startsWith("text/event-stream")) {
    return yield await response.json();
  }
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unread = "";
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const events = (unread + read.value).split("\n\n");
    unread = events.pop() ?? "";
    for (const event of events) {
      const data = /^event: next\ndata: (.*)/s.exec(event)?.[1];
      if (data) yield JSON.parse(data);
    }
  }
}
