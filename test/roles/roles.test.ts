import {
  buildClientSchema,
  getIntrospectionQuery,
  getNamedType,
  type GraphQLSchema,
  isLeafType,
  type OperationTypeNode,
  parse,
  validate,
} from "graphql";
import { beforeAll, describe, expect, it } from "vitest";
import { createApi, readApiSettings } from "../../apps/api/src/index.js";
import { apiClient } from "../support/api-client.js";
import { crawl } from "./crawl.js";
import * as matrix from "./matrix.js";
import { ADMIN_SEES, NESTED_ARGUMENTS, OWN_GUARDS, READER_SEES, RUNNER_SEES } from "./nested-fields.js";
import { buildWorld, CONFIDENTIAL, type World } from "./world.js";

let world: World;
let schema: GraphQLSchema;
beforeAll(async () => {
  world = await buildWorld();
  schema = buildClientSchema(await world.clients.reader.graphql(getIntrospectionQuery()));
});

const REFUSALS = ["FORBIDDEN", "UNAUTHENTICATED"];

/** Those who get past the check of roles. The others go first, so that they find things as they were. */
async function admitted(
  expected: matrix.Audience,
  attempt: (caller: matrix.Caller) => Promise<string | undefined>,
) {
  const callers = [...matrix.ANYONE.filter((caller) => !expected.includes(caller)), ...expected];
  const passed = [];
  for (const caller of callers) {
    const code = await attempt(caller);
    expect(code).not.toBe("INTERNAL_SERVER_ERROR");
    if (!REFUSALS.includes(code ?? "")) passed.push(caller);
  }
  return passed;
}

type Row = readonly [matrix.Audience, string?];

async function expectRootFields(
  operation: `${OperationTypeNode}`,
  table: Record<string, Row>,
  narrower: [string, ...Row][],
) {
  const fields = schema.getRootType(operation as OperationTypeNode)!.getFields();
  expect(Object.keys(table).sort(), "Every root field needs a row in the matrix.").toEqual(
    Object.keys(fields).sort(),
  );

  for (const [name, audience, args] of [
    ...narrower,
    ...Object.entries(table).map(([name, row]) => [name, ...row] as const),
  ]) {
    const query = `${operation} { ${name}${args ? `(${args})` : ""} ${isLeafType(getNamedType(fields[name]!.type)) ? "" : "{ __typename }"} }`;
    expect(validate(schema, parse(query))).toEqual([]);
    const passed = await admitted(audience, async (caller) => {
      const { errors } =
        operation === "subscription"
          ? await firstResult(caller, query)
          : await world.clients[caller].request(query);
      return errors?.[0].extensions.code;
    });
    expect.soft(passed, query).toEqual(audience);
  }
}

async function firstResult(caller: matrix.Caller, query: string) {
  const { token } = world.clients[caller];
  const client = apiClient(world.server.url, token);
  for await (const result of client.subscribe(query)) return result;
}

function crawlAs(role: matrix.Caller, everyWayIn: boolean) {
  const roots = matrix.queries(world.ids);
  return crawl(schema, world.clients[role], {
    everyWayIn,
    argumentsOf: (coordinate) =>
      coordinate.startsWith("Query.")
        ? roots[coordinate.slice("Query.".length)]?.[1]
        : NESTED_ARGUMENTS[coordinate]?.replace("POLICY_ID", world.ids.policy),
  });
}

const nested = (coordinates: Iterable<string>) =>
  [...coordinates].filter((each) => !each.startsWith("Query.")).sort();

function byType(coordinates: Iterable<string>) {
  const fields: Record<string, string> = {};
  for (const [type = "", field] of nested(coordinates).map((each) => each.split("."))) {
    fields[type] = `${fields[type] ?? ""} ${field}`.trim();
  }
  return fields;
}

describe("the role matrix", () => {
  it("holds for every query", () =>
    expectRootFields("query", matrix.queries(world.ids), matrix.narrowerQueries(world.ids)));

  it("holds for every subscription", () =>
    expectRootFields("subscription", matrix.subscriptions, matrix.narrowerSubscriptions));

  it("holds for every route", async () => {
    const rows = Object.entries(matrix.routes(world.ids)).flatMap(([pattern, [audience, address]]) => {
      const [, start, endings = ""] = /^(.*?)(?:\{(.*)\})?$/.exec(pattern)!;
      return endings
        .split(",")
        .map((ending) => ({ route: start + ending, audience, address: address?.replace("*", ending) }));
    });
    const { app } = await world.server.withInstallation((installation) =>
      createApi(installation, readApiSettings({})),
    );
    const mounted = app.router.stack.flatMap(
      ({ route }) => route?.stack.map(({ method }) => `${method.toUpperCase()} ${route.path}`) ?? [],
    );
    expect(rows.map(({ route }) => route).sort(), "Every route needs a row in the matrix.").toEqual(
      mounted.sort(),
    );

    for (const { route, audience, address } of rows) {
      const [method, path] = route.split(" ");
      const passed = await admitted(audience, async (caller) => {
        const body = method === "POST" ? "A note." : undefined;
        const response = await world.clients[caller].fetch(address ?? path!, {
          method,
          body,
          redirect: "manual",
        });
        const text = await response.text();
        const code = response.status < 400 ? undefined : JSON.parse(text).errors[0].extensions.code;
        // An address that led nowhere would show nothing about its route.
        if (address && !REFUSALS.includes(code))
          expect.soft(code, `${address}: ${text.slice(0, 200)}`).toBeUndefined();
        return code;
      });
      expect.soft(passed, route).toEqual(audience);
    }
  });

  it.each(matrix.WORKING_PAPERS)(
    "refuses the %s no field below the root, but by a guard that is listed",
    async (role) => {
      const { answered, refused } = await crawlAs(role, false);
      const guards = Object.entries(OWN_GUARDS);
      expect(nested(refused)).toEqual(
        nested(guards.filter(([, audience]) => !audience.includes(role)).map(([name]) => name)),
      );
      expect(guards.filter(([name]) => !answered.has(name) && !refused.has(name))).toEqual([]);
    },
  );

  it.each([
    ["reader", READER_SEES],
    ["admin", ADMIN_SEES],
    ["runner", RUNNER_SEES],
  ] as const)("lets the %s reach only what is listed, by any way in", async (role, listed) => {
    const { answered, refused, text } = await crawlAs(role, true);
    expect(byType(answered)).toEqual(listed);
    expect(nested(refused).filter((name) => OWN_GUARDS[name]?.includes(role) ?? true)).toEqual([]);
    // An administrator reads the trail, which names what was done and quotes why.
    if (role === "admin") return;
    const { unaccepted, stress, file, policy } = world.ids;
    for (const secret of [
      CONFIDENTIAL,
      "Heavier nonsmoker mortality",
      unaccepted,
      stress,
      file,
      `"${policy}"`,
    ])
      expect(text).not.toContain(secret);
  });

  it("holds for every mutation", () =>
    expectRootFields("mutation", matrix.mutations(world.ids), matrix.narrowerMutations));
});
