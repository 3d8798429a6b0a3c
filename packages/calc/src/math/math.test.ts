import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { exp, expm1 } from "./exp.js";
import { log, log1p } from "./log.js";
import { pow } from "./pow.js";
import { sampleResults } from "./samples.fixture.js";

const digest = (results: number[]) =>
  createHash("sha256")
    .update(results.map((x) => (Object.is(x, -0) ? "-0" : x)).join())
    .digest("hex")
    .slice(0, 16);

it("gives the bits of Node.js 20.20 on x86-64, which made the figures that release 1.0.0 stored", () => {
  const samples = sampleResults({ exp, expm1, log, log1p, pow });
  // These are of sampleResults(Math) there.
  expect(Object.fromEntries(samples.map(({ name, results }) => [name, digest(results)]))).toEqual({
    exp: "92107d45c78a13e2",
    expm1: "df1d0dbe0eb0b947",
    log: "285a9d9d79806567",
    log1p: "d80d3a9cfc54162a",
    pow: "dfbe0182ab04da6f",
  });
});
