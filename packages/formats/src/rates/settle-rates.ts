import { InputError } from "@basisbook/calc";
import type { Points } from "./axes.js";
import { settleBlanks } from "./blank-rates.js";
import { annualEffective, withFallsPositive } from "./conventions.js";
import { KIND_NAMES, type RateKind, type RateOptions, type Reading } from "./rate-options.js";

/** An option that would be passed over in silence is refused. */
const KINDS_BY_OPTION: Partial<Record<keyof RateOptions, readonly RateKind[]>> = {
  compounding: ["spot"],
  improvementSign: ["improvement"],
  ultimateAges: ["mortality", "incidence"],
};

interface Setting {
  readonly kind: RateKind;
  /** What the file says of these rates, the nearest words first. */
  readonly texts: readonly string[];
  /** Whether the file's rows are there for these rates alone. */
  readonly areAlone: boolean;
}

/** Brings fractions from any format to the conventions of a basis: blanks settled, improvement positive, interest annual. */
export function settleRates(
  place: string,
  table: Points,
  { kind, texts, areAlone }: Setting,
  reading: Reading,
): Points {
  for (const [option, kinds] of Object.entries(KINDS_BY_OPTION)) {
    if (reading.options[option as keyof RateOptions] === undefined || kinds.includes(kind)) continue;
    throw InputError.at(
      place,
      `${option} is for ${KIND_NAMES[kinds[0]!]}, and these are read as ${KIND_NAMES[kind]}. Leave it out.`,
    );
  }
  const whole = settleBlanks(place, table, kind, areAlone, reading);
  if (kind === "spot") return annualEffective(place, whole, texts, reading);
  return kind === "improvement" ? withFallsPositive(place, whole, reading) : whole;
}
