/** What spreadsheets and programs read from a stable address. */
import { type AssumptionTable, type Basis, InputError } from "@basisbook/calc";
import type { ReportCell, ReportSheet } from "@basisbook/formats";
import { type Actor, dateOf, found, type Installation, loadContent, yearOf } from "@basisbook/ledger";
import { longSheet, nameOf, sameSubject, type Subject, type Version } from "@basisbook/review";
import { offload } from "../offload.js";
import { findVersion, listVersionsInForce } from "../versions/queries.js";

export interface Wanted {
  readonly key: string;
  readonly version?: number | undefined;
  readonly asOf?: string | undefined;
  readonly knownAt?: Date | undefined;
}

export interface Published {
  readonly version: Version;
  readonly sheet: ReportSheet;
}

/** With the date that it is wanted for. */
async function wantedVersion(
  installation: Installation,
  actor: Actor,
  subject: Subject,
  wanted: Wanted,
): Promise<[Version, string]> {
  const { version: number, asOf = dateOf(installation.now()), knownAt } = wanted;
  if (number !== undefined) {
    if (wanted.asOf ?? knownAt) throw InputError.at("version", "Choose by version or by date, not both.");
    const version = await findVersion(installation, actor, { ...subject, number });
    return [version, version.effectiveFrom];
  }
  const versions = await listVersionsInForce(installation, actor, { asOf, knownAt });
  return [
    found(
      versions.find((one) => sameSubject(one, subject)),
      `version of ${nameOf(subject)} in force on ${asOf}`,
    ),
    asOf,
  ];
}

/** Every row says which version it is of, since a sheet is soon parted from its address. */
function stamped(version: Version, { rows, ...sheet }: ReportSheet): Published {
  function* withVersion(): Generator<ReportCell[]> {
    for (const row of rows as Iterable<readonly ReportCell[]>) yield [...row, version.number];
  }
  return {
    version,
    sheet: { ...sheet, columns: [...sheet.columns, { heading: "version" }], rows: withVersion() },
  };
}

export async function publishedTable(
  installation: Installation,
  actor: Actor,
  wanted: Wanted,
): Promise<Published> {
  const [version] = await wantedVersion(installation, actor, { kind: "table", key: wanted.key }, wanted);
  return stamped(
    version,
    longSheet(await loadContent<AssumptionTable>(installation.db, version.resolvedHash)),
  );
}

/** Mortality is improved to `year`, or else to that of the date asked for. */
export async function publishedRates(
  installation: Installation,
  actor: Actor,
  wanted: Wanted & { readonly year?: number | undefined },
): Promise<Published> {
  const [version, date] = await wantedVersion(
    installation,
    actor,
    { kind: "basis", key: wanted.key },
    wanted,
  );
  const basis = await loadContent<Basis>(installation.db, version.resolvedHash);
  return stamped(version, await offload("finalRatesSheet", basis, wanted.year ?? yearOf(date)));
}
