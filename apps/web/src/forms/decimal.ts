/** The power of ten between a stored fraction and what is typed for it. */
const SHIFT = { fraction: 0, percent: 2, "per-mille": 3 } as const;
export type RateUnit = keyof typeof SHIFT;

/** Moves the decimal point in the text, since 0.07 × 100 in binary is 7.000000000000001. */
export function shifted(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

export function toTyped(value: number | null | undefined, unit: RateUnit = "fraction"): string {
  if (value == null) return "";
  if (typeof value !== "number") return String(value);
  return shifted(value, SHIFT[unit]).toLocaleString("en-US", {
    useGrouping: false,
    maximumSignificantDigits: 17,
  });
}

/**
 * The number that was typed in this unit, or nothing if the text is not one. A sign of its own, % or ‰, overrides the unit.
 * `comma` says what a comma means; without it, one that could be either (1,250) is not read.
 */
export function fromTyped(
  text: string,
  unit: RateUnit = "fraction",
  comma?: "decimal" | "thousands",
): number | undefined {
  const [, figure = "", sign] = /^(.*?)\s*([%‰])?$/.exec(text.trim().replace("−", "-")) ?? [];
  const meaning = comma ?? commaIn([figure]);
  let plain = figure;
  if (meaning === "decimal") plain = figure.includes(".") ? "" : figure.replace(",", ".");
  if (meaning === "thousands" && GROUPED.test(figure)) plain = figure.replaceAll(",", "");
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(plain)) return undefined;
  return shifted(Number(plain), -SHIFT[sign ? (sign === "%" ? "percent" : "per-mille") : unit]);
}

const GROUPED = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;

/** What the commas in these figures must mean, judged over all of them. Nothing, where they could mean either. */
export function commaIn(figures: readonly string[]): "decimal" | "thousands" | undefined {
  const withComma = figures
    .map((figure) => figure.replace(/[%‰\s]/g, ""))
    .filter((figure) => figure.includes(","));
  if (withComma.some((figure) => !GROUPED.test(figure))) return "decimal";
  return withComma.some((figure) => /,.*[.,]/.test(figure)) ? "thousands" : undefined;
}
