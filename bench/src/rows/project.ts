import { type Basis, type PolicyColumns, policyColumnsOf, type PolicyRecord, project } from "@basisbook/calc";
import { type Figure, inSeconds } from "../figure.js";
import { SIZE } from "../options.js";
import { seeded } from "../random.js";
import { median, timings } from "../timing.js";

const LAPSES = [0.1, 0.08, 0.06, 0.04, 0.02];
const [LOAD, AT_ISSUE, PER_POLICY, INFLATION] = [0.5, 300, 60, 0.01];
const SELECT_YEARS = 5;
const MONTHS = 240;

const upTo = (last: number): number[] => [...Array(last + 1).keys()];
const mortality = (age: number, year: number): number =>
  0.00004 * 1.07 ** age * 1.1 ** Math.min(year, SELECT_YEARS);
const spot = (year: number): number => 0.005 + 0.0005 * year;
const monthly = (yearly: number): number => 1 - (1 - yearly) ** (1 / 12);

/** The model of lifelib's BasicTerm_S, with rates by formula. */
const BASIS: Basis = {
  method: "net-level",
  conventions: { claims: "start-of-month", fractionalAges: "constant-force", lapses: "monthly" },
  mortality: [
    {
      table: {
        ultimate: Object.fromEntries(upTo(100).map((age) => [age, mortality(age, SELECT_YEARS)])),
        select: Object.fromEntries(
          upTo(60).map((age) => [age, upTo(SELECT_YEARS - 1).map((year) => mortality(age + year, year))]),
        ),
      },
    },
  ],
  interest: [{ spot: Object.fromEntries(upTo(150).map((year) => [year, spot(year)])), between: "step" }],
  lapse: [{ rates: LAPSES }],
  pricing: { load: LOAD },
  expenses: [{ atIssue: AT_ISSUE, perPolicy: [PER_POLICY], inflation: INFLATION, ofPremium: [1, 0] }],
};

/** Spread over the same ages, terms and amounts as lifelib's model points. */
function* modelPoints(count: number): Generator<PolicyRecord> {
  const random = seeded(5);
  for (let point = 1; point <= count; point++) {
    yield {
      id: String(point),
      issueAge: random.between(20, 59),
      sex: random.oneOf(["M", "F"] as const),
      termYears: random.oneOf([10, 15, 20]),
      sumAssured: 1000 * random.between(10, 1000),
    };
  }
}

const FLOWS = ["premiums", "benefits", "expenses", "commissions"] as const;

const byMonth = (valueAt: (month: number, year: number) => number): Float64Array =>
  Float64Array.from({ length: MONTHS }, (_, month) => valueAt(month, Math.floor(month / 12)));

// The plain loop is given every rate ready-made, so that it only multiplies and adds.
const DEATH_RATES = upTo(60).map((age) => byMonth((_, year) => monthly(mortality(age + year, year))));
const STAYING = byMonth((_, year) => 1 - monthly(LAPSES[Math.min(year, LAPSES.length - 1)]!));
const DISCOUNTS = byMonth((month, year) => (1 + spot(year)) ** (-month / 12));
const UPKEEP = byMonth((month) => (PER_POLICY / 12) * (1 + INFLATION) ** (month / 12));

/** Each policy month by month: once for its premium, and again for its cash flows. */
function plainLoop(policies: PolicyColumns): Record<(typeof FLOWS)[number], Float64Array> {
  const flow = (): Float64Array => new Float64Array(MONTHS);
  const [premiums, benefits, expenses, commissions] = [flow(), flow(), flow(), flow()];
  for (let row = 0; row < policies.length; row++) {
    const rates = DEATH_RATES[policies.issueAge[row]!]!;
    const months = 12 * policies.termYears[row]!;
    const sumAssured = policies.sumAssured[row]!;
    let claims = 0;
    let annuity = 0;
    for (let month = 0, inForce = 1; month < months; month++) {
      const deaths = inForce * rates[month]!;
      claims += deaths * DISCOUNTS[month]!;
      annuity += inForce * DISCOUNTS[month]!;
      inForce = (inForce - deaths) * STAYING[month]!;
    }
    const premium = Math.round((100 * (1 + LOAD) * sumAssured * claims) / annuity) / 100;
    expenses[0]! += AT_ISSUE;
    for (let month = 0, inForce = 1; month < months; month++) {
      const deaths = inForce * rates[month]!;
      premiums[month]! += inForce * premium;
      benefits[month]! += deaths * sumAssured;
      expenses[month]! += inForce * UPKEEP[month]!;
      if (month < 12) commissions[month]! += inForce * premium;
      inForce = (inForce - deaths) * STAYING[month]!;
    }
  }
  return { premiums, benefits, expenses, commissions };
}

async function race(count: number, runs: number, atLeast: number): Promise<Figure> {
  const policies = policyColumnsOf(modelPoints(count));
  const request = { basis: BASIS, product: { kind: "term", premiumsPerYear: 12 }, policies } as const;
  const [{ months }, plain] = [project(request), plainLoop(policies)];
  for (const flow of FLOWS) {
    if (plain[flow].every((total, month) => Math.abs(months[month]![flow] - total) <= 1e-9 * total)) continue;
    throw new Error(`\`project\` and the plain loop give different ${flow}.`);
  }
  const own = median(await timings(runs, () => project(request)));
  const loop = median(await timings(runs, () => plainLoop(policies)));
  return {
    what: `\`project\` on ${count.toLocaleString("en")} term policies, against a plain loop with the same totals`,
    measured: `${inSeconds(own)} against ${inSeconds(loop)}`,
    value: loop / own,
    unit: "times as fast",
    target: { atLeast },
  };
}

export async function projection(): Promise<Figure[]> {
  return [await race(10_000, 201, 5), await race(SIZE, 5, 10)];
}
