import { allFinite } from "../base/finite.js";
import { placed } from "../base/input-error.js";
import { LIMITS } from "../base/limits.js";
import { type Cells, findCells, splitCells } from "../portfolio/cells.js";
import { policyColumnsOf } from "../portfolio/policy-columns-builder.js";
import { lifeAt, NO_PREMIUM, type PolicyColumns } from "../portfolio/policy-columns.js";
import { namingPolicy } from "../portfolio/policy-error.js";
import { requireAttributes, variantsOf } from "../portfolio/variants.js";
import { rulesIn } from "../documents/sections.js";
import { METHODS } from "../documents/methods.js";
import type { RenewalStreams } from "../cash-flows/contract-flows.js";
import type { Stream } from "../cash-flows/stream.js";
import { chargesNet, roundedGrossPremium, type Tariff, tariffOf } from "../quotes/gross-premium.js";
import { omissionWarnings, tableLimits, UNLOADED, unusedParts } from "../quotes/quote-warnings.js";
import type { Cell } from "../cash-flows/cell.js";
import { flowsFromIssue } from "../cash-flows/present-values.js";
import { policyCell } from "../cash-flows/policy-cell.js";
import { withWorkspace, type Workspace } from "../cash-flows/workspace.js";
import { Ledger } from "./ledger.js";
import type { ProjectedMonth, Projection, ProjectionRequest } from "./projection-types.js";

type Ledgers = Readonly<Record<"premiums" | "benefits" | "expenses" | "commissions", Ledger>>;

/** Cash flows are linear in these three, so the policies of a cell are projected as one. */
type Totals = Readonly<Record<"count" | "sumAssured" | "premiums", Float64Array>>;

/** By cell. The rows are read in the file's order, which is several times quicker than cell by cell. */
function totalsOf(
  policies: PolicyColumns,
  { cellOfRow, firstRows }: Cells,
  tariffs: readonly Tariff[],
): Totals {
  const { count, sumAssured, annualPremium } = policies;
  const byCell = (): Float64Array => new Float64Array(firstRows.length);
  const totals = { count: byCell(), sumAssured: byCell(), premiums: byCell() };
  for (let row = 0; row < cellOfRow.length; row++) {
    const cell = cellOfRow[row]!;
    const given = annualPremium[row]!;
    const premium = given === NO_PREMIUM ? roundedGrossPremium(tariffs[cell]!, sumAssured[row]!) : given;
    totals.count[cell]! += count[row]!;
    totals.sumAssured[cell]! += count[row]! * sumAssured[row]!;
    totals.premiums[cell]! += count[row]! * premium;
  }
  return totals;
}

function unpricedCells({ annualPremium }: PolicyColumns, { cellOfRow, firstRows }: Cells): Uint8Array {
  const unpriced = new Uint8Array(firstRows.length);
  for (let row = 0; row < cellOfRow.length; row++) {
    if (annualPremium[row] === NO_PREMIUM) unpriced[cellOfRow[row]!] = 1;
  }
  return unpriced;
}

/** Cells that differ only in fields that no rule looks at, such as sex on a unisex table. */
interface Alike {
  readonly cell: Cell;
  readonly numbers: number[];
}

const MAX_IN_BATCH = 160;

const sameFlows = (a: Cell, b: Cell): boolean =>
  a.cover === b.cover &&
  a.discounting === b.discounting &&
  a.expenses === b.expenses &&
  a.renewal === b.renewal &&
  a.contract.premiumsPerYear === b.contract.premiumsPerYear;

/** The cells in batches that fit in the workspace. Each is good until the next is asked for. */
function* batchesOf(
  count: number,
  cellAt: (number: number) => Cell,
  workspace: Workspace,
): Generator<Alike[]> {
  for (let number = 0; number < count;) {
    workspace.clear();
    const batch: Alike[] = [];
    for (; number < count && batch.length < MAX_IN_BATCH; number++) {
      const cell = cellAt(number);
      const known = batch.find((alike) => sameFlows(alike.cell, cell));
      if (known) known.numbers.push(number);
      else batch.push({ cell, numbers: [number] });
    }
    yield batch;
  }
}

function post(ledgers: Ledgers, { cell, numbers }: Alike, totals: Totals): void {
  const { discounting, expenses } = cell;
  const { premiumsPerYear } = cell.contract;
  const total = (byCell: Float64Array): number => numbers.reduce((sum, number) => sum + byCell[number]!, 0);
  const [count, premiums] = [total(totals.count), total(totals.premiums)];
  const flows = flowsFromIssue(cell.cover);
  ledgers.premiums.post(flows.premiums(premiumsPerYear), premiums, discounting);
  ledgers.benefits.post(flows.expected.benefits, total(totals.sumAssured), discounting);
  ledgers.commissions.post(flows.commissions(premiumsPerYear, expenses), premiums, discounting);
  ledgers.expenses.post(flows.expenses(premiumsPerYear, expenses), count, discounting);
  ledgers.expenses.postAtIssue(count * (expenses?.atIssue ?? 0), discounting);
  if (!cell.renewal) return;
  const postRenewals = (ledger: Ledger, { rates, fee }: RenewalStreams<Stream>): void => {
    ledger.post(rates, total(totals.sumAssured), discounting);
    ledger.post(fee, count * cell.contract.policyFee, discounting);
  };
  postRenewals(ledgers.premiums, flows.renewals(premiumsPerYear, cell.renewal));
  postRenewals(ledgers.commissions, flows.renewalCommissions(premiumsPerYear, cell.renewal, expenses));
}

function hasClaims({ claimDate }: PolicyColumns): boolean {
  for (let row = 0; row < claimDate.length; row++) if (claimDate[row]) return true;
  return false;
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
  const rules = rulesIn([request.basis], [request.product]);
  if (!single) requireAttributes(policies, rules);
  const cells = splitCells(findCells(policies), variantsOf(policies, rules));
  const { firstRows } = cells;
  const unpriced = unpricedCells(policies, cells);
  const naming = <T>(number: number, work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw single ? error : namingPolicy(error, policies, firstRows[number]!);
    }
  };

  let last = 0;
  withWorkspace((workspace) => {
    const cellAt = (number: number): Cell =>
      naming(number, () => policyCell(request, lifeAt(policies, firstRows[number]!), workspace));
    const tariffs = new Array<Tariff>(firstRows.length);
    let batches = 0;
    let latest: Alike[] = [];
    for (latest of batchesOf(firstRows.length, cellAt, workspace)) {
      batches += 1;
      for (const { cell, numbers } of latest) {
        const first = numbers.find((number) => unpriced[number]);
        if (first === undefined) continue;
        const tariff = naming(first, () =>
          placed(
            () => "basis",
            () => tariffOf(cell),
          ),
        );
        if (chargesNet(tariff))
          warnings.add(single ? UNLOADED : UNLOADED.replace("this policy", "some policies"));
        for (const number of numbers) tariffs[number] = tariff;
      }
    }
    const totals = totalsOf(policies, cells, tariffs);
    // A single batch is still in the workspace. More than one must be worked out again.
    for (const batch of batches === 1 ? [latest] : batchesOf(firstRows.length, cellAt, workspace)) {
      for (const alike of batch) {
        const { cell, numbers } = alike;
        post(ledgers, alike, totals);
        last = Math.max(last, cell.cover.months);
        if (numbers[0] === 0) for (const warning of omissionWarnings(cell)) warnings.add(warning);
        for (const limit of [...tableLimits(cell), ...unusedParts(cell)]) warnings.add(LIMITS[limit]);
      }
    }
  });
  const { method } = request.basis;
  if (METHODS[method].termOnly) {
    warnings.add(
      `A projection on the method ${method} has no lapses, and is on the basis's own rates and timing: what the method prescribes is for reserves alone.`,
    );
  }
  if (hasClaims(policies)) {
    warnings.add("A projection starts every policy at issue, active, so claim dates play no part in it.");
  }
  return { months: monthsOf(ledgers, last), warnings: [...warnings] };
}
