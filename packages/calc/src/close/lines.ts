import type {
  DeferredCostsMovement,
  GaapMovement,
  Movements,
  Rollforward,
  StatutoryMovement,
} from "./close-types.js";

type Labels<Table> = Readonly<Record<keyof Table, string>>;

/** The label of every line of each table of a close, in the order in which they are shown. */
const CLOSE_LINES = {
  statutory: {
    opening: "Opening reserve",
    exits: "Exits",
    ageing: "Ageing",
    assumptions: "Assumptions",
    newBusiness: "New business",
    closing: "Closing reserve",
  } as const satisfies Labels<StatutoryMovement>,
  rollforward: {
    opening: "Balance, beginning of period",
    openingLockedIn: "Beginning balance at original discount rate",
    assumptions: "Effect of changes in cash flow assumptions",
    variances: "Effect of actual variances from expected experience",
    adjustedOpening: "Adjusted beginning of period balance",
    issuances: "Issuances",
    interest: "Interest accrual",
    payments: "Payments",
    closingLockedIn: "Ending balance at original discount rate",
    discountRate: "Effect of changes in discount rate assumptions",
    closing: "Balance, end of period",
  } as const satisfies Labels<Rollforward>,
  deferredCosts: {
    opening: "Balance, beginning of period",
    capitalized: "Capitalized",
    amortization: "Amortization",
    experience: "Experience adjustment",
    closing: "Balance, end of period",
  } as const satisfies Labels<DeferredCostsMovement>,
};

export interface CloseLine {
  readonly key: string;
  readonly label: string;
  /** Null where it could not be worked out. */
  readonly amount: number | null;
  readonly unit: "money" | "years" | "rate";
  /** A balance or a total, rather than a movement. */
  readonly isBalance: boolean;
}

export interface CloseTable {
  readonly key: string;
  readonly title: string;
  readonly lines: readonly CloseLine[];
}

const BALANCES = ["opening", "openingLockedIn", "adjustedOpening", "closingLockedIn", "closing", "liability"];

function line(
  key: string,
  label: string,
  amount: number | null,
  unit: CloseLine["unit"] = "money",
): CloseLine {
  return { key, label, amount, unit, isBalance: BALANCES.includes(key) };
}

function linesOf<Key extends string>(
  labels: Readonly<Record<Key, string>>,
  amounts: Readonly<Record<NoInfer<Key>, number>>,
): CloseLine[] {
  return (Object.keys(labels) as Key[]).map((key) => line(key, labels[key], amounts[key]));
}

/** From the balance sheet at one date to that at the next. Each line is worked out; none balances the rest. */
function gaapMovement(gaap: GaapMovement): CloseLine[] {
  const { benefits, netPremiums, deferredProfit } = gaap;
  const net = (key: keyof Rollforward): number => benefits[key] - netPremiums[key];
  return [
    line("opening", "Opening balance sheet", gaap.openingLiability + deferredProfit.opening),
    line("variances", "Variances", net("variances")),
    line("assumptions", "Assumptions", net("assumptions")),
    line("issuances", "Issuances", net("issuances")),
    line("interest", "Interest", net("interest")),
    line("netPremiums", "Net premiums", 0 - netPremiums.payments),
    line("benefits", "Benefits paid", benefits.payments),
    line("discountRate", "Discount rate", net("discountRate") - (net("opening") - net("openingLockedIn"))),
    line("flooring", "Floor at 0", gaap.flooring - (gaap.openingLiability - net("opening"))),
    line("deferredProfit", "Deferred profit", deferredProfit.closing - deferredProfit.opening),
    line("closing", "Closing balance sheet", gaap.liability + deferredProfit.closing),
  ];
}

const TABLES: Readonly<Record<string, { title: string; lines(movements: Movements): CloseLine[] }>> = {
  statutory: { title: "Statutory", lines: ({ statutory }) => linesOf(CLOSE_LINES.statutory, statutory) },
  gaap: { title: "GAAP", lines: ({ gaap }) => gaapMovement(gaap) },
  netPremiums: {
    title: "Present value of expected net premiums",
    lines: ({ gaap }) =>
      linesOf({ ...CLOSE_LINES.rollforward, payments: "Net premiums collected" }, gaap.netPremiums),
  },
  benefits: {
    title: "Present value of expected future policy benefits",
    lines: ({ gaap }) => linesOf({ ...CLOSE_LINES.rollforward, payments: "Benefit payments" }, gaap.benefits),
  },
  liability: {
    title: "Net liability",
    lines: ({ gaap }) => [
      line("unfloored", "Benefits less net premiums", gaap.benefits.closing - gaap.netPremiums.closing),
      line("flooring", "Effect of flooring cohorts at 0", gaap.flooring),
      line("liability", "Net liability for future policy benefits", gaap.liability),
    ],
  },
  income: {
    title: "Income",
    lines: ({ gaap }) => [
      line("grossPremiums", "Gross premiums", gaap.grossPremiums),
      line("benefitExpense", "Benefit expense", gaap.benefitExpense),
      line("interest", "Interest accrual, net", gaap.benefits.interest - gaap.netPremiums.interest),
      line("remeasurement", "Remeasurement loss (gain if negative)", gaap.remeasurement),
      line("otherComprehensiveIncome", "Other comprehensive income", gaap.otherComprehensiveIncome),
    ],
  },
  deferredProfit: {
    title: "Deferred profit (DPL)",
    lines: ({ gaap: { deferredProfit } }) => [
      line("opening", "Balance, beginning of period", deferredProfit.opening),
      line("closing", "Balance, end of period", deferredProfit.closing),
      line("remeasurement", "Of the change, remeasurement", deferredProfit.remeasurement),
    ],
  },
  deferredCosts: {
    title: "Deferred acquisition costs (DAC)",
    lines: ({ gaap }) => linesOf(CLOSE_LINES.deferredCosts, gaap.deferredCosts),
  },
  disclosures: {
    title: "Disclosures",
    lines: ({ gaap: { disclosures } }) => [
      ...(["benefits", "grossPremiums"] as const).flatMap((key) => {
        const name = key === "benefits" ? "Future benefits" : "Future gross premiums";
        return [
          line(`${key}.undiscounted`, `${name}, undiscounted`, disclosures[key].undiscounted),
          line(`${key}.lockedIn`, `${name}, at the original rate`, disclosures[key].lockedIn),
          line(`${key}.current`, `${name}, at the current rate`, disclosures[key].current),
        ];
      }),
      line("duration", "Weighted-average duration, in years", disclosures.duration, "years"),
      line("lockedInRate", "Weighted-average interest accretion rate", disclosures.lockedInRate, "rate"),
      line("currentRate", "Weighted-average current discount rate", disclosures.currentRate, "rate"),
    ],
  },
};

/** Every table of a close, for a cohort or any group of them, as pages, workbooks and memos show it. */
export function closeTables(movements: Movements): CloseTable[] {
  return Object.entries(TABLES).map(([key, { title, lines }]) => ({ key, title, lines: lines(movements) }));
}
