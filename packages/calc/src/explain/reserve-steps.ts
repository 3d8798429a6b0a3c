import { type PresentValues, renewalValue } from "../cash-flows/present-values.js";
import { METHODS } from "../documents/methods.js";
import type { Premiums } from "../quotes/quote-types.js";
import { bestEstimate, netPremiumReserve, unitValues } from "../quotes/reserves.js";
import type { Worksheet } from "./worksheet.js";

/** What a reserve is worked out for. */
interface Reserved {
  readonly sumAssured: number;
  readonly premiums: Premiums;
  readonly floored: boolean;
  /** Where the present values can be found, if not in the table beside the steps. */
  readonly whence?: string;
}

/** Leaves V(d) on the sheet and, for the methods that have a deficiency reserve, V′(d). It needs α, β and H there. */
export function reserveSteps(sheet: Worksheet, pv: PresentValues, reserved: Reserved): void {
  const { sumAssured, premiums, floored, whence } = reserved;
  const { method, firstYearPremium, renewalPremium, premiumCharged } = premiums;
  if (METHODS[method].charged === "valued") return bestEstimateSteps(sheet, pv, reserved);
  const d = pv.month;
  const values = unitValues(pv);
  sheet.read(
    "PV of benefits",
    `B(${d})`,
    whence ?? "the benefit columns, added up",
    sumAssured * values.benefits,
  );
  if (d < 12)
    sheet.read(
      "The annuity in year 1",
      `a₁(${d})`,
      whence ?? "year 1 of the premium annuity column",
      values.firstYearAnnuity,
    );
  sheet.read(
    "The annuity after year 1",
    `aᵣ(${d})`,
    whence ?? `the premium annuity column${d < 12 ? " after year 1" : ""}, added up`,
    values.renewalAnnuity,
  );

  const reserveOn = (
    name: string,
    symbol: string,
    cap: number,
    premium: (symbol: string) => string,
  ): void => {
    const formula = `{B(${d})}${d < 12 ? ` − ${premium("{α}")} × {a₁(${d})}` : ""} − ${premium("{β}")} × {aᵣ(${d})}`;
    const value = netPremiumReserve(
      values,
      sumAssured,
      Math.min(cap, firstYearPremium),
      Math.min(cap, renewalPremium),
    );
    sheet.work(name, symbol, floored ? `max(0, ${formula})` : formula, floored ? Math.max(0, value) : value);
  };
  reserveOn("Reserve", `V(${d})`, Infinity, (symbol) => symbol);
  if (METHODS[method].hasDeficiency) {
    reserveOn(
      "Reserve on the premium charged",
      `V′(${d})`,
      premiumCharged,
      (symbol) => `min(${symbol}, {H})`,
    );
  }
}

export function bestEstimateSteps(
  sheet: Worksheet,
  pv: PresentValues,
  { sumAssured, premiums, floored, whence }: Reserved,
): void {
  const d = pv.month;
  const values = {
    ...unitValues(pv),
    expenses: pv.expenses(),
    commissions: pv.commissions(),
    renewalIncome: pv.renewalIncome(),
  };
  const column = (name: string): string => whence ?? `the ${name}, added up`;
  sheet.read("PV of benefits", `B(${d})`, column("benefit columns"), sumAssured * values.benefits);
  sheet.read("PV of expenses", `X(${d})`, column("expenses column"), values.expenses);
  sheet.read("Commission on 1 a year", `C(${d})`, column("commission column"), values.commissions);
  sheet.read("PV of premiums of 1 a year", `a(${d})`, column("premium annuity column"), pv.annuity());
  const { renewal } = pv.cell;
  if (renewal) {
    sheet.read(
      "PV of renewal premiums",
      `R(${d})`,
      column("renewal premiums column"),
      renewalValue(pv.renewals(), sumAssured),
    );
    sheet.read(
      "Commission on them",
      `RC(${d})`,
      column("renewal commission column"),
      renewalValue(pv.renewalCommissions(), sumAssured),
    );
  }
  const formula = `{B(${d})} + {X(${d})} + {H} × ({C(${d})} − {a(${d})})${renewal ? ` + {RC(${d})} − {R(${d})}` : ""}`;
  const value = bestEstimate(values, sumAssured, premiums.premiumCharged);
  sheet.work(
    "Best estimate",
    `V(${d})`,
    floored ? `max(0, ${formula})` : formula,
    floored ? Math.max(0, value) : value,
  );
}
