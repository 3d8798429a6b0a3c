import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { jsonSchemas } from "./json-schemas.js";

const folder = new URL("../../../../schemas/", import.meta.url);

it("publishes the current schemas (run npm run schema after changing a document)", () => {
  const published = readdirSync(folder).map(
    (name) => [name, readFileSync(new URL(name, folder), "utf8")] as const,
  );
  expect(new Map(published)).toEqual(jsonSchemas());
});
