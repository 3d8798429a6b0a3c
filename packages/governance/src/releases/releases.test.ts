import { bytesSource, readTable, tablesInFile, writeWorkbook } from "@basisbook/formats";
import { sha256, uploadFile } from "@basisbook/ledger";
import { beforeAll, describe, expect, it } from "vitest";
import { modellingInsurer, rates, textsOf } from "../external-models/model.fixture.js";
import { actuary, GAAP, refusedWith } from "../insurer.fixture.js";
import { approvedInputs, pulledFiles } from "./pulling.js";
import { filesOfReconciliation, reconcileModel, unseenInProduction } from "./reconciling.js";
import { createRelease } from "./releases.js";

let company: Awaited<ReturnType<typeof modellingInsurer>>;
beforeAll(async () => void (company = await modellingInsurer()));

const UNMEASURED = { runner: undefined, measures: undefined };
const pulled = async (key: string, choice = {}) =>
  pulledFiles(await approvedInputs(company.installation, actuary, key, choice));
const upload = async (bytes: string | Uint8Array) =>
  (await uploadFile(company.installation, actuary, { name: "file", bytes: [Buffer.from(bytes)] })).id;
const unseen = async (key: string) =>
  (await unseenInProduction(company.installation, actuary, key)).map(
    (version) => `${version.key} ${version.number}`,
  );

async function reconcile(model: string, contents: Record<string, string | Uint8Array>, release?: string) {
  const files = [];
  for (const [path, bytes] of Object.entries(contents))
    files.push({ path, fileId: bytes.length ? await upload(bytes) : sha256("") });
  return filesOfReconciliation(
    company.installation,
    await reconcileModel(company.installation, actuary, { model, release, files }),
  );
}

describe("a release", () => {
  it("gives the same files for good, whatever is backdated later", async () => {
    const model = await company.newModel(UNMEASURED);
    await createRelease(company.installation, actuary, { name: "2026Q1", asOf: "2026-02-28" });
    const files = await textsOf(await pulled(model.key, { release: "2026Q1" }));
    await company.approve(await model.propose({ lapse: rates(0.2) }, { effectiveFrom: "2026-02-01" }));

    expect(await textsOf(await pulled(model.key, { release: "2026q1" }))).toEqual(files);
    expect(files["lapse.csv"]).toBe(rates(0.1));
    expect((await textsOf(await pulled(model.key, { asOf: "2026-02-28" })))["lapse.csv"]).toBe(rates(0.2));
    expect(JSON.parse(files["manifest.json"]!)).toMatchObject({
      release: "2026Q1",
      versions: [{ key: model.key }, { key: `${model.key}/coi` }, { key: `${model.key}/lapse`, number: 1 }],
      files: [
        { path: "coi.csv" },
        { path: "lapse.csv", sha256: sha256(rates(0.1)), holds: [{ table: `${model.key}/lapse` }] },
      ],
    });
    await expect(createRelease(company.installation, actuary, { name: "2026q1" })).rejects.toEqual(
      refusedWith("CONFLICT"),
    );
    await expect(pulled(model.key, { asOf: "2025-12-31" })).rejects.toEqual(refusedWith("NOT_FOUND"));
    await expect(pulled(model.key, { release: "2026Q1", asOf: "2026-01-01" })).rejects.toThrow("not both");
  });

  it("is refused where nothing is in force", () =>
    expect(
      createRelease(company.installation, actuary, { name: "early", asOf: "2000-01-01" }),
    ).rejects.toThrow("Nothing is in force"));
});

describe("a reconciliation", () => {
  it("compares by key and value, names what differs, and goes in the trail", async () => {
    const { key } = await company.newModel(UNMEASURED);
    const lapse = async (text?: string) =>
      (await reconcile(key, { "coi.csv": rates(0.5), ...(text !== undefined && { "lapse.csv": text }) }))[1]!;
    expect((await lapse(rates(0.1))).status).toBe("identical");
    expect(await lapse("year,rate\r\n2,0.050\r\n1,1e-1\r\n")).toMatchObject({
      status: "equivalent",
      notes: [expect.stringContaining("another order")],
    });
    for (const text of [
      "",
      "year,rate\n1,0.1\n",
      `${rates(0.1)}2,0.07\n`,
      "age,rate\n1,0.1\n2,0.05\n",
      "%PDF",
    ])
      expect((await lapse(text)).status, text).toBe("different");
    expect((await lapse()).status).toBe("missing");
    expect((await lapse(rates(0.1, 0.06))).differences).toMatchObject([
      { key: "year=2", column: "rate", expected: 0.05, found: 0.06 },
    ]);
    expect(JSON.parse((await company.events("model.reconciled")).at(-1)!.details)).toMatchObject({
      matches: false,
      differingFiles: ["lapse.csv"],
    });
  });

  it("says what is approved and not yet seen in production", async () => {
    const model = await company.newModel(UNMEASURED);
    expect(await unseen(model.key)).toHaveLength(2);
    await reconcile(model.key, { "lapse.csv": rates(0.1), "coi.csv": rates(0.5) });
    expect(await unseen(model.key)).toEqual([]);
    await company.approve(await model.propose({ lapse: rates(0.2) }));
    expect(await unseen(model.key)).toEqual([`${model.key}/lapse 2`]);
  });

  it("says so of the parent of a derived basis that a workbook holds", async () => {
    const derived = { method: "ldti", derivedFrom: "best", interest: GAAP.interest };
    const inputs = { "book.xlsx": { sheets: { W: { basis: "padded", section: "lapse" } } } };
    await company.change({
      bases: [
        { key: "best", document: GAAP },
        { key: "padded", document: derived },
      ],
      externalModels: [{ key: "derived", document: { inputs } }],
    });
    for await (const { path, content } of await pulled("derived"))
      if (path in inputs) await reconcile("derived", { [path]: content as Uint8Array });
    expect(await unseen("derived")).toEqual([]);
    await company.change({
      bases: [{ key: "best", basedOn: 1, document: { ...GAAP, lapse: [{ rates: [0.2] }] } }],
    });
    expect(await unseen("derived")).toEqual(["best 2"]);
  });

  it("covers a workbook, whose sheets keep their order, a Prophet table and a basis's rates", async () => {
    const table = (text: string) => readTable(bytesSource("t.csv", Buffer.from(text)));
    const workbook = async (rate: number) =>
      writeWorkbook([
        { name: "Z", table: await table(rates(0.3)) },
        { name: "A", table: await table(rates(rate)) },
      ]);
    const fileId = await upload(await workbook(0.4));
    const inputs = {
      "book.xlsx": { sheets: { Z: { table: "va/z" }, A: { table: "va/a" } } },
      "tables/z.fac": { table: "va/z" },
      "q.csv": { basis: "gaap", section: "mortality", for: { sex: "M" } },
    };
    await company.change({
      tables: ["Z", "A"].map((sheet) => ({ key: `va/${sheet.toLowerCase()}`, fileId, sheet })),
      externalModels: [{ key: "va", document: { inputs } }],
    });
    const files: Record<string, Buffer> = {};
    for await (const { path, content } of await pulled("va"))
      if (path in inputs) files[path] = Buffer.from(content as Uint8Array);
    expect(
      (await tablesInFile(bytesSource("book.xlsx", files["book.xlsx"]!))).map(({ sheet }) => sheet),
    ).toEqual(["Z", "A"]);
    expect(String(files["tables/z.fac"])).toBe("!2,year,rate\r\n*,1,0.3\r\n*,2,0.05\r\n");

    const altered = {
      ...files,
      "book.xlsx": await workbook(0.41),
      "q.csv": String(files["q.csv"]).replace(/^40,.*$/m, "40,0.5"),
    };
    expect((await reconcile("va", altered)).map(({ differences }) => differences)).toMatchObject([
      [{ sheet: "A", key: "year=1", found: 0.41 }],
      [{ key: "age=40", found: 0.5 }],
      [],
    ]);
  });
});
