import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import type { ApiClient } from "./api-client.js";
import { basisbook, launch, type LaunchOptions } from "./basisbook.js";
import { freshFolder } from "./fresh-installation.js";
import { approve, example, teamOf } from "./main-job.js";
import type { Server } from "./start-server.js";

/** Another copy of Basisbook than the checkout: its command, and its folder of the example model. */
type Copy = Pick<LaunchOptions, "command" | "env"> & { readonly folder?: string };

/** A copy of the example model, approved on this server, and the commands that its owners would run. */
export async function universalLife(server: Server, { folder, ...copy }: Copy = {}) {
  const cwd = freshFolder();
  cpSync(folder ?? example("universal-life"), cwd, { recursive: true });
  const team = await teamOf(server);
  const runner = await server.as("ul-runner", ["runner"]);
  const as = ({ token }: ApiClient) => ({
    ...copy,
    cwd,
    env: { ...copy.env, BASISBOOK_URL: server.url, BASISBOOK_TOKEN: token },
  });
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

/** The whole job on the example model: a change to a table, which a real runner measures, and its approval. */
export async function modelJob(server: Server, copy?: Copy) {
  const ul = await universalLife(server, copy);
  const runner = ul.startRunner();
  await runner.printed(/fingerprint/);
  const proposalId = await ul.proposeLapses();
  await approve(ul.team, proposalId);
  await runner.stop();
  const { proposal } = await ul.team.reviewer.graphql(
    `{ proposal(id: "${proposalId}") { status impact { externalModels { measures { name before after } } } } }`,
  );
  expect(proposal.status).toBe("APPROVED");
  expect(proposal.impact.externalModels[0].measures).toContainEqual({
    name: "reserve",
    before: expect.closeTo(121_208.94),
    after: expect.closeTo(149_752.32),
  });
  return { ul, proposalId };
}
