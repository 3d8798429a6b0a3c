import { z } from "zod";
import { InputError } from "../base/input-error.js";
import type { Cell } from "../cash-flows/cell.js";
import { policyCell } from "../cash-flows/policy-cell.js";
import { PresentValues } from "../cash-flows/present-values.js";
import { withWorkspace } from "../cash-flows/workspace.js";
import { METHODS } from "../documents/methods.js";
import { parseWith } from "../documents/parse-with.js";
import type { PolicyReserves } from "../methods/method-types.js";
import { priceCell } from "../quotes/premiums.js";
import { netPremiumYears, ratioSteps, reserveByYearSteps } from "./by-year-steps.js";
import type { QuoteRequest } from "../quotes/quote-types.js";
import { type Working, workingOf } from "../quotes/working.js";
import type { Explanation, ReserveWorking } from "./explanation-types.js";
import { matchedRules } from "./matched-rules.js";
import { notesOn } from "./notes.js";
import { periodsOf } from "./periods.js";
import { chargedStep, grossPremiumSteps, levelPremiumSteps, netPremiumSteps } from "./premium-steps.js";
import { reserveSteps } from "./reserve-steps.js";
import { Worksheet } from "./worksheet.js";
import { yearRates } from "./year-rates.js";

const optionsSchema = z.strictObject({
  /** Explains the reserve at this policy month too: 120 is the tenth anniversary. */
  month: z.int().min(0).optional(),
  /** A line for each month, in place of each year. */
  monthly: z.boolean().optional(),
});
export type ExplainOptions = z.infer<typeof optionsSchema>;

/** The rules, rates and arithmetic behind a quote. */
export function explain(request: QuoteRequest, options: ExplainOptions = {}): Explanation {
  const { month, monthly = false } = parseWith(optionsSchema, options);
  const { policy } = request;
  const working = workingOf(request, month === undefined ? [] : [month]);
  if (month !== undefined && month > working.coverMonths) {
    throw InputError.at(
      "month",
      `Cover ends at month ${working.coverMonths}. Ask for a month from 0 to that.`,
    );
  }
  return withWorkspace((workspace) => {
    const given = policyCell(request, policy, workspace);
    const { byYear } = priceCell(given, policy);
    const cell = byYear?.cell ?? given;
    const sheet = new Worksheet();
    if (byYear) {
      levelPremiumSteps(sheet, cell, working);
      ratioSteps(sheet, byYear);
    } else netPremiumSteps(sheet, cell, policy, working);
    const net = sheet.take();
    grossPremiumSteps(sheet, given, policy, working);
    const gross = sheet.take();
    return {
      method: cell.basis.method,
      rules: matchedRules(cell),
      notes: notesOn(cell),
      rates: yearRates(cell, policy.sumAssured),
      periods: periodsOf(new PresentValues(cell, 0), policy.sumAssured, monthly),
      netPremiumSteps: net,
      ...(byYear && { netPremiums: netPremiumYears(byYear) }),
      grossPremiumSteps: gross,
      reserve: month === undefined ? null : reserveWorking(sheet, cell, request, working, monthly, byYear),
      warnings: working.premiums.warnings,
    };
  });
}

function reserveWorking(
  sheet: Worksheet,
  cell: Cell,
  { policy }: QuoteRequest,
  working: Working,
  monthly: boolean,
  byYear: PolicyReserves | undefined,
): ReserveWorking {
  const { premiums, values } = working;
  const { month, deficiency, cashValue } = values[0]!;
  const { sumAssured } = policy;
  const pv = new PresentValues(cell, month);
  const periods = periodsOf(pv, sumAssured, monthly);
  chargedStep(sheet, cell, policy, working);
  if (byYear) {
    const holds = reserveByYearSteps(sheet, byYear, { month, mean: false });
    return { month, periods, steps: sheet.take(), ...(holds && { holds }) };
  }
  reserveSteps(sheet, pv, { sumAssured, premiums, floored: METHODS[premiums.method].floored });
  if (METHODS[premiums.method].hasDeficiency) {
    sheet.work("Deficiency reserve", "D", `max(0, {V′(${month})} − {V(${month})})`, deficiency);
  }
  if (cell.cashValues) sheet.read("Cash value", "CV", "the rates, linear between anniversaries", cashValue);
  return { month, periods, steps: sheet.take() };
}
