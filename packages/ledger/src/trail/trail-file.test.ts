import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { freshInstallation } from "../../../../test/support/fresh-installation.js";
import { eventHash } from "./event.js";
import { verifyTrailLines } from "./trail-file.js";
import { asOwner, exportedLines, recordEvents } from "../audit/trail.fixture.js";

const checkpointOf = (lines: string[]) => JSON.parse(lines[0]!).checkpoint;

describe("verifying an export", () => {
  // Line n holds event n.
  let lines: string[];
  let earlier: string[];
  let rewritten: string[];
  let foreign: string[];

  beforeAll(async () => {
    const installation = await freshInstallation();
    await recordEvents(installation, 5, "Two\u2028lines");
    earlier = await exportedLines(installation);
    await recordEvents(installation, 6);
    lines = await exportedLines(installation);

    const sameKey = await freshInstallation({ dataDir: installation.dataDir });
    const otherKey = await freshInstallation();
    await Promise.all([sameKey, otherKey].map((other) => recordEvents(other, 11, "Another history")));
    [rewritten, foreign] = [await exportedLines(sameKey), await exportedLines(otherKey)];
  });

  it("accepts it untouched, with its key and with an earlier checkpoint", async () => {
    const { publicKey } = checkpointOf(lines);
    for (const trust of [{}, { publicKey }, { checkpoint: checkpointOf(earlier) }]) {
      expect(await verifyTrailLines(lines, trust)).toMatchObject({ sound: true, flaw: null, eventCount: 11 });
    }
    expect(lines.join("")).not.toContain("\u2028");
  });

  it.each<[string, (lines: string[]) => string[], number | null, RegExp]>([
    ["edited", (all) => all.with(7, all[7]!.replace("Noted", "Voted")), 7, /altered/],
    ["given a field", (all) => all.with(7, all[7]!.replace("{", '{"extra":1,')), 7, /damaged/],
    ["dropped", (all) => all.toSpliced(4, 1), 4, /missing or out of order/],
    ["swapped", (all) => all.with(3, all[4]!).with(4, all[3]!), 3, /missing or out of order/],
    ["repeated", (all) => [...all, all[11]!], 12, /added/],
    ["cut off at a line", (all) => all.slice(0, 9), 9, /cut off/],
    ["cut off at an earlier checkpoint", (all) => all.slice(0, 6), 6, /cut off/],
    ["cut off within a line", (all) => all.with(11, all[11]!.slice(0, 40)), 11, /damaged/],
    ["left with no checkpoint", (all) => all.slice(1), null, /checkpoint .* missing/],
    [
      "cut off with the size to match",
      (all) => all.slice(0, 11).with(0, all[0]!.replace('"size":11', '"size":10')),
      null,
      /signature/,
    ],
    ["all removed", () => [], null, /empty/],
  ])("names the first bad event where events are %s", async (_, spoil, sequence, message) => {
    expect(await verifyTrailLines(spoil(lines))).toMatchObject({
      sound: false,
      flaw: { sequence, message: expect.stringMatching(message) },
    });
  });

  it("fails where an event was edited and hashed again", async () => {
    const { hash, ...event } = { ...JSON.parse(lines[2]!), actorName: "reviewer" };
    const forged = lines.with(2, JSON.stringify({ ...event, hash: eventHash(event).toString("hex") }));
    expect((await verifyTrailLines(forged)).flaw?.message).toMatch(/signed root/);
  });

  it("fails whichever character is changed", async () => {
    const text = lines.join("\n");
    await fc.assert(
      fc.asyncProperty(fc.nat(text.length - 1), async (at) => {
        const changed = text.slice(0, at) + (text[at] === "0" ? "1" : "0") + text.slice(at + 1);
        expect((await verifyTrailLines(changed.split("\n"))).sound).toBe(false);
      }),
      { seed: 4, numRuns: 300 },
    );
  });

  it("shows a whole forgery only to someone who kept the key or a checkpoint", async () => {
    const checkpoint = checkpointOf(earlier);
    expect((await verifyTrailLines(foreign)).sound).toBe(true);
    expect((await verifyTrailLines(foreign, { publicKey: checkpoint.publicKey })).flaw?.message).toMatch(
      /signed with the key/,
    );
    expect((await verifyTrailLines(foreign, { checkpoint })).flaw?.message).toMatch(/signed with the key/);
    expect((await verifyTrailLines(rewritten, { checkpoint })).flaw?.message).toMatch(/rewritten/);
    expect((await verifyTrailLines(earlier, { checkpoint: checkpointOf(lines) })).flaw?.sequence).toBe(6);
  });

  it("names an event that was edited in the database", async () => {
    const installation = await freshInstallation();
    await recordEvents(installation, 3);
    await asOwner(installation, `UPDATE "AuditEvent" SET summary = 'Nothing' WHERE sequence = 2`);
    expect((await verifyTrailLines(await exportedLines(installation))).flaw?.sequence).toBe(2);
  });
});
