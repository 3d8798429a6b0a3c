/** What spreadsheets and programs read from a stable address. */
import { type AssumptionTable, InputError } from "@basisbook/calc";
import type { ReportCell, ReportSheet } from "@basisbook/formats";
import {
  type Actor,
  databaseArchive,
  found,
  type Installation,
  loadContent,
  yearOf,
} from "@basisbook/ledger";
import {
  assembleBasis,
  longSheet,
  nameOf,
  parentOf,
  sameSubject,
  type Subject,
  type Version,
} from "@basisbook/review";
import { offload } from "../offload.js";
import { type SelectedVersions, selectVersions, type VersionChoice } from "../releases/selection.js";
import { findVersion } from "../versions/queries.js";

export interface Wanted extends VersionChoice {
  readonly key: string;
  readonly version?: number | undefined;
}

export interface Published {
  readonly version: Version;
  readonly sheet: ReportSheet;
}

/** A version that is asked for by its number goes with the others of its effective date, as known at its approval. */
async function select(
  installation: Installation,
  actor: Actor,
  kind: Subject["kind"],
  { key, version: number, ...choice }: Wanted,
): Promise<SelectedVersions & { readonly version: Version }> {
  if (number !== undefined) {
    if ((choice.asOf ?? choice.knownAt ?? choice.release) != null)
      throw InputError.at("version", "Choose in one way only: by version, by release or by date.");
    const version = await findVersion(installation, actor, { kind, key, number });
    return {
      ...(await selectVersions(installation, actor, {
        asOf: version.effectiveFrom,
        knownAt: version.approvedAt,
      })),
      version,
    };
  }
  const selected = await selectVersions(installation, actor, choice);
  const where = selected.release === null ? `in force on ${selected.asOf}` : `in release ${selected.release}`;
  const version = selected.versions.find((one) => sameSubject(one, { kind, key }));
  return { ...selected, version: found(version, `version of ${nameOf({ kind, key })} ${where}`) };
}

/** Every row says what it is of, since a sheet is soon parted from its address. */
function stamped(
  { rows, columns, ...sheet }: ReportSheet,
  stamp: Readonly<Record<string, ReportCell>>,
): ReportSheet {
  const cells = Object.values(stamp);
  function* withStamp(): Generator<ReportCell[]> {
    for (const row of rows as Iterable<readonly ReportCell[]>) yield [...row, ...cells];
  }
  return {
    ...sheet,
    columns: [...columns, ...Object.keys(stamp).map((heading) => ({ heading }))],
    rows: withStamp(),
  };
}

export async function publishedTable(
  installation: Installation,
  actor: Actor,
  wanted: Wanted,
): Promise<Published> {
  const { version } = await select(installation, actor, "table", wanted);
  const table = await loadContent<AssumptionTable>(installation.db, version.resolvedHash);
  return { version, sheet: { ...stamped(longSheet(table), { version: version.number }), exact: true } };
}

/** Mortality is improved to `year`, or else to that of the date asked for. */
export async function publishedRates(
  installation: Installation,
  actor: Actor,
  wanted: Wanted,
  year?: number,
): Promise<Published> {
  const { version, versions, asOf } = await select(installation, actor, "basis", wanted);
  const { load } = databaseArchive(installation.db);
  const parent = await parentOf(version, versions, load);
  const basis = await assembleBasis(version, versions, load);
  const curve = versions.find(({ kind, key }) => kind === "curve" && key === basis.currentInterest?.curve);
  const rates = await offload("finalRatesSheet", basis, year ?? yearOf(asOf));
  const stamp = {
    version: version.number,
    derived_from: parent && `${parent.key} v${parent.number}`,
    ...(curve && { curve: `${curve.key} v${curve.number}` }),
  };
  return { version, sheet: stamped(rates, stamp) };
}
