import type { Diff, GridChange } from "@basisbook/review";
import { type Content, heading, list, markup, paragraph, table } from "./markup.js";
import { cents, counted, label, rate, relativeChange, signedPercent } from "./wording.js";
import { changedCells } from "./table-section.js";
import { termWords } from "@basisbook/calc";

/** As many cells as fit across a printed page. */
const CELLS_SHOWN = 7;

export function diffSection(
  name: string,
  { sentences, settings, grids, table: cells }: Diff,
  isNew: boolean,
): Content {
  if (cells) {
    const said =
      sentences.length > 0 ? list(sentences.map(({ text }) => text)) : paragraph("No cell differs.");
    return [heading(name), said, changedCells(cells)];
  }
  // A new basis's rates are all in its document; here they would only bury the rest.
  if (isNew)
    return [
      heading(name),
      table(
        { words: ["Setting", "Value"] },
        settings.map(({ label, after }) => [label, after]),
      ),
    ];
  return [
    heading(name),
    sentences.length > 0 ? list(sentences.map(({ text }) => text)) : paragraph("No rate or setting differs."),
    table(
      { words: ["Setting", "Before", "After"] },
      settings.map(({ label, before, after }) => [label, before ?? "–", after ?? "–"]),
    ),
    grids.map(gridTable),
  ];
}

function gridTable(grid: GridChange): Content {
  const { before, after, rows, columns, rowAxis, columnAxis } = grid;
  const changed = after.flatMap((value, cell) => (value === before[cell] ? [] : [cell]));
  const shown = evenlySpaced(changed, CELLS_SHOWN);
  if (shown.length === 0) return false;

  const width = Math.max(1, columns.length);
  const place = (cell: number): string =>
    rowAxis === "term"
      ? termWords(rows[cell]!)
      : [rows[Math.floor(cell / width)], ...(columnAxis ? [columns[cell % width]] : [])].join(" / ");
  const axes = label(columnAxis ? `${rowAxis} / ${columnAxis}` : rowAxis);
  const format = grid.unit === "rate" ? rate : cents;
  const extent = `${counted(changed.length, "value")} changed${shown.length < changed.length ? `, ${shown.length} shown` : ""}`;
  return markup`<div class="together cells">${[
    paragraph(`${grid.title}. ${grid.segment}. ${extent}.`, "note"),
    table({ words: [axes], figures: shown.map(place) }, [
      ["Before", ...shown.map((cell) => format(before[cell]))],
      ["After", ...shown.map((cell) => format(after[cell]))],
      [
        "Change",
        ...shown.map((cell) => signedPercent(relativeChange(before[cell] ?? null, after[cell] ?? null))),
      ],
    ]),
  ]}</div>`;
}

function evenlySpaced<T>(items: readonly T[], count: number): readonly T[] {
  if (items.length <= count) return items;
  return Array.from(
    { length: count },
    (_, step) => items[Math.round((step * (items.length - 1)) / (count - 1))]!,
  );
}
