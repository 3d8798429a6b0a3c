import type { Model, MortalityRule, Product } from "../documents/model.js";
import { isAnnuity } from "../documents/product-kinds.js";
import { basisKeyFor } from "../documents/purposes.js";
import type { Attributes, RuleSubject } from "../documents/when.js";
import { matchRule, optionalRule } from "../rates/rules.js";
import { type CardPremiums, cardPremiums, isPriced } from "./card-premiums.js";
import {
  ascending,
  attributeSets,
  beyondUsual,
  termFields,
  termShown,
  issueYearsOf,
  policyFields,
  rulesBehind,
  type Segment,
  segmentsOf,
  usualAges,
  usualSumAssured,
  usualTerms,
} from "./standard-grid.js";

/** Null where that side cannot be priced, as for a new product. */
export interface PremiumChange {
  readonly before: number | null;
  readonly after: number | null;
}

export interface RateCardChange extends Segment {
  readonly product: string;
  readonly issueYear: number;
  readonly issueAge: number;
  /** After the change. `null` is for life. For renewable term it is the level period. */
  readonly termYears: number | null;
  readonly sumAssured: number;
  /** Where rules tell policies with these apart. */
  readonly attributes?: Attributes;
  readonly statutory: PremiumChange;
  readonly gaap: PremiumChange;
  readonly gross: PremiumChange;
}

interface Side {
  readonly model: Model;
  readonly product: Product;
}

/** With these beside the usual ages, cover of ten years or more reaches every age up to 95. */
const OUTER_AGES = [0, 10, 20, 30, 40, 70, 80, 85];
const OLDEST_ISSUE_AGE = 85;
const OLDEST_AGE = 150;
const NOT_PRICED = { statutory: null, gaap: null, gross: null };

/**
 * New-business premiums before and after, for each product whose terms or bases differ. The grid has every
 * sex, class, band (of issue years from `issueYear` on) and attribute that either side's rules tell apart.
 */
export function compareRateCards(before: Model, after: Model, issueYear: number): RateCardChange[] {
  const codes = [...new Set([...before.products, ...after.products].map(({ code }) => code))].sort();
  return codes.flatMap((code) => {
    const [earlier, later] = [before, after].map((model) => {
      const product = model.products.find((candidate) => candidate.code === code);
      return product && { model, product };
    });
    return earlier && later && !differ(earlier, later) ? [] : productChanges(earlier, later, issueYear);
  });
}

function basesOf({ model, product }: Side): (Model["bases"][string] | undefined)[] {
  return (["statutory", "gaap", "pricing"] as const)
    .map((purpose) => basisKeyFor(product, purpose)!)
    .map((key) => (Object.hasOwn(model.bases, key) ? model.bases[key] : undefined));
}

const same = (one: unknown, other: unknown): boolean =>
  one === other || JSON.stringify(one) === JSON.stringify(other);

function differ(before: Side, after: Side): boolean {
  const newBases = basesOf(after);
  return (
    !same(before.product, after.product) ||
    basesOf(before).some((basis, index) => !same(basis, newBases[index]))
  );
}

function productChanges(
  before: Side | undefined,
  after: Side | undefined,
  firstYear: number,
): RateCardChange[] {
  const sides = [before, after].filter((side) => side !== undefined);
  const { product } = sides.at(-1)!;
  const { code } = product;
  const lists = sides.flatMap((side) => rulesBehind(side.model, side.product, firstYear));
  // An annuity that starts at once is not sold to the young.
  const outerAges = OUTER_AGES.filter((age) => !isAnnuity(product.kind) || age >= 40);

  const terms = usualTerms(product, lists);
  const usual = usualSumAssured(product);
  const variants = [usual, ...beyondUsual(lists, "sumAssured", [usual], 1)].flatMap((sumAssured) =>
    attributeSets(lists).map((attributes) => ({ sumAssured, ...(attributes && { attributes }) })),
  );
  /** Of the variants that match the same rules, only the first is priced. */
  const distinctVariants = (life: RuleSubject): typeof variants => {
    const seen = new Set<string>();
    return variants.filter((variant) => {
      const matched =
        variants.length > 1 ? lists.map((rules) => matchRule(rules, { ...life, ...variant })).join() : "";
      return !seen.has(matched) && seen.add(matched);
    });
  };

  const changes: RateCardChange[] = [];
  for (const issueYear of issueYearsOf(lists, firstYear)) {
    for (const segment of segmentsOf(lists, code, issueYear)) {
      const subject = { ...policyFields(segment), product: code, issueYear };
      const ages = [...usualAges(product), ...outerAges, ...agesAimedAt(before, after, subject)];
      const bandAges = beyondUsual(lists, "issueAges", ages, 0).filter((age) => age <= OLDEST_AGE);
      for (const years of terms) {
        for (const issueAge of ascending([...ages, ...bandAges])) {
          const termYears = termShown(product, years, issueAge);
          for (const variant of distinctVariants({
            ...subject,
            issueAge,
            levelYears: termYears ?? Infinity,
          })) {
            const [was, is] = [before, after].map((side): Omit<CardPremiums, "error" | "warnings"> => {
              if (!side) return NOT_PRICED;
              const term = termFields(side.product, termOn(side.product, years, years === terms[0]));
              return cardPremiums(side.model, side.product, { ...subject, issueAge, ...variant, ...term });
            });
            if (!isPriced(was!) && !isPriced(is!)) continue;
            changes.push({
              ...segment,
              product: code,
              issueYear,
              issueAge,
              termYears,
              ...variant,
              statutory: { before: was!.statutory, after: is!.statutory },
              gaap: { before: was!.gaap, after: is!.gaap },
              gross: { before: was!.gross, after: is!.gross },
            });
          }
        }
      }
    }
  }
  return changes;
}

/** Each side keeps its own term or level period, so that a change of it shows. */
function termOn(product: Product, years: number | null, isFirst: boolean): number | null {
  if (product.renewalRates) return (isFirst ? product.levelYears : undefined) ?? years;
  return product.termYears ?? (usualTerms(product)[0] ? years : null);
}

/** Issue ages that a grid could step over: where a changed adjustment first bites, and the select row that moves most. */
function agesAimedAt(before: Side | undefined, after: Side | undefined, subject: RuleSubject): number[] {
  if (!before || !after) return [];
  const newBases = basesOf(after);
  const ages = basesOf(before).flatMap((basis, index) => {
    const [was, is] = [basis, newBases[index]].map((side) => optionalRule(side?.mortality, subject));
    return was && is && was !== is
      ? [...adjustedAges(was, is), ...adjustedAges(is, was), ...mostMovedRow(was, is)]
      : [];
  });
  return ages.filter((age) => age <= OLDEST_ISSUE_AGE);
}

function adjustedAges(rule: MortalityRule, other: MortalityRule): number[] {
  return (rule.adjustments ?? [])
    .filter((adjustment) => !other.adjustments?.some((kept) => same(kept, adjustment)))
    .flatMap(({ ages, policyYears }) =>
      ages?.[0] == null ? [] : [Math.max(0, ages[0] - Math.max(0, (policyYears?.[0] ?? 1) - 1))],
    );
}

function mostMovedRow({ table: was }: MortalityRule, { table: is }: MortalityRule): number[] {
  let most = { ages: [] as number[], move: 0 };
  for (const [row, rates] of Object.entries(is.select ?? {})) {
    rates.forEach((rate, year) => {
      const old = was.select?.[row]?.[year];
      const move = rate === null || old == null ? 0 : Math.abs(rate - old) / Math.max(rate, old);
      const issueAge = Number(row) - (is.selectRows === "attained-age" ? year : 0);
      if (move > most.move && issueAge >= 0 && issueAge <= OLDEST_ISSUE_AGE)
        most = { ages: [issueAge], move };
    });
  }
  return most.ages;
}
