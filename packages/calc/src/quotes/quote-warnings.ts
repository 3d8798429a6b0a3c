import { LIMITS } from "../base/limits.js";
import type { Cell } from "../cash-flows/cell.js";
import { type Method, METHODS } from "../documents/methods.js";
import { isLife } from "../documents/product-kinds.js";
import { RULE_SECTIONS } from "../documents/sections.js";
import { conditionsOf, meets, valueOn, WHEN_DIMENSIONS } from "../documents/when.js";
import { lapseRate } from "../rates/lapse.js";
import { isUnloaded } from "./gross-premium.js";
import type { ValuationPremiums } from "./valuation-premiums.js";
import type { Basis } from "../documents/model.js";
import type { Premiums } from "./quote-types.js";

/** What a cell takes its mortality table to mean, beyond what the table says. */
export function tableLimits({ rules, cover, cashValues }: Cell): (keyof typeof LIMITS)[] {
  const { table, ultimateOnly } = rules.mortality;
  const limits: (keyof typeof LIMITS)[] = cover.closed || cashValues?.closed ? ["closedTable"] : [];
  if (table.source?.selectRowsInDoubt && !table.selectRows && !ultimateOnly) limits.push("selectRows");
  return limits;
}

/** What a basis states that its method makes no use of. */
export function unusedParts({ basis }: Cell): (keyof typeof LIMITS)[] {
  return METHODS[basis.method].termOnly && basis.lapse?.length ? ["unusedLapses"] : [];
}

/** What statutory reserves on some methods leave out, whatever the policies. */
export function statutoryLimits(methods: readonly Method[]): string[] {
  const own = [...new Set(methods)].sort().flatMap((method) => METHODS[method].limit ?? []);
  const level = methods.length === 0 || methods.some((method) => !METHODS[method].limit);
  const formula = own.length ? LIMITS.formulaReservesBesideTerm : LIMITS.formulaReserves;
  return [...(level ? [formula] : []), ...own.map((limit) => LIMITS[limit])];
}

/** The limits of the reserving method that affect a cell. Only level methods' `premiums` add any. */
export function methodLimits(cell: Cell, premiums: ValuationPremiums | undefined): (keyof typeof LIMITS)[] {
  const { basis, contract, cover } = cell;
  const limits = [...tableLimits(cell), ...unusedParts(cell)];
  if (cell.rules.mortality.xFactors) limits.push(basis.method === "xxx" ? "xFactors" : "unusedXFactors");
  if (premiums?.closed && !limits.includes("closedTable")) limits.push("closedTable");
  if (contract.kind === "whole-life" && !cover.endsInDeath) limits.push("wholeLifeTerm");
  if (contract.kind === "disability-income" && premiums?.modification) limits.push("preliminaryTerm");
  if (basis.method === "crvm" && isLife(contract.kind) && cover.canLapse) {
    const years = cover.lapseRule?.rates ?? [0];
    if (years.some((_, year) => lapseRate(cover.lapseRule, year, cell.stress, cell.rules.lapseMargin) > 0))
      limits.push("crvmLapses");
  }
  return limits;
}

/** A rule that is passed over only because the policy leaves a field out may be the one that was meant. */
export function omissionWarnings({ basis, life }: Cell): string[] {
  const passedOver = new Map<string, Set<string>>();
  for (const section of RULE_SECTIONS) {
    if (section === "lapse" && METHODS[basis.method].termOnly) continue;
    for (const { when } of basis[section] ?? []) {
      const [unmet, another] = conditionsOf(when).filter((condition) => !meets(condition, life));
      if (!unmet) break;
      if (another || valueOn(unmet, life) !== undefined) continue;
      const field = unmet.key === "attributes" ? unmet.label : WHEN_DIMENSIONS[unmet.key].field;
      passedOver.set(field, (passedOver.get(field) ?? new Set<string>()).add(section));
    }
  }
  return [...passedOver].map(
    ([field, sections]) =>
      `The policy gives no ${field}, so rules for ${[...sections].join(", ")} that name one were passed over.`,
  );
}

export function quoteWarnings(
  cell: Cell,
  premiums: ValuationPremiums,
  further: Iterable<keyof typeof LIMITS> = [],
): string[] {
  const { method } = cell.basis;
  const limits = new Set([...methodLimits(cell, premiums), ...further]);
  if (method === "ldti") limits.add("gaap");
  const isStatute = method === "crvm" || METHODS[method].termOnly;
  return [
    ...omissionWarnings(cell),
    ...[...limits].map((limit) => LIMITS[limit]),
    ...(isStatute ? statutoryLimits([method]) : []),
  ];
}

export const UNLOADED =
  "The gross premium equals the net premium, because its basis has no pricing section and no expenses for this policy. It needs expenses, or pricing with a load or a profit.";

/** For the basis that sets a gross premium. */
export function unpricedWarnings({ pricing }: Basis, { buildUp }: Pick<Premiums, "buildUp">): string[] {
  return isUnloaded(pricing, buildUp.acquisition, buildUp.maintenance, buildUp.commission) ? [UNLOADED] : [];
}
