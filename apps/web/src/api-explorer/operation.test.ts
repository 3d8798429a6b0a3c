import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { buildSchema } from "graphql";
import { expect, it } from "vitest";
import { examplesFor } from "./examples";
import { asCurl, readOperation } from "./operation";

const schema = buildSchema(readFileSync(new URL("../../../../schema.graphql", import.meta.url), "utf8"));

it.each(examplesFor({ product: "TERM", basis: "stat", portfolio: "main" }))(
  "the example $id is valid",
  ({ query }) => {
    expect(readOperation(schema, query, "").queryProblem).toBeUndefined();
  },
);

it("names the line of a misspelt field, and refuses variables that are not an object", () => {
  const { queryProblem, variablesProblem } = readOperation(schema, "{\n me { nmae } }", "[1]");
  expect(queryProblem).toMatch(/^Line 2: .*Did you mean "name"/);
  expect(variablesProblem).toContain("JSON object");
});

it("quotes a curl command so that the shell passes the body on unchanged", () => {
  const body = JSON.stringify({ query: '{ basis(key: "it\'s $HOME") { key } }' });
  const command = asCurl("http://127.0.0.1", { path: "/graphql", body }).replace("curl", "printf '%s\\n'");
  expect(execFileSync("sh", ["-c", command], { encoding: "utf8" }).trimEnd().split("\n").at(-1)).toBe(body);
});
