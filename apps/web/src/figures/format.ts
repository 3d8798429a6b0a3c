/** Figures are written one way for every reader, so that two people can compare screens. */
const LOCALE = "en-GB";

export const NO_VALUE = "—";

const formats = new Map<string, Intl.NumberFormat>();

function written(value: number, options: Intl.NumberFormatOptions): string {
  const key = JSON.stringify(options);
  let format = formats.get(key);
  if (!format)
    formats.set(key, (format = new Intl.NumberFormat("en-US", { signDisplay: "negative", ...options })));
  return format.format(value).replace("-", "−");
}

const places = (least: number, most = least): Intl.NumberFormatOptions => ({
  minimumFractionDigits: least,
  maximumFractionDigits: most,
});

export const formatNumber = (value: number, decimals = 0): string => written(value, places(decimals));

/** A reserve or other total, in whole units of the portfolio's currency. */
export const formatMoney = (value: number): string => written(value, places(0));

/** One policy's premium or reserve. */
export const formatCents = (value: number): string => written(value, places(2));

/** 1.23M: for axes and headlines, never for a table. */
export const formatCompact = (value: number): string =>
  written(value, { notation: "compact", maximumSignificantDigits: 4 });

export const formatPercent = (fraction: number, decimals = 2): string =>
  written(fraction, { style: "percent", ...places(decimals) });

/** An assumed rate, which shows more than two decimals if it has them: 2.875%. */
export const formatRate = (fraction: number): string =>
  written(fraction, { style: "percent", ...places(2, 4) });

/** A rate of mortality or incidence, per 1,000 lives. */
export const formatPerMille = (fraction: number): string => written(fraction * 1000, places(3));

/** As many digits as it takes to tell the ticks of an axis apart. */
export const formatSignificant = (value: number): string => written(value, { maximumSignificantDigits: 4 });

/** The same format for a change, which always shows its direction. */
export function signed(format: (value: number) => string): (value: number) => string {
  return (value) => (value > 0 && /[1-9]/.test(format(value)) ? "+" : "") + format(value);
}

export const formatMoneyChange = signed(formatMoney);
export const formatPercentChange = signed(formatPercent);

/** As a fraction of the size of `before`, so that a rise is positive even from a negative figure. */
export function relativeChange(
  before: number | null | undefined,
  after: number | null | undefined,
): number | null {
  if (before == null || after == null) return null;
  if (before === 0) return after === 0 ? 0 : null;
  return (after - before) / Math.abs(before);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

/** A curve's term, given in years: "1 month", "13 months", "1.5 years". */
export function formatTerm(years: number): string {
  const months = Number((12 * years).toFixed(2));
  const inMonths = months < 12 || (Number.isInteger(months) && months % 3 !== 0);
  const [count, unit] = inMonths ? [months, "month"] : [Number(years.toFixed(3)), "year"];
  return `${count} ${unit}${count === 1 ? "" : "s"}`;
}

const day = new Intl.DateTimeFormat(LOCALE, { dateStyle: "medium", timeZone: "UTC" });

/** 31 Dec 2025, from a date or a moment in ISO form. */
export const formatDate = (iso: string): string => day.format(new Date(iso));

/** Always in UTC, the zone in which versions take effect. */
export const formatDateTime = (iso: string): string =>
  `${formatDate(iso)}, ${new Date(iso).toISOString().slice(11, 16)} UTC`;

export const today = (): string => new Date().toISOString().slice(0, 10);

export function formatBytes(bytes: number): string {
  if (bytes < 1e3) return counted(bytes, "byte");
  return bytes < 1e6 ? `${formatNumber(bytes / 1e3)} kB` : `${formatNumber(bytes / 1e6, 1)} MB`;
}

/** IN_REVIEW, chief-actuary and currentInterest, as they would begin a sentence. */
export function sentenceCase(name: string): string {
  const words = name.replace(/([a-z])([A-Z])/g, "$1 $2").replace(/[_-]/g, " ");
  return words.charAt(0).toUpperCase() + words.slice(1).toLowerCase();
}
