import { defineConfig } from "vitest/config";

const HALF_AN_HOUR_MS = 30 * 60_000;

/** For the *.slow.ts files, which `npm test` leaves out. Each has a script of its own in package.json. */
export default defineConfig({
  test: {
    include: ["test/**/*.slow.ts"],
    testTimeout: HALF_AN_HOUR_MS,
    hookTimeout: HALF_AN_HOUR_MS,
    globalSetup: "test/support/global-setup.ts",
  },
});
