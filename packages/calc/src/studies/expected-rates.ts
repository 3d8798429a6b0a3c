import { InputError } from "../base/input-error.js";
import type { Basis } from "../documents/model.js";
import { bandsIn, namesIn, type RuleSubject, type Sex } from "../documents/when.js";
import { listed } from "../documents/wording.js";
import { lapseRate, shockLapseRate } from "../rates/lapse.js";
import { mortalityRates, type RatedLife } from "../rates/mortality.js";
import { matchRule, optionalRule, requiredRule } from "../rates/rules.js";
import { attributeNamed } from "./dimensions.js";
import type { Exposures } from "./exposures.js";
import { requireToldApart, studiedRules } from "./ruled-fields.js";

export interface ExpectedRates {
  /** The basis's yearly rate in each cell. */
  readonly rates: Float64Array;
  /** For each cell, the index of the rule that gave it, or −1. */
  readonly rules: Int32Array;
  /** 1 for each cell whose rate includes a shock lapse. */
  readonly shocked: Uint8Array;
  readonly warnings: readonly string[];
}

export const sectionOf = ({ decrement }: Pick<Exposures, "decrement">): "mortality" | "lapse" =>
  decrement === "death" ? "mortality" : "lapse";

/** A refusal's path is within the basis. */
export function expectedRates(exposures: Exposures, basis: Basis): ExpectedRates {
  const { firstYear, cellEnd, exposure } = exposures;
  const section = sectionOf(exposures);
  requireToldApart(exposures.ruled, studiedRules(basis, exposures.decrement), section);
  const lifeOf = lifeReader(exposures);
  const rates = new Float64Array(exposure.length);
  const rules = new Int32Array(exposure.length);
  const shocked = new Uint8Array(exposure.length);
  let [unmatched, pastTable] = [0, 0];
  let missesShock = false;
  for (let cohort = 0, cell = 0; cohort < cellEnd.length; cohort++) {
    const life = lifeOf(cohort);
    const index = matchRule(basis[section], life);
    let year = firstYear[cohort]!;
    const deaths = section === "mortality" && deathRates(basis, index, life, year + cellEnd[cohort]! - cell);
    const lapseMargin = optionalRule(basis.margins, life)?.lapse;
    const shockLapse = deaths ? 0 : shockLapseRate(basis.lapse?.[index], {}, lapseMargin);
    missesShock ||= shockLapse > 0 && life.levelYears === undefined;
    for (; cell < cellEnd[cohort]!; cell++, year++) {
      rules[cell] = index;
      rates[cell] = deaths
        ? (deaths.rates[year] ?? 1)
        : lapseRate(basis.lapse?.[index], year, {}, lapseMargin);
      if (shockLapse > 0 && year + 1 === life.levelYears) {
        rates[cell] = 1 - (1 - rates[cell]!) * (1 - shockLapse);
        shocked[cell] = 1;
      }
      if (index < 0) unmatched += exposure[cell]!;
      if (deaths && year >= deaths.rates.length - Number(deaths.closed)) pastTable += exposure[cell]!;
    }
  }

  const years = (sum: number): string =>
    `${sum.toLocaleString("en-US", { maximumFractionDigits: 1 })} years of exposure`;
  const warnings = [...unusedRules(exposures, basis), ...unknownFields(exposures, basis, missesShock)];
  if (unmatched) warnings.push(`No lapse rule matches ${years(unmatched)}, so no lapses are expected there.`);
  if (pastTable)
    warnings.push(`The mortality table ends before ${years(pastTable)}, whose expected rate is 1.`);
  return { rates, rules, shocked, warnings };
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

function unknownFields(exposures: Exposures, basis: Basis, missesShock: boolean): string[] {
  const rules = studiedRules(basis, exposures.decrement);
  const warnings = [
    bandsIn(rules, "issueAges").length > 0 &&
      !attributeNamed(exposures, "issueAge") &&
      "The census has no issue_age, so the rules that name issueAges are not used.",
    bandsIn(rules, "sumAssured").length > 0 &&
      !exposures.amounts &&
      "The census has no sum_assured, so the rules that name sumAssured are not used.",
    (missesShock || bandsIn(rules, "levelYears").length > 0) &&
      exposures.ruled!.variants.some(({ levelYears }) => levelYears === undefined) &&
      "Some policies in the census have no level_years, so no shock lapse is expected of them, and the rules that name levelYears are not used for them.",
  ];
  return warnings.filter((warning) => warning !== false);
}

function deathRates(
  basis: Basis,
  index: number,
  life: RuleSubject & Pick<RatedLife, "rating">,
  years: number,
): ReturnType<typeof mortalityRates> {
  const rule = basis.mortality[index] ?? requiredRule(basis.mortality, life, "mortality");
  try {
    return mortalityRates(rule, life as RatedLife, {
      years,
      margin: optionalRule(basis.margins, life)?.mortality,
    });
  } catch (error) {
    throw error instanceof InputError ? error.within(`mortality[${index}]`) : error;
  }
}

function lifeReader(exposures: Exposures): (cohort: number) => RuleSubject & Pick<RatedLife, "rating"> {
  const { ruled } = exposures;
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
    ...ruled?.variants[ruled.codes[cohort]!],
    // Only a study of lapses can lack ages.
    issueAge: issueAge(cohort),
    issueYear: issueYear(cohort),
    product: product(cohort),
    sex: sex(cohort),
    riskClass: riskClass(cohort),
    rating: exposures.rating[cohort],
  });
}
