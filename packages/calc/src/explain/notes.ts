import type { Cell } from "../cash-flows/cell.js";
import { isAnnuity, isHealth, paysAtMaturity, paysOnDeath } from "../documents/product-kinds.js";

const CLAIMS = {
  "end-of-year": "at the end of the policy year of death",
  "end-of-month": "at the end of the policy month of death",
  "start-of-month": "at the start of the policy month of death",
  "at-death": "at the moment of death",
};
const FREQUENCIES = { 1: "yearly", 2: "half-yearly", 4: "quarterly", 12: "monthly" };

const years = (count: number): string => (count === 1 ? "1 year" : `${count} years`);

/** What a reader needs, beside the yearly rates, to get each line of the working. */
export function notesOn({ contract, cover, expenses, cashValues, renewal, prescribed }: Cell): string[] {
  const { kind, premiumsPerYear, deferralYears, waitingMonths, benefitMonths } = contract;
  const { claims, fractionalAges, lapses, ageAt } = cover.conventions;
  const coverYears = cover.months / 12;
  const often =
    premiumsPerYear === "continuous" ? "continuously" : `${FREQUENCIES[premiumsPerYear]} in advance`;
  return [
    `Cover runs for ${years(coverYears)}${cover.endsInDeath ? ", to the first year whose mortality rate is 1" : ""}.`,
    `Premiums are paid ${often}, for ${years(Math.min(contract.premiumYears, coverYears))}. They are shown as yearly amounts.`,
    renewal &&
      `The premium is level for ${years(contract.levelYears)}. After that it is the sum assured × the year's renewal rate${contract.policyFee ? ` + a fee of ${contract.policyFee}` : ""}. The net and gross premiums are those of the level period alone.`,
    prescribed?.lapses &&
      "VM-20 prescribes the lapses, yearly premiums and claims paid at death, whatever the policy and the basis say.",
    prescribed?.ultimateFrom !== undefined &&
      `From the first break, after ${years(prescribed.ultimateFrom)}, mortality is on ultimate rates.`,
    paysOnDeath(kind) && `The sum assured is paid ${CLAIMS[claims]}.`,
    paysAtMaturity(kind) && "The sum assured is paid to those in force at the end of the term.",
    isAnnuity(kind) &&
      `A year's benefit is paid ${FREQUENCIES[contract.paymentsPerYear as 1 | 2 | 4 | 12]} in ${contract.timing === "due" ? "advance" : "arrears"}${deferralYears ? `, after ${years(deferralYears)}` : ""}.`,
    "A mortality rate is the table's rate times each factor beside it, capped at 1. A table rate of 1 stays 1.",
    `The chance of surviving a fraction u of a year is ${fractionalAges === "udd" ? "1 − u × q" : "(1 − q)^u"}.`,
    ageAt === "month-end" && "The twelfth month of each year takes the first-month rate of the next.",
    isHealth(kind) &&
      `Each month, 1 − (1 − incidence)^(1/12) of the active survivors start a claim. After ${waitingMonths} months on claim, 1/12 of a year's benefit is paid at the end of each month survived${benefitMonths < Infinity ? `, for at most ${benefitMonths} months` : ""}. Claimants pay no premium, and recover monthly in the same way.`,
    cover.canLapse &&
      `Survivors lapse ${lapses === "monthly" ? "at the end of each month, at 1 − (1 − w)^(1/12)" : "at each anniversary"}, but not ${isAnnuity(kind) ? "once the annuity is in payment" : "at the very end of the term"}. They are paid ${cashValues ? "the cash value, which is linear between anniversaries" : "nothing"}.`,
    cover.shockLapse > 0 &&
      "The shock lapse falls at the very end of the level period, after that month's ordinary lapses.",
    expenses?.perPolicy && `Expenses for each policy are paid ${often} for the whole term.`,
  ].filter((note) => typeof note === "string");
}
