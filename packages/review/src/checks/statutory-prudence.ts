import {
  bandsIn,
  type Basis,
  incidenceRate,
  InputError,
  isHealth,
  matchRule,
  type Model,
  mortalityRates,
  namesIn,
  type Product,
  type Rule,
  type RuleSubject,
  sexSchema,
  spotRate,
} from "@basisbook/calc";
import { percent } from "../diffs/figures.js";
import { wholeNumbers } from "../diffs/section.js";
import { type Check, type ModelChange, warning } from "./check.js";
import { basisOf, coverYears, policyWords, productOf } from "./model-parts.js";

type Life = RuleSubject & { readonly issueAge: number; readonly issueYear: number };

/** One assumption in one figure for a life, or NaN where it has none. */
interface Yardstick {
  readonly section: "mortality" | "interest" | "morbidity";
  readonly words: string;
  readonly figure: (basis: Basis, product: Product, life: Life) => number;
  readonly higherIsPrudent: (product: Product) => boolean;
}

const NEW_BUSINESS_AGES = [30, 45, 60, 75];
const USUAL_SUM_ASSURED = 100_000;
/** Years over which curves and incidence are compared. */
const HORIZON = 10;
/** A relative gap smaller than this is no difference of opinion. */
const TOLERANCE = 0.001;

const ruleFor = <R extends Rule>(rules: readonly R[] = [], life: Life): R | undefined =>
  rules[matchRule(rules, life)];

/** Deaths over years of life: two tables that cross at a few ages are judged on the whole cover. */
function deathRate(basis: Basis, product: Product, life: Life): number {
  const rule = ruleFor(basis.mortality, life);
  const options = {
    years: coverYears(product, life.issueAge),
    margin: ruleFor(basis.margins, life)?.mortality,
  };
  let [alive, yearsLived] = [1, 0];
  for (const rate of rule ? mortalityRates(rule, life, options).rates : []) {
    yearsLived += alive;
    alive *= 1 - rate;
  }
  return (1 - alive) / yearsLived;
}

const YARDSTICKS: readonly Yardstick[] = [
  {
    section: "mortality",
    words: "average mortality",
    // Health cover costs more the longer people live, but its reserves turn on incidence.
    figure: (basis, product, life) => (isHealth(product.kind) ? NaN : deathRate(basis, product, life)),
    higherIsPrudent: ({ kind }) => kind !== "annuity" && kind !== "pure-endowment",
  },
  {
    section: "interest",
    words: "interest",
    figure: (basis, product, life) => {
      const rule = ruleFor(basis.interest, life);
      return rule ? spotRate(rule, Math.min(HORIZON, coverYears(product, life.issueAge))) : NaN;
    },
    higherIsPrudent: () => false,
  },
  {
    section: "morbidity",
    words: "average claim incidence",
    figure: (basis, product, life) => {
      const rule = isHealth(product.kind) && ruleFor(basis.morbidity, life);
      const years = wholeNumbers(0, Math.min(HORIZON, coverYears(product, life.issueAge)) - 1);
      return rule
        ? years.reduce((sum, year) => sum + incidenceRate(rule, life.issueAge, year), 0) / years.length
        : NaN;
    },
    higherIsPrudent: () => true,
  },
];

/** The two books' figures, if the statutory one is the less prudent. */
function shortfall(model: Model, yardstick: Yardstick, life: Life): [number, number] | undefined {
  const product = productOf(model, life.product!);
  const [statutory, gaap] = [basisOf(model, product?.bases.statutory), basisOf(model, product?.bases.gaap)];
  if (!product || !statutory || !gaap) return undefined;
  try {
    const [ours, other] = [yardstick.figure(statutory, product, life), yardstick.figure(gaap, product, life)];
    const margin = yardstick.higherIsPrudent(product) ? ours - other : other - ours;
    return margin < -TOLERANCE * Math.abs(other) ? [ours, other] : undefined;
  } catch (error) {
    // A life outside a table is for other checks to report, if such a policy exists.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The youngest and oldest of each group in force, and new policies of each sex and class that the rules name. */
function livesOf(product: Product, { after, groups, issueYear }: ModelChange): Life[] {
  const { code, bases } = product;
  const rules = [bases.statutory, bases.gaap].flatMap((key) => {
    const basis = basisOf(after, key);
    return basis
      ? [...basis.mortality, ...basis.interest, ...(basis.morbidity ?? []), ...(basis.margins ?? [])]
      : [];
  });
  const classes = [...namesIn(rules, "riskClass"), undefined];
  const inForce = groups
    .filter(({ product }) => product === code)
    .flatMap((group) => [group.minIssueAge, group.maxIssueAge].map((issueAge) => ({ ...group, issueAge })));
  const newBusiness = sexSchema.options.flatMap((sex) =>
    classes.flatMap((riskClass) =>
      NEW_BUSINESS_AGES.map((issueAge) => ({ product: code, sex, riskClass, issueYear, issueAge })),
    ),
  );
  const ends = (key: "sumAssured" | "levelYears"): number[] =>
    bandsIn(rules, key).flatMap(([from, to]) => from ?? to ?? []);
  const [amounts, periods] = [
    new Set([USUAL_SUM_ASSURED, ...ends("sumAssured")]),
    new Set(ends("levelYears")),
  ];
  return [...inForce, ...newBusiness].flatMap((life) => {
    const years = coverYears(product, life.issueAge);
    const levels = new Set([
      Math.min(years, product.levelYears ?? years),
      ...(product.renewalRates ? periods : []),
    ]);
    return [...amounts].flatMap((sumAssured) =>
      [...levels].map((levelYears) => ({ ...life, sumAssured, levelYears })),
    );
  });
}

export const statutoryPrudence: Check = {
  name: "statutory-prudence",
  title: "The statutory basis is at least as prudent as the GAAP one",
  find: (change) =>
    change.after.products.flatMap((product) => {
      const lives = livesOf(product, change);
      return YARDSTICKS.flatMap((yardstick) => {
        const life = lives.find(
          (life) => shortfall(change.after, yardstick, life) && !shortfall(change.before, yardstick, life),
        );
        if (!life) return [];
        const [statutory, gaap] = shortfall(change.after, yardstick, life)!.map((rate) =>
          percent(Number(rate.toPrecision(4))),
        );
        const fix = yardstick.higherIsPrudent(product) ? "Raise" : "Lower";
        return warning(
          `bases.${product.bases.statutory}.${yardstick.section}`,
          `Statutory ${yardstick.words} is less prudent than GAAP for ${product.code}: ${statutory} against ${gaap} at issue age ${life.issueAge} (${policyWords(life)}). ${fix} it, or explain it in the rationale.`,
        );
      });
    }),
};
