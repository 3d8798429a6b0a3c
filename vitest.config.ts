import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "pure",
          include: ["packages/{calc,formats}/src/**/*.test.ts", "apps/web/src/**/*.test.ts"],
          testTimeout: 60_000,
        },
      },
      {
        // type-graphql and Apollo must see the same copy of graphql.
        resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
        test: {
          name: "system",
          include: [
            "packages/{db,governance}/src/**/*.test.ts",
            "apps/{api,worker,cli}/src/**/*.test.ts",
            "test/**/*.test.ts",
          ],
          testTimeout: 180_000,
          hookTimeout: 180_000,
          globalSetup: "test/support/global-setup.ts",
        },
      },
    ],
  },
});
