import type { Cell } from "../cash-flows/cell.js";
import { PresentValues } from "../cash-flows/present-values.js";
import { METHODS } from "../documents/methods.js";
import type { Policy } from "../documents/policy.js";
import { isHealth } from "../documents/product-kinds.js";
import { pricingCell } from "../methods/by-year.js";
import type { Working } from "../quotes/working.js";
import type { Worksheet } from "./worksheet.js";

const FIRST_YEAR = "First-year valuation premium";
const RENEWAL = "Renewal valuation premium";
const CHARGED = "Premium charged";

const addedUp = ({ renewal }: Cell): string => (renewal ? "added up over the level period" : "added up");

/** Leaves P on the sheet. Where premiums renew, B and a have an L for the level period. */
export function levelPremiumSteps(sheet: Worksheet, cell: Cell, { premiums }: Working): void {
  const { pvBenefits, premiumAnnuity, netPremium } = premiums;
  const [benefits, annuity] = symbolsAtIssue(cell);
  sheet.read("PV of benefits", benefits, `the benefit columns, ${addedUp(cell)}`, pvBenefits);
  sheet.read("PV of premiums of 1 a year", annuity, "the premium annuity column, added up", premiumAnnuity);
  sheet.work("Net premium", "P", `{${benefits}} ÷ {${annuity}}`, netPremium);
}

const symbolsAtIssue = ({ renewal }: Cell): [string, string, string, string] =>
  renewal ? ["BL(0)", "aL(0)", "XL(0)", "CL(0)"] : ["B(0)", "a(0)", "X(0)", "C(0)"];

/** Leaves P, α and β on the sheet. */
export function netPremiumSteps(sheet: Worksheet, cell: Cell, policy: Policy, working: Working): void {
  const { firstYearPremium, renewalPremium, method } = working.premiums;
  levelPremiumSteps(sheet, cell, working);
  if (working.modification) return modifiedSteps(sheet, cell, policy, working);

  const capped = METHODS[method].charged === "cap" && policy.annualPremium !== undefined;
  if (capped) chargedStep(sheet, cell, policy, working);
  sheet.work(RENEWAL, "β", capped ? "min({P}, {H})" : "{P}", renewalPremium);
  sheet.work(FIRST_YEAR, "α", "{β}", firstYearPremium);
}

function modifiedSteps(
  sheet: Worksheet,
  cell: Cell,
  { sumAssured }: Policy,
  { premiums, modification }: Working,
): void {
  const { fullPreliminaryTerm, nineteenPay, allowance } = modification!;
  const firstYearAnnuity = new PresentValues(cell, 0).firstYearAnnuity();
  const later = new PresentValues(cell, 12);
  const health = isHealth(cell.contract.kind);
  const whence = health
    ? "the working at month 12"
    : "the sum from year 2 ÷ (its in force × opening discount)";
  sheet.read("The annuity in year 1", "a₁(0)", "year 1 of the premium annuity column", firstYearAnnuity);
  sheet.work(
    "The annuity in later years",
    "aᵣ(0)",
    "{a(0)} − {a₁(0)}",
    premiums.premiumAnnuity - firstYearAnnuity,
  );
  sheet.read("PV of benefits after a year", "B(12)", whence, sumAssured * later.benefits());
  sheet.read("The annuity after a year", "a(12)", whence, later.annuity());

  const final = METHODS[premiums.method].allowance === "full" || health;
  const [alpha, beta] = final ? ["α", "β"] : ["α′", "β′"];
  sheet.work(
    final ? RENEWAL : "Preliminary term: renewal",
    beta,
    "{B(12)} ÷ {a(12)}",
    fullPreliminaryTerm.renewal,
  );
  sheet.work(
    final ? FIRST_YEAR : "Preliminary term: first year",
    alpha,
    `({B(0)} − {${beta}} × {aᵣ(0)}) ÷ {a₁(0)}`,
    fullPreliminaryTerm.firstYear,
  );
  if (final) return;

  if (nineteenPay !== undefined) {
    sheet.read(
      "19-pay life premium",
      "P₁₉",
      "B(12) ÷ a(12) of a 20-pay whole life on this life",
      nineteenPay,
    );
  }
  sheet.work(
    "Expense allowance",
    "E",
    `max(0, ${sheet.has("P₁₉") ? "min({β′}, {P₁₉})" : "{β′}"} − {α′})`,
    allowance,
  );
  sheet.work(RENEWAL, "β", "({B(0)} + {E} × {a₁(0)}) ÷ {a(0)}", premiums.renewalPremium);
  sheet.work(FIRST_YEAR, "α", "{β} − {E}", premiums.firstYearPremium);
}

/** Leaves G and H on the sheet. */
export function grossPremiumSteps(sheet: Worksheet, cell: Cell, policy: Policy, working: Working): void {
  const { load, profit = 0 } = cell.basis.pricing ?? {};
  const { grossPremium } = working.premiums;
  if (load === undefined) {
    const atIssue = new PresentValues(pricingCell(cell), 0);
    const [benefits, annuity, expenses, commissions] = symbolsAtIssue(cell);
    sheet.read("PV of expenses", expenses, `the expenses column, ${addedUp(cell)}`, atIssue.expenses());
    sheet.read(
      "Commission on 1 a year",
      commissions,
      "the commission column, added up",
      atIssue.commissions(),
    );
    sheet.read("Profit margin", "profit", "the basis's pricing", profit);
    sheet.work(
      "Gross premium",
      "G",
      `({${benefits}} × (1 + {profit}) + {${expenses}}) ÷ ({${annuity}} − {${commissions}})`,
      grossPremium,
    );
  } else {
    sheet.read("Load", "load", "the basis's pricing", load);
    sheet.work("Gross premium", "G", "{P} × (1 + {load})", grossPremium);
  }
  if (policy.annualPremium === undefined) chargedStep(sheet, cell, policy, working);
}

/** Puts H on the sheet, unless it is there. */
export function chargedStep(sheet: Worksheet, cell: Cell, policy: Policy, { premiums }: Working): void {
  if (sheet.has("H")) return;
  const instalments = pricingCell(cell).contract.premiumsPerYear;
  if (policy.annualPremium !== undefined)
    return sheet.read(CHARGED, "H", "the policy's yearly premium", policy.annualPremium);
  const rounded = instalments === 1 ? "round({G}, 2)" : `round({G} ÷ ${instalments}, 2) × ${instalments}`;
  sheet.work(CHARGED, "H", instalments === "continuous" ? "{G}" : rounded, premiums.premiumCharged);
}
