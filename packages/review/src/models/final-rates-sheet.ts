import { type Basis, improvementCell, type MortalityRule } from "@basisbook/calc";
import type { ReportCell, ReportSheet } from "@basisbook/formats";
import { tidied } from "../diffs/figures.js";
import { whenAddress } from "../segments/policy-space.js";
import { RATE_SECTION_NAMES, RATE_SECTIONS, type RateKey, type RateRows } from "./final-rates.js";

const KEYS: readonly RateKey[] = ["age", "policy_year", "claim_year", "calendar_year", "term"];

/** The yearly improvement after `year`, until it no longer changes. */
function improvementRows(rule: MortalityRule, ages: readonly number[], year: number): RateRows {
  const scale = Object.values(rule.improvement?.table?.scale ?? {});
  const given = scale.flatMap((rates) =>
    typeof rates === "number" ? [] : Math.max(...Object.keys(rates).map(Number)),
  );
  const last = Math.max(year + 1, rule.improvement!.baseYear + 1, ...given);
  const rows = ages.flatMap((age) =>
    Array.from({ length: last - year }, (_, at) => [
      age,
      year + at + 1,
      tidied(improvementCell(rule, age, year + at + 1)),
    ]),
  );
  return { keys: ["age", "calendar_year"], values: ["improvement"], rows };
}

/**
 * Every rate of a basis, one to a row. Improving mortality is that of `year`, followed by the improvement of later
 * years. As in the basis, a policy takes the first rule of each section that it matches.
 */
export function finalRatesSheet(
  basis: Basis,
  year: number,
): ReportSheet & { readonly rows: readonly ReportCell[][] } {
  const rows = RATE_SECTION_NAMES.flatMap((section) =>
    (RATE_SECTIONS[section].rulesOf(basis) ?? []).flatMap((rule, index) => {
      const rates = RATE_SECTIONS[section].rates(rule, [year, year]);
      const ages = (): number[] => [...new Set(rates.rows.map(([age]) => age!))];
      const later = rates.keys.includes("calendar_year")
        ? [improvementRows(rule as MortalityRule, ages(), year)]
        : [];
      const head = [section, index + 1, whenAddress(rule.when)];
      return [rates, ...later].flatMap(({ keys, values, rows }) =>
        rows.flatMap((row) =>
          values.map((name, at) => [
            ...head,
            ...KEYS.map((key) => row[keys.indexOf(key)] ?? null),
            name,
            row[keys.length + at],
          ]),
        ),
      );
    }),
  );
  return {
    name: "Final rates",
    columns: ["section", "rule", "applies_to", ...KEYS, "name", "value"].map((heading) => ({ heading })),
    rows,
  };
}
