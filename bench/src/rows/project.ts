import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import {
  type Basis,
  type PolicyColumns,
  policyColumnsOf,
  type PolicyRecord,
  project,
  type Projection,
} from "@basisbook/calc";
import { fileSource, readPolicies } from "@basisbook/formats";
import { inFreshFolder, runCommand } from "../command.js";
import { confirm, type Figure, inSeconds } from "../figure.js";
import { inFull, LIFELIB, SIZE } from "../options.js";
import { seeded } from "../random.js";
import { median, timings } from "../timing.js";

const LAPSES = [0.1, 0.08, 0.06, 0.04, 0.02];
const [LOAD, AT_ISSUE, PER_POLICY, INFLATION] = [0.5, 300, 60, 0.01];
const SELECT_YEARS = 5;
const MONTHS = 240;

const upTo = (last: number): number[] => [...Array(last + 1).keys()];
const AGES = upTo(100).slice(18);
const ISSUE_AGES = AGES.filter((age) => age <= 60);

interface Rates {
  /** By attained age and policy year. */
  mortality(age: number, year: number): number;
  spot(year: number): number;
}

const BY_FORMULA: Rates = {
  mortality: (age, year) => 0.00004 * 1.07 ** age * 1.1 ** Math.min(year, SELECT_YEARS),
  spot: (year) => 0.005 + 0.0005 * year,
};

const monthly = (yearly: number): number => 1 - (1 - yearly) ** (1 / 12);

const PRODUCT = { kind: "term", premiumsPerYear: 12 } as const;

/** The model of lifelib's BasicTerm. */
const basisOf = ({ mortality, spot }: Rates): Basis => ({
  method: "net-level",
  conventions: { claims: "start-of-month", fractionalAges: "constant-force", lapses: "monthly" },
  mortality: [
    {
      table: {
        ultimate: Object.fromEntries(AGES.map((age) => [age, mortality(age, SELECT_YEARS)])),
        select: Object.fromEntries(
          ISSUE_AGES.map((age) => [age, upTo(SELECT_YEARS - 1).map((year) => mortality(age + year, year))]),
        ),
      },
    },
  ],
  interest: [{ spot: Object.fromEntries(upTo(150).map((year) => [year, spot(year)])), between: "step" }],
  lapse: [{ rates: LAPSES }],
  pricing: { load: LOAD },
  expenses: [{ atIssue: AT_ISSUE, perPolicy: [PER_POLICY], inflation: INFLATION, ofPremium: [1, 0] }],
});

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

const STAYING = byMonth((_, year) => 1 - monthly(LAPSES[Math.min(year, LAPSES.length - 1)]!));
const UPKEEP = byMonth((month) => (PER_POLICY / 12) * (1 + INFLATION) ** (month / 12));

/** The plain loop is given every rate ready-made, so that it only multiplies and adds. */
interface ReadyRates {
  /** By issue age. */
  readonly deathRates: readonly Float64Array[];
  readonly discounts: Float64Array;
}

const readyMade = ({ mortality, spot }: Rates): ReadyRates => ({
  deathRates: upTo(60).map((age) =>
    byMonth((_, year) => (ISSUE_AGES.includes(age) ? monthly(mortality(age + year, year)) : NaN)),
  ),
  discounts: byMonth((month, year) => (1 + spot(year)) ** (-month / 12)),
});

/** Each policy month by month: once for its premium, and again for its cash flows. */
function plainLoop(
  policies: PolicyColumns,
  { deathRates, discounts }: ReadyRates,
): Record<(typeof FLOWS)[number], Float64Array> {
  const flow = (): Float64Array => new Float64Array(MONTHS);
  const [premiums, benefits, expenses, commissions] = [flow(), flow(), flow(), flow()];
  for (let row = 0; row < policies.length; row++) {
    const rates = deathRates[policies.issueAge[row]!]!;
    const months = 12 * policies.termYears[row]!;
    const sumAssured = policies.sumAssured[row]!;
    let claims = 0;
    let annuity = 0;
    for (let month = 0, inForce = 1; month < months; month++) {
      const deaths = inForce * rates[month]!;
      claims += deaths * discounts[month]!;
      annuity += inForce * discounts[month]!;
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

async function race(
  words: string,
  policies: PolicyColumns,
  rates: Rates,
  runs: number,
  atLeast: number,
): Promise<Figure> {
  const [request, ready] = [{ basis: basisOf(rates), product: PRODUCT, policies }, readyMade(rates)];
  const [{ months }, plain] = [project(request), plainLoop(policies, ready)];
  for (const flow of FLOWS) {
    if (plain[flow].every((total, month) => Math.abs(months[month]![flow] - total) <= 1e-9 * total)) continue;
    throw new Error(`\`project\` and the plain loop give different ${flow}.`);
  }
  const own = median(await timings(runs, () => project(request)));
  const loop = median(await timings(runs, () => plainLoop(policies, ready)));
  return {
    what: `\`project\` on ${inFull(policies.length)} ${words}, against a plain loop with the same totals`,
    measured: `${inSeconds(own)} against ${inSeconds(loop)}`,
    value: loop / own,
    unit: "times as fast",
    target: { atLeast },
  };
}

const MODEL_POINTS = resolve(LIFELIB, "model_point_table.csv");

/** The rows of one of lifelib's files, by their first number. */
function lifelibRows(name: string): Map<number, number[]> {
  const lines = readFileSync(join(LIFELIB, name), "utf8").trim().split("\n").slice(1);
  const rows = lines.map((line) => line.split(",").map(Number));
  return new Map(rows.map(([first, ...others]) => [first!, others]));
}

async function onLifelib(): Promise<Figure[]> {
  const [table, curve] = [lifelibRows("mort_table.csv"), lifelibRows("disc_rate_ann.csv")];
  const rates: Rates = {
    mortality: (age, year) => table.get(age)![Math.min(year, SELECT_YEARS)]!,
    spot: (year) => curve.get(year)![0]!,
  };
  const { policies } = await readPolicies(fileSource(MODEL_POINTS));
  const { seconds, inWords, printed } = await inFreshFolder((folder) => {
    const path = join(folder, "projection.json");
    writeFileSync(path, JSON.stringify({ basis: basisOf(rates), product: PRODUCT, policies: MODEL_POINTS }));
    return runCommand("project", path, "--json");
  });
  const { months } = JSON.parse(printed) as Projection;
  for (const [month, expected] of lifelibRows("expected_cashflows_by_month.csv")) {
    const agrees = FLOWS.every((flow, at) => Math.abs((months[month]?.[flow] ?? 0) - expected[at]!) < 0.005);
    confirm(agrees, `\`project\` does not give lifelib's cash flows in month ${month}.`);
  }
  return [
    await race("model points of lifelib's own file", policies, rates, 201, 5),
    {
      what: "`basisbook project` on that file, from the start of the command to its end, with lifelib's cash flows",
      measured: inWords,
      value: seconds,
      unit: "seconds",
    },
  ];
}

export async function projection(): Promise<Figure[]> {
  const isThere = existsSync(MODEL_POINTS);
  if (!isThere)
    console.log(
      `  Skipped lifelib's model points: there is no ${MODEL_POINTS}. Give its folder with --lifelib.`,
    );
  return [
    ...(isThere ? await onLifelib() : []),
    await race("generated term policies", policyColumnsOf(modelPoints(SIZE)), BY_FORMULA, 5, 10),
  ];
}
