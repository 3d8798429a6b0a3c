import { basesOnCurrentCurves, type Model, observedOn, staleCurveWarning } from "@basisbook/calc";
import { contentHash } from "@basisbook/ledger";

interface End {
  readonly date: string;
  readonly model: Model;
}

/** A sentence for each basis whose curve is not of the closing date. One with no date is known only by not having moved. */
export function staleCurves(opening: End, closing: End): string[] {
  return basesOnCurrentCurves(closing.model).flatMap((key) => {
    const curve = closing.model.bases[key]!.currentInterest!;
    if (observedOn(curve)) return staleCurveWarning(key, curve, closing.date) ?? [];
    return contentHash([opening.model.bases[key]?.currentInterest ?? null]) === contentHash([curve])
      ? `The current curve of basis ${key} is the same as at ${opening.date}. Load that of ${closing.date}.`
      : [];
  });
}
