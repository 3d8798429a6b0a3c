// Generates the Prisma client from prisma/schema, with no download.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const prisma = createRequire(import.meta.url).resolve("prisma/build/index.js");
const schema = fileURLToPath(new URL("../../../prisma/schema", import.meta.url));

try {
  execFileSync(process.execPath, [prisma, "generate", "--schema", schema, "--no-hints"], {
    stdio: ["ignore", "ignore", "inherit"],
    // `generate` never runs the schema engine, but downloads it unless this names some file.
    env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" },
  });
} catch {
  process.exitCode = 1;
}
