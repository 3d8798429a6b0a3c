import { defineConfig } from "vitest/config";

const HOUR_MS = 60 * 60_000;

/** For the *.slow.ts files, which `npm test` leaves out. Each has a script of its own in package.json. */
export default defineConfig({
  // type-graphql and Apollo must see the same copy of graphql.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  test: {
    include: ["test/**/*.slow.ts"],
    testTimeout: HOUR_MS,
    hookTimeout: HOUR_MS,
    setupFiles: "test/support/each-file.ts",
    globalSetup: "test/support/global-setup.ts",
  },
});
