import { beforeAll, describe, it } from "vitest";
import { expectToSurvive, type UndisturbedRun, undisturbedRun } from "./trial.js";

// `npm run test:faults` strikes 50 times, Redis included.
describe("a kill at a random moment", () => {
  let expected: UndisturbedRun;
  beforeAll(async () => void (expected = await undisturbedRun(3)));

  it("loses nothing that was acknowledged, applies nothing twice, and changes no total", () =>
    expectToSurvive(["worker", "PostgreSQL", "server"], expected, 1));
});
