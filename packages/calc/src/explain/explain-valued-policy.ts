import { z } from "zod";
import type { Model } from "../documents/model.js";
import { parseWith } from "../documents/parse-with.js";
import { InputError } from "../base/input-error.js";
import { LIMITS } from "../base/limits.js";
import { monthlyAnniversaries, packDate } from "../portfolio/dates.js";
import { policyAt, type PolicyRecord } from "../portfolio/policy-columns.js";
import { priceCell, tariffPremiums } from "../quotes/premiums.js";
import { statutoryLimits } from "../quotes/quote-warnings.js";
import { netPremiumYears, ratioSteps } from "./by-year-steps.js";
import { workingOf } from "../quotes/working.js";
import { basisFor, productIn } from "../documents/purposes.js";
import { discountingOf } from "../cash-flows/discounting.js";
import { ACTIVE } from "../cash-flows/flows.js";
import { PresentValues } from "../cash-flows/present-values.js";
import { policyCell } from "../cash-flows/policy-cell.js";
import { withWorkspace } from "../cash-flows/workspace.js";
import type { GaapCohort, PolicyValue } from "../valuation/valuation-types.js";
import { valueByPolicy } from "../valuation/value.js";
import { gaapSteps, solvencySteps, statutoryByYearSteps, statutorySteps } from "./book-steps.js";
import type { Explanation, ReserveWorking } from "./explanation-types.js";
import { matchedRules } from "./matched-rules.js";
import { notesOn } from "./notes.js";
import { periodsOf } from "./periods.js";
import { netPremiumSteps } from "./premium-steps.js";
import { Worksheet } from "./worksheet.js";
import { yearRates } from "./year-rates.js";

const optionsSchema = z.strictObject({
  book: z.enum(["statutory", "gaap", "solvency"]).default("statutory"),
  monthly: z.boolean().default(false),
});
type Options = z.input<typeof optionsSchema>;

/** One row of a valuation, with what it was valued on. */
export interface ValuedPolicy {
  readonly policy: PolicyRecord;
  readonly value: PolicyValue;
  readonly cohorts: readonly GaapCohort[];
  readonly date: string;
}

const NOT_VALUED = { "not-yet-issued": "is issued after", "past-term": "is past its term at" };
const LIMITS_OF = { gaap: [LIMITS.gaap], solvency: [LIMITS.solvency] };

/** The working behind one policy's figures in one book of a valuation. */
export function explainPolicyValue(
  model: Model,
  { policy, value, cohorts, date }: ValuedPolicy,
  options: Options = {},
): Explanation {
  const { book, monthly } = parseWith(optionsSchema, options);
  if (value.status !== "valued") {
    throw InputError.at(
      "policy",
      `Policy ${policy.id} ${NOT_VALUED[value.status]} ${date}, so it has no reserve.`,
    );
  }
  const product = productIn(model, value.product);
  const basis = basisFor(model, product, book);
  const own = policy.annualPremium;
  const charged =
    own ?? tariffPremiums({ basis: basisFor(model, product, "pricing"), product, policy }).premiumCharged;
  const request = { basis, product, policy: { ...policy, annualPremium: charged } };
  const working = workingOf(request, []);
  const claimed = policy.claimDate
    ? monthlyAnniversaries(packDate(policy.claimDate, "claimDate"), packDate(date, "date")) - 1
    : ACTIVE;

  return withWorkspace((workspace) => {
    const given = policyCell(request, policy, workspace);
    const byYear = book === "statutory" ? priceCell(given, request.policy).byYear : undefined;
    const cell = byYear?.cell ?? given;
    const claimMonths = cell.cover.morbidity ? claimed : ACTIVE;
    const lockedIn =
      book === "statutory"
        ? new PresentValues(cell, value.month, claimMonths)
        : PresentValues.atDate(cell, value.month, claimMonths);
    const current = basis.currentInterest
      ? PresentValues.atDate(cell, value.month, claimMonths, discountingOf(basis.currentInterest))
      : lockedIn;
    const sheet = new Worksheet();
    const whence =
      own === undefined
        ? "the gross premium on the pricing basis, to the cent"
        : "the policy's yearly premium";
    sheet.read("Premium charged", "H", whence, charged);
    const chargedStep = sheet.take();
    if (byYear) ratioSteps(sheet, byYear);
    else if (book === "statutory") netPremiumSteps(sheet, cell, request.policy, working);
    const net = sheet.take();

    const explained = { policy, value, premiums: working.premiums, lockedIn, current };
    sheet.read("Policies in this row", "n", "the policy file", policy.count ?? 1);
    let holds: ReserveWorking["holds"];
    if (byYear) holds = statutoryByYearSteps(sheet, explained, byYear);
    else if (book === "statutory") statutorySteps(sheet, explained);
    else if (book === "solvency") solvencySteps(sheet, explained);
    else
      gaapSteps(
        sheet,
        explained,
        cohorts.find(
          ({ product: code, issueYear }) => code === value.product && issueYear === value.issueYear,
        )!,
      );

    const onClaim = claimMonths === ACTIVE ? "" : `, with ${claimMonths} months of claim completed`;
    return {
      method: basis.method,
      rules: matchedRules(cell, book !== "statutory"),
      notes: [
        `Issued on ${policy.issueDate} at age ${policy.issueAge} for ${policy.sumAssured.toLocaleString("en-US")}, the policy stands at month ${value.month} on ${date}${onClaim}. That is its next monthly anniversary, so a payment due on the date counts as made.`,
        ...notesOn(cell),
        ...(lockedIn.share < 1
          ? [
              `The policy has yet to face the shock lapse, so its values are for the ${Number((100 * lockedIn.share).toPrecision(10))}% expected to stay.`,
            ]
          : []),
      ],
      rates: yearRates(cell, policy.sumAssured),
      periods: book === "statutory" ? periodsOf(new PresentValues(cell, 0), policy.sumAssured, monthly) : [],
      netPremiumSteps: net,
      ...(byYear && { netPremiums: netPremiumYears(byYear) }),
      grossPremiumSteps: [],
      reserve: {
        month: value.month,
        periods: periodsOf(book === "solvency" ? current : lockedIn, policy.sumAssured, monthly),
        steps: [...chargedStep, ...sheet.take()],
        ...(holds && { holds }),
      },
      warnings: [
        ...new Set([
          ...working.premiums.warnings,
          ...(book === "statutory" ? statutoryLimits([basis.method]) : LIMITS_OF[book]),
        ]),
      ],
    };
  });
}

/** Values the portfolio, since a GAAP liability rests on the policy's whole cohort, and explains one row of it. */
export function explainValuedPolicy(
  request: Omit<Parameters<typeof valueByPolicy>[0], "shock" | "massLapse">,
  { id, ...options }: Options & { readonly id: string },
): Explanation {
  const { valuation, policies } = valueByPolicy(request);
  let row = 0;
  for (const value of policies) {
    if (value.id === id) {
      const valued = {
        policy: policyAt(request.policies, row),
        value,
        cohorts: valuation.gaap.cohorts,
        date: request.date,
      };
      return explainPolicyValue(request.model, valued, options);
    }
    row += 1;
  }
  throw InputError.at("policy", `No policy has the id "${id}". Write it as the policy file does.`);
}
