/** Renewable term to age 95: under Regulation XXX if it was sold before 2020, and under VM-20 since. */
import { type Model, type Rule, type SaveFile, tableSaver } from "./model.js";
import { DAYS, FREQUENCIES, RATINGS, writeCsv } from "./policies.js";
import { seeded, weighted } from "./random.js";

const FIRST_VM20_YEAR = 2020;
const productOf = (issueYear: number): string => (issueYear < FIRST_VM20_YEAR ? "TERM-XXX" : "TERM-VM20");

/** Each class's mortality against the standard's, and its share of sales. */
const CLASSES: Readonly<Record<string, { level: number; sales: number }>> = {
  "super-preferred": { level: 0.65, sales: 3 },
  preferred: { level: 0.8, sales: 3 },
  nonsmoker: { level: 1, sales: 3 },
  smoker: { level: 2, sales: 1 },
};
const SEXES: Readonly<Record<string, number>> = { M: 1, F: 0.75 };

/** Each level period, with the oldest age that may buy it, its share of sales and the lapse at its end. */
const PERIODS = [
  { years: 10, oldest: 70, sales: 5, shockLapse: 0.6 },
  { years: 15, oldest: 65, sales: 2, shockLapse: 0.7 },
  { years: 20, oldest: 60, sales: 9, shockLapse: 0.8 },
  { years: 30, oldest: 50, sales: 4, shockLapse: 0.9 },
];

/** Larger policies are underwritten more closely, and pay less for each unit. */
const BANDS = [
  { sumAssured: [null, 249_999], factor: 1.1 },
  { sumAssured: [250_000, 999_999], factor: 1 },
  { sumAssured: [1_000_000, null], factor: 0.9 },
] as const;

const POLICY_FEE = 60;

export async function renewableModel(save: SaveFile): Promise<Model> {
  const table = tableSaver(save);
  const byLife = async (level: number, rule: Rule = {}): Promise<Rule[]> => {
    const rules: Rule[] = [];
    for (const [sex, bySex] of Object.entries(SEXES)) {
      for (const [riskClass, own] of Object.entries(CLASSES))
        rules.push({ when: { sex, riskClass }, table: await table(level * bySex * own.level), ...rule });
    }
    return rules;
  };
  const interest = [
    { when: { issueYears: [null, 2012] }, rate: 0.04 },
    { when: { issueYears: [2013, 2020] }, rate: 0.035 },
    { rate: 0.03 },
  ];
  const bestEstimate = (await byLife(1, { improvement: { rate: 0.005, baseYear: 2015 } })).flatMap((rule) =>
    BANDS.flatMap(({ sumAssured, factor }) =>
      PERIODS.map(({ years }) => ({
        ...rule,
        when: { ...(rule.when as Rule), sumAssured, levelYears: [years, years] },
        multiplier: 0.92 * factor,
        // Those who stay when the premium jumps are the less healthy.
        adjustments: [{ policyYears: [years + 1, null], factor: 2 }],
      })),
    ),
  );
  const terms = {
    kind: "term",
    levelYears: 20,
    expiryAge: 95,
    policyFee: POLICY_FEE,
    renewalRates: await byLife(1.25, { ultimateOnly: true, multiplier: 2.5 }),
  };
  return {
    bases: {
      xxx: {
        method: "xxx",
        conventions: { claims: "at-death" },
        mortality: await byLife(1.25, { xFactors: [0.6, 0.6, 0.65, 0.65, 0.7] }),
        interest,
      },
      npr: { method: "vm20-npr", mortality: await byLife(1.25), interest },
      gaap: {
        method: "ldti",
        conventions: { claims: "end-of-month", lapses: "monthly" },
        mortality: bestEstimate,
        lapse: PERIODS.map(({ years, shockLapse }) => ({
          when: { levelYears: [years, years] },
          rates: [0.1, 0.08, 0.07, 0.06, 0.05],
          shockLapse,
        })),
        interest: [
          { when: { issueYears: [null, 2020] }, rate: 0.042 },
          { spot: { 1: 0.031, 10: 0.044, 30: 0.049 } },
        ],
        currentInterest: { spot: { 1: 0.042, 2: 0.041, 5: 0.044, 10: 0.049, 20: 0.055, 30: 0.056 } },
      },
    },
    products: [
      { code: "TERM-XXX", ...terms, bases: { statutory: "xxx", gaap: "gaap" } },
      { code: "TERM-VM20", ...terms, bases: { statutory: "npr", gaap: "gaap" } },
    ],
  };
}

const AMOUNTS = weighted([100, 4], [150, 2], [250, 5], [350, 2], [500, 5], [750, 1], [1000, 3], [2000, 1]);

/** Premiums come from a scale, as real ones do: a rate for each age, class, period and band, and the fee. */
export function writeRenewablePolicies(path: string, rows: number): Promise<void> {
  const random = seeded(8);
  const periods = weighted(...PERIODS.map((period) => [period, period.sales] as const));
  const classes = weighted(...Object.entries(CLASSES).map(([name, { sales }]) => [name, sales] as const));
  const heading =
    "policy_id,product,issue_date,issue_age,sex,risk_class,sum_assured,annual_premium,premiums_per_year,level_years,rating";
  return writeCsv(path, heading, rows, (id) => {
    const issued = random.oneOf(DAYS);
    const issueYear = Number(issued.slice(0, 4));
    const { years, oldest } = random.oneOf(periods);
    const age = random.between(20, oldest);
    const [sex, riskClass] = [random.oneOf(["M", "F"]), random.oneOf(classes)];
    const [sumAssured, rating] = [1000 * random.oneOf(AMOUNTS), random.oneOf(RATINGS)];
    const band = BANDS.find(({ sumAssured: [, most] }) => most === null || sumAssured <= most)!;
    const level = SEXES[sex]! * CLASSES[riskClass]!.level * band.factor * rating;
    const repriced = 0.99 ** (issueYear - 2011);
    const perThousand = 1000 * level * repriced * (0.0004 + 0.00002 * 1.098 ** (age + 0.55 * years));
    const premium = (Number(perThousand.toFixed(2)) * sumAssured) / 1000 + POLICY_FEE;
    const life = [id, productOf(issueYear), issued, age, sex, riskClass, sumAssured];
    return [...life, premium.toFixed(2), random.oneOf(FREQUENCIES), years, rating].join();
  });
}

export function renewableActualsText(rows: number): string {
  const lines = ["product,issue_year,date,premiums,benefits,in_force"];
  for (let issueYear = 2011; issueYear <= 2025; issueYear++) {
    for (let year = issueYear; year <= 2025; year++) {
      const inForce = (rows / 15) * 500_000 * 1.06 ** (2025 - year);
      const amounts = [0.005, 0.0015, 1].map((rate) => Math.round(rate * inForce));
      lines.push([productOf(issueYear), issueYear, `${year}-07-01`, ...amounts].join());
    }
  }
  return lines.join("\n");
}
