import { afterAll } from "vitest";
import { cleanUpFile } from "./clean-up.js";

// Test files share their imports, so a hook in an imported module would be set for the first file alone.
afterAll(cleanUpFile);
