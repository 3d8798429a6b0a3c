import { type Archive, databaseArchive, scratchArchive } from "@basisbook/ledger";
import { expect, it } from "vitest";
import { GAAP, insurer, policiesCsv, STAT, TERM } from "../insurer.fixture.js";
import { planImpact } from "./measure.js";
import { rowsOf } from "./measurements/kinds.js";
import { inFormatOf, readResult, valuesOf } from "./result.js";

const twoProducts = `${policiesCsv(6)}\n${policiesCsv(5, "ENDOW").split("\n").slice(1).join("\n")}`;
const endowmentLapses = (rate: number) => ({
  bases: [
    {
      key: "gaap",
      basedOn: 1,
      document: { ...GAAP, lapse: [{ when: { product: "ENDOW" }, rates: [rate] }, ...GAAP.lapse] },
    },
  ],
});

async function withTwoProducts() {
  const company = await insurer();
  await company.change({
    effectiveFrom: "2018-01-01",
    products: [{ document: { ...TERM, code: "ENDOW", kind: "endowment" } }],
  });
  await company.accepted(twoProducts);
  return company;
}

it("gives the same bits from reused results, from cold, and with its parts done in reverse", async () => {
  const company = await withTwoProducts();
  const { inputs, result } = await company.impact(await company.submit(endowmentLapses(0.02)));
  const cold = await planImpact(scratchArchive(databaseArchive(company.installation.db)), inputs);
  expect(JSON.parse(JSON.stringify(await cold.combine()))).toEqual(result);

  const fresh = await withTwoProducts();
  const proposal = await fresh.submit(endowmentLapses(0.03));
  const other = (await fresh.impact(proposal)).inputs;
  for (const { resolvedHash } of inputs.changes) {
    await databaseArchive(fresh.installation.db).store(
      await databaseArchive(company.installation.db).load(resolvedHash),
    );
  }
  const reversed = await planImpact(databaseArchive(fresh.installation.db), {
    ...other,
    changes: inputs.changes,
  });
  for (const part of [...reversed.parts].reverse()) await part();
  expect(valuesOf(await reversed.combine(), "reserves")).toEqual(valuesOf(result, "reserves")!);
});

it("reads no policy of a product that the change cannot touch", async () => {
  const company = await withTwoProducts();
  const { inputs, result } = await company.impact(await company.submit(endowmentLapses(0.02)));
  const stored = databaseArchive(company.installation.db);
  const read: string[] = [];
  const watched: Archive = {
    ...stored,
    loadChunk: (hash) => (read.push(hash), stored.loadChunk(hash)),
    // Valuations are reused, but the comparison is worked out again.
    reuse: (key, compute) => ("after" in key ? compute() : stored.reuse(key, compute)),
    reuseAll: (results) =>
      Promise.all(
        results.map(({ inputs, compute }) =>
          "comparedOn" in inputs ? compute() : stored.reuse(inputs, compute),
        ),
      ) as never,
  };
  await (await planImpact(watched, inputs)).combine();
  const { chunks } = await stored.load<any>(inputs.portfolios[0]!.contentHash);
  expect(read).toEqual(chunks.filter(({ product }: any) => product === "ENDOW").map(({ hash }: any) => hash));
  const moved = valuesOf(result, "reserves")!.products.filter(({ gaap }) => gaap.after !== gaap.before);
  expect(moved.map(({ product }) => product)).toEqual(["ENDOW"]);
});

it("warns of a net premium ratio at its cap, unless the change leaves that cohort alone", async () => {
  const company = await insurer();
  await company.accepted(policiesCsv(6));
  const heavier = (key: string, basis: typeof STAT, basedOn: number, multiplier: number) => ({
    bases: [{ key, basedOn, document: { ...basis, mortality: [{ ...basis.mortality[0], multiplier }] } }],
  });
  const warnings = async (change: object) => {
    const { result } = await company.impact(await company.submit(change));
    return result!.checks.find(({ name }) => name === "net-premium-ratio")!.findings.map((f) => f.message);
  };

  expect(await warnings(heavier("gaap", GAAP, 1, 1.1))).toEqual([]);
  expect(await warnings(heavier("gaap", GAAP, 1, 9))).toEqual([
    expect.stringMatching(/TERM is at its cap of 100% for issues of 2019 \(newly\), 2020 \(newly\)/),
  ]);
  await company.change(heavier("gaap", GAAP, 1, 9));
  expect(await warnings(heavier("gaap", GAAP, 2, 10))).toEqual([expect.stringContaining("of 2019, 2020")]);
  expect(await warnings(heavier("stat", STAT, 1, 10))).toEqual([]);
});

it("measures again only what rests on an input that moved", async () => {
  const company = await withTwoProducts();
  const { inputs, result } = await company.impact(await company.submit(endowmentLapses(0.02)));
  const stored = databaseArchive(company.installation.db);
  const remeasured = async (moved: object) => {
    const kinds: string[] = [];
    const watched: Archive = {
      ...stored,
      reuse: (key: any, compute) =>
        stored.reuse(key, () => (key.measured && kinds.push(key.measured), compute())),
    };
    await (await planImpact(watched, { ...inputs, ...moved })).combine();
    return kinds;
  };
  expect(await remeasured({ backdated: true })).toEqual([]);
  expect(await remeasured({ issueYear: inputs.issueYear + 1 })).toEqual(["premiums"]);
  expect(await remeasured({ portfolios: [{ ...inputs.portfolios[0], name: "other" }] })).toEqual([
    "reserves",
  ]);

  // A result of the first format reads as the same rows, under the same quorum.
  const old = readResult(inFormatOf({ format: 1 } as any, result!), inputs);
  const netRows = ({ measurements }: typeof old) =>
    measurements.flatMap((one) => rowsOf(one).rows.map(({ unsignedMove: _, ...row }) => row));
  expect(netRows(old)).toEqual(netRows(result!));
  expect(old.measurements.map(({ kind }) => kind)).toEqual(["reserves", "premiums"]);
  expect(old.quorum).toEqual(result!.quorum);
});
