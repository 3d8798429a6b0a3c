import { execSync } from "node:child_process";

// Set here and not in package.json, where the syntax for it differs between shells.
const options = { stdio: "inherit", env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1" } };

execSync("graphql-codegen", options);
execSync("next build", options);
