import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { buildSchema, getOperationAST, parse, validate } from "graphql";
import { beforeAll, describe, expect, it } from "vitest";
import { demoStory } from "./demo-story.js";
import type { ApiClient } from "./support/api-client.js";
import { freshFolder } from "./support/fresh-installation.js";
import { type Server, startServer } from "./support/start-server.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const read = (path: string) => readFileSync(join(ROOT, path), "utf8");
const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  "examples/README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

const FENCED = /^```(\w+)\n(.*?)^```$/gms;
const blocksOf = (page: string, language: string) =>
  [...read(page).matchAll(FENCED)].filter((block) => block[1] === language).map((block) => block[2]!);
const proseOf = (page: string) => read(page).replace(FENCED, "");
const pagesWith = (language: string) => PAGES.filter((page) => blocksOf(page, language).length > 0);

// The demo is slow to build, so this is the one file that does. The tutorial takes up where its story leaves off.
describe("the demo, and the manual's examples", () => {
  let demo: Server;
  let auditor: ApiClient;
  beforeAll(async () => {
    demo = await startServer({ demo: true });
    auditor = await demo.as("auditor");
  });

  demoStory(() => demo);

  /** Runs in a folder that looks like a checkout whose demo is running. */
  async function run(program: string, args: string[]) {
    const cwd = freshFolder();
    cpSync(join(ROOT, "examples"), join(cwd, "examples"), { recursive: true });
    symlinkSync(demo.dataDir, join(cwd, ".basisbook-demo"));
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(join(ROOT, "node_modules/.bin"), join(cwd, "node_modules/.bin"));
    symlinkSync(ROOT, join(cwd, "node_modules/basisbook"));
    const PATH = [join(ROOT, "node_modules/.bin"), process.env.PATH].join(delimiter);
    const env = { PATH, DATABASE_URL: demo.databaseUrl, BASISBOOK_URL: demo.url };
    return promisify(execFile)(program, args, { cwd, env, maxBuffer: 1 << 26 });
  }

  it.each(pagesWith("sh"))("runs the commands in %s", async (page) => {
    const script = blocksOf(page, "sh")
      .join("")
      .replace(/^npm .*$/gm, "")
      .replaceAll("http://127.0.0.1:4000", demo.url);
    const { stdout } = await run("bash", ["-e", "-o", "pipefail", "-c", script]);
    expect(stdout).not.toContain('"errors"');
    if (script.includes("grossPremium")) expect(stdout).toMatch(/"grossPremium":\d/);
  });

  it.each(pagesWith("graphql"))(
    "answers the queries in %s, whose other operations fit the schema",
    async (page) => {
      const schema = buildSchema(read("schema.graphql"));
      for (const text of blocksOf(page, "graphql")) {
        expect(validate(schema, parse(text)), text).toEqual([]);
        if (getOperationAST(parse(text))?.operation !== "query") continue;
        expect((await auditor.request(text)).errors, text).toBeUndefined();
      }
    },
  );

  it("runs the library's example", async () => {
    const [program] = blocksOf("docs/cli.md", "js");
    const { stdout, stderr } = await run(process.execPath, ["--input-type=module", "-e", program!]);
    expect({ stdout, stderr }).toEqual({ stdout: expect.stringMatching(/^30 \d+\.\d\d\n/), stderr: "" });
  });
});

it.each(PAGES)("finds every file, heading and npm script that %s names", (page) => {
  const anchorsOf = (path: string) =>
    [...proseOf(path).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title!
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor));
  });
  const { scripts } = JSON.parse(read("package.json"));
  const missing = [...read(page).matchAll(/npm run ([\w:-]+)/g)].filter(([, name]) => !(name! in scripts));
  expect([...broken, ...missing].map(([text]) => text)).toEqual([]);
});
