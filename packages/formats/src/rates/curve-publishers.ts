import { type Cell, folded, type Row, textOf } from "../cells/row.js";
import { parseIndex, parseTenor } from "../grids/headings.js";
import { TOP_ROWS } from "../rows/open-file.js";

/** A publisher of a curve for each day, in percent. Its files do not say how they are compounded. */
export interface CurvePublisher {
  readonly format: "treasury" | "bank-of-england" | "ecb" | "federal-reserve";
  readonly provider: string;
  readonly name: string;
  /** Par yields are compounded twice a year, and spot rates continuously. */
  readonly gives: "par" | "spot";
  /** The folded heading of the column of dates. */
  readonly date: RegExp;
  /** The term, in years, of the series that a heading names. */
  readonly termOf: (heading: string) => number | undefined;
  /** For a file with a row for each rate: the folded headings of the series' name and of its value. */
  readonly long?: { readonly series: string; readonly value: string };
}

const ECB = {
  format: "ecb",
  provider: "European Central Bank",
  name: "Euro area spot rates",
  gives: "spot",
  termOf(heading: string): number | undefined {
    const [found, years = 0, months = 0] = /\bSR_(?:(\d+)Y)?(?:(\d+)M)?\b/.exec(heading) ?? [];
    return found ? Number(years) + Number(months) / 12 : undefined;
  },
} as const;

const TREASURY = {
  format: "treasury",
  provider: "US Department of the Treasury",
  name: "US Treasury spot rates",
  gives: "par",
} as const;

const PUBLISHERS: readonly CurvePublisher[] = [
  // The Treasury's own spelling. Other files of yields by date may hold spot rates, or be compounded otherwise.
  {
    ...TREASURY,
    date: /^date$/,
    termOf: (heading) => (/^\d+(\.\d+)? ?(Mo|Month|Yr)$/i.test(heading) ? parseTenor(heading) : undefined),
  },
  // The same yields under FRED's series names.
  {
    ...TREASURY,
    date: /^(observation)?date$/,
    termOf(heading) {
      const [, count, inMonths] = /^D?GS(\d+)(MO?)?$/i.exec(heading) ?? [];
      return count ? Number(count) / (inMonths ? 12 : 1) : undefined;
    },
  },
  {
    format: "federal-reserve",
    provider: "Federal Reserve Board",
    name: "US Treasury zero-coupon rates",
    gives: "spot",
    date: /^date$/,
    termOf: (heading) => Number(/^SVENY(\d\d)$/.exec(heading)?.[1]) || undefined,
  },
  { ...ECB, date: /^date$/ },
  { ...ECB, date: /^timeperiod$/, long: { series: "key", value: "obsvalue" } },
];

const BANK_OF_ENGLAND: CurvePublisher = {
  format: "bank-of-england",
  provider: "Bank of England",
  name: "UK spot rates",
  gives: "spot",
  date: /^years$/,
  termOf: parseIndex,
};

/** The publisher whose layout these rows have, and the place of their header. */
export function findCurveHeader(rows: readonly Row[]): { publisher: CurvePublisher; at: number } | undefined {
  for (const [at, { cells }] of rows.slice(0, TOP_ROWS).entries()) {
    const has = (heading: string): boolean => cells.some((cell: Cell) => folded(cell) === heading);
    const fits = ({ date, termOf, long }: CurvePublisher): boolean =>
      cells.some((cell) => date.test(folded(cell))) &&
      (long
        ? has(long.series) && has(long.value) && has("datatypefm")
        : cells.filter((cell) => termOf(textOf(cell))).length > 2);
    const isBanks =
      textOf(cells[0]) === "years:" && rows.slice(0, at).some((row) => folded(row.cells[0]) === "maturity");
    const publisher = (isBanks ? [BANK_OF_ENGLAND] : PUBLISHERS).find(fits);
    if (publisher) return { publisher, at };
  }
  return undefined;
}
