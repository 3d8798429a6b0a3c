import type { Report } from "./report.js";

/**
 * Adds a last sheet that names the currency, if one is stated and the report holds money. Headings stay as programs
 * know them, and cells are not marked, since a column of money may hold a ratio or a count too.
 */
export function withCurrency(report: Report, currency: string | null): Report {
  const holdsMoney = report.sheets.some(({ columns }) => columns.some(({ format }) => format === "money"));
  if (!currency || !holdsMoney) return report;
  const sheet = {
    name: `Amounts in ${currency}`,
    columns: [{ heading: "Currency" }, { heading: "Note" }],
    rows: [[currency, "As the installation states it. Nothing is converted."]],
  };
  return { ...report, sheets: [...report.sheets, sheet] };
}
