import { allFinite } from "../finite.js";
import { placed } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { findCells, rowsByCell } from "../portfolio/cells.js";
import { policyColumnsOf } from "../portfolio/policy-columns-builder.js";
import { lifeAt, NO_PREMIUM, type PolicyColumns } from "../portfolio/policy-columns.js";
import { namingPolicy } from "../portfolio/policy-error.js";
import { roundedGrossPremium, type Tariff, tariffOf } from "../quotes/gross-premium.js";
import { omissionWarnings, reachesClosingYear } from "../quotes/quote-warnings.js";
import type { Cell } from "../timeline/cell.js";
import { flowsFromIssue } from "../timeline/outlook.js";
import { policyCell } from "../timeline/policy-cell.js";
import { withWorkspace } from "../timeline/workspace.js";
import { Ledger } from "./ledger.js";
import type { ProjectedMonth, Projection, ProjectionRequest } from "./projection-types.js";

type Ledgers = Readonly<Record<"premiums" | "benefits" | "expenses" | "commissions", Ledger>>;

/** Cash flows are linear in these three, so the policies of a cell are projected as one. */
function totalsOf(
  cell: Cell,
  policies: PolicyColumns,
  rows: Uint32Array,
): Record<"count" | "sumAssured" | "premiums", number> {
  let tariff: Tariff | undefined;
  let [count, sumAssured, premiums] = [0, 0, 0];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    let premium = policies.annualPremium[row]!;
    if (premium === NO_PREMIUM) {
      tariff ??= placed(
        () => "basis",
        () => tariffOf(cell),
      );
      premium = roundedGrossPremium(tariff, policies.sumAssured[row]!);
    }
    count += policies.count[row]!;
    sumAssured += policies.count[row]! * policies.sumAssured[row]!;
    premiums += policies.count[row]! * premium;
  }
  return { count, sumAssured, premiums };
}

function post(ledgers: Ledgers, cell: Cell, policies: PolicyColumns, rows: Uint32Array): void {
  const { discounting, expenses } = cell;
  const { premiumsPerYear } = cell.contract;
  const { count, sumAssured, premiums } = totalsOf(cell, policies, rows);
  const flows = flowsFromIssue(cell.cover);
  ledgers.premiums.post(flows.premiums(premiumsPerYear), premiums, discounting);
  ledgers.benefits.post(flows.expected.benefits, sumAssured, discounting);
  ledgers.commissions.post(flows.commissions(premiumsPerYear, expenses), premiums, discounting);
  ledgers.expenses.post(flows.expenses(premiumsPerYear, expenses), count, discounting);
  ledgers.expenses.postAtIssue(count * (expenses?.atIssue ?? 0), discounting);
}

function monthsOf({ premiums, benefits, expenses, commissions }: Ledgers, last: number): ProjectedMonth[] {
  const pvPremiums = premiums.presentValues(last);
  const pvBenefits = benefits.presentValues(last);
  const pvExpenses = expenses.presentValues(last);
  const pvCommissions = commissions.presentValues(last);
  return Array.from({ length: last + 1 }, (_, month) => ({
    month,
    premiums: premiums.paid[month]!,
    benefits: benefits.paid[month]!,
    expenses: expenses.paid[month]!,
    commissions: commissions.paid[month]!,
    pvPremiums: pvPremiums[month]!,
    pvBenefits: pvBenefits[month]!,
    pvExpenses: pvExpenses[month]!,
    pvCommissions: pvCommissions[month]!,
    reserve: allFinite(pvBenefits[month]! + pvExpenses[month]! + pvCommissions[month]! - pvPremiums[month]!),
  }));
}

/** The expected cash flows of a policy, or of many with each one's issue as month 0. */
export function project(request: ProjectionRequest): Projection {
  const single = "policy" in request;
  const policies = single ? policyColumnsOf([{ ...request.policy, id: "1" }]) : request.policies;
  const ledgers = {
    premiums: new Ledger(),
    benefits: new Ledger(),
    expenses: new Ledger(),
    commissions: new Ledger(),
  };
  const warnings = new Set<string>();
  const cells = findCells(policies);
  const { rows, ends } = rowsByCell(cells, [...cells.firstRows.keys()]);
  let last = 0;
  cells.firstRows.forEach((firstRow, index) =>
    withWorkspace((workspace) => {
      try {
        const cell = policyCell(request, lifeAt(policies, firstRow), workspace);
        post(ledgers, cell, policies, rows.subarray(index ? ends[index - 1] : 0, ends[index]));
        last = Math.max(last, cell.cover.months);
        if (index === 0) for (const warning of omissionWarnings(cell)) warnings.add(warning);
        if (reachesClosingYear(cell)) warnings.add(LIMITS.closedTable);
      } catch (error) {
        throw single ? error : namingPolicy(error, policies, firstRow);
      }
    }),
  );
  if (policies.claimDate.some((date) => date !== 0)) {
    warnings.add("A projection starts every policy at issue, active, so claim dates play no part in it.");
  }
  return { months: monthsOf(ledgers, last), warnings: [...warnings] };
}
