import { unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import { bytesOf, refusal } from "../input/files.fixture.js";
import { bytesSource } from "../input/source.js";
import { readZip } from "./read-zip.js";
import { writeZip } from "./write-zip.js";

const read = (zip: Uint8Array, maxUnzippedBytes?: number) =>
  readZip(bytesSource("a.zip", zip), { maxUnzippedBytes });

it("writes an archive that reads back, here and elsewhere", async () => {
  const zip = await bytesOf(
    writeZip([
      { path: "é/a.txt", content: ["one ", "", Buffer.from("two")] },
      { path: "empty", content: "" },
    ]),
  );
  for (const files of [Object.entries(unzipSync(zip)), [...(await read(zip))]]) {
    expect(files.map(([path, bytes]) => [path, Buffer.from(bytes).toString()])).toEqual([
      ["é/a.txt", "one two"],
      ["empty", ""],
    ]);
  }
});

it("refuses an archive that unzips past the limit, whatever size it states", async () => {
  const zip = Buffer.from(zipSync({ a: new Uint8Array(5000) }));
  expect((await read(zip, 5000)).size).toBe(1);
  expect(await refusal(read(zip, 4999))).toMatch(/over the limit/);
  zip.writeUInt32LE(10, zip.indexOf("PK\x01\x02") + 24);
  expect(await refusal(read(zip, 4999))).toMatch(/damaged/);
});

it("refuses a changed byte, and a path that leads outside", async () => {
  const zip = Buffer.from(zipSync({ a: Buffer.from("0.04") }, { level: 0 }));
  zip.write("0.05", zip.indexOf("0.04"));
  expect(await refusal(read(zip))).toMatch(/damaged/);
  expect(await refusal(read(zipSync({ "../a": new Uint8Array(1) })))).toMatch(/leads outside/);
});
