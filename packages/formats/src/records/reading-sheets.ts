import type { ReportSheet } from "../reports/report.js";
import { filledSheet } from "../reports/sheet-of.js";
import type { FileReading } from "./record-reading.js";

const REASONS = { "not-in-force": "Not in force", excluded: "Excluded" } as const;

/** What was left out of a policy file, and how the rest was read. A file that was used as it stands gives none. */
export function readingSheets(reading: FileReading | undefined): ReportSheet[] {
  if (!reading?.leftOut.length && !reading?.codes.length) return [];
  const { leftOut, columns, codes, ignored } = reading;
  const mappings = [
    ...columns.flatMap(({ heading, label, format }) =>
      heading === null ? [] : [[heading, null, format ? `${label} (${format})` : label]],
    ),
    ...codes.map(({ column, code, meaning }) => [column, code || "(blank)", meaning]),
    ...ignored.map((heading) => [heading, null, "not read"]),
  ];
  return [
    ...filledSheet("Left out", leftOut, [
      ["Reason", "text", ({ reason }) => REASONS[reason]],
      ["Column", "text", ({ column }) => column],
      ["Value", "text", ({ value }) => value || "(blank)"],
      ["Rows", "integer", ({ rows }) => rows],
      ["Policies", "integer", ({ count }) => count],
      ["Sum assured", "money", ({ sumAssured }) => sumAssured],
      ["Annual premiums", "money", ({ annualPremium }) => annualPremium],
    ]),
    ...filledSheet("Mappings", mappings, [
      ["Column", "text", ([column]) => column],
      ["Code", "text", ([, code]) => code],
      ["Read as", "text", ([, , meaning]) => meaning],
    ]),
  ];
}
