import { InputError } from "@basisbook/calc";
import { describe, expect, it } from "vitest";
import { freshInstallation } from "../../../../test/support/fresh-installation.js";
import { type Actor, SYSTEM } from "../actor.js";
import { commit } from "../commit.js";
import { listJobs, retryJob, shownError } from "./administration.js";
import { recordInterruption } from "./failures.js";
import type { JobDefinition } from "./job-definition.js";
import { dueJobs, nextRun } from "./job-run.js";
import { cancelJob, enqueue, type JobRequest } from "./outbox.js";
import { runDueJobs, runStep } from "./steps.js";

const admin: Actor = { id: "a", name: "admin", roles: ["admin"] };
const actuary: Actor = { id: "b", name: "actuary", roles: ["actuary"] };

const succeed: JobDefinition["finish"] = async (_installation, id) => (tx) =>
  tx.record({ action: "test.applied", summary: id });

async function setUp(definition: JobDefinition, requests: Partial<JobRequest>[] = [{}]) {
  let time = Date.parse("2030-01-01T00:00:00Z");
  const installation = await freshInstallation({ now: () => new Date(time) });
  const { db } = installation;
  await commit(installation, SYSTEM, async (tx) => {
    for (const request of requests) await enqueue(tx, { id: "job", kind: "test", ...request });
  });
  return {
    installation,
    definitions: { test: definition },
    job: () => db.job.findUniqueOrThrow({ where: { id: "job" } }),
    begin: async () => (await nextRun(installation, (await dueJobs(installation))[0]!))!,
    runAfter(seconds = 0) {
      time += seconds * 1000;
      return runDueJobs(installation, { test: definition });
    },
    summaries: async (action = "test.applied") =>
      (await db.auditEvent.findMany({ where: { action }, orderBy: { sequence: "asc" } })).map(
        (e) => e.summary,
      ),
  };
}

describe("a job", () => {
  it("does not exist if the commit that asked for it fails", async () => {
    const { installation } = await setUp({ finish: succeed }, []);
    const attempt = commit(installation, SYSTEM, async (tx) => {
      await enqueue(tx, { id: "job", kind: "test" });
      throw new Error("refused");
    });
    await expect(attempt).rejects.toThrow("refused");
    expect(await dueJobs(installation)).toEqual([]);
  });

  it("waits for its time, and goes before larger ones", async () => {
    const { runAfter, summaries } = await setUp({ finish: succeed }, [
      { id: "tomorrow", runAt: new Date("2030-01-02T00:00:00Z") },
      { id: "large", size: 1e6 },
      { id: "small", size: 10 },
    ]);
    await runAfter(86_399);
    expect(await summaries()).toEqual(["small", "large"]);
    await runAfter(1);
    expect(await summaries()).toEqual(["small", "large", "tomorrow"]);
  });

  it("is applied once when several workers finish it together", async () => {
    const { installation, definitions, begin, summaries, job } = await setUp({ finish: succeed });
    const step = { ...(await begin()), step: "finish" } as const;
    await Promise.all([1, 2, 3].map(() => runStep(installation, step, definitions)));
    expect(await summaries()).toEqual(["job"]);
    expect(await job()).toMatchObject({ status: "SUCCEEDED", progress: 1 });
  });

  it("is not applied if it is cancelled while it computes", async () => {
    const { runAfter, summaries, job } = await setUp({
      async finish(installation, id, progress) {
        await commit(installation, SYSTEM, (tx) => cancelJob(tx, id));
        return succeed(installation, id, progress);
      },
    });
    await runAfter();
    expect(await summaries()).toEqual([]);
    expect((await job()).status).toBe("CANCELLED");
  });

  it("reports its parts as progress, and skips those left once it is cancelled", async () => {
    const seen: number[] = [];
    const { runAfter } = await setUp({
      parts: async () => ["a", "b", "c", "d"],
      async runPart(installation, id, part) {
        seen.push((await installation.db.job.findUniqueOrThrow({ where: { id } })).progress);
        if (part === "c") await commit(installation, SYSTEM, (tx) => cancelJob(tx, id));
      },
      finish: succeed,
    });
    await runAfter();
    expect(seen).toEqual([0, expect.closeTo(0.25, 1), expect.closeTo(0.5, 1)]);
  });

  it("fails at once on bad input, which an administrator can neither read nor retry", async () => {
    const { installation, runAfter, job, summaries } = await setUp({
      finish: () => Promise.reject(InputError.at("row 2", "Policy P\0 has no age.")),
    });
    await runAfter();
    const failed = await job();
    expect(failed).toMatchObject({ status: "FAILED", problems: [{ path: "row 2" }] });
    expect(await summaries("job.failed")).toHaveLength(1);
    expect(shownError(actuary, failed)).toBe("row 2: Policy P\uFFFD has no age.");
    expect(shownError(admin, failed)).not.toContain("Policy");
    await expect(retryJob(installation, admin, "job")).rejects.toMatchObject({ code: "CONFLICT" });
  });

  it("stops after four errors, says why without leaking, and can then be retried", async () => {
    let calls = 0;
    const { installation, runAfter, job, summaries } = await setUp({
      finish: async () => async (tx) => {
        await tx.record({ action: "test.applied", summary: `call ${++calls}` });
        if (calls <= 4) throw new RangeError("SELECT secret");
      },
    });
    for (const seconds of [0, 1, 5, 25, 1000]) await runAfter(seconds);
    const { status, error } = await job();
    expect([status, calls]).toEqual(["FAILED", 4]);
    expect(error).toMatch(/after 4 attempts.*RangeError/);
    expect(error).not.toContain("secret");

    expect(() => retryJob(installation, actuary, "job")).toThrow(/admin/);
    await retryJob(installation, admin, "job");
    await runAfter();
    expect(await summaries()).toEqual(["call 5"]);
  });

  it("stops when its worker keeps dying, and counts each death once", async () => {
    const { installation, begin, job } = await setUp({ finish: succeed });
    for (let deaths = 0; deaths < 10; deaths++) {
      expect(await job()).toMatchObject({ status: "QUEUED", interruptions: deaths });
      const run = await begin();
      await recordInterruption(installation, run);
      await recordInterruption(installation, run);
    }
    expect(await job()).toMatchObject({ status: "FAILED", error: expect.stringContaining("died 10 times") });
  });

  it("is listed a page at a time", async () => {
    const { installation } = await setUp({ finish: succeed }, [{ id: "a" }, { id: "b" }, { id: "c" }]);
    const ids = async (after?: string) =>
      (await listJobs(installation, admin, { take: 2, after })).map(({ id }) => id);
    expect([await ids(), await ids("b")]).toEqual([["c", "b"], ["a"]]);
  });
});
