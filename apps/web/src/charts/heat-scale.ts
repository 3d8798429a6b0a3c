interface HeatScale {
  /** From −1 to 1. The sign picks the hue, and the size its depth. */
  readonly strength: (value: number) => number;
  /** The values that the legend shows. */
  readonly marks: readonly number[];
}

/** `diverging` is for changes, and is centred on zero. `log` is for rates that span powers of ten. */
export type HeatKind = "linear" | "log" | "diverging";

export function heatScale(values: readonly number[], kind: HeatKind): HeatScale {
  const usable = kind === "log" ? values.filter((value) => value > 0) : values;
  if (usable.length === 0) return { strength: () => 0, marks: [] };
  const least = usable.reduce((a, b) => Math.min(a, b));
  const most = usable.reduce((a, b) => Math.max(a, b));

  if (kind === "diverging") {
    const size = Math.max(-least, most) || 1;
    const [fall, rise] = [Math.min(0, least), Math.max(0, most)];
    return {
      strength: (value) => value / size,
      marks: [...new Set([fall, fall / 2, 0, rise / 2, rise])],
    };
  }
  const [forth, back] = kind === "log" ? [Math.log, Math.exp] : [Number, Number];
  const [from, span] = [forth(least), forth(most) - forth(least)];
  return {
    strength: (value) => (value < least ? 0 : -(span ? (forth(value) - from) / span : 0.5)),
    marks: [...new Set([0, 0.25, 0.5, 0.75, 1].map((share) => back(from + share * span)))],
  };
}

/** Under text, a colour stays pale enough for the text to be read. */
export function heatColour(strength: number, underText: boolean): string {
  const share = Math.round(Math.abs(strength) * (underText ? 38 : 100));
  return `color-mix(in srgb, var(${strength > 0 ? "--rise" : "--fall"}) ${share}%, var(--subtle))`;
}
