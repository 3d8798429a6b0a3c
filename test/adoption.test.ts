import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import readExcel from "read-excel-file/node";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { parse, stringify } from "yaml";
import { LAPSE, tableServer } from "../apps/api/src/assumption-tables/tables.fixture.js";
import { verifyFile } from "../packages/governance/src/evidence/verify-file.js";
import { restoreBackup } from "../packages/ledger/src/backups/restore-backup.js";
import { writeBackup } from "../packages/ledger/src/backups/write-backup.js";
import { Courier } from "../packages/ledger/src/notifications/courier.js";
import { readDeliverySettings } from "../packages/ledger/src/notifications/delivery-settings.js";
import { startReceiver } from "../packages/ledger/src/notifications/receivers.fixture.js";
import { createWebhook } from "../packages/ledger/src/webhooks/webhooks.js";
import { edited, saved, textIn } from "./evidence/pack-files.js";
import { basisbook } from "./support/basisbook.js";
import { cleanUpLater } from "./support/clean-up.js";
import { freshDatabase, freshFolder, freshInstallation } from "./support/fresh-installation.js";
import { describeWith, reference } from "./support/prerequisites.js";
import { serveApi } from "./support/serve-api.js";

let server: Awaited<ReturnType<typeof tableServer>>;
beforeAll(async () => void (server = await tableServer()));

function folderOf(files: Record<string, string | Buffer>) {
  const folder = freshFolder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

async function proposed(...args: string[]) {
  const env = { BASISBOOK_URL: server.api.url, BASISBOOK_TOKEN: server.actuary.token };
  const { stdout, stderr } = await basisbook(["propose", ...args, "--submit", "--json"], { env });
  expect(stderr).toBe("");
  return JSON.parse(stdout).id as string;
}

/** Adopts a folder as a user would, and checks that each table comes back from the server as it went in. */
async function adopt(folder: string, key: string, correct = (_proposal: any) => {}) {
  const out = join(freshFolder(), "proposal.yaml");
  const { stdout } = await basisbook(["adopt", folder, "--as", key, "--out", out]);
  const proposal = parse(readFileSync(out, "utf8"));
  correct(proposal);
  writeFileSync(out, stringify(proposal));
  await server.approve(await proposed(out, "--effective-from", "2020-01-01"));

  for (const table of proposal.tables) {
    const { assumptionTable } = await server.reader.graphql(
      "query ($key: String!) { assumptionTable(key: $key) { readBy inForce { content { fileType } } } }",
      table,
    );
    expect(assumptionTable.readBy).toEqual([key]);
    const response = await server.reader.fetch(
      `/exports/tables/${encodeURIComponent(table.key)}/1.${assumptionTable.inForce.content.fileType}`,
    );
    const [back, original] = [
      Buffer.from(await response.arrayBuffer()),
      readFileSync(join(dirname(out), table.file)),
    ];
    if (table.sheet === undefined) expect(back.equals(original), table.key).toBe(true);
    else
      expect(await readExcel(back), table.key).toEqual(
        (await readExcel(original)).filter(({ sheet }) => sheet === table.sheet),
      );
  }
  return { stdout, paths: Object.keys(proposal.externalModels[0].document.inputs) };
}

describe("a model's folder", () => {
  it("becomes one proposal with no product or policy, whose keys can be corrected", async () => {
    const folder = folderOf({
      "lapse.csv": LAPSE,
      "tables/unit.fac": "!2,fund,price\r\n*,1,1.0500\r\n*,2,0.9800\r\n",
      "tables/Stérblichkeit 2020.txt": Buffer.from("\ufeffAlter\tq\r40\t0,001\r41\t0,002", "utf16le"),
      "grid.csv": "age,term,rate\n40,10,1\n41,20,2\n",
      "run.py": "print(1)\n",
      "empty.csv": "",
    });
    const { stdout, paths } = await adopt(folder, "ul", ({ tables }) => {
      Object.assign(tables[0], {
        keyColumns: ["age", "term"],
        bounds: [{ column: "rate", min: 0 }],
        owner: "Pricing",
      });
    });
    expect(paths).toHaveLength(4);
    expect(stdout).toContain("ul/lapse: lapse.csv (12 rows by channel, policy_year)");
    expect(stdout).toMatch(/Skipped 2 files:\n {2}empty.csv: .*empty.*\n {2}run.py: It is not CSV/);
    const { assumptionTable } = await server.reviewer.graphql(
      `mutation { assumptionTable: signOffTable(key: "ul/grid", version: 1, comment: "It holds.") {
        inventory { owner signOffs { comment } } inForce { content { keyColumns columns { min } } } } }`,
    );
    expect(assumptionTable).toEqual({
      inventory: { owner: "Pricing", signOffs: [{ comment: "It holds." }] },
      inForce: {
        content: { keyColumns: ["age", "term"], columns: [{ min: null }, { min: null }, { min: 0 }] },
      },
    });
  });

  it("is compared with no server, whatever its separator", async () => {
    const after = LAPSE.replaceAll(",", ".").replaceAll(";", ",").replace("direct,1,0.090", "direct,1,0.099");
    const cwd = folderOf({ "before.csv": LAPSE, "after.csv": after });
    expect((await basisbook(["diff", "before.csv", "after.csv"], { cwd })).stdout).toBe(
      "rate +10% for channel direct, policy year 1 (0.09 → 0.099)\n",
    );
  });
});

describeWith(["reference data"], "the inputs of real models", () => {
  it("are all adopted, and come back byte for byte or cell for cell", async () => {
    const { paths } = await adopt(reference("model-inputs"), "real");
    const files = readdirSync(reference("model-inputs"), { recursive: true, encoding: "utf8" });
    expect(paths.sort()).toEqual(files.filter((path) => /\.(csv|xlsx)$/.test(path)).sort());
  });
});

describe("an approved change to a table", () => {
  const AFTER = LAPSE.replace("agent;2;0,080", "agent;2;0,085");
  let id: string;
  let heard: () => any[];

  beforeAll(async () => {
    await server.create("own/lapse");
    const { installation } = server.api;
    const [receiver, settings] = [
      await startReceiver(),
      readDeliverySettings({ BASISBOOK_WEBHOOK_ALLOW: "127.0.0.1" }),
    ];
    await createWebhook(
      installation,
      (await server.api.as("admin")).account,
      { url: receiver.url, kinds: ["EFFECTIVE"] },
      settings,
    );
    const courier = new Courier(installation, settings);
    cleanUpLater(() => courier.stop());
    heard = () => receiver.requests.map(({ body }) => JSON.parse(body));

    const file = join(folderOf({ "lapse.csv": AFTER }), "lapse.csv");
    id = await proposed(
      file,
      "--key",
      "own/lapse",
      "--based-on",
      "1",
      "--title",
      "Lapses",
      "--rationale",
      "Experience.",
    );
    await server.reviewer.graphql(
      `mutation { addComment(input: { proposalId: ${id}, key: "own/lapse", address: "channel=agent/policy_year=2/rate", body: "Why <here>?" }) { id } }`,
    );
    await server.approve(id);
  });

  it("has an evidence pack that holds both files and the cell, and verifies", async () => {
    const zip = Buffer.from(
      await (await server.reviewer.fetch(`/exports/proposals/${id}/evidence.zip`)).arrayBuffer(),
    );
    expect([1, 2].map((number) => textIn(zip, `versions/table-own_lapse-v${number}.csv`))).toEqual([
      LAPSE,
      AFTER,
    ]);
    expect(textIn(zip, "memo.html").replace(/<[^>]+>/g, " ")).toMatch(
      /Table own\/lapse: version 1 → 2.*agent +2 +rate +0\.08 +0\.085.*channel=agent\/policy_year=2\/rate.*Why &(lt|#60);here/s,
    );
    expect(await verifyFile(saved(zip))).toMatchObject({
      sound: true,
      recomputation: { differences: [], error: null },
    });
    for (const path of Object.keys(unzipSync(zip)).filter((name) => name.includes("-v2."))) {
      const forged = edited(zip, { [path]: (text) => text.replace("085", "086") });
      expect((await verifyFile(saved(forged))).sound, path).toBe(false);
    }
  });

  it("is announced to webhooks", () =>
    vi.waitFor(
      () =>
        expect(JSON.stringify(heard())).toMatch(
          /"kind":"table","key":"own\/lapse","number":2|"key":"own\/lapse","kind":"table","number":2/,
        ),
      { timeout: 60_000 },
    ));

  it("comes back from a backup", async () => {
    const path = join(freshFolder(), "backup");
    await writeBackup(server.api.installation, path);
    const place = { databaseUrl: await freshDatabase({ migrated: false }), dataDir: freshFolder() };
    await restoreBackup(path, place);
    const restored = await serveApi({ installation: await freshInstallation(place) });
    expect(
      await (await restored.withToken(server.reader.token).fetch("/exports/tables/own%2Flapse/2.csv")).text(),
    ).toBe(AFTER);
  });
});
