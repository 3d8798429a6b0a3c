import { InputError } from "@basisbook/calc";
import type { Report } from "@basisbook/formats";
import { databaseArchive, dateOf, type Installation, yearOf } from "@basisbook/ledger";
import { assembleBasis, nameOf, parentOf, type Version } from "@basisbook/review";
import { offload } from "../offload.js";
import { historyAt, inForceOn, inForceOrFirst } from "./history.js";
import { versionsSheet } from "./versions-sheet.js";

/** Every rate with every factor applied. Each row is stamped, so that a copied sheet still says what it is. */
export async function finalRatesReport(
  installation: Installation,
  version: Version,
  year = yearOf(dateOf(installation.now())),
): Promise<{ name: string; report: Report }> {
  if (!Number.isInteger(year) || year < 1800 || year > 2300)
    throw InputError.at("year", "Give a calendar year, such as 2030.");
  const { key, number, contentHash, effectiveFrom } = version;
  const [history, { load }] = [await historyAt(installation), databaseArchive(installation.db)];
  // A derived basis follows its parent, so it is given as it stands today or, if it is not in force, on its first day.
  const today = inForceOn(history, dateOf(installation.now()));
  const isInForce = today.some(({ serial }) => serial === version.serial);
  const parent = await parentOf(version, isInForce ? today : inForceOrFirst(history, effectiveFrom), load);
  const parents = parent ? [parent] : [];
  const basis = await assembleBasis(version, parents, load);
  const { name, columns, rows } = await offload("finalRatesSheet", basis, year);
  const stamp = {
    basis: key,
    version: number,
    hash: contentHash.slice(0, 12),
    ...(parent && { parent_version: parent.number }),
  };
  const stamped = {
    name,
    columns: [...Object.keys(stamp).map((heading) => ({ heading })), ...columns],
    rows: rows.map((row) => [...Object.values(stamp), ...row]),
  };
  return {
    name: `${key} v${number} final rates`,
    report: {
      title: `Final rates of version ${number} of ${nameOf(version)}`,
      sheets: [stamped, versionsSheet([version, ...parents])],
    },
  };
}
