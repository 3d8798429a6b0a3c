import {
  counted,
  improvementCell,
  incidenceRate,
  type MorbidityRule,
  mortalityCell,
  type MortalityRule,
  type Table,
  tableExtent,
} from "@basisbook/calc";
import { adjustmentAddress, adjustmentWords } from "../segments/section-words.js";
import { bandWords } from "../segments/segment-words.js";
import { changesByAge } from "./age-phrases.js";
import type { GridChange, Measure } from "./diff.js";
import { basisPoints, multiple, percent, sameRate, spread, tidied } from "./figures.js";
import { changesByYear, listByYear, listWords } from "./lists-by-year.js";
import { cellsOf, curveAxes, fill, type GridKind, type Section, type Term, wholeNumbers } from "./section.js";

const LONGEST_POLICY_YEARS = 150;

function tableWords(table: Table): string {
  const { firstAge, lastAge, selectYears } = tableExtent(table);
  if (table.makeham)
    return `Makeham (a = ${table.makeham.a}, b = ${table.makeham.b}, c = ${table.makeham.c})`;
  const ages = lastAge < 0 ? "" : ` for ${bandWords("age", [firstAge, lastAge])}`;
  const select = selectYears > 0 ? ` with ${counted(selectYears, "select year")}` : "";
  return [
    table.source?.name ?? `typed rates${ages}${select}`,
    table.selectRows === "attained-age" && "select rows by attained age",
    table.fill && "gaps filled geometrically",
  ]
    .filter(Boolean)
    .join(", ");
}

function ultimateAges(tables: readonly Table[]): number[] {
  const extents = tables.map(tableExtent).filter(({ lastAge }) => lastAge >= 0);
  return wholeNumbers(
    Math.min(...extents.map((e) => e.firstAge)),
    Math.max(...extents.map((e) => e.lastAge)),
  );
}

/** The policy years after which rates go by attained age alone: adjustments can lengthen the table's. */
export function selectYears({ table, ultimateOnly, adjustments = [] }: MortalityRule): number {
  const edges = adjustments.map(({ policyYears: [from, to] = [null, null] }) => to ?? (from ?? 0) - 1);
  return Math.min(
    LONGEST_POLICY_YEARS,
    Math.max(ultimateOnly ? 0 : tableExtent(table).selectYears, ...edges),
  );
}

const ultimate: GridKind<MortalityRule> = {
  measure: "ultimate",
  title: "Ultimate mortality, before improvement",
  unit: "rate",
  rowAxis: "age",
  axes: (rules) => curveAxes(ultimateAges(rules.map(({ table }) => table))),
  cells: (rule, axes) => fill(axes, (age) => mortalityCell(rule, age, Infinity)),
};

const select: GridKind<MortalityRule> = {
  measure: "select",
  title: "Select mortality, before improvement",
  unit: "rate",
  rowAxis: "issueAge",
  axes: (rules) => {
    const years = Math.max(...rules.map(selectYears));
    const issueAges = rules.flatMap((rule) => {
      if (selectYears(rule) === 0) return [];
      const { table, ultimateOnly } = rule;
      return table.select && !ultimateOnly ? Object.keys(table.select).map(Number) : ultimateAges([table]);
    });
    const rows = wholeNumbers(Math.min(...issueAges), Math.max(...issueAges));
    return years > 0 ? { rows, columnAxis: "policyYear", columns: wholeNumbers(1, years) } : undefined;
  },
  cells: (rule, axes) => fill(axes, (issueAge, year) => mortalityCell(rule, issueAge + year - 1, year)),
};

/** Only for a scale: one rate at every age needs no picture. */
const improvement: GridKind<MortalityRule> = {
  measure: "improvement",
  title: "Yearly mortality improvement",
  unit: "rate",
  rowAxis: "age",
  axes: (rules) => {
    const scales = rules.map((rule) => rule.improvement?.table?.scale ?? {});
    const ages = scales.flatMap((scale) => Object.keys(scale).map(Number));
    const rows = wholeNumbers(Math.min(...ages), Math.max(...ages));
    const lastYears = scales
      .flatMap((scale) => Object.values(scale))
      .flatMap((rates) => (typeof rates === "number" ? [] : Math.max(...Object.keys(rates).map(Number))));
    if (lastYears.length === 0) return curveAxes(rows);
    const firstYears = rules.flatMap(({ improvement }) => (improvement ? improvement.baseYear + 1 : []));
    const columns = wholeNumbers(Math.min(...firstYears), Math.max(...firstYears, ...lastYears));
    return { rows, columnAxis: "calendarYear", columns };
  },
  cells: (rule, axes) => {
    const firstYear = (rule.improvement?.baseYear ?? 0) + 1;
    return fill(axes, (age, year) => tidied(improvementCell(rule, age, axes.columnAxis ? year : firstYear)));
  },
};

const xFactorList = listByYear<MortalityRule>(
  { measure: "xFactor", subject: "X factor", unit: "rate", rowAxis: "policyYear" },
  (rule) => rule.xFactors ?? [1],
);

const xFactor: GridKind<MortalityRule> = {
  ...xFactorList,
  axes: (rules) => (rules.some((rule) => rule.xFactors) ? xFactorList.axes(rules) : undefined),
};

/** One term for each pair of bands. */
export function factorTerms(
  list: string,
  words: string,
  adjustments: NonNullable<MortalityRule["adjustments"]>,
): Term[] {
  const factors = new Map<string, Term>();
  for (const adjustment of adjustments) {
    const key = `${list}/${adjustmentAddress(adjustment)}`;
    const value = [factors.get(key)?.value, multiple(adjustment.factor)].filter(Boolean).join(" × ");
    factors.set(key, { key, words: `${words} ${adjustmentWords(adjustment)}`, value });
  }
  return [...factors.values()];
}

function mortalityTerms(rule: MortalityRule, subject: string): Term[] {
  const { table, ultimateOnly, multiplier = 1, adjustments = [], improvement, xFactors } = rule;
  const pace = improvement?.table
    ? (improvement.table.source?.name ?? "a typed scale")
    : `${percent(improvement?.rate ?? 0)} a year`;
  const name = `${tableWords(table)}${ultimateOnly && table.select ? ", ultimate rates only" : ""}`;
  return [
    { key: "table", words: "table", value: name, subject: `${subject} table` },
    { key: "multiplier", words: "multiplier", value: multiple(multiplier) },
    ...factorTerms("adjustments", "factor", adjustments),
    ...(xFactors ? [{ key: "xFactors", words: "X factors", value: listWords(xFactors, multiple) }] : []),
    ...(improvement ? [`${pace} from ${improvement.baseYear}`] : []).map((value) => ({
      key: "improvement",
      words: "improvement",
      value,
      subject: `${subject} improvement`,
    })),
  ];
}

function improvementChanges(grids: readonly GridChange[]): string[] {
  const moved = grids.flatMap(cellsOf).filter(({ before, after }) => !sameRate(before, after));
  if (moved.length === 0) return [];
  const by = spread(
    moved.map(({ before, after }) => after! - before!),
    basisPoints,
  );
  return [`changes by ${by} a year at ${bandWords("age", [moved[0]!.row, moved.at(-1)!.row])}`];
}

function mortalityOf(key: string, subject: string, noun = "mortality"): Section<MortalityRule> {
  const titled = (grid: GridKind<MortalityRule>): GridKind<MortalityRule> => ({
    ...grid,
    title: grid.title.replace("mortality", noun),
  });
  return {
    key,
    subject,
    grids: [...[ultimate, select, improvement].map(titled), xFactor],
    terms: (rule) => mortalityTerms(rule!, subject),
    phrases: (grids) => {
      const of = (...measures: Measure[]): GridChange[] =>
        grids.filter(({ measure }) => measures.includes(measure));
      return [
        ...changesByAge(of("ultimate", "select")).map((change) => ({ subject, change })),
        ...improvementChanges(of("improvement")).map((change) => ({
          subject: `${subject} improvement`,
          change,
        })),
        ...changesByYear(of("xFactor")),
      ];
    },
  };
}

export const mortalitySection = mortalityOf("mortality", "mortality");
export const cashValueSection = mortalityOf("cashValues", "cash value mortality");
export const renewalSection = mortalityOf("renewalRates", "renewal rate", "renewal rate");

const incidence: GridKind<MorbidityRule> = {
  measure: "incidence",
  title: "Claim incidence",
  unit: "rate",
  rowAxis: "age",
  axes: (rules) => curveAxes(ultimateAges(rules.map((rule) => rule.incidence))),
  cells: (rule, axes) =>
    fill(axes, (age) => {
      const { lastAge } = tableExtent(rule.incidence);
      const hasRate = mortalityCell({ table: rule.incidence }, Math.min(age, lastAge), Infinity) >= 0;
      return hasRate ? incidenceRate(rule, age, 0) : undefined;
    }),
};

export const morbiditySection: Section<MorbidityRule> = {
  key: "morbidity",
  subject: "morbidity",
  grids: [
    incidence,
    listByYear(
      { measure: "recovery", subject: "recovery rate", unit: "rate", rowAxis: "claimYear" },
      (rule) => rule.recovery,
    ),
  ],
  terms: (rule) => [
    {
      key: "incidence",
      words: "incidence table",
      value: tableWords(rule!.incidence),
      subject: "incidence table",
    },
    { key: "multiplier", words: "multiplier", value: multiple(rule!.multiplier ?? 1) },
    { key: "recovery", words: "recovery", value: listWords(rule!.recovery) },
    {
      key: "claimantMortality",
      words: "claimant mortality",
      value: multiple(rule!.claimantMortality ?? 1),
      subject: "claimant mortality",
    },
  ],
  phrases: (grids) => [
    ...changesByAge(grids.filter(({ measure }) => measure === "incidence")).map((change) => ({
      subject: "claim incidence",
      change,
    })),
    ...changesByYear(grids.filter(({ measure }) => measure === "recovery")),
  ],
};
