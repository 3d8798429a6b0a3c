import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { withSession } from "@basisbook/db";
import { restoreBackup, writeBackup } from "@basisbook/ledger";
import { beforeAll, describe, expect, it } from "vitest";
import { basisbook } from "./support/basisbook.js";
import { freshDatabase, freshFolder } from "./support/fresh-installation.js";
import { approve, impactOf } from "./support/main-job.js";
import { type Server, startServer } from "./support/start-server.js";
import { universalLife } from "./support/universal-life.js";
import { until } from "./support/until.js";

// Each test takes up where the one before it left off.
describe("a lapse change to the example universal life model", () => {
  let server: Server;
  let ul: Awaited<ReturnType<typeof universalLife>>;
  let id: string;
  beforeAll(async () => {
    server = await startServer();
    ul = await universalLife(server);
    id = await ul.proposeLapses();
  });

  const read = (path: string) => readFileSync(join(ul.cwd, path), "utf8");
  const model = async () =>
    (
      await ul.team.reviewer.graphql(
        `{ proposal(id: ${id}) { impact { externalModels { status error measures { name before after } runs { status log } } } } }`,
      )
    ).proposal.impact.externalModels[0];

  it("shows a running command's log, and has its run given out again when the runner dies", async () => {
    const runner = ul.startRunner(
      [],
      [
        process.execPath,
        "-e",
        'console.log("Started", process.env.BASISBOOK_TOKEN); setInterval(() => console.log(), 200)',
      ],
    );
    expect((await until(model, ({ runs }) => runs[0].log)).runs[0]).toEqual({
      status: "RUNNING",
      log: expect.stringMatching(/^Started undefined\n/),
    });
    await runner.stop("SIGKILL");
    await server.withInstallation(({ db }) => db.runLease.updateMany({ data: { expiresAt: new Date(0) } }));
    expect(await model()).toMatchObject({
      status: "QUEUED",
      runs: [{ status: "QUEUED" }, { status: "QUEUED" }],
    });
  });

  it("fails with a command that fails, and keeps the end of its log", async () => {
    const { code } = await ul.startRunner(
      ["--once"],
      [process.execPath, "-e", 'console.error("No licence"); process.exit(3)'],
    ).ended;
    expect(code).toBe(1);
    expect(await impactOf(ul.team.reviewer, id)).toMatchObject({
      status: "FAILED",
      error: expect.stringContaining("exited with status 3"),
    });
    expect((await model()).runs).toEqual([
      { status: "FAILED", log: "No licence\n" },
      { status: "CANCELLED", log: "" },
    ]);
  });

  it("is measured by a runner that notices new code, and is approved on those figures", async () => {
    const runner = ul.startRunner();
    await runner.printed(/fingerprint/);
    ul.edit("model/run.js", "// A small", "// One small");
    const { measures } = await until(model, ({ status }) => status === "SUCCEEDED");
    expect(measures[1]).toEqual({
      name: "reserve",
      before: expect.closeTo(121_208.94),
      after: expect.closeTo(149_752.32),
    });
    expect((await runner.stop()).code).toBe(0);

    await approve(ul.team, id);
    expect(
      (await ul.team.reviewer.graphql(`{ proposal(id: ${id}) { status approvalsRequired } }`)).proposal,
    ).toEqual({ status: "APPROVED", approvalsRequired: 2 });
    const pack = await ul.team.reviewer.fetch(`/exports/proposals/${id}/evidence.zip`);
    writeFileSync(join(ul.cwd, "pack.zip"), Buffer.from(await pack.arrayBuffer()));
    expect(await basisbook(["verify", "pack.zip"], { cwd: ul.cwd })).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(
        /no reserve or premium is Basisbook's own.*\n.*ul: reported by ul-runner from 2 runs.*cannot check the model's arithmetic/,
      ),
    });
  });

  it("is released, pulled and reconciled, and one altered cell in production is named", async () => {
    const { actuary } = ul.team;
    const reader = await server.as("reader");
    await actuary.graphql('mutation { createAssumptionRelease(name: "Q1") { name } }');
    expect((await ul.command(reader, "pull", "ul", "--release", "Q1", "--out", "production")).code).toBe(0);
    expect(read("production/lapse.csv")).toBe(read("higher-lapse.csv"));
    expect(read("production/tables/surrender_charge.fac")).toBe(read("inputs/tables/surrender_charge.fac"));
    expect((await ul.command(actuary, "reconcile", "ul", "production", "--release", "Q1")).code).toBe(0);

    ul.edit("production/lapse.csv", "direct,3,0.085", "direct,3,0.058");
    expect(await ul.command(actuary, "reconcile", "ul", "production", "--release", "Q1")).toMatchObject({
      code: 1,
      stdout: expect.stringContaining(
        "lapse.csv: At channel=direct, policy_year=3, rate is 0.058 and should be 0.085.",
      ),
    });
    const heard = [];
    for await (const { data } of reader.subscribe(
      "subscription { notifications(after: 0, kinds: [RUN_FAILED, RELEASED, RECONCILED]) { kind details } }",
    )) {
      if (heard.push([data.notifications.kind, data.notifications.details.matches]) === 4) break;
    }
    expect(heard).toEqual([
      ["RUN_FAILED", undefined],
      ["RELEASED", undefined],
      ["RECONCILED", true],
      ["RECONCILED", false],
    ]);
  });

  it("comes back from a backup with its runs, release and reconciliations", async () => {
    const backup = join(ul.cwd, "all.backup");
    await writeBackup({ databaseUrl: server.databaseUrl!, dataDir: server.dataDir }, backup);
    const copy = { databaseUrl: await freshDatabase({ migrated: false }), dataDir: freshFolder() };
    await restoreBackup(backup, copy);
    const rowsIn = (databaseUrl: string) =>
      withSession(databaseUrl, async (session) => {
        const rows = [];
        for (const table of ["ModelRunner", "ModelRun", "AssumptionRelease", "ModelReconciliation"])
          rows.push((await session.query(`SELECT * FROM "${table}" ORDER BY 1`)).rows);
        return rows;
      });
    const restored = await rowsIn(copy.databaseUrl);
    expect(restored.map(({ length }) => length)).toEqual([1, 3, 1, 2]);
    expect(restored).toEqual(await rowsIn(server.databaseUrl!));
  });
});
