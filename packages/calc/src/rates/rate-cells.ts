import type { MortalityRule } from "../documents/model.js";
import type { Table } from "../documents/table.js";
import { inBand } from "../documents/when.js";
import { improvementFactorOf } from "./improvement.js";
import { rateTableOf, selectRowAge, tablePart } from "./rate-table.js";

// Rates one cell at a time, to draw and compare them. Where a life's rates are refused, a cell is NaN.

export function tableExtent(table: Table): { firstAge: number; lastAge: number; selectYears: number } {
  const { firstAge, lastAge, selectYears } = rateTableOf(table);
  return { firstAge, lastAge, selectYears };
}

/**
 * A standard life's final rate at an attained age in a policy year (from 1). A policy year of Infinity gives the
 * ultimate rate. Without a calendar year, it is before improvement.
 */
export function mortalityCell(
  rule: MortalityRule,
  age: number,
  policyYear: number,
  calendarYear?: number,
): number {
  const table = rateTableOf(rule.table);
  const year = policyYear - 1;
  const isSelect =
    year < table.selectYears && tablePart(table, age - year, year, rule.ultimateOnly) === "select";
  const published = isSelect
    ? table.select![selectRowAge(table, age - year, year)]?.[year]
    : table.ultimate[age];
  let factor = rule.multiplier ?? 1;
  for (const adjustment of rule.adjustments ?? []) {
    if (inBand(adjustment.ages, age) && inBand(adjustment.policyYears, policyYear))
      factor *= adjustment.factor;
  }
  if (rule.improvement && calendarYear !== undefined)
    factor *= improvementFactorOf(rule.improvement)(age, calendarYear);
  return published === 1 ? 1 : Math.min(1, (published ?? NaN) * factor);
}

/** The fall in mortality at an age during a calendar year: 0 up to the base year. */
export function improvementCell({ improvement }: MortalityRule, age: number, year: number): number {
  if (!improvement) return 0;
  const factor = improvementFactorOf(improvement);
  return 1 - factor(age, year) / factor(age, year - 1);
}
