// Rewrites schema.graphql from the built resolvers.
import { writeFileSync } from "node:fs";
import { lexicographicSortSchema, printSchema } from "graphql";
import { apiSchema } from "../dist/schema.js";

const text = printSchema(lexicographicSortSchema(apiSchema()));
writeFileSync(new URL("../../../schema.graphql", import.meta.url), `${text}\n`);
