export type Cell = string | number | null | undefined;

/** A long run of zeros or nines just before a number's last digits, as binary arithmetic leaves in 0.1 + 0.2. */
const NOISE = /(?:0{6}|9{6})\d{1,3}(?:e|$)/;

function withoutNoise(value: number): number {
  const short = Number(value.toPrecision(12));
  const isNear = !Number.isInteger(value) && Math.abs(value - short) <= 1e-12 * Math.abs(value);
  return isNear && NOISE.test(String(value)) ? short : value;
}

function field(cell: Cell): string {
  if (typeof cell === "number") return String(withoutNoise(cell));
  if (cell == null) return "";
  // A spreadsheet would run text that begins like a formula.
  const text = /^(\s*[=+\-@]|[\t\r])/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Numbers keep every digit that is not noise. The byte-order mark makes Excel read the text as UTF-8. */
export function toCsv(rows: readonly (readonly Cell[])[]): string {
  return `\uFEFF${rows.map((row) => `${row.map(field).join(",")}\r\n`).join("")}`;
}
