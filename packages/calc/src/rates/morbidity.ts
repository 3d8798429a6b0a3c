import type { MorbidityRule } from "../documents/model.js";
import { rateTableOf, tableRate } from "./rate-table.js";

/** The yearly rate of new claims in a policy year (from 0). Past its last age the table's last rate goes on. */
export function incidenceRate(rule: MorbidityRule, issueAge: number, year: number): number {
  const table = rateTableOf(rule.incidence);
  const published =
    table.lastAge >= 0 && issueAge + year > table.lastAge
      ? table.ultimate[table.lastAge]!
      : tableRate(table, "ultimate", issueAge, year);
  return Math.min(1, published * (rule.multiplier ?? 1));
}
