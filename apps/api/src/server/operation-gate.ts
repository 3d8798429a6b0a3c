import { InputError } from "@basisbook/calc";
import { Refusal } from "@basisbook/ledger";
import express from "express";
import { type DocumentNode, GraphQLError, type GraphQLSchema, parse, visit } from "graphql";
import { LRUCache } from "lru-cache";
import { type Context, unauthenticated } from "../context.js";
import { checkText, isStorable, UNSTORABLE_TEXT } from "../limits/plain-text.js";
import { checkCost } from "../limits/query-cost.js";
import { measureOperations, type Operation } from "../limits/query-shape.js";
import { fieldsAsked } from "../monitoring/request-log.js";
import type { Limits } from "../settings.js";

/** All that can be asked without credentials. */
const PUBLIC_FIELDS = ["signInOptions", "signIn", "signInToDemo", "signOut"];
/** Room for a sign-in and no more. */
const ANONYMOUS_BODY_BYTES = 16_384;
const CACHED_QUERY_CHARACTERS = 1_000_000;

const HOW_TO_ASK =
  'Send JSON such as {"query": "{ me { name } }", "variables": {}}, with Content-Type: application/json.';

/** A request that may run: whoever sent it is known, its text can be stored, and it is within every limit. */
export interface Admitted {
  readonly document: DocumentNode;
  readonly operation: Operation;
  readonly variables: Record<string, unknown>;
}

interface Measured {
  readonly document: DocumentNode;
  readonly operations: readonly Operation[];
}

/** The checks that queries, mutations and subscriptions all pass before GraphQL sees them. */
export function operationGate(
  schema: GraphQLSchema,
  limits: Limits,
): (context: Context) => Promise<Admitted> {
  const parseBody = express.json({ limit: limits.bodyBytes });
  const parseSmallBody = express.json({ limit: Math.min(ANONYMOUS_BODY_BYTES, limits.bodyBytes) });
  const measured = new LRUCache<string, Measured>({
    maxSize: CACHED_QUERY_CHARACTERS,
    sizeCalculation: (_measured, query) => query.length + 500,
    memoMethod: (query) => measure(schema, query, limits),
  });

  async function admit({ caller, request, response }: Context): Promise<Admitted> {
    const fault = await new Promise((resolve) =>
      (caller ? parseBody : parseSmallBody)(request, response, resolve),
    );
    if ((fault as { type?: string } | undefined)?.type === "entity.too.large") {
      throw new Refusal(
        "LIMIT_EXCEEDED",
        `A request may hold at most ${limits.bodyBytes} bytes. Upload large tables as files.`,
      );
    }
    if (Array.isArray(request.body))
      throw new Refusal("LIMIT_EXCEEDED", "Send one operation in each request.");
    const { query, variables, operationName } = (request.body ?? {}) as Record<string, unknown>;
    if (fault || typeof query !== "string") throw InputError.at(fault ? "" : "query", HOW_TO_ASK);
    if (typeof (variables ?? {}) !== "object" || Array.isArray(variables))
      throw InputError.at("variables", HOW_TO_ASK);

    const { document, operations } = measured.memo(query);
    const [operation, another] = operations.filter(
      ({ node }) => !operationName || node.name?.value === operationName,
    );
    if (!operation || another)
      throw InputError.at("operationName", "Name exactly one of the query's operations.");

    fieldsAsked.set(response, [...new Set(operation.fields.flatMap(({ field }) => field?.name ?? []))]);
    const admitted = { document, operation, variables: (variables ?? {}) as Record<string, unknown> };
    checkText(admitted.variables);
    checkCost(operation, admitted.variables, limits);
    return admitted;
  }

  return async (context) => {
    if (context.caller) return admit(context);
    const admitted = await admit(context).catch(() => undefined);
    const [only, another] =
      admitted?.operation.fields.filter(({ node }) => node.name.value !== "__typename") ?? [];
    if (!admitted || !only || another || !PUBLIC_FIELDS.includes(only.node.name.value))
      throw unauthenticated();
    return admitted;
  };
}

function measure(schema: GraphQLSchema, query: string, limits: Limits): Measured {
  try {
    const document = parse(query, { maxTokens: limits.queryTokens });
    const operations = measureOperations(schema, document, limits);
    visit(document, {
      StringValue(node) {
        if (!isStorable(node.value)) throw new GraphQLError(UNSTORABLE_TEXT, { nodes: node });
      },
      ObjectValue: (_node, _key, _parent, path) => checkNesting(path),
      ListValue: (_node, _key, _parent, path) => checkNesting(path),
    });
    return { document, operations };
  } catch (error) {
    if (error instanceof RangeError)
      throw new Refusal("LIMIT_EXCEEDED", "This query nests too deeply to be read.");
    if (error instanceof GraphQLError && error.message.endsWith("tokens. Parsing aborted.")) {
      throw new Refusal(
        "LIMIT_EXCEEDED",
        `A query may hold at most ${limits.queryTokens} tokens. Pass large values as variables.`,
      );
    }
    throw error;
  }
}

/** A level takes two or three steps of a syntax tree's path, so this is far deeper than any document. */
function checkNesting(path: readonly unknown[]): void {
  if (path.length > 500) throw new RangeError("Too deep.");
}
