import { InputError } from "@basisbook/calc";
import { onChange, Refusal } from "@basisbook/ledger";
import type { Request } from "express";
import { type ExecutionResult, type GraphQLSchema, OperationTypeNode, subscribe, validate } from "graphql";
import { createHandler } from "graphql-sse/lib/use/express";
import { identify } from "../accounts/identify.js";
import { type Context, unauthenticated } from "../context.js";
import type { Route } from "../route.js";
import { toClientError } from "./errors.js";
import type { Admitted } from "./operation-gate.js";

/** A sign-in expires without any commit to announce it. */
const RECHECK_MS = 60_000;

export interface Subscriptions {
  readonly route: Route;
  /** Cuts every stream without completing it, so that clients reconnect. */
  close(): void;
}

/** GraphQL over server-sent events, one subscription to a connection. */
export function subscriptions(
  schema: GraphQLSchema,
  admit: (context: Context) => Promise<Admitted>,
): Subscriptions {
  const open = new Map<Request, { context: Context; admitted: Admitted }>();
  const stream = createHandler({
    schema,
    // No tokens, and so no reserved streams that would live in one process only.
    authenticate: () => null,
    onSubscribe({ raw }) {
      const { context, admitted } = open.get(raw) as { context: Context; admitted: Admitted };
      return results(schema, context, admitted);
    },
  });

  const route: Route = {
    method: "post",
    path: "/graphql/stream",
    async handle(context, request, response) {
      const admitted = await admit(context);
      if (admitted.operation.node.operation !== OperationTypeNode.SUBSCRIPTION) {
        throw InputError.at("query", "Only subscriptions stream. Send queries and mutations to /graphql.");
      }
      const [invalid] = validate(schema, admitted.document);
      if (invalid) throw invalid;

      const most = context.settings.limits.subscriptions;
      const held = [...open.values()].filter(
        (other) => other.context.actor.credentialId === context.actor.credentialId,
      );
      if (held.length >= most) {
        response.status(429);
        throw new Refusal(
          "LIMIT_EXCEEDED",
          `A token or sign-in may keep at most ${most} subscriptions open.`,
        );
      }
      if (response.closed) return;
      open.set(request, { context, admitted });
      response.once("close", () => open.delete(request));
      request.headers.accept = "text/event-stream";
      response.set("X-Accel-Buffering", "no");
      await stream(request, response);
    },
  };
  return { route, close: () => open.forEach(({ context }) => context.response.destroy()) };
}

/** A subscription's results for as long as its credentials and roles stand, then one error. */
async function* results(
  schema: GraphQLSchema,
  context: Context,
  admitted: Admitted,
): AsyncGenerator<ExecutionResult> {
  const formatted = ({ data, errors }: { data?: unknown; errors?: readonly unknown[] }): ExecutionResult =>
    ({ data, errors: errors?.map((error) => toClientError(error, context)) }) as ExecutionResult;
  const { document, operation, variables } = admitted;
  const operationName = operation.node.name?.value;
  const source = await subscribe({
    schema,
    document,
    operationName,
    variableValues: variables,
    contextValue: context,
  });
  if (!(Symbol.asyncIterator in source)) return yield formatted(source);

  let interrupt: (reason: unknown) => void = () => {};
  const recheck = (): void => void confirmCaller(context).catch((reason: unknown) => interrupt(reason));
  const unsubscribe = onChange(context.installation, (change) => change === "commit" && recheck());
  const timer = setInterval(recheck, RECHECK_MS);
  const stop = (): void => {
    unsubscribe();
    clearInterval(timer);
    source.return().catch(() => {});
  };
  context.response.once("close", stop);

  try {
    while (!context.response.closed) {
      const next = await new Promise<IteratorResult<ExecutionResult, void>>((resolve, reject) => {
        interrupt = reject;
        source.next().then(resolve, reject);
      });
      if (next.done) return;
      await confirmCaller(context);
      if (context.answerSize.isTooLarge) throw context.answerSize.refusal();
      context.answerSize.reset();
      yield formatted(next.value);
    }
  } catch (error) {
    if (!context.response.closed) yield formatted({ errors: [error] });
  } finally {
    stop();
  }
}

async function confirmCaller(context: Context): Promise<void> {
  const caller = await identify(context);
  if (!caller) throw unauthenticated();
  if (context.actor.roles.some((role) => !caller.roles.includes(role))) {
    throw new Refusal("FORBIDDEN", "Your roles have changed. Subscribe again.");
  }
}
