import { closeSync, openSync, readFileSync, statSync, writeSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { ENGINE_VERSION } from "@basisbook/calc";
import { writeZip } from "@basisbook/formats";
import { verifyFile } from "@basisbook/governance";
import { describe, expect, it } from "vitest";
import { judgeDifferences, worstOf } from "../../packages/governance/src/evidence/reproduction.js";
import type { Correction } from "../../packages/governance/src/valuations/corrections.js";
import { edited, saved } from "./pack-files.js";

const released = (name: string) => fileURLToPath(new URL(`../releases/1.0.0/${name}`, import.meta.url));
const { publicKey } = JSON.parse(readFileSync(released("facts.json"), "utf8"));

describe("a difference from what another engine recorded", () => {
  const result = ({ total = 2e9, profit = [10, 20], ratio = 0.8, hash = "a", rest = 0 as unknown } = {}) => ({
    figures: {
      total,
      rest,
      cohorts: profit.map((deferredProfit) => ({ deferredProfit, netPremiumRatio: ratio })),
    },
    valuesHashes: [hash],
  });
  const correction: Correction = {
    name: "first-cohort",
    engine: "1.1.0",
    description: "The first cohort's deferred profit was wrong.",
    figures: ["figures.cohorts[].deferredProfit"],
    appliesTo: () => true,
    appliesAt: (path) => path.includes("[0]"),
  };
  async function outcome(
    changes: Parameters<typeof result>[0],
    engineVersion = "1.0.0",
    table = [correction],
  ) {
    const run = {
      engineVersion,
      recorded: result(),
      versions: [],
      portfolios: [],
      archive: undefined as never,
    };
    return worstOf(await judgeDifferences(run, result(changes), table));
  }

  it.each([
    ["nothing", {}, "exact"],
    ["a last digit, and the hash with it", { total: 2e9 + 5e-7, hash: "b" }, "rounding"],
    ["what is left of two large amounts", { rest: 2e-7 }, "rounding"],
    ["a cent in two billion", { total: 2e9 + 0.01 }, "not-reproduced"],
    ["a ratio, however large the amounts beside it", { ratio: 0.8000001 }, "not-reproduced"],
    ["the policies' hash alone", { hash: "b" }, "not-reproduced"],
    ["a figure that is no longer a number", { rest: NaN }, "not-reproduced"],
    ["a lost row", { profit: [10] }, "not-reproduced"],
    ["a figure that the correction names", { profit: [99, 20] }, "corrected"],
    ["that figure in a row where it does not apply", { profit: [10, 99] }, "not-reproduced"],
    ["that figure and one that it does not name", { profit: [99, 20], total: 3e9 }, "not-reproduced"],
  ])("in %s is judged", async (_, changes, expected) => expect(await outcome(changes)).toBe(expected));

  const listing = (moves: Record<string, number>) => ({
    reserves: {
      total: 1e6,
      movers: { gaap: Object.entries(moves).map(([id, after]) => ({ id, product: "WL", before: 0, after })) },
    },
  });
  const full = Object.fromEntries(Array.from({ length: 49 }, (_, index) => [`P${index}`, 100 - index]));

  it.each([
    ["two equal moves in another order", { a: 5, b: 5 }, { b: 5 + 1e-13, a: 5 }, "rounding"],
    ["a move that was only rounding", { a: 5, b: 1e-11 }, { a: 5, c: 1e-12 }, "rounding"],
    ["an equal move in the last place", { ...full, a: 5 }, { ...full, b: 5 }, "rounding"],
    ["a smaller move in the last place", { ...full, a: 5 }, { ...full, b: 4 }, "not-reproduced"],
    ["a policy that there was room to list", { a: 5 }, { b: 5 }, "not-reproduced"],
    ["a policy that was left out", { a: 5 }, { a: 5, b: 1 }, "not-reproduced"],
    ["moves that changed places", { a: 5, b: 4 }, { b: 5, a: 4 }, "not-reproduced"],
  ])("in the largest moves, such as %s, is judged", async (_, recorded, recomputed, expected) => {
    const run = { recorded: listing(recorded), versions: [], portfolios: [], archive: undefined as never };
    const judged = async (engineVersion: string) =>
      worstOf(await judgeDifferences({ ...run, engineVersion }, listing(recomputed), []));
    expect([await judged("1.0.0"), await judged(ENGINE_VERSION)]).toEqual([expected, "not-reproduced"]);
  });

  it("is excused only by a correction that is later than that engine, and whose condition is met", async () => {
    const changes = { profit: [99, 20] };
    expect(await outcome(changes, "1.0.0", [{ ...correction, appliesTo: () => false }])).toBe(
      "not-reproduced",
    );
    for (const engine of ["1.1.0", "1.10.0"]) expect(await outcome(changes, engine)).toBe("not-reproduced");
  });

  it("is not put down to rounding under this very engine", async () => {
    expect(await outcome({ total: 2e9 + 5e-7 }, ENGINE_VERSION)).toBe("not-reproduced");
  });
});

describe("verifying a file", () => {
  it.each(["audit.jsonl", "valuation-evidence.zip"])(
    "says whether the key of %s was a trusted one",
    async (name) => {
      const trusted = async (options: object) => (await verifyFile(released(name), options)).keyTrusted;
      expect(await trusted({})).toBe(false);
      expect(await trusted({ publicKey: "0".repeat(64) })).toBe(false);
      expect(await trusted({ publicKey })).toBe(true);
      expect(await trusted({ checkpoint: released("proposal-evidence.zip") })).toBe(true);
    },
  );

  it.each([
    [/"actorName": ?/, '"actorName":"someone else",$&'],
    [/"actorName": ?/, '"actor\\u004eame":"someone else",$&'],
    [/"details": ?\{\s*("\w+":)/, '$& "other", $1'],
  ])("refuses an event that gives a key twice, as %s becomes %s", async (pattern, twice) => {
    const repeat = (text: string) => text.replace(pattern, twice);
    const trail = saved(Buffer.from(repeat(readFileSync(released("audit.jsonl"), "utf8"))));
    expect((await verifyFile(trail)).flaw).toMatchObject({
      sequence: 1,
      message: expect.stringContaining("a key twice"),
    });
    const pack = edited(readFileSync(released("valuation-evidence.zip")), { "proofs.json": repeat });
    expect((await verifyFile(saved(pack))).flaw?.message).toBe("proofs.json is damaged.");
  });

  it("reads a pack of more than 2 GB", async () => {
    // The same files again, after a hole that takes no room on the disk.
    const HOLE = 2 ** 31 + 1000;
    const zip = readFileSync(released("valuation-evidence.zip"));
    const end = zip.length - 22;
    const shift = (at: number) => zip.writeUInt32LE(zip.readUInt32LE(at) + HOLE, at);
    for (let at = zip.readUInt32LE(end + 16); at < end;) {
      shift(at + 42);
      at += 46 + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
    }
    shift(end + 16);
    const path = saved(Buffer.from("PK"));
    const file = openSync(path, "r+");
    writeSync(file, zip, 0, zip.length, HOLE);
    closeSync(file);
    expect(statSync(path).size).toBeGreaterThan(2 ** 31);
    expect(await verifyFile(path, { publicKey })).toMatchObject({ flaw: null, keyTrusted: true });
  });

  it("is never given a zip that outgrew its format", async () => {
    const files = [{ path: "big.csv", content: "0".repeat(2000) }];
    await expect(buffer(writeZip(files, 1000))).rejects.toThrow("passes the 4 GB");
  });
});
