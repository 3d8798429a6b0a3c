import { z } from "zod";
import { InputError } from "../base/input-error.js";
import type { Model } from "../documents/model.js";
import { parseWith } from "../documents/parse-with.js";
import { policySchema, type Shock, shockSchema } from "../documents/policy.js";
import { years } from "../documents/product.js";
import { productIn } from "../documents/purposes.js";
import { plainName, type Sex, sexSchema } from "../documents/when.js";
import { type CardPremiums, cardPremiums, isPriced } from "./card-premiums.js";
import {
  ascending,
  policyFields,
  rulesBehind,
  type Segment,
  segmentsOf,
  termFields,
  termShown,
  usualAges,
  usualSumAssured,
  usualTerms,
} from "./standard-grid.js";

const MAX_ROWS = 5_000;
const { issueAge, issueYear, sumAssured, riskClass, attributes } = policySchema.shape;

/** A competitor's yearly premium. It is compared with every row that agrees with the fields that it gives. */
const marketPremiumSchema = z.strictObject({
  issueAge,
  termYears: years.optional(),
  sex: sexSchema.optional(),
  riskClass,
  /** Default: the card's. For another amount the premium is scaled in proportion. */
  sumAssured: sumAssured.optional(),
  annualPremium: z.number().positive().max(1e15),
});
export type MarketPremium = z.infer<typeof marketPremiumSchema>;

const optionsSchema = z.strictObject({
  issueYear: issueYear.unwrap(),
  sumAssured: sumAssured.optional(),
  issueAges: z.array(issueAge).min(1).optional(),
  termYears: z.array(years).min(1).optional(),
  sexes: z.array(sexSchema).min(1).optional(),
  riskClasses: z.array(riskClass.unwrap()).min(1).max(MAX_ROWS).optional(),
  attributes,
  shock: shockSchema.optional(),
  market: z.array(marketPremiumSchema).max(MAX_ROWS).optional(),
});
export type RateCardOptions = z.infer<typeof optionsSchema>;

interface Point extends Segment {
  readonly issueAge: number;
  /** `null` is for life. For renewable term it is the level period. */
  readonly termYears: number | null;
}

export interface RateCardRow extends Point, Omit<CardPremiums, "warnings"> {
  /** The mean of the market premiums for this row. */
  readonly market: number | null;
  /** Gross ÷ market − 1: above 0 where we are dearer. */
  readonly aboveMarket: number | null;
}

export interface RateCard {
  readonly product: string;
  readonly issueYear: number;
  readonly sumAssured: number;
  readonly shock?: Shock;
  /** By sex, class, term and age. */
  readonly rows: readonly RateCardRow[];
  readonly warnings: readonly string[];
}

/** A product's yearly premiums. By default: its usual ages and term, and each sex and class that its rules name. */
export function rateCard(model: Model, code: string, given: RateCardOptions): RateCard {
  const options = parseWith(optionsSchema, given);
  const { issueYear, market = [] } = options;
  const product = productIn(model, code);
  const sumAssured = options.sumAssured ?? usualSumAssured(product);
  const ages = ascending(
    options.issueAges ?? [...usualAges(product), ...market.map((quoted) => quoted.issueAge)],
  );
  const lists = rulesBehind(model, product, issueYear);
  const terms = options.termYears
    ? ascending(options.termYears)
    : [
        ...new Set([...usualTerms(product, lists), ...market.flatMap((quoted) => quoted.termYears ?? [])]),
      ].sort((a, b) => (a ?? Infinity) - (b ?? Infinity));
  const segments = chosenSegments(segmentsOf(lists, code, issueYear), options);
  const size = segments.length * terms.length * ages.length;
  if (size > MAX_ROWS) {
    throw InputError.at(
      "",
      `This card would have ${size} rows, and the limit is ${MAX_ROWS}. Ask for fewer ages or terms.`,
    );
  }

  const namedClasses = segments.flatMap((segment) => segment.riskClass ?? []);
  const warnings = new Set<string>();
  const rowAt = (point: Point): RateCardRow => {
    const policy = {
      ...policyFields(point),
      product: code,
      issueYear,
      sumAssured,
      issueAge: point.issueAge,
      ...termFields(product, point.termYears),
      attributes: options.attributes,
    };
    const { warnings: raised, ...priced } = cardPremiums(model, product, policy, options.shock);
    for (const warning of raised) warnings.add(warning);
    const rivals = market.filter((quoted) => agrees(quoted, point, namedClasses));
    const total = rivals.reduce(
      (sum, quoted) => sum + quoted.annualPremium * (sumAssured / (quoted.sumAssured ?? sumAssured)),
      0,
    );
    const mean = rivals.length ? total / rivals.length : null;
    return {
      ...point,
      ...priced,
      market: mean,
      aboveMarket: mean && priced.gross !== null ? priced.gross / mean - 1 : null,
    };
  };
  const bySegment = segments.map((segment) =>
    terms.flatMap((termYears) =>
      ages.map((age) => rowAt({ ...segment, termYears: termShown(product, termYears, age), issueAge: age })),
    ),
  );
  if (!bySegment.flat().some(isPriced)) throw InputError.at("", bySegment[0]![0]!.error!);
  // Unisex lives and unnamed classes are shown only where every basis provides for them, or nothing else is priced.
  const isAskedFor = ({ sex, riskClass }: Segment): boolean =>
    (sex !== "U" || options.sexes !== undefined) && (riskClass !== null || !namedClasses.length);
  const shown = bySegment.filter((card) => isAskedFor(card[0]!) || card.some(({ error }) => error === null));
  const rows = (shown.flat().some(isPriced) ? shown : bySegment).flat();

  const unused = market.filter((quoted) => !rows.some((row) => agrees(quoted, row, namedClasses))).length;
  if (unused)
    warnings.add(
      `No row has the age, term, sex and class of ${unused} of the ${market.length} market premiums.`,
    );
  return { product: code, issueYear, sumAssured, shock: options.shock, rows, warnings: [...warnings] };
}

function chosenSegments(
  standard: readonly Segment[],
  { sexes, riskClasses }: RateCardOptions,
): readonly Segment[] {
  if (!sexes && !riskClasses) return standard;
  const chosenSexes = new Set<Sex | null>(sexes ?? standard.map(({ sex }) => sex));
  const chosenClasses = new Set(riskClasses ?? standard.map((segment) => segment.riskClass));
  return [...chosenSexes].flatMap((sex) => [...chosenClasses].map((riskClass) => ({ sex, riskClass })));
}

/** A row with no sex stands for every sex, and one with no class for every class that has no row of its own. */
function agrees(quoted: MarketPremium, point: Point, namedClasses: readonly string[]): boolean {
  const isTheirs = (ours: string): boolean => plainName(ours) === plainName(quoted.riskClass ?? "");
  return (
    quoted.issueAge === point.issueAge &&
    (quoted.termYears ?? point.termYears) === point.termYears &&
    (point.sex === null || (quoted.sex ?? point.sex) === point.sex) &&
    (quoted.riskClass === undefined ||
      (point.riskClass === null ? !namedClasses.some(isTheirs) : isTheirs(point.riskClass)))
  );
}
