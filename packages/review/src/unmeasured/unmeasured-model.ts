import {
  type Basis,
  BASIS_SECTIONS,
  METHODS,
  withMarginsWrittenOut,
  type BasisSection,
  conventionsOf,
  isHealth,
  type Model,
  type Product,
  productIn,
  SECTION_KEYS,
  sectionsRead,
} from "@basisbook/calc";
import { changedProducts, productsOn } from "../checks/model-parts.js";
import { basisSections } from "../diffs/basis-sections.js";
import { cashValueSection, renewalSection } from "../diffs/mortality-and-morbidity.js";
import { keyWords } from "../segments/section-words.js";
import { sameData } from "../same-data.js";
import { type BasisPair, basisPairs, type Sides } from "./basis-pairs.js";
import { largestMove } from "./own-size.js";
import type { MeasuredLife } from "./reach.js";
import { type Found, unmeasuredRates } from "./unmeasured-rates.js";
import type { UnmeasuredChange } from "./unmeasured.js";

/** All that a change does to bases and products, and that none of the measured lives reads. */
export function unmeasuredInModel(sides: Sides, lives: readonly MeasuredLife[]): UnmeasuredChange[] {
  const ofBases = basisPairs(sides).flatMap((pair) => {
    const { key, movedBy } = pair;
    return inBasis(sides.after, pair, lives).map(({ what, size }): UnmeasuredChange =>
      movedBy
        ? { kind: "product", key: movedBy, what: `on its move to basis ${key}, ${what}`, size }
        : { kind: "basis", key, what, size },
    );
  });
  const ofProducts = changedProducts(sides).flatMap(({ was, is }) => {
    const own = lives.filter(({ policy }) => policy.product === is.code);
    return (was ? inProduct(was, is, own) : []).map((found): UnmeasuredChange => ({
      kind: "product",
      key: is.code,
      ...found,
    }));
  });
  return [...ofBases, ...ofProducts];
}

function inBasis(model: Model, { key, was, is, movedBy }: BasisPair, all: readonly MeasuredLife[]): Found[] {
  const lives = all.filter(({ policy: { product } }) => product === (movedBy ?? product));
  if (!was && movedBy)
    return lives.some(({ basisKey }) => basisKey === key)
      ? []
      : [{ what: "a book that it did not have", size: Infinity }];
  if (!was)
    return productsOn(model, key).length > 0
      ? []
      : [{ what: "all of it, which is new and which no product uses", size: null }];

  const inSection = (name: BasisSection, before: Basis, after: Basis, isInheritable: boolean): Found[] => {
    if (sameData(before[name], after[name])) return [];
    const isInherited = ({ derivedFrom, inherited }: Basis): boolean =>
      isInheritable && derivedFrom === key && !!inherited?.includes(name);
    const readers = lives.filter(
      (life) =>
        (life.basisKey === key || isInherited(model.bases[life.basisKey]!)) &&
        readsSection(model, life, name),
    );
    const rated = basisSections(after).find(({ section }) => section.key === name);
    if (rated)
      return unmeasuredRates(rated.section, [rated.rulesOf(before), rated.rulesOf(after)], readers, after);
    const size =
      name === "conventions"
        ? largestMove(conventionsOf(before), conventionsOf(after))
        : largestMove(before[name], after[name]);
    return readers.length > 0 || size === 0 ? [] : [{ what: BASIS_SECTIONS[name].label.toLowerCase(), size }];
  };
  // A change that comes down from a parent is the parent's.
  const isParents = (name: BasisSection): boolean =>
    !movedBy &&
    was.derivedFrom === is.derivedFrom &&
    [was, is].every(({ inherited }) => inherited?.includes(name));
  const sections = SECTION_KEYS.filter((name) => name !== "margins");
  const found = sections
    .filter((name) => !isParents(name))
    .flatMap((name) => inSection(name, was, is, !movedBy));
  if (sameData(was.margins, is.margins)) return found;

  // Margins are sized by what they do to the final rates.
  const [before, after] = [withMarginsWrittenOut({ ...is, margins: was.margins }), withMarginsWrittenOut(is)];
  const byMargins = sections.flatMap((name) => inSection(name, before, after, false));
  return [...found, ...byMargins.map(({ what, size }) => ({ what: `the margin on ${what}`, size }))];
}

function readsSection(
  model: Model,
  { policy, purpose, inForce, method }: MeasuredLife,
  name: BasisSection,
): boolean {
  if (name === "riskMargin") return purpose === "solvency";
  if (name === "currentInterest" && !inForce) return false;
  if (name === "lapse" && METHODS[method].termOnly) return false;
  if (name === "morbidity" && !isHealth(productIn(model, policy.product!).kind)) return false;
  return sectionsRead(purpose, method).includes(name);
}

const SIZED_APART = ["bases", "cashValues", "renewalRates"];

function inProduct(was: Product, is: Product, lives: readonly MeasuredLife[]): Found[] {
  const terms = (Object.keys({ ...was, ...is }) as (keyof Product)[])
    .filter((key) => !SIZED_APART.includes(key))
    .map((key) => ({ what: keyWords(key), size: largestMove({ [key]: was[key] }, { [key]: is[key] }) }));
  const [before, after] = [was.cashValues, is.cashValues];
  // The rate card has no cash values.
  const inForce = lives.filter((life) => life.inForce);
  return [
    ...(lives.length > 0 ? [] : terms),
    ...(inForce.length > 0
      ? []
      : [{ what: "the cash value rate", size: largestMove(before?.rate, after?.rate) }]),
    ...unmeasuredRates(cashValueSection, [before?.mortality ?? [], after?.mortality ?? []], inForce),
    ...unmeasuredRates(
      renewalSection,
      [was.renewalRates ?? [], is.renewalRates ?? []],
      lives.filter(({ renews }) => renews),
    ),
  ].filter(({ size }) => size !== 0);
}
