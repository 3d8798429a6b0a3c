import { type AssumptionTable, InputError } from "@basisbook/calc";
import { columnLetters } from "../reports/write-xlsx.js";
import type { Row, Sheet } from "../cells/row.js";
import { NEVER_CALCULATED, UNCALCULATED } from "../input/problem-report.js";
import { columnsOf, findHeadings, type Line, sizeGuard } from "./lines.js";
import { sheetSpelling, TAG } from "./sheet-spelling.js";

function fieldsOf({ cells, percentages, stored }: Row): string[] {
  const fields = cells.map((cell) =>
    typeof cell === "number" ? TAG.number + String(cell) : cell && TAG.text + cell,
  );
  for (const at of percentages ?? []) fields[at] = TAG.percent + String(cells[at]);
  for (const { column, type, serial } of stored ?? [])
    fields[column] = TAG[type] + String(serial ?? cells[column]);
  return fields;
}

/** One sheet as a table, with every cell's place and type. A formula gives its last value. */
export async function readSheetTable(sheet: Sheet, hadHeadings?: boolean): Promise<AssumptionTable> {
  const guard = sizeGuard(sheet.place);
  const lines: Line[] = [];
  let last = 0;
  for await (const batch of sheet.batches()) {
    for (const row of batch) {
      const blank = row.cells.indexOf(UNCALCULATED);
      if (blank >= 0) {
        throw InputError.at(`${sheet.place}, cell ${columnLetters(blank)}${row.number}`, NEVER_CALCULATED);
      }
      const fields = fieldsOf(row);
      guard(fields.length - fields.findIndex(Boolean));
      lines.push({ lead: "\n".repeat(Math.min(2 ** 20, Math.max(1, row.number - last))), fields });
      last = row.number;
    }
  }
  const { titles, hasHeadings } = findHeadings(lines, sheetSpelling, hadHeadings);
  const above = lines
    .slice(0, titles + 1)
    .flatMap(({ lead, fields }) => [...Array.from(lead.slice(1), () => []), fields])
    .slice(0, -1);
  const table = lines.slice(titles);
  const end = table.reduce((widest, { fields }) => Math.max(widest, fields.length), 0);
  const indent = table.reduce((least, { fields }) => Math.min(least, fields.findIndex(Boolean)), end);
  const rows = table.map(({ lead, fields }, at) => ({
    lead: at ? lead : "\n",
    fields: Array.from({ length: end - indent }, (_, column) => fields[indent + column] ?? ""),
  }));
  const headings = hasHeadings ? rows.shift()?.fields : undefined;
  return {
    ...columnsOf(sheet.place, { headings, rows, width: end - indent, lead: "\n" }, sheetSpelling),
    keyColumns: [],
    layout: { format: "xlsx", sheet: sheet.name!, hasHeadings, lead: "\n", above, indent },
  };
}
