// npm run test:faults. FAULT_SEED picks other moments.
import { beforeAll, it } from "vitest";
import { describeWith } from "../support/prerequisites.js";
import { expectToSurvive, type Target, type UndisturbedRun, undisturbedRun } from "./trial.js";

const ROUNDS = 25;
const SEED = Number(process.env.FAULT_SEED ?? 2026);
const KILLED: Target[] = ["worker", "PostgreSQL", "server", "everything"];

describeWith(["Redis"], "50 faults at random moments", () => {
  let expected: UndisturbedRun;
  beforeAll(async () => void (expected = await undisturbedRun(ROUNDS)));

  it.each<[string, Target[], number]>([
    ["PostgreSQL", KILLED, SEED],
    ["Redis", [...KILLED, "Redis"], SEED + 1],
  ])("change nothing, with the queue on %s", async (_queue, kinds, seed) => {
    const targets = Array.from({ length: ROUNDS }, (_, round) => kinds[round % kinds.length]!);
    await expectToSurvive(targets, expected, seed, (line) => process.stdout.write(`${line}\n`));
  });
});
