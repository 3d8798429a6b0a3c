import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { createGzip, gunzip, gunzipSync } from "node:zlib";
import { withSession } from "@basisbook/db";
import { beforeAll, describe, expect, it } from "vitest";
import {
  freshDatabase,
  freshFolder,
  freshInstallation,
} from "../../../../test/support/fresh-installation.js";
import { SYSTEM } from "../actor.js";
import { signTrail } from "../audit/signing.js";
import { commit } from "../commit.js";
import type { Installation } from "../installation.js";
import { encodeFrames, FrameReader } from "./frames.js";
import type { Manifest } from "./manifest.js";
import { checkBackup, restoreBackup } from "./restore-backup.js";
import { writeBackup } from "./write-backup.js";

/** Text that means something in COPY's own form. */
const AWKWARD = "Tab\t, line\n\\.\n, \\N and Zürich";

const saved = (bytes: Buffer) => {
  const path = join(freshFolder(), "backup");
  writeFileSync(path, bytes);
  return path;
};
const nowhere = async () => ({
  databaseUrl: await freshDatabase({ migrated: false }),
  dataDir: freshFolder(),
});
const tableCount = (url: string) =>
  withSession(
    url,
    async (session) => (await session.query("SELECT FROM pg_tables WHERE schemaname = 'public'")).rowCount,
  );

describe("a backup", () => {
  let original: Installation;
  let path: string;

  beforeAll(async () => {
    original = await freshInstallation();
    for (const summary of [AWKWARD, "Approved at 3%"]) {
      await commit(original, SYSTEM, (tx) => tx.record({ action: "test.noted", summary }));
    }
    await signTrail(original);
    path = join(freshFolder(), "backup");
    await writeBackup(original, path);
  });

  /** A copy with its text edited and its closing hash made good. */
  async function edited(edit: (text: string) => string) {
    const frames = await FrameReader.read(path, async (reader) => {
      const read = [await reader.next()];
      for (let left = (JSON.parse(String(read[0])) as Manifest).tables.length; left > 0;) {
        read.push(await reader.next());
        if (read.at(-1)!.length === 0) left--;
      }
      return read;
    });
    async function* payloads() {
      for (const frame of frames) yield Buffer.from(edit(String(frame)));
    }
    return saved(await pipeline(encodeFrames(payloads()), createGzip(), buffer));
  }

  it("comes back with the same events and key and an event of the restore, under a queue name of its own", async () => {
    const place = await nowhere();
    expect(await restoreBackup(path, place)).toMatchObject({ eventCount: 2, demo: false });
    const copy = await freshInstallation(place);
    const events = ({ db }: Installation) => db.auditEvent.findMany({ orderBy: { sequence: "asc" } });
    expect(await events(copy)).toEqual([
      ...(await events(original)),
      expect.objectContaining({
        action: "backup.restored",
        details: expect.stringContaining('"eventCount":2'),
      }),
    ]);
    expect(copy.id).not.toBe(original.id);

    await commit(copy, SYSTEM, (tx) => tx.record({ action: "test.noted", summary: "Later" }));
    expect(await signTrail(copy)).toMatchObject({
      size: 4,
      publicKey: (await signTrail(original)).publicKey,
    });
  });

  it("can be read by its owner alone, and never replaces a file", async () => {
    expect(statSync(path).mode & 0o077).toBe(0);
    await expect(writeBackup(original, path)).rejects.toThrow(/never overwrites/);
  });

  it("leaves no file where there is no installation", async () => {
    const folder = freshFolder();
    await expect(writeBackup(await nowhere(), join(folder, "backup"))).rejects.toThrow(/holds no Basisbook/);
    expect(readdirSync(folder)).toEqual([]);
  });

  it("is refused if it is cut short or has a bit changed", async () => {
    const bytes = readFileSync(path);
    for (let at = 10; at < bytes.length; at += 97) {
      const flipped = Buffer.from(bytes);
      flipped[at]! ^= 1;
      // Now and then a changed bit only says the same bytes another way, which is no damage.
      const unzipped = await promisify(gunzip)(flipped).catch(() => undefined);
      const isHarmless = unzipped?.equals(gunzipSync(bytes));
      for (const damaged of [...(isHarmless ? [] : [flipped]), bytes.subarray(0, at)]) {
        await expect(checkBackup(saved(damaged))).rejects.toThrow(/damaged or cut short|not a backup/);
      }
    }
  });

  it("is refused, and leaves nothing, if an event in it was edited", async () => {
    const place = await nowhere();
    const forged = await edited((text) => text.replace("Approved at 3%", "Approved at 4%"));
    await expect(restoreBackup(forged, place)).rejects.toThrow(/trail is not sound.*Event 2/);
    expect([await tableCount(place.databaseUrl), readdirSync(place.dataDir)]).toEqual([0, []]);
  });

  it("is refused if a newer release made it", async () => {
    for (const [ours, theirs] of [
      ['"format":1,"takenAt"', '"format":2,"takenAt"'],
      ['"migrations":[', '"migrations":[{"name":"9999_later","checksum":""},'],
    ] as const) {
      const newer = await edited((text) => text.replace(ours, theirs));
      await expect(checkBackup(newer)).rejects.toThrow(/from a newer Basisbook/);
    }
  });

  it("is refused if it names a key outside the folder of keys", async () => {
    const place = await nowhere();
    const stray = await edited((text) => text.replace('"audit.pem"', '"../audit.pem"'));
    await expect(restoreBackup(stray, place)).rejects.toThrow(/damaged/);
    expect(existsSync(join(place.dataDir, "audit.pem"))).toBe(false);
  });

  it("is never restored over data or over another key", async () => {
    await expect(restoreBackup(path, await freshInstallation())).rejects.toThrow(/data here already/);

    const place = await nowhere();
    mkdirSync(join(place.dataDir, "keys"));
    writeFileSync(join(place.dataDir, "keys", "audit.pem"), "another");
    await expect(restoreBackup(path, place)).rejects.toThrow(/holds another audit.pem/);
    expect(await tableCount(place.databaseUrl)).toBe(0);
  });
});
