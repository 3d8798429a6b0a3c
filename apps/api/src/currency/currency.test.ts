import { join } from "node:path";
import { currencyOf, restoreBackup, writeBackup } from "@basisbook/ledger";
import { strFromU8, unzipSync } from "fflate";
import { expect, it } from "vitest";
import { packOf } from "../../../../packages/governance/src/evidence/pack.fixture.js";
import { insurer } from "../../../../packages/governance/src/insurer.fixture.js";
import {
  freshDatabase,
  freshFolder,
  freshInstallation,
} from "../../../../test/support/fresh-installation.js";
import { serveApi } from "../../../../test/support/serve-api.js";

const STATE = "mutation ($code: String) { stateCurrency(code: $code) }";

it("shows no currency until one is stated, and then in the API, memos, workbooks and a restored backup", async () => {
  const company = await insurer();
  const { installation } = company;
  const api = await serveApi({ installation });
  const [admin, auditor] = [await api.as("admin"), await api.as("auditor")];
  const first = { id: "1" };
  async function shown() {
    const response = await auditor.fetch(`/exports/impacts/${(await company.impact(first)).id}.xlsx`);
    const workbook = strFromU8(unzipSync(new Uint8Array(await response.arrayBuffer()))["xl/workbook.xml"]!);
    const { memo, verdict } = await packOf(company, first);
    expect(verdict.flaw).toBeFalsy();
    return [
      (await auditor.graphql("{ currency }")).currency,
      /Amounts in<\/dt><dd>(.*?)</.exec(memo)?.[1] ?? null,
      /"Amounts in (.*?)"/.exec(workbook)?.[1] ?? null,
    ];
  }
  expect(await shown()).toEqual([null, null, null]);

  for (const code of ["dollars", "$", "ABC", ""])
    expect((await admin.request(STATE, { code })).code).toBe("BAD_USER_INPUT");
  for (const code of ["USD", " eur ", "EUR"]) await admin.graphql(STATE, { code });
  expect(await shown()).toEqual(["EUR", "EUR", "EUR"]);

  const backup = join(freshFolder(), "backup");
  await writeBackup(installation, backup);
  const copy = { databaseUrl: await freshDatabase({ migrated: false }), dataDir: freshFolder() };
  await restoreBackup(backup, copy);
  expect(await currencyOf((await freshInstallation(copy)).db)).toBe("EUR");

  await admin.graphql(STATE, { code: null });
  expect(await shown()).toEqual([null, null, null]);
  expect((await company.events("currency.stated")).map(({ details }) => JSON.parse(details))).toEqual([
    { code: "USD", previous: null },
    { code: "EUR", previous: "USD" },
    { code: null, previous: "EUR" },
  ]);
});
