import type { StatedBasis } from "@basisbook/calc";
import type { Archive } from "@basisbook/ledger";
import {
  areasTouched,
  sameSubject,
  sectionsChanged,
  type Touch,
  touchesOfModel,
  touchOf,
} from "@basisbook/review";
import { laterComparisons } from "./comparisons.js";
import type { ImpactInputs } from "./inputs.js";
import { modelsOn, sidesOf } from "./measurements/measurer.js";

/** The names of the areas that a change touches, on its own date or a later one. It needs only what a pack holds. */
export async function findAreas(archive: Pick<Archive, "load">, inputs: ImpactInputs): Promise<string[]> {
  const { approvalPolicy, changes, endings = [], models = [], retired = [] } = inputs;
  if (!approvalPolicy.areas?.length) return [];
  const touches: Touch[] = [
    ...changes,
    ...(inputs.register ?? []).map(touchOf),
    ...endings.flatMap(({ kind, key }) => (kind === "portfolio" ? [] : { kind, key })),
    ...models.map(({ key }) => ({ kind: "external-model", key }) as const),
  ];
  // A basis's review interval is that of each of its sections, so changing it is the business of all their areas.
  const retimed = changes.filter((change) =>
    inputs.stewardship?.some(
      (one) =>
        one.kind === "basis" &&
        sameSubject(one, change) &&
        one.before.reviewEveryMonths !== one.after.reviewEveryMonths,
    ),
  );
  for (const { kind, key, resolvedHash } of [...retired, ...retimed]) {
    const sections = sectionsChanged(await archive.load<StatedBasis>(resolvedHash), undefined);
    touches.push({ kind, key, sections });
  }
  for (const comparison of [inputs, ...laterComparisons(inputs)])
    touches.push(...touchesOfModel(await modelsOn(archive, sidesOf(comparison))));
  return areasTouched(approvalPolicy, touches).map(({ name }) => name);
}
