import { InputError, type Problem } from "../base/input-error.js";
import type { BasisDocument } from "../documents/basis.js";
import type { Basis } from "../documents/model.js";
import type { Band } from "../documents/when.js";
import { listed } from "../documents/wording.js";
import { applyFactors, type RuleFactor } from "./apply-factors.js";
import { filteredCells } from "./dimensions.js";
import { sectionOf } from "./expected-rates.js";
import type { Exposures } from "./exposures.js";
import { type Grouping, groupingOf } from "./study-terms.js";
import type { Experience, GroupValue, StudyGroup, Weight } from "./study-types.js";
import { groupsOf, ratesOn, type RuledGroup } from "./study.js";

export interface DraftChoice {
  readonly by: readonly (string | Grouping)[];
  readonly weight: Weight;
}

export interface DraftedFactor {
  readonly group: StudyGroup;
  /** Z × A/E + 1 − Z, to four places. */
  readonly factor: number;
}

export interface Draft {
  readonly by: readonly string[];
  readonly factors: readonly DraftedFactor[];
  /** The basis with the factors applied. */
  readonly document: BasisDocument;
}

/** What a basis's rules can vary by. */
const RULES_VARY_BY = {
  death: ["attainedAge", "policyYear", "issueYear", "product", "sex", "riskClass"],
  lapse: ["policyYear", "issueYear", "product", "sex", "riskClass"],
};
const MAX_FACTORS = 500;

/** Credibility-weighted factors for a basis, which is given as it was written and with its files read. */
export function draftFromStudy(
  exposures: Exposures,
  { document, basis }: { readonly document: BasisDocument; readonly basis: Basis },
  { by, weight }: DraftChoice,
): Draft {
  const groupings = by.map(groupingOf);
  checkChoice(exposures, groupings, weight);
  const section = sectionOf(exposures);
  if (basis.inherited?.includes(section)) {
    throw InputError.at(
      "basis",
      `This basis takes its ${section} from basis ${basis.derivedFrom}. Run the study on that basis, and draft the change there.`,
    );
  }
  const expected = ratesOn(exposures, basis);
  // The factors are for the ordinary rates, of which the year of a shock lapse says little.
  const kept = filteredCells(exposures, []).map((isKept, cell) => (expected.shocked[cell] ? 0 : isKept));
  const groups = groupsOf(exposures, expected, groupings, kept);
  if (groups.length > MAX_FACTORS) {
    throw InputError.at(
      "by",
      `This gives ${groups.length} factors, and a draft may have ${MAX_FACTORS}. Use wider bands.`,
    );
  }
  const factors = groups.map(({ group }) => ({ group, factor: factorOf(group, weight) }));
  const changes = groups
    .map((group, at) => ruleFactor(group, factors[at]!.factor))
    .filter(({ factor }) => factor !== 1);
  return {
    by: groupings.map(({ name }) => name),
    factors,
    document: applyFactors({ document, basis }, section, changes),
  };
}

function checkChoice(
  { decrement, amounts }: Exposures,
  groupings: readonly Grouping[],
  weight: Weight,
): void {
  const allowed = RULES_VARY_BY[decrement];
  const problems: Problem[] = groupings.flatMap(({ name, width, bands }, index) => {
    const path = `by[${index}]`;
    if (!allowed.includes(name)) {
      const rules = sectionOf({ decrement });
      return [
        {
          path,
          message: `A basis's ${rules} rates cannot vary by ${name}. Choose from ${listed(allowed, "or")}.`,
        },
      ];
    }
    const isName = ["product", "sex", "riskClass"].includes(name);
    return isName && (width || bands)
      ? [{ path, message: `A rule names one ${name}. Leave out the bands.` }]
      : [];
  });
  if (weight === "amount" && !amounts) {
    problems.push({ path: "weight", message: "The census has no sum_assured column. Weight by count." });
  }
  if (problems.length) throw new InputError(problems);
}

function factorOf(group: StudyGroup, weight: Weight): number {
  const { actualToExpected, credibility }: Experience = weight === "amount" ? group.byAmount! : group;
  // No rule can name a blank. And the formula finds one life that died fully credible, for want of variance.
  const unusable = Object.values(group.by).includes(null) || (group.thin && group.observedRate === 1);
  if (actualToExpected === null || unusable) return 1;
  return Math.round((credibility * actualToExpected + 1 - credibility) * 1e4) / 1e4;
}

function ruleFactor({ group, rules }: RuledGroup, factor: number): RuleFactor {
  const { attainedAge, policyYear, issueYear, ...names } = group.by;
  const band = (value: GroupValue): Band => (Array.isArray(value) ? value : [Number(value), Number(value)]);
  return {
    factor,
    rules,
    when: { ...names, ...(issueYear != null && { issueYears: band(issueYear) }) },
    bands: {
      ...(attainedAge != null && { ages: band(attainedAge) }),
      ...(policyYear != null && { policyYears: band(policyYear) }),
    },
  };
}
