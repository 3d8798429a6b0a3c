import { LIMITS } from "../base/limits.js";
import { lapseRate } from "../rates/lapse.js";
import { matchRule } from "../rates/rules.js";
import type { Cell } from "../cash-flows/cell.js";
import { isLife } from "../cash-flows/contract.js";
import type { ValuationPremiums } from "./valuation-premiums.js";

/** What a cell takes its mortality table to mean, beyond what the table says. */
export function tableLimits({ cover, cashValues }: Cell): (keyof typeof LIMITS)[] {
  const { table, ultimateOnly } = cover.mortalityRule;
  const limits: (keyof typeof LIMITS)[] = cover.closed || cashValues?.closed ? ["closedTable"] : [];
  if (table.source?.selectRowsInDoubt && !table.selectRows && !ultimateOnly) limits.push("selectRows");
  return limits;
}

/** The limits of the reserving method that affect a cell. */
export function methodLimits(cell: Cell, premiums: ValuationPremiums): (keyof typeof LIMITS)[] {
  const { basis, contract, cover } = cell;
  const limits = tableLimits(cell);
  if (premiums.closed && !limits.includes("closedTable")) limits.push("closedTable");
  if (contract.kind === "whole-life" && !cover.endsInDeath) limits.push("wholeLifeTerm");
  if (contract.kind === "disability-income" && premiums.modification) limits.push("preliminaryTerm");
  if (basis.method === "crvm" && isLife(contract.kind) && cover.lapses) {
    const years = cover.lapseRule?.rates ?? [0];
    if (years.some((_, year) => lapseRate(cover.lapseRule, year, cell.stress) > 0)) limits.push("crvmLapses");
  }
  return limits;
}

const RULED_SECTIONS = ["mortality", "interest", "lapse", "expenses", "morbidity"] as const;
const OPTIONAL_FIELDS = {
  product: "product",
  sex: "sex",
  riskClass: "riskClass",
  issueYear: "issueYears",
} as const;

/** A rule that is passed over only because the policy leaves a field out may be the one that was meant. */
export function omissionWarnings({ basis, life }: Cell): string[] {
  const warnings: string[] = [];
  for (const [field, key] of Object.entries(OPTIONAL_FIELDS)) {
    if (life[field as keyof typeof OPTIONAL_FIELDS] !== undefined) continue;
    const sections = RULED_SECTIONS.filter((section) => {
      const rules = basis[section] ?? [];
      const matched = matchRule(rules, life);
      return rules
        .slice(0, matched < 0 ? undefined : matched)
        .some(({ when }) => when?.[key] && matchRule([{ when: { ...when, [key]: undefined } }], life) === 0);
    });
    if (sections.length) {
      warnings.push(
        `The policy gives no ${field}, so rules for ${sections.join(", ")} that name one were passed over.`,
      );
    }
  }
  return warnings;
}

export function quoteWarnings(cell: Cell, premiums: ValuationPremiums): string[] {
  const limits = methodLimits(cell, premiums);
  if (cell.basis.method === "crvm") limits.push("formulaReserves");
  if (cell.basis.method === "ldti") limits.push("gaap");
  return [...omissionWarnings(cell), ...limits.map((limit) => LIMITS[limit])];
}
