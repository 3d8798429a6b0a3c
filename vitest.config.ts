import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // Vitest would leave a core idle, and on two cores that halves the speed.
    maxWorkers: Math.min(availableParallelism(), 8),
    projects: [
      {
        resolve: { alias: { "@": fileURLToPath(new URL("apps/web/src", import.meta.url)) } },
        test: {
          name: "pure",
          isolate: false,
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
