// Rewrites schemas/ from the built document schemas.
import { mkdirSync, writeFileSync } from "node:fs";
import { jsonSchemas } from "../dist/json-schemas/json-schemas.js";

const folder = new URL("../../../schemas/", import.meta.url);
mkdirSync(folder, { recursive: true });
for (const [name, text] of jsonSchemas()) writeFileSync(new URL(name, folder), text);
