/** Which areas of an approval policy a change touches. It goes by what the change does, and not by where it is written. */
import {
  type Basis,
  basisKeyFor,
  type BasisSection,
  EVERY_PURPOSE,
  type Model,
  modelOf,
  SECTION_KEYS,
} from "@basisbook/calc";
import { basisOf, changedBases, productOf } from "../checks/model-parts.js";
import { sameData } from "../same-data.js";
import type { ApprovalPolicy } from "../subjects/approval-policy.js";
import type { Area, Cover } from "../subjects/area.js";
import type { Subject } from "../subjects/version.js";

/** A subject that a change reaches. For a basis or a product, `sections` are those in which its rates or terms move. */
export interface Touch extends Subject {
  readonly sections?: readonly string[];
}

export function isCovered({ kind, key, keyPrefix = "", sections }: Cover, touch: Touch): boolean {
  return (
    (kind ?? touch.kind) === touch.kind &&
    (key ?? touch.key) === touch.key &&
    touch.key.startsWith(keyPrefix) &&
    (!sections || sections.some((section) => touch.sections?.includes(section)))
  );
}

/** In the policy's order. */
export function areasTouched({ areas = [] }: ApprovalPolicy, touches: readonly Touch[]): Area[] {
  return areas.filter(({ covers }) => covers.some((cover) => touches.some((one) => isCovered(cover, one))));
}

/** A margin on a section's rates changes them as surely as the section itself does. */
function marginsOn(basis: Partial<Basis> | undefined, section: BasisSection): unknown[] {
  const rules = (basis?.margins ?? []).map((rule) => [
    rule.when,
    (rule as Partial<Record<BasisSection, unknown>>)[section],
  ]);
  // A rule without this margin still hides those after it.
  return rules.slice(0, rules.findLastIndex(([, margin]) => margin !== undefined) + 1);
}

/** With one side missing, these are the sections that the other has. */
export function sectionsChanged(
  was: Partial<Basis> | undefined,
  is: Partial<Basis> | undefined,
): BasisSection[] {
  const stated = (value: unknown): unknown => (sameData(value, []) ? undefined : value);
  return SECTION_KEYS.filter(
    (key) =>
      !sameData(stated(was?.[key]), stated(is?.[key])) || !sameData(marginsOn(was, key), marginsOn(is, key)),
  );
}

/** Each basis as it is once it has inherited its sections and read its curve, and each product by the rates that it gets. */
export function touchesOfModel(sides: { readonly before: Model; readonly after: Model }): Touch[] {
  const bases = changedBases(sides).map(({ key, was, is }): Touch => {
    // A section that stops following its parent, or follows another, will differ from then on.
    const sourceOf = (basis: Basis, section: string): string | undefined =>
      basis.inherited?.includes(section) ? basis.derivedFrom : undefined;
    const moved = SECTION_KEYS.filter((section) => was && sourceOf(was, section) !== sourceOf(is, section));
    return { kind: "basis", key, sections: [...sectionsChanged(was, is), ...moved] };
  });
  return [...bases, ...sides.after.products.flatMap(({ code }) => touchesOfProduct(sides, code))];
}

/** A product that is new, or moves to another basis, touches the bases on both sides where its rates differ. */
function touchesOfProduct({ before, after }: { before: Model; after: Model }, code: string): Touch[] {
  const sides = [before, after].map((model) => ({
    product: productOf(model, code),
    own: modelOf(model, code),
  }));
  return EVERY_PURPOSE.flatMap((purpose): Touch[] => {
    const keys = sides.map(({ product }) => product && basisKeyFor(product, purpose));
    const sections = sectionsChanged(basisOf(sides[0]!.own, keys[0]), basisOf(sides[1]!.own, keys[1]));
    const left = keys[0] === keys[1] ? [] : keys.filter((key) => key !== undefined);
    return [
      ...(sections.length > 0 ? [{ kind: "product", key: code, sections } as const] : []),
      ...left.map((key) => ({ kind: "basis", key, sections }) as const),
    ];
  });
}
