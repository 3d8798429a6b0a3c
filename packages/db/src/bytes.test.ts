import { expect, it } from "vitest";
import { freshDatabase } from "../../../test/support/fresh-installation.js";
import { loadBytes, storeBytes } from "./bytes.js";
import { connect } from "./client.js";

it("reads back any bytes, in or out of a transaction, and says which are missing", async () => {
  const db = connect(await freshDatabase());
  try {
    for (const length of [0, 1, 300_000]) {
      const key = { fileId: "it's a \\ name", position: length };
      const bytes = Buffer.from(new Uint8Array(length).map((_, index) => 7 * index));
      await expect(loadBytes(db, "FileBlock", key)).rejects.toThrow(/name \d+ is missing/);
      await storeBytes(db, "FileBlock", key, bytes);
      await storeBytes(db, "FileBlock", key, Buffer.from("ignored"));
      expect(bytes.equals(await loadBytes(db, "FileBlock", key))).toBe(true);
      expect(bytes.equals(await db.$transaction((tx) => loadBytes(tx, "FileBlock", key)))).toBe(true);
    }
  } finally {
    await db.$disconnect();
  }
});
