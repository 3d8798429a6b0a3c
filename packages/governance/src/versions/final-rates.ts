import { type Basis, InputError } from "@basisbook/calc";
import type { Report } from "@basisbook/formats";
import { dateOf, type Installation, yearOf } from "@basisbook/ledger";
import { nameOf, type Version } from "@basisbook/review";
import { offload } from "../offload.js";
import { historyAt, inForceOrFirst } from "./history.js";
import { loadModel } from "./load-model.js";
import { versionsSheet } from "./versions-sheet.js";

/** Every rate with every factor applied. Each row is stamped, so that a copied sheet still says what it is. */
export async function finalRatesReport(
  installation: Installation,
  version: Version,
  year = yearOf(dateOf(installation.now())),
): Promise<{ name: string; report: Report }> {
  if (!Number.isInteger(year) || year < 1800 || year > 2300)
    throw InputError.at("year", "Give a calendar year, such as 2030.");
  const { key, number, contentHash, serial, effectiveFrom } = version;
  const history = (await historyAt(installation)).filter(
    (one) => one.serial <= serial || one.proposalId === version.proposalId,
  );
  const beside = inForceOrFirst(history, effectiveFrom).filter(({ kind }) => kind !== "product");
  const basis: Basis = (await loadModel(installation.db, beside)).bases[key]!;
  const { name, columns, rows } = await offload("finalRatesSheet", basis, year);
  const stamp = [key, number, contentHash.slice(0, 12)];
  const stamped = {
    name,
    columns: [...["basis", "version", "hash"].map((heading) => ({ heading })), ...columns],
    rows: rows.map((row) => [...stamp, ...row]),
  };
  return {
    name: `${key} v${number} final rates`,
    report: {
      title: `Final rates of version ${number} of ${nameOf(version)}`,
      sheets: [stamped, versionsSheet([version])],
    },
  };
}
