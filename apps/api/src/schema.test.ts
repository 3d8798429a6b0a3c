import { readFileSync } from "node:fs";
import {
  buildClientSchema,
  buildSchema,
  findBreakingChanges,
  getIntrospectionQuery,
  type GraphQLSchema,
  isEnumType,
  isIntrospectionType,
  lexicographicSortSchema,
  printSchema,
} from "graphql";
import { beforeAll, describe, expect, it } from "vitest";
import { describeWith, reference } from "../../../test/support/prerequisites.js";
import { serveApi } from "../../../test/support/serve-api.js";

const COMMITTED = readFileSync(new URL("../../../schema.graphql", import.meta.url), "utf8");

let served: GraphQLSchema;
beforeAll(async () => {
  const reader = await (await serveApi()).as("reader");
  served = buildClientSchema(await reader.graphql(getIntrospectionQuery({ specifiedByUrl: true })));
});

const breakingChanges = (promised: string) =>
  findBreakingChanges(buildSchema(promised), served).map(({ description }) => description);

/** Every type, field, argument and enum value, by its schema coordinate. */
function* elements(schema: GraphQLSchema): Generator<[string, { description?: string | null }]> {
  const roots: unknown[] = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  for (const type of Object.values(schema.getTypeMap())) {
    if (isIntrospectionType(type)) continue;
    if (!roots.includes(type)) yield [type.name, type];
    if (isEnumType(type)) for (const value of type.getValues()) yield [`${type.name}.${value.name}`, value];
    if (!("getFields" in type)) continue;
    for (const field of Object.values(type.getFields())) {
      yield [`${type.name}.${field.name}`, field];
      for (const argument of field.args ?? [])
        yield [`${type.name}.${field.name}(${argument.name}:)`, argument];
    }
  }
}

describe("the served schema", () => {
  it("is the one in schema.graphql (`npm run schema` rewrites it)", () => {
    expect(`${printSchema(lexicographicSortSchema(served))}\n`).toBe(COMMITTED);
  });

  it("describes every type, field, argument and enum value", () => {
    const all = [...elements(served)];
    expect(all.map(([name]) => name)).toContain("Mutation.signIn(name:)");
    expect(all.filter(([, { description }]) => !description).map(([name]) => name)).toEqual([]);
  });
});

describeWith(["reference data"], "the served schema and the contract", () => {
  it("makes no breaking change to contract.graphql", () => {
    expect(breakingChanges(readFileSync(reference("..", "contract.graphql"), "utf8"))).toEqual([]);
  });
});
