import { formatSignificant, signed } from "@/figures/format";
import { graphql } from "@/generated";
import type { ValuationKindFragment } from "@/generated/graphql";

graphql(`
  fragment ValuationKind on Valuation {
    kind
    restated
    base {
      id
    }
    stress {
      mortality
      interest
      lapse
      lapseShift
      massLapse
      withoutMargin
      basis
    }
  }
`);

export const KIND_MEANINGS = {
  Reported: "On the versions in force at the valuation date.",
  Revised:
    "On the versions in force at the valuation date, after a backdated change. The earlier one is kept.",
  Restated: "A correction made after this date was closed. The final close stands.",
  "Pro forma": "The same policies and date, on the versions in force when it was made.",
  Stress: "The same policies and versions as its base, under a shock.",
};

export function valuationKind({ kind, base, restated }: ValuationKindFragment): keyof typeof KIND_MEANINGS {
  if (kind === "REPORTED") return restated ? "Restated" : base ? "Revised" : "Reported";
  return kind === "PRO_FORMA" ? "Pro forma" : "Stress";
}

const hundredths = signed((fraction) => formatSignificant(100 * fraction));

/** Its kind, or for a stress what it assumes: "Mortality +10%, interest −0.5 points". */
export function valuationName(valuation: ValuationKindFragment): string {
  if (!valuation.stress) return valuationKind(valuation);
  const { mortality, interest, lapse, lapseShift, massLapse, withoutMargin, basis } = valuation.stress;
  if (withoutMargin)
    return `Without ${withoutMargin === "all" ? "the margins" : `the ${withoutMargin} margin`} of ${basis}`;
  const points = (shift: number): string =>
    `${hundredths(shift)} ${Math.abs(shift) === 0.01 ? "point" : "points"}`;
  const words = [
    mortality !== null && `mortality ${hundredths(mortality - 1)}%`,
    interest !== null && `interest ${points(interest)}`,
    lapse !== null && `lapses ${hundredths(lapse - 1)}%`,
    lapseShift !== null && `lapses ${points(lapseShift)}`,
    massLapse !== null && `mass lapse of ${formatSignificant(100 * massLapse)}%`,
  ]
    .filter(Boolean)
    .join(", ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}
