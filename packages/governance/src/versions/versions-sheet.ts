import type { ReportSheet } from "@basisbook/formats";
import type { PinnedVersion } from "@basisbook/review";

/** What a report's figures rest on, so that a workbook that has been passed around can be traced. */
export function versionsSheet(versions: readonly PinnedVersion[]): ReportSheet {
  return {
    name: "Versions",
    columns: [
      { heading: "Kind" },
      { heading: "Key" },
      { heading: "Version", format: "integer" },
      { heading: "Effective from", format: "date" },
      { heading: "Content hash" },
    ],
    rows: versions.map(({ kind, key, number, effectiveFrom, contentHash }) => [
      kind,
      key,
      number,
      effectiveFrom,
      contentHash,
    ]),
  };
}
