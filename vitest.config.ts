import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

const everyTest = {
  // Importing the product anew for each file would add minutes.
  isolate: false,
  // Node loads the built packages as they are. Vite would first rewrite each of their files.
  server: { deps: { external: [/\/(apps|packages)\/\w+\/dist\//] } },
  restoreMocks: true,
  unstubEnvs: true,
  // These only end a hang. No test may fail for a slow machine.
  testTimeout: 600_000,
  hookTimeout: 600_000,
};

/** The slowest kinds of file start first, so that the run does not end on one of them with a core idle. */
const SLOWEST_FIRST = [
  /manual\.test\.ts$/,
  /\/test\/(browser|operations|roles|faults)\//,
  /\/test\//,
  /\/(db|ledger|governance|api|worker|cli)\/src\//,
  /./,
];

class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number =>
      SLOWEST_FIRST.findIndex((kind) => kind.test(moduleId));
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    // Tests often wait for a server or a browser, so one worker for each core would leave cores idle.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    sequence: { sequencer: SlowestFirst },
    projects: [
      {
        resolve: { alias: { "@": fileURLToPath(new URL("apps/web/src", import.meta.url)) } },
        test: {
          ...everyTest,
          name: "pure",
          include: ["packages/{calc,formats,review}/src/**/*.test.ts", "apps/web/src/**/*.test.ts"],
        },
      },
      {
        // type-graphql and Apollo must see the same copy of graphql.
        resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
        test: {
          ...everyTest,
          name: "system",
          include: [
            "packages/{db,ledger,governance}/src/**/*.test.ts",
            "apps/{api,worker,cli}/src/**/*.test.ts",
            "test/**/*.test.ts",
          ],
          setupFiles: "test/support/each-file.ts",
          globalSetup: "test/support/global-setup.ts",
        },
      },
    ],
  },
});
