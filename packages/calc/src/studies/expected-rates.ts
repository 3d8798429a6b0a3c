import { InputError } from "../base/input-error.js";
import type { Basis } from "../documents/model.js";
import { namesIn, type RuleSubject, type Sex } from "../documents/when.js";
import { listed } from "../documents/wording.js";
import { lapseRate } from "../rates/lapse.js";
import { mortalityRates, type RatedLife } from "../rates/mortality.js";
import { matchRule, requiredRule } from "../rates/rules.js";
import { attributeNamed } from "./dimensions.js";
import type { Exposures } from "./exposures.js";

export interface ExpectedRates {
  /** The basis's yearly rate in each cell. */
  readonly rates: Float64Array;
  /** For each cell, the index of the rule that gave it, or −1. */
  readonly rules: Int32Array;
  readonly warnings: readonly string[];
}

type Life = RatedLife & RuleSubject;

export const sectionOf = ({ decrement }: Pick<Exposures, "decrement">): "mortality" | "lapse" =>
  decrement === "death" ? "mortality" : "lapse";

/** A refusal's path is within the basis. */
export function expectedRates(exposures: Exposures, basis: Basis): ExpectedRates {
  const { firstYear, cellEnd, exposure } = exposures;
  const section = sectionOf(exposures);
  const lifeOf = lifeReader(exposures);
  const rates = new Float64Array(exposure.length);
  const rules = new Int32Array(exposure.length);
  let [unmatched, pastTable] = [0, 0];
  for (let cohort = 0, cell = 0; cohort < cellEnd.length; cohort++) {
    const life = lifeOf(cohort);
    const index = matchRule(basis[section], life);
    let year = firstYear[cohort]!;
    const deaths = section === "mortality" && deathRates(basis, index, life, year + cellEnd[cohort]! - cell);
    for (; cell < cellEnd[cohort]!; cell++, year++) {
      rules[cell] = index;
      rates[cell] = deaths ? (deaths.rates[year] ?? 1) : lapseRate(basis.lapse?.[index], year);
      if (index < 0) unmatched += exposure[cell]!;
      if (deaths && year >= deaths.rates.length - Number(deaths.closed)) pastTable += exposure[cell]!;
    }
  }

  const years = (sum: number): string =>
    `${sum.toLocaleString("en-US", { maximumFractionDigits: 1 })} years of exposure`;
  const warnings = unusedRules(exposures, basis);
  if (unmatched) warnings.push(`No lapse rule matches ${years(unmatched)}, so no lapses are expected there.`);
  if (pastTable)
    warnings.push(`The mortality table ends before ${years(pastTable)}, whose expected rate is 1.`);
  return { rates, rules, warnings };
}

/** A census that lacks a field, or spells it its own way, falls through to the catch-all rule unnoticed. */
function unusedRules(exposures: Exposures, basis: Basis): string[] {
  const section = sectionOf(exposures);
  return (["product", "sex", "riskClass"] as const).flatMap((field) => {
    const named = namesIn(basis[section] ?? [], field);
    const values = attributeNamed(exposures, field)?.values;
    const rules = named.map((value) => ({ when: { [field]: value } }));
    if (!named.length || values?.some((value) => value && matchRule(rules, { [field]: value }) >= 0))
      return [];
    return values
      ? `No policy in the census has ${field} ${listed(named, "or")}, so the ${section} rules for them are not used.`
      : `The census has no ${field}, so the ${section} rules that name one are not used.`;
  });
}

function deathRates(
  basis: Basis,
  index: number,
  life: Life,
  years: number,
): ReturnType<typeof mortalityRates> {
  const rule = basis.mortality[index] ?? requiredRule(basis.mortality, life, "mortality");
  try {
    return mortalityRates(rule, life, { years });
  } catch (error) {
    throw error instanceof InputError ? error.within(`mortality[${index}]`) : error;
  }
}

function lifeReader(exposures: Exposures): (cohort: number) => Life {
  const reader = <T>(name: string): ((cohort: number) => T | undefined) => {
    const attribute = attributeNamed(exposures, name);
    return (cohort) => (attribute?.values[attribute.codes[cohort]!] ?? undefined) as T | undefined;
  };
  const [issueAge, issueYear] = [reader<number>("issueAge"), reader<number>("issueYear")];
  const [product, sex, riskClass] = [
    reader<string>("product"),
    reader<Sex>("sex"),
    reader<string>("riskClass"),
  ];
  return (cohort) => ({
    // Only a study of lapses can lack ages, and it does not read them.
    issueAge: issueAge(cohort) ?? 0,
    issueYear: issueYear(cohort),
    product: product(cohort),
    sex: sex(cohort),
    riskClass: riskClass(cohort),
    rating: exposures.rating[cohort],
  });
}
