import { mortalityDoubts, type MortalityRule } from "@basisbook/calc";
import { type Check, type Finding, warning } from "./check.js";
import { changedBases, changedProducts } from "./model-parts.js";

function newDoubts(
  path: string,
  was: readonly MortalityRule[] = [],
  is: readonly MortalityRule[] = [],
): Finding[] {
  const known = new Set(was.flatMap((_, position) => mortalityDoubts(was, position)));
  return is.flatMap((_, position) =>
    mortalityDoubts(is, position)
      .filter((doubt) => !known.has(doubt))
      .map((doubt) => warning(`${path}[${position}]`, doubt)),
  );
}

export const tablesSuitLives: Check = {
  name: "tables-suit-lives",
  title: "Each mortality table is believable, and not named for the other sex",
  find: (change) => [
    ...changedBases(change).flatMap(({ key, was, is }) =>
      is.inherited?.includes("mortality")
        ? []
        : newDoubts(`bases.${key}.mortality`, was?.mortality, is.mortality),
    ),
    ...changedProducts(change).flatMap(({ was, is }) =>
      newDoubts(
        `products.${is.code}.cashValues.mortality`,
        was?.cashValues?.mortality,
        is.cashValues?.mortality,
      ),
    ),
  ],
};
