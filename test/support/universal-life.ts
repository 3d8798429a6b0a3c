import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { ApiClient } from "./api-client.js";
import { basisbook, launch } from "./basisbook.js";
import { freshFolder } from "./fresh-installation.js";
import { approve, example, teamOf } from "./main-job.js";
import type { Server } from "./start-server.js";

/** A copy of the example model, approved on this server, and the commands that its owners would run. */
export async function universalLife(server: Server) {
  const cwd = freshFolder();
  cpSync(example("universal-life"), cwd, { recursive: true });
  const team = await teamOf(server);
  const runner = await server.as("ul-runner", ["runner"]);
  const as = ({ token }: ApiClient) => ({ cwd, env: { BASISBOOK_URL: server.url, BASISBOOK_TOKEN: token } });
  const command = (client: ApiClient, ...args: string[]) => basisbook(args, as(client));

  async function propose(...args: string[]): Promise<string> {
    const { code, stdout, stderr } = await command(team.actuary, "propose", ...args, "--submit", "--json");
    if (code !== 0) throw new Error(stderr);
    return JSON.parse(stdout).id;
  }
  await approve(team, await propose("baseline.yaml"));

  return {
    ...{ cwd, team, runner, command },
    proposeLapses: (basedOn = 1, file = "higher-lapse.csv") =>
      propose(
        file,
        "--key",
        "ul/lapse",
        "--based-on",
        `${basedOn}`,
        "--title",
        "Higher direct lapses",
        "--rationale",
        "The study.",
      ),
    /** The example's own command, unless another is given. */
    startRunner: (options: string[] = [], run = [process.execPath, "model/run.js"]) =>
      launch(["runner", "ul", "--watch", "model", ...options, "--", ...run], as(runner)),
    edit(path: string, from: string, to: string) {
      writeFileSync(join(cwd, path), readFileSync(join(cwd, path), "utf8").replace(from, to));
    },
  };
}
