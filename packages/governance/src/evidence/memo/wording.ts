const NONE = "–";

function formatter(options: Intl.NumberFormatOptions): (value: number | null | undefined) => string {
  const format = new Intl.NumberFormat("en-US", { signDisplay: "negative", ...options });
  return (value) =>
    value == null || !Number.isFinite(value) ? NONE : format.format(value).replace("-", "−");
}

const TWO_PLACES = { minimumFractionDigits: 2, maximumFractionDigits: 2 } as const;

export const whole = formatter({ maximumFractionDigits: 0 });
export const signed = formatter({ maximumFractionDigits: 0, signDisplay: "exceptZero" });
export const cents = formatter(TWO_PLACES);
export const signedCents = formatter({ ...TWO_PLACES, signDisplay: "exceptZero" });
export const percent = formatter({ style: "percent", ...TWO_PLACES });
export const signedPercent = formatter({ style: "percent", ...TWO_PLACES, signDisplay: "exceptZero" });
export const rate = formatter({ style: "percent", maximumSignificantDigits: 4 });

/** The change as a share of the size of what was, or null where there was nothing. */
export function relativeChange(before: number | null, after: number | null): number | null {
  return before && after !== null ? (after - before) / Math.abs(before) : null;
}

export function time(iso: string): string {
  return `${iso.slice(0, 10)}\u00A0${iso.slice(11, 16)}\u00A0UTC`;
}

/** `currentInterest` becomes "Current interest", and `approval-policy` "Approval policy". */
export function label(name: string): string {
  return capitalised(name.replace(/[A-Z-]/g, (mark) => (mark === "-" ? " " : ` ${mark.toLowerCase()}`)));
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${whole(count)} ${count === 1 ? one : many}`;
}
