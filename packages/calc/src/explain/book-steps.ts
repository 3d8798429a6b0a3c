import { cashValueAt } from "../cash-flows/cash-values.js";
import { PresentValues, renewalValue } from "../cash-flows/present-values.js";
import { METHODS } from "../documents/methods.js";
import { isLife } from "../documents/product-kinds.js";
import type { PolicyRecord } from "../portfolio/policy-columns.js";
import type { Premiums } from "../quotes/quote-types.js";
import type { GaapCohort, PolicyValue } from "../valuation/valuation-types.js";
import type { PolicyReserves } from "../methods/method-types.js";
import { reserveByYearSteps } from "./by-year-steps.js";
import type { ReserveWorking } from "./explanation-types.js";
import { bestEstimateSteps, reserveSteps } from "./reserve-steps.js";
import type { Worksheet } from "./worksheet.js";

/** A policy at a valuation date. The last steps of each book take their values from `value`, the valuation's own. */
interface ExplainedPolicy {
  readonly policy: PolicyRecord;
  readonly value: PolicyValue;
  readonly premiums: Premiums;
  readonly lockedIn: PresentValues;
  readonly current: PresentValues;
}

export function statutorySteps(
  sheet: Worksheet,
  { policy: { sumAssured }, value, premiums, lockedIn }: ExplainedPolicy,
): void {
  const { cell, month } = lockedIn;
  const { basic, deficiency, cashValueExcess, total } = value.statutory!;
  const reserved = { sumAssured, premiums, floored: true };
  let [reserve, onCharged] = [`{V(${month})}`, `{V′(${month})}`];
  if (cell.cover.conventions.reserves === "mean" && isLife(cell.contract.kind)) {
    const year = Math.floor((month - 1) / 12);
    const [opens, closes] = [12 * year, 12 * year + 12];
    for (const anniversary of [opens, closes]) {
      const whence = `the working from issue: the sum from month ${anniversary} ÷ (in force × discount then)`;
      reserveSteps(sheet, new PresentValues(cell, anniversary), { ...reserved, whence });
    }
    const premium = year < cell.contract.premiumYears ? (year ? "{β}" : "{α}") : undefined;
    reserve = `({V(${opens})} + {V(${closes})}${premium ? ` + ${premium}` : ""}) ÷ 2`;
    onCharged = `({V′(${opens})} + {V′(${closes})}${premium ? ` + min(${premium}, {H})` : ""}) ÷ 2`;
  } else {
    reserveSteps(sheet, lockedIn, reserved);
  }

  const parts = ["{basic}"];
  sheet.work("Basic reserve", "basic", `{n} × ${reserve}`, basic);
  if (METHODS[premiums.method].hasDeficiency) {
    sheet.work("Deficiency reserve", "deficiency", `max(0, {n} × ${onCharged} − {basic})`, deficiency);
    parts.push("{deficiency}");
  }
  if (cell.cashValues) {
    sheet.read(
      "Cash value",
      "CV",
      "the rates, linear between anniversaries",
      sumAssured * cashValueAt(cell.cashValues, month),
    );
    sheet.work("Cash value excess", "excess", `max(0, {n} × {CV} − ${parts.join(" − ")})`, cashValueExcess);
    parts.push("{excess}");
  }
  sheet.work("Statutory reserve", "total", parts.join(" + "), total);
}

/** `statutorySteps`, where the net premium differs from year to year. */
export function statutoryByYearSteps(
  sheet: Worksheet,
  { value }: ExplainedPolicy,
  byYear: PolicyReserves,
): ReserveWorking["holds"] {
  const { basic, deficiency, total } = value.statutory!;
  const holds = reserveByYearSteps(sheet, byYear, {
    month: value.month,
    mean: byYear.cell.cover.conventions.reserves === "mean",
  });
  sheet.work("Basic reserve", "basic", "{n} × {reserve}", basic);
  if (sheet.has("D")) sheet.work("Deficiency reserve", "deficiency", "{n} × {D}", deficiency);
  sheet.work("Statutory reserve", "total", sheet.has("D") ? "{basic} + {deficiency}" : "{basic}", total);
  return holds;
}

export function gaapSteps(
  sheet: Worksheet,
  { policy: { sumAssured }, value, lockedIn, current }: ExplainedPolicy,
  cohort: GaapCohort,
): void {
  const d = value.month;
  const ratio = "Net premium ratio";
  const { renewal } = lockedIn.cell;
  const netPremiums = (pv: PresentValues, mark: string, whence: string): string => {
    if (!renewal) return `{k} × {H} × {a${mark}(${d})}`;
    sheet.read(
      `PV of renewal premiums${mark && ", current"}`,
      `R${mark}(${d})`,
      whence,
      renewalValue(pv.renewals(), sumAssured),
    );
    return `{k} × ({H} × {a${mark}(${d})} + {R${mark}(${d})})`;
  };
  if (cohort.atIssue) {
    sheet.read(
      ratio,
      "k",
      "the cohort's PV of benefits ÷ PV of premiums at issue, capped at 1",
      cohort.netPremiumRatio,
    );
  } else {
    sheet.read(
      "The cohort's past benefits",
      "PB",
      "the actuals, grown on the locked-in curve",
      cohort.pastBenefits,
    );
    sheet.read(
      "The cohort's past premiums",
      "PP",
      "the actuals, grown on the locked-in curve",
      cohort.pastPremiums,
    );
    sheet.read("The cohort's PV of benefits", "FB", "n × B, added up over its policies", cohort.pvBenefits);
    sheet.read(
      "The cohort's PV of premiums",
      "FP",
      renewal ? "n × (H × a + R), added up over its policies" : "n × H × a, added up over its policies",
      cohort.pvPremiums,
    );
    if (cohort.carryover !== undefined) {
      const whence = "the liability carried at transition, grown on the locked-in curve";
      sheet.read("The cohort's carryover", "CO", whence, cohort.carryover);
    }
    const benefits = cohort.carryover === undefined ? "{PB} + {FB}" : "{PB} + {FB} − {CO}";
    const formula =
      cohort.pastPremiums + cohort.pvPremiums > 0
        ? `min(1, (${benefits}) ÷ ({PP} + {FP}))`
        : String(cohort.netPremiumRatio);
    sheet.work(ratio, "k", formula, cohort.netPremiumRatio);
  }
  sheet.read("PV of benefits", `B(${d})`, "the benefit columns, added up", sumAssured * lockedIn.benefits());
  sheet.read(
    "PV of premiums of 1 a year",
    `a(${d})`,
    "the premium annuity column, added up",
    lockedIn.annuity(),
  );
  sheet.work(
    "Share of the liability",
    "locked in",
    `{n} × ({B(${d})} − ${netPremiums(lockedIn, "", "the renewal premiums column, added up")})`,
    value.gaap!.lockedIn,
  );
  if (current === lockedIn) return;
  const whence = "the same cash flows, discounted on currentInterest";
  sheet.read("PV of benefits, current", `B′(${d})`, whence, sumAssured * current.benefits());
  sheet.read("The annuity, current", `a′(${d})`, whence, current.annuity());
  sheet.work(
    "Share at the current rate",
    "current",
    `{n} × ({B′(${d})} − ${netPremiums(current, "′", whence)})`,
    value.gaap!.current,
  );
}

export function solvencySteps(
  sheet: Worksheet,
  { policy: { sumAssured }, value, premiums, current }: ExplainedPolicy,
): void {
  bestEstimateSteps(sheet, current, { sumAssured, premiums, floored: false });
  sheet.work("Best estimate of this row", "total", `{n} × {V(${value.month})}`, value.solvency!.bestEstimate);
}
