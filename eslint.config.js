import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";
import { noFolderCycles } from "./scripts/no-folder-cycles.js";

const TESTS = ["**/*.test.ts", "**/*.fixture.ts", "test/**"];

/** Imports point one way: each workspace may import only those listed for it. */
const MAY_IMPORT = {
  "packages/calc": [],
  "packages/db": [],
  "packages/formats": ["calc"],
  "packages/review": ["calc", "formats"],
  "packages/ledger": ["calc", "formats", "db", "review"],
  "packages/governance": ["calc", "formats", "db", "review", "ledger"],
  "apps/api": ["calc", "formats", "db", "review", "ledger", "governance"],
  "apps/worker": ["calc", "db", "ledger", "governance"],
  "apps/web": [],
  "apps/cli": ["calc", "formats", "db", "review", "ledger", "governance", "api", "worker"],
};

const PURE = ["packages/calc", "packages/review"];

const oneWayImports = Object.entries(MAY_IMPORT).map(([folder, allowed]) => ({
  files: [`${folder}/**`],
  ignores: TESTS,
  rules: {
    "@typescript-eslint/no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            group: ["@basisbook/*", ...allowed.map((name) => `!@basisbook/${name}`)],
            message: `${folder} may import only: ${allowed.join(", ") || "no other workspace"}.`,
            // The pages edit documents, so they share their types, but none of the code.
            allowTypeImports: folder === "apps/web",
          },
          { regex: "^\\.\\./.*/(src|dist)/", message: "Import another workspace by its name." },
          ...(PURE.includes(folder) ? [{ group: ["node:*"], message: `${folder} is pure: no I/O.` }] : []),
        ],
      },
    ],
  },
}));

/** ECMAScript lets each engine round these in its own way. Math.sqrt, and 2 to a written-out power, are exact. */
const INEXACT_MATH =
  "acos acosh asin asinh atan atan2 atanh cbrt cos cosh exp expm1 hypot log log10 log1p log2 pow sin sinh tan tanh";
const USE_OWN_MATH =
  "Its last bit differs between JavaScript engines. Use exp, expm1, log, log1p or pow from calc.";

const sameBitsEverywhere = {
  files: ["packages/*/src/**", "apps/{api,cli,worker}/src/**"],
  ignores: TESTS,
  rules: {
    "no-restricted-properties": [
      "error",
      ...INEXACT_MATH.split(" ").map((property) => ({ object: "Math", property, message: USE_OWN_MATH })),
    ],
    "no-restricted-syntax": [
      "error",
      {
        selector: "BinaryExpression[operator='**']:not([left.value=2][right.raw=/^\\d+$/])",
        message: USE_OWN_MATH,
      },
      { selector: "AssignmentExpression[operator='**=']", message: USE_OWN_MATH },
    ],
  },
};

export default defineConfig(
  globalIgnores(["**/dist", "**/.next", "**/generated", "**/next-env.d.ts", ".basisbook*"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { process: "readonly", console: "readonly", URL: "readonly" } },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true, argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["{apps,packages}/*/src/**/*.{ts,tsx}", "bench/src/**/*.ts"],
    ignores: TESTS,
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/await-thenable": "error",
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  { files: TESTS, rules: { "@typescript-eslint/no-explicit-any": "off" } },
  {
    files: ["apps/web/src/**"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  sameBitsEverywhere,
  oneWayImports,
  {
    files: ["packages/*/src/**/*.ts"],
    plugins: { basisbook: { rules: { "no-folder-cycles": noFolderCycles } } },
    rules: { "basisbook/no-folder-cycles": "error" },
  },
);
