import { InputError } from "@basisbook/calc";
import { folded, isBlank, textOf, type Row } from "../cells/row.js";
import {
  emptyFile,
  emptyTable,
  publishedNumber,
  type PublishedFile,
  type PublishedTable,
} from "./published-file.js";
import { readNumbers } from "./read-numbers.js";
import type { RateOptions } from "./rate-options.js";

export const isSoaCsv = (rows: readonly Row[]): boolean =>
  ["tablename", "rowcolumn"].every((label) => rows.some(({ cells }) => folded(cells[0]) === label));

/** The SOA's CSV form: labelled lines about the file, then for each table more of them and a grid. */
export function parseSoaCsv(place: string, rows: readonly Row[], options: RateOptions): PublishedFile {
  const file = emptyFile();
  const grids: { table: PublishedTable; header?: Row; rows: Row[] }[] = [];
  for (const row of rows) {
    const label = folded(row.cells[0]);
    const values = row.cells.slice(1).map(textOf);
    const [text = ""] = values;
    const grid = grids.at(-1);
    if (label === "table") grids.push({ table: emptyTable(), rows: [] });
    else if (grid?.header) grid.rows.push(row);
    else if (label === "tableidentity") file.identity = text;
    else if (label === "tablename") file.name = text;
    else if (label === "providername") file.provider = text;
    else if (label === "contenttype") file.contentType = text;
    else if (label === "tabledescription") (grid?.table ?? file).description = text;
    else if (label === "comments") file.comments = text;
    else if (!grid) continue;
    else if (label === "rowcolumn") grid.header = row;
    else if (label === "scalingfactor" && text)
      grid.table.scalingFactor = publishedNumber(`${place}, row ${row.number}`, text);
    else if (label.endsWith("axisname"))
      grid.table.axes.push(...values.filter(Boolean).map((name) => ({ name, min: NaN, max: NaN })));
    else if (label.endsWith("minscalevalue"))
      grid.table.axes.forEach((axis, index) => (axis.min = parseFloat(values[index] ?? "")));
    else if (label.endsWith("maxscalevalue"))
      grid.table.axes.forEach((axis, index) => (axis.max = parseFloat(values[index] ?? "")));
  }

  for (const { table, header, rows: body } of grids) {
    if (!header)
      throw InputError.at(place, "A table in this file has no Row\\Column line. Download the file again.");
    const columns = header.cells
      .slice(1)
      .filter((cell) => !isBlank(cell))
      .map((cell) => publishedNumber(`${place}, row ${header.number}`, textOf(cell)));
    // A grid with one column numbers it 1, whatever the table's second axis says.
    const hasColumnAxis = columns.length > 1;
    const points = body.flatMap(({ number, cells }) => {
      const key = publishedNumber(`${place}, row ${number}`, textOf(cells[0]));
      if (!cells.slice(columns.length + 1).every(isBlank)) {
        throw InputError.at(
          `${place}, row ${number}`,
          "This row has more values than the table has columns. Download the file again.",
        );
      }
      return columns.map((column, index) => ({
        keys: hasColumnAxis ? [key, column] : [key],
        value: { cell: cells[index + 1], heading: String(column) },
        row: number,
      }));
    });
    for (const point of readNumbers(place, points, options.decimal, true).points) table.points.push(point);
    file.tables.push(table);
  }
  return file;
}
