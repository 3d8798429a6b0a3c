import type { ColumnFormat, ReportCell, ReportSheet } from "@basisbook/formats";

const digits = (count: number, more: Intl.NumberFormatOptions = {}): Intl.NumberFormat =>
  new Intl.NumberFormat("en-US", {
    minimumFractionDigits: count,
    maximumFractionDigits: count,
    signDisplay: "negative",
    ...more,
  });

const MAX_DECIMALS = 9;

/** As many as any figure in the column needs, so that the points line up. */
function decimalsNeeded(cells: readonly ReportCell[]): number {
  const decimalsOf = (cell: ReportCell): number =>
    typeof cell === "number" ? (/\.(\d*?)0*$/.exec(cell.toFixed(MAX_DECIMALS))?.[1]?.length ?? 0) : 0;
  return cells.reduce<number>((most, cell) => Math.max(most, decimalsOf(cell)), 0);
}

const NUMBER_FORMATS: Partial<Record<ColumnFormat, (cells: readonly ReportCell[]) => Intl.NumberFormat>> = {
  integer: () => digits(0),
  year: () => digits(0, { useGrouping: false }),
  number: (cells) => digits(decimalsNeeded(cells)),
  money: () => digits(2),
  rate: () => digits(6),
  percent: () => digits(2, { style: "percent" }),
};

/** Text from a user's file must not move the cursor or recolour the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, "\ufffd");

const LONGEST_RULE = 60;

/** A heading, its rule and its cells, all of one width. */
function columnText(heading: string, format: ColumnFormat, cells: readonly ReportCell[]): string[] {
  const numbers = NUMBER_FORMATS[format]?.(cells);
  const texts = [heading, ...cells].map((cell) => {
    if (typeof cell === "number") return numbers?.format(cell) ?? String(cell);
    return cell instanceof Date ? cell.toISOString() : printable(String(cell ?? ""));
  });
  const width = texts.reduce((widest, text) => Math.max(widest, text.length), 0);
  texts.splice(1, 0, "-".repeat(Math.min(width, LONGEST_RULE)));
  return texts.map((text) => (numbers ? text.padStart(width) : text.padEnd(width)));
}

/** A sheet as aligned text, figures to the right. Rows past `mostRows` are counted. */
export async function textTable(
  { columns, rows }: ReportSheet,
  mostRows = Infinity,
): Promise<{ text: string; leftOut: number }> {
  const shown: (readonly ReportCell[])[] = [];
  let leftOut = 0;
  for await (const row of rows) {
    if (shown.length < mostRows) shown.push(row);
    else leftOut += 1;
  }
  const texts = columns.map(({ heading, format = "text" }, at) =>
    columnText(
      heading,
      format,
      shown.map((row) => row[at]),
    ),
  );
  const lines = (texts[0] ?? []).map((_, line) =>
    texts
      .map((column) => column[line])
      .join("  ")
      .trimEnd(),
  );
  return { text: lines.join("\n"), leftOut };
}
