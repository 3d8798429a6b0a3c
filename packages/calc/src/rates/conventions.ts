import type { BasisDocument } from "../documents/basis.js";

export type Conventions = Readonly<Required<NonNullable<BasisDocument["conventions"]>>>;

/** A basis's conventions, with the defaults filled in. */
export function conventionsOf({ conventions }: Pick<BasisDocument, "conventions">): Conventions {
  return {
    claims: conventions?.claims ?? "end-of-year",
    fractionalAges: conventions?.fractionalAges ?? "udd",
    lapses: conventions?.lapses ?? "anniversary",
    ageAt: conventions?.ageAt ?? "month-start",
    reserves: conventions?.reserves ?? "exact",
  };
}
