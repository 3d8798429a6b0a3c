import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { ESLint, Linter } from "eslint";
import tseslint from "typescript-eslint";
import { expect, it } from "vitest";
import { noFolderCycles } from "../scripts/no-folder-cycles.js";
import { freshFolder } from "./support/fresh-installation.js";

/** What the rule says of each file of a made-up package. */
function lint(files: Record<string, string>): string[] {
  const cwd = freshFolder();
  const pathOf = (name: string) => join(cwd, "packages/sample/src", name);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(pathOf(name)), { recursive: true });
    writeFileSync(pathOf(name), text);
  }
  const config: any = {
    files: ["**/*.ts"],
    languageOptions: { parser: tseslint.parser },
    plugins: { basisbook: { rules: { "no-folder-cycles": noFolderCycles } } },
    rules: { "basisbook/no-folder-cycles": "error" },
  };
  return Object.entries(files).flatMap(([name, text]) =>
    new Linter({ cwd })
      .verify(text, config, pathOf(name))
      .map(({ line, message }) => `${name}:${line} ${message.split(". Move")[0]}`),
  );
}

it("reports two folders that import each other, though no two files do and one import is of a type", () => {
  expect(
    lint({
      "a/one.ts": 'import { x } from "../b/one.js";',
      "b/two.ts": '\nimport type { Y } from "../a/two.js";',
    }),
  ).toEqual([
    "a/one.ts:1 a cannot import b, because b/two.ts imports a",
    "b/two.ts:2 b cannot import a, because a/one.ts imports b",
  ]);
});

it("follows a ring through a root file, a re-export and a dynamic import", () => {
  const messages = lint({
    "a/deep/one.ts": 'export * from "../../root.js";',
    "root.ts": 'await import("./b/one.js");',
    "b/one.ts": 'type Y = import("../a/two.js").Y;',
    "outside/one.ts": 'import "../a/two.js";',
  });
  expect(messages).toHaveLength(3);
  expect(messages[0]).toContain("because root.ts imports b, and b/one.ts imports a");
});

it("allows imports that point down, and any in a test or a fixture", () => {
  expect(
    lint({
      "index.ts": 'import "./a/one.js"; import "./b/one.js";',
      "a/one.ts": 'import "../b/one.js"; import "./two.js";',
      "b/one.ts": '// import "../a/one.js";',
      "b/one.test.ts": 'import "../a/one.js";',
      "b/one.fixture.ts": 'import "../a/one.js";',
    }),
  ).toEqual([]);
});

it("is an error in any package, present or future", async () => {
  const eslint = new ESLint({ cwd: fileURLToPath(new URL("..", import.meta.url)) });
  const { rules } = await eslint.calculateConfigForFile("packages/any/src/folder/file.ts");
  expect(rules["basisbook/no-folder-cycles"]).toEqual([2]);
});
