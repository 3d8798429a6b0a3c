import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createApi, readApiSettings } from "../../../apps/api/src/index.js";
import { freshInstallation } from "../../support/fresh-installation.js";
import { commandsOf, todaysProgram } from "./commands.js";
import { libraryOf } from "./library.js";

export const ROOT = fileURLToPath(new URL("../../../", import.meta.url));

export const todaysLibrary = () => libraryOf(join(ROOT, "apps/cli/dist/library.d.ts"));

/** Such as `GET /files/:`. A parameter's name is not seen by callers. */
export async function todaysRoutes(): Promise<string[]> {
  const api = await createApi(await freshInstallation(), readApiSettings({}));
  await api.close();
  const routes = api.app.router.stack.flatMap(
    ({ route }) => route?.stack.map(({ method }) => `${method.toUpperCase()} ${route.path}`) ?? [],
  );
  return routes.map((route) => route.replace(/:\w+/g, ":")).sort();
}

/** Writes all that a program can be written against, for later releases to be tested by. */
export async function freezeInterface(folder: string) {
  mkdirSync(folder, { recursive: true });
  for (const name of ["schema.graphql", "schemas"])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  const parts = {
    commands: commandsOf(todaysProgram()),
    routes: await todaysRoutes(),
    library: todaysLibrary(),
  };
  for (const [name, part] of Object.entries(parts))
    writeFileSync(join(folder, `${name}.json`), `${JSON.stringify(part, null, 2)}\n`);
}
