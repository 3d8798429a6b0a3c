import type { Cell } from "../cash-flows/cell.js";
import { METHODS } from "../documents/methods.js";
import type { Curve, ExpenseRule, MarginRule, MorbidityRule, MortalityRule } from "../documents/model.js";
import type { Table, TableSource } from "../documents/table.js";
import { type Band, conditionsOf, type When } from "../documents/when.js";
import { listed, termWords } from "../documents/wording.js";
import { optionalRule } from "../rates/rules.js";
import type { MatchedRule } from "./explanation-types.js";
import { namedCurveWords } from "../documents/named-curves.js";

const percent = (rate: number): string => `${Number((100 * rate).toPrecision(10))}%`;
const parts = (...phrases: (string | false | undefined)[]): string => phrases.filter(Boolean).join("; ");
const MAX_LISTED = 12;

function byYear(values: readonly number[], words: (value: number) => string): string {
  const shown = values.slice(0, MAX_LISTED).map(words).join(", ");
  if (values.length > MAX_LISTED) return `${shown}, …`;
  return values.length > 1 ? `${shown} from then on` : shown;
}

function bandWords([from, to]: Band): string {
  if (from === null) return to === null ? "any" : `up to ${to}`;
  return to === null ? `from ${from}` : from === to ? `${from}` : `${from} to ${to}`;
}

function whenWords(when?: When): string {
  const conditions = conditionsOf(when).map(
    (each) => `${each.label} ${each.band ? bandWords(each.band) : listed(each.written, "or")}`,
  );
  return conditions.join(", ") || "any policy";
}

function tableWords({ source, makeham }: Table): string {
  if (makeham) return `Makeham's law, with a force of ${makeham.a} + ${makeham.b} × ${makeham.c}^age`;
  return source ? `Table "${source.name}"` : "The table written in the rule";
}

const adjustmentWords = ({
  ages,
  policyYears,
  factor,
}: NonNullable<MortalityRule["adjustments"]>[number]): string =>
  [
    `× ${factor}`,
    ages && `at ages ${bandWords(ages)}`,
    policyYears && `in policy years ${bandWords(policyYears)}`,
  ]
    .filter(Boolean)
    .join(" ");

function marginWords({ mortality = [], lapse, expenses }: MarginRule): string {
  const said = parts(
    ...mortality.map((adjustment) => `mortality ${adjustmentWords(adjustment)}`),
    lapse !== undefined && `lapses × ${lapse}`,
    expenses !== undefined && `expenses × ${expenses}`,
  );
  return said || "None";
}

function mortalityWords({
  table,
  ultimateOnly,
  multiplier,
  adjustments = [],
  improvement,
  xFactors,
}: MortalityRule): string {
  const scale = improvement?.table?.source ? `scale "${improvement.table.source.name}"` : "its scale";
  return parts(
    tableWords(table),
    ultimateOnly && "ultimate rates only",
    multiplier !== undefined && `× ${multiplier}`,
    ...adjustments.map(adjustmentWords),
    improvement &&
      `improved by ${improvement.rate === undefined ? scale : `${percent(improvement.rate)} a year`} after ${improvement.baseYear}`,
    xFactors && `X factors: ${byYear(xFactors, percent)}`,
  );
}

function curveWords({ rate, spot = {}, between, source, curve, spread, date }: Curve): string {
  if (rate !== undefined) return `${percent(rate)} a year`;
  const terms = Object.entries(spot).sort(([a], [b]) => Number(a) - Number(b));
  const points = terms
    .slice(0, MAX_LISTED)
    .map(([term, at]) => `${percent(at)} at ${termWords(Number(term))}`);
  return parts(
    curve !== undefined && `From ${namedCurveWords({ curve, spread, at: date })}`,
    source
      ? `Spot rates "${source.name}"`
      : `Spot rates by term: ${points.join(", ")}${terms.length > MAX_LISTED ? ", …" : ""}`,
    between === "step" ? "each holds until the next term" : "discount factors are log-linear between terms",
  );
}

function expenseWords({ atIssue = 0, perPolicy, ofPremium, inflation }: ExpenseRule): string {
  return parts(
    `${atIssue} at issue`,
    perPolicy && `yearly for each policy: ${byYear(perPolicy, String)}`,
    !!inflation && `inflated by ${percent(inflation)} a year from issue`,
    ofPremium && `commission: ${byYear(ofPremium, percent)}`,
  );
}

function morbidityWords({ incidence, multiplier, recovery, claimantMortality }: MorbidityRule): string {
  return parts(
    tableWords(incidence),
    multiplier !== undefined && `× ${multiplier}`,
    recovery && `recovery by claim year: ${byYear(recovery, percent)}`,
    claimantMortality !== undefined && `claimants' mortality × ${claimantMortality}`,
  );
}

const sourcesOf = (...holders: ({ source?: TableSource } | undefined)[]): TableSource[] =>
  holders.flatMap((holder) => holder?.source ?? []);

/** `onCurrentCurve` adds the curve at the valuation date, for figures that are discounted on it. */
export function matchedRules(
  { basis, product, life, cover, renewal }: Cell,
  onCurrentCurve = false,
): MatchedRule[] {
  function matched<Rule extends { readonly when?: When }>(
    list: string,
    rules: readonly Rule[] | undefined,
    describe: (rule: Rule) => [description: string, sources?: TableSource[]],
  ): MatchedRule {
    const section = list.split(".")[0]!;
    const rule = optionalRule(rules, life);
    if (!rule)
      return { section, path: null, appliesTo: null, description: "No rule matches, so none", sources: [] };
    const [description, sources = []] = describe(rule);
    return {
      section,
      path: `${list}[${rules!.indexOf(rule)}]`,
      appliesTo: whenWords(rule.when),
      description: basis.inherited?.includes(section)
        ? `${description} (from basis ${basis.derivedFrom})`
        : description,
      sources,
    };
  }
  const mortalitySources = (rule: MortalityRule): TableSource[] =>
    sourcesOf(rule.table, rule.improvement?.table);
  const { cashValues } = product;
  const current = onCurrentCurve ? basis.currentInterest : undefined;
  return [
    matched("mortality", basis.mortality, (rule) => [mortalityWords(rule), mortalitySources(rule)]),
    matched("interest", basis.interest, (rule) => [curveWords(rule), sourcesOf(rule)]),
    current && {
      section: "currentInterest",
      path: "currentInterest",
      appliesTo: whenWords(),
      description: curveWords(current),
      sources: sourcesOf(current),
    },
    METHODS[basis.method].termOnly
      ? undefined
      : matched("lapse", basis.lapse, (rule) => [
          parts(
            `By policy year: ${byYear(rule.rates, percent)}`,
            rule.shockLapse !== undefined && `shock lapse of ${percent(rule.shockLapse)}`,
          ),
          sourcesOf(rule),
        ]),
    matched("expenses", basis.expenses, (rule) => [expenseWords(rule)]),
    cover.morbidityRule &&
      matched("morbidity", basis.morbidity, (rule) => [morbidityWords(rule), sourcesOf(rule.incidence)]),
    basis.margins && matched("margins", basis.margins, (rule) => [marginWords(rule)]),
    renewal &&
      matched("renewalRates", product.renewalRates, (rule) => [mortalityWords(rule), mortalitySources(rule)]),
    cashValues &&
      matched("cashValues.mortality", cashValues.mortality, (rule) => [
        parts(mortalityWords(rule), `interest of ${percent(cashValues.rate)}`),
        mortalitySources(rule),
      ]),
  ].filter((rule) => rule !== undefined);
}
