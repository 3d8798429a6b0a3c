import { InputError, joinPath, type Problem } from "../base/input-error.js";
import { remembered } from "../base/remembered.js";
import { requireOneCurveForEachCohort } from "./basis.js";
import type { Basis, Model, StatedBasis } from "./model.js";
import { SECTION_KEYS } from "./sections.js";
import { closest, listed } from "./wording.js";

/** A basis that is given alone, as in a quote or a study, has no other to take sections from. */
export function wholeBasis(basis: StatedBasis): Basis {
  if (basis.derivedFrom === undefined) return basis as Basis;
  throw InputError.at(
    "derivedFrom",
    `There is no basis "${basis.derivedFrom}" here: only a document that lists bases by key can derive one from another. Write this basis out in full.`,
  );
}

/** The same two give the same object, so what was worked out on it is found again. */
const onParent = remembered((stated: StatedBasis) =>
  remembered((parent: StatedBasis): Basis => {
    const inherited = SECTION_KEYS.filter(
      (key) => key !== "margins" && stated[key] === undefined && parent[key] !== undefined,
    );
    return {
      ...stated,
      ...Object.fromEntries(inherited.map((key) => [key, parent[key]])),
      inherited,
    } as Basis;
  }),
);

/** A refusal's path is within the basis. */
function derived(key: string, stated: StatedBasis, all: Readonly<Record<string, StatedBasis>>): Basis {
  const { derivedFrom: parentKey } = stated;
  if (parentKey === undefined) return stated as Basis;
  if (parentKey === key)
    throw InputError.at(
      "derivedFrom",
      "A basis cannot be derived from itself. Name another, or remove derivedFrom.",
    );
  if (!Object.hasOwn(all, parentKey)) {
    const parents = Object.keys(all).filter((other) => all[other]!.derivedFrom === undefined);
    const meant = closest(parentKey, parents);
    const fix = meant
      ? `Did you mean ${meant}?`
      : `Add it${parents.length ? `, or name ${listed(parents, "or")}` : ""}.`;
    throw InputError.at("derivedFrom", `There is no basis "${parentKey}" to derive from. ${fix}`);
  }
  const parent = all[parentKey]!;
  if (parent.derivedFrom !== undefined) {
    throw InputError.at(
      "derivedFrom",
      `Basis ${parentKey} is itself derived from ${parent.derivedFrom}, and a parent may not be. Derive this one from a basis that is written out in full.`,
    );
  }
  const basis = onParent(stated)(parent);
  requireOneCurveForEachCohort(basis, ([, index, , condition]) => {
    const whose = stated.interest
      ? "its interest rules"
      : `the interest rules that it takes from ${parentKey}`;
    throw InputError.at(
      "interest",
      `An ldti basis locks in one curve for each cohort, so ${whose} may depend on product and issueYears only, and rule ${Number(index) + 1} names ${String(condition)}. Give this basis interest rules without it.`,
    );
  });
  return basis;
}

/** Makes each derived basis whole from its parent. One that cannot be is set aside, so that the others can be used. */
export function deriveBases(stated: Readonly<Record<string, StatedBasis>>): Omit<Model, "products"> {
  const unresolved: [string, readonly Problem[]][] = [];
  const bases = Object.entries(stated).flatMap(([key, basis]) => {
    try {
      return [[key, derived(key, basis, stated)] as const];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unresolved.push([key, error.within(`bases.${key}`).problems]);
      return [];
    }
  });
  return {
    bases: Object.fromEntries(bases),
    ...(unresolved.length > 0 && { unresolved: Object.fromEntries(unresolved) }),
  };
}

/** Refuses a basis that `deriveBases` set aside, with the reason. */
export function requireResolved({ unresolved = {} }: Pick<Model, "unresolved">, key: string): void {
  if (Object.hasOwn(unresolved, key)) throw new InputError(unresolved[key]!);
}

/** Where in a model something in a basis is written: in its parent, if it is in an inherited section. */
export function writtenAt(key: string, { derivedFrom, inherited }: Basis, path: string): string {
  const [section = ""] = /^\w+/.exec(path) ?? [];
  return joinPath(`bases.${inherited?.includes(section) ? derivedFrom : key}`, path);
}
