import { type Basis, type InterestRule, listed, namedCurveWords, spotRate, termWords } from "@basisbook/calc";
import { capitalised } from "../segments/segment-words.js";
import type { GridChange } from "./diff.js";
import { basisPoints, percent, sameRate, spread, termSpan, tidied } from "./figures.js";
import { cellsOf, curveAxes, fill, type Section, wholeNumbers } from "./section.js";

/** Enough points to draw a flat rate. */
const FLAT_TERMS = [1, 5, 10, 20, 30];
const LONGEST_TERM_DRAWN = 150;
const MAX_TERMS_NAMED = 3;

const termsOf = ({ spot = {} }: InterestRule): number[] => Object.keys(spot).map(Number);
const ascending = (terms: readonly number[]): number[] => [...new Set(terms)].sort((a, b) => a - b);

/** It names a curve whose rates are not at hand: they depend on the date. */
const isOnlyNamed = ({ curve, spot }: InterestRule): boolean => curve !== undefined && !spot;

function curveWords(rule: InterestRule): string {
  if (rule.curve !== undefined) return namedCurveWords({ ...rule, at: rule.at ?? rule.date });
  if (rule.rate !== undefined) return percent(rule.rate);
  const terms = ascending(termsOf(rule));
  const points = (terms.length > 6 ? [terms[0]!, terms.at(-1)!] : terms).map(
    (term) => `${percent(tidied(spotRate(rule, term)))} at ${termWords(term)}`,
  );
  return `${rule.source?.name ?? "a curve"} (${points.join(terms.length > 6 ? " … " : ", ")})`;
}

/** Speaks of the terms that the curves give, unless only the rates between them moved. */
function curveChange(grid: GridChange, before: InterestRule, after: InterestRule): string {
  if (before.rate !== undefined && after.rate !== undefined)
    return `${curveWords(before)} → ${curveWords(after)}`;
  if (before.rate !== undefined || after.rate !== undefined)
    return `changes from ${curveWords(before)} to ${curveWords(after)}`;
  const given = new Set([...termsOf(before), ...termsOf(after)]);
  const all = cellsOf(grid).map(({ row, before, after }) => ({ term: row, before: before!, after: after! }));
  const hasMoved = (rate: (typeof all)[number]): boolean => !sameRate(rate.before, rate.after);
  const named = all.filter(({ term }) => given.has(term));
  const moved = (named.some(hasMoved) ? named : all).filter(hasMoved);
  const shifts = moved.map(({ before, after }) => tidied(after - before));
  if (named.every(hasMoved) && new Set(shifts).size === 1) return `${basisPoints(shifts[0]!)} at every term`;
  if (moved.length > MAX_TERMS_NAMED) {
    return `changes by ${spread(shifts, basisPoints)} at ${termSpan(moved[0]!.term, moved.at(-1)!.term)}`;
  }
  // An interpolated rate has more digits than anyone reads.
  const write = (rate: number): string => percent(Number(rate.toPrecision(6)));
  return listed(
    moved.map((rate) => `${write(rate.before)} → ${write(rate.after)} at ${termWords(rate.term)}`),
    "and",
  );
}

function curves(key: string, subject: string): Section<InterestRule> {
  return {
    key,
    subject,
    grids: [
      {
        measure: "spot",
        title: capitalised(`${subject} by term`),
        unit: "rate",
        rowAxis: "term",
        axes: (rules) => {
          if (rules.some(isOnlyNamed)) return undefined;
          const given = rules.flatMap(termsOf);
          const longest = Math.min(LONGEST_TERM_DRAWN, Math.max(...given, ...FLAT_TERMS));
          return curveAxes(
            given.length > 0 ? ascending([...given, ...wholeNumbers(1, longest)]) : FLAT_TERMS,
          );
        },
        cells: (rule, axes) => fill(axes, (term) => tidied(spotRate(rule, term))),
      },
    ],
    terms: (rule) => [
      { key: "rate", words: "rate", value: curveWords(rule!) },
      ...(rule!.spot
        ? [{ key: "between", words: "interpolation", value: rule!.between ?? "log-linear" }]
        : []),
    ],
    phrases: ([grid], before, after) => {
      const [was, is] = [curveWords(before!), curveWords(after!)];
      if (!grid || before!.curve !== after!.curve)
        return was === is ? [] : [{ subject, change: `changes from ${was} to ${is}` }];
      const [from, to] = [before!, after!].map(({ spot, between = "log-linear" }) => spot && between);
      return [
        ...(from && to && from !== to
          ? [{ subject: `${subject} interpolation`, change: `${from} → ${to}` }]
          : []),
        ...(grid.changedCells > 0 ? [{ subject, change: curveChange(grid, before!, after!) }] : []),
      ];
    },
  };
}

/** What a method calls the rate that is fixed at issue. */
export function interestSection(method: Basis["method"] | undefined): Section<InterestRule> {
  if (method === undefined || method === "best-estimate") return curves("interest", "interest rate");
  return curves("interest", method === "ldti" ? "locked-in rate" : "valuation rate");
}

export const currentInterestSection = curves("currentInterest", "current rate");
export const spotSection = curves("spot", "spot rate");
