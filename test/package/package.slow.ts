// npm run test:package. It needs the npm registry, and the git install takes the last commit, not the working tree.
import { execFile } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { signIn } from "../browser/browser.js";
import { basisbook, type LaunchOptions } from "../support/basisbook.js";
import { freshFolder } from "../support/fresh-installation.js";
import { example, mainJob, teamOf } from "../support/main-job.js";
import { describeWith } from "../support/prerequisites.js";
import { startServer } from "../support/start-server.js";
import { modelJob } from "../support/universal-life.js";
import { until } from "../support/until.js";

const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
const PASSWORD = "a password for this test";

/** As from a user's shell, without what `npm run` and Vitest have added to this one. */
function run(cwd: string, command: string, ...args: string[]) {
  const isAdded = /^(npm_(package_.*|lifecycle_.*|command|config_(local_)?prefix)|NODE_ENV|INIT_CWD)$/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isAdded.test(name)));
  return promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 });
}

/** The demo builds itself from files that ship with it, and starts its own runner. */
async function expectDemoToStart(installed: LaunchOptions) {
  const demo = await startServer({ ...installed, embedded: true, demo: true });
  const auditor = await demo.as("auditor");
  const ready = Date.now();
  const query = '{ externalModel(key: "ul") { runner { lastSeenAt } } }';
  await until(
    async () => (await auditor.graphql(query)).externalModel.runner,
    ({ lastSeenAt }) => Date.parse(lastSeenAt) > ready,
  );
  expect(await demo.stop()).toMatchObject({ code: 0 });
}

async function expectToWork(source: string, ...flags: string[]) {
  const prefix = freshFolder();
  await run(prefix, "npm", "install", "--global", "--prefix", prefix, "--no-audit", ...flags, source);
  const installed = { command: join(prefix, "bin", "basisbook"), cwd: prefix, env: { NODE_ENV: undefined } };
  const lib = join(prefix, "lib");
  const examples = join(lib, "node_modules", "basisbook", "examples");
  expect((await basisbook(["--version"], installed)).stdout).toBe(`${manifest.version}\n`);

  const server = await startServer({ ...installed, embedded: true });
  const { before, after, impact, premium, proposalId } = await mainJob(await teamOf(server));
  expect(after.gaap.total).not.toBe(before.gaap.total);
  expect(impact.gaap.after).toBeCloseTo(after.gaap.total, 2);
  expect(premium.gaap.basisVersion.number).toBe(2);

  await server.as("auditor", ["auditor"], PASSWORD);
  const page = await signIn(server.url, "auditor", PASSWORD, `/proposals/${proposalId}`);
  await page.getByRole("heading", { name: "Heavier nonsmoker mortality" }).waitFor();

  await modelJob(server, { ...installed, folder: join(examples, "universal-life") });

  const { stdout: quoted } = await basisbook(["quote", example("quote.yaml"), "--json"]);
  const shipped = join(examples, "quote.yaml");
  expect(await basisbook(["quote", shipped, "--json"], installed)).toMatchObject({ code: 0, stdout: quoted });
  writeFileSync(
    join(lib, "use.mjs"),
    'import { quote } from "basisbook"; console.log((await quote(process.argv[2])).netPremium);',
  );
  expect(Number((await run(lib, process.execPath, "use.mjs", shipped)).stdout)).toBe(
    JSON.parse(quoted).netPremium,
  );

  await expectDemoToStart(installed);
}

describeWith(
  ["Chromium"],
  "outside the checkout, the main job, a runner, the pages, the library and the demo work",
  () => {
    it("from the tarball of `npm pack`", async () => {
      const folder = freshFolder();
      await run(CHECKOUT, "npm", "pack", "--pack-destination", folder);
      await expectToWork(join(folder, readdirSync(folder)[0]!));
    });

    it("from a git URL", () =>
      expectToWork(`git+${pathToFileURL(CHECKOUT).href.replace(/\/$/, "")}`, "--install-links"));
  },
);
