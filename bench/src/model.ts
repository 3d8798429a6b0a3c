import { writeXtbml } from "@basisbook/formats";

export type Rule = Readonly<Record<string, unknown>>;

export interface Basis {
  readonly mortality: readonly Rule[];
  readonly interest: readonly Rule[];
  readonly lapse?: readonly Rule[];
  readonly [section: string]: unknown;
}

export type Bases = Readonly<Record<string, Basis>>;

export interface Model {
  readonly bases: Bases;
  readonly products: readonly Rule[];
}

/** Keeps a file, and gives what a document calls it by. */
export type SaveFile = (name: string, text: string) => Promise<string>;

const LAST_AGE = 120;
const SELECT_YEARS = 25;
const upTo = (last: number): number[] => [...Array(last + 1).keys()];

/** A select and ultimate table of the size that the SOA publishes, from Makeham's law at some level. */
function tableText(level: number): string {
  const ultimate = (age: number): number =>
    age >= LAST_AGE ? 1 : Number((1 - Math.exp(-level * (0.0004 + 0.00002 * 1.098 ** age))).toFixed(6));
  const select = (age: number): number[] =>
    upTo(SELECT_YEARS - 1).map((year) => Number((ultimate(age + year) * (0.5 + 0.02 * year)).toFixed(6)));
  return writeXtbml({
    ultimate: Object.fromEntries(upTo(LAST_AGE).map((age) => [age, ultimate(age)])),
    select: Object.fromEntries(upTo(95).map((age) => [age, select(age)])),
    source: { name: `Makeham at ${level}` },
  });
}

export const tableSaver =
  (save: SaveFile) =>
  async (level: number): Promise<Rule> => ({ file: await save(`makeham-${level}.xml`, tableText(level)) });

const LIVES = [
  [{ sex: "M", riskClass: "nonsmoker" }, 1],
  [{ sex: "F", riskClass: "nonsmoker" }, 0.75],
  [{ sex: "M", riskClass: "smoker" }, 1.9],
  [{ sex: "F", riskClass: "smoker" }, 1.6],
] as const;

/** Five products on two bases, with the features that cost most: improvement, curves, cash values, CRVM. */
export async function lifeModel(save: SaveFile): Promise<Model> {
  const table = tableSaver(save);
  const byLife = (level: number, rule: Rule): Promise<Rule[]> =>
    Promise.all(LIVES.map(async ([when, own]) => ({ when, table: await table(level * own), ...rule })));
  const bySex = async (level: number, when: Rule = {}): Promise<Rule[]> => [
    { when: { sex: "M", ...when }, table: await table(level), ultimateOnly: true },
    { when: { sex: "F", ...when }, table: await table(0.8 * level), ultimateOnly: true },
  ];
  const scale = ["age,rate", ...upTo(105).map((age) => `${age},${(0.015 * (1 - age / 105)).toFixed(5)}`)];
  const annuitants = {
    when: { product: "SPIA" },
    table: await table(0.7),
    ultimateOnly: true,
    improvement: {
      table: { file: await save("scale.csv", scale.join("\n")) },
      baseYear: 2012,
    },
  };
  const cashValues = { mortality: await bySex(1.3), rate: 0.04 };
  const bases = { statutory: "stat", gaap: "gaap" };
  return {
    bases: {
      stat: {
        method: "crvm",
        conventions: { claims: "at-death" },
        mortality: [
          annuitants,
          ...(await bySex(1.7, { issueYears: [null, 2016] })),
          ...(await byLife(1.25, { ultimateOnly: true })),
        ],
        interest: [
          { when: { issueYears: [null, 2012] }, rate: 0.04 },
          { when: { issueYears: [2013, 2020] }, rate: 0.035 },
          { rate: 0.03 },
        ],
      },
      gaap: {
        method: "ldti",
        conventions: { claims: "end-of-month", lapses: "monthly" },
        mortality: [
          annuitants,
          ...(await byLife(1, { multiplier: 0.92, improvement: { rate: 0.005, baseYear: 2015 } })),
        ],
        lapse: [
          { when: { product: "WL" }, rates: [0.08, 0.06, 0.05, 0.04, 0.03] },
          { rates: [0.1, 0.08, 0.07, 0.06, 0.05] },
        ],
        interest: [
          { when: { issueYears: [null, 2020] }, rate: 0.042 },
          { spot: { 1: 0.031, 10: 0.044, 30: 0.049 } },
        ],
        currentInterest: { spot: { 1: 0.042, 2: 0.041, 5: 0.044, 10: 0.049, 20: 0.055, 30: 0.056 } },
      },
    },
    products: [
      { code: "TERM", kind: "term", termYears: 20, bases },
      { code: "WL", kind: "whole-life", cashValues, bases },
      { code: "WL20", kind: "whole-life", premiumYears: 20, cashValues, bases },
      { code: "ENDOW", kind: "endowment", termYears: 20, cashValues, bases },
      { code: "SPIA", kind: "annuity", paymentsPerYear: 12, timing: "immediate", bases },
    ],
  };
}

const MORBIDITY = [
  {
    when: { product: "DI" },
    incidence: { ultimate: { 20: 0.002, 40: 0.004, 65: 0.02 }, fill: "geometric" },
    recovery: [0.45, 0.2, 0.08, 0.03],
    claimantMortality: 5,
  },
  {
    when: { product: "LTC" },
    incidence: { ultimate: { 40: 0.0003, 70: 0.006, 95: 0.2 }, fill: "geometric" },
    recovery: [0.1, 0.02],
    claimantMortality: 4,
  },
];

const THREE_BOOKS = { statutory: "stat", gaap: "gaap", solvency: "solvency" };

/** The same, with Solvency II as a third book for every product. */
export async function solvencyModel(save: SaveFile): Promise<Model> {
  const { bases, products } = await lifeModel(save);
  const solvency = {
    ...bases.gaap!,
    method: "best-estimate",
    interest: [{ rate: 0.03 }],
    currentInterest: { spot: { 1: 0.021, 3: 0.022, 10: 0.026, 150: 0.032 } },
    expenses: [{ perPolicy: [55], inflation: 0.02, ofPremium: [0.6, 0.03] }],
    riskMargin: { costOfCapital: 0.06 },
  };
  return {
    bases: { ...bases, solvency },
    products: products.map((product) => ({ ...product, bases: THREE_BOOKS })),
  };
}

/** The same, with disability income and long-term care too. */
export async function fullModel(save: SaveFile): Promise<Model> {
  const { bases, products } = await solvencyModel(save);
  return {
    bases: changeEach(bases, (basis) => ({ ...basis, morbidity: MORBIDITY })),
    products: [
      ...products,
      { code: "DI", kind: "disability-income", termYears: 20, waitingMonths: 3, bases: THREE_BOOKS },
      { code: "LTC", kind: "long-term-care", waitingMonths: 3, benefitMonths: 36, bases: THREE_BOOKS },
    ],
  };
}

function changeEach(bases: Bases, change: (basis: Basis) => Basis): Bases {
  return Object.fromEntries(Object.entries(bases).map(([key, basis]) => [key, change(basis)]));
}

const heavier = (rule: Rule): Rule => ({
  ...rule,
  adjustments: [...((rule.adjustments ?? []) as Rule[]), { ages: [55, 75], factor: 1.06 }],
});

const otherSections = ({ interest, lapse }: Basis): Pick<Basis, "interest" | "lapse"> => ({
  interest: interest.map((rule) =>
    typeof rule.rate === "number" ? { ...rule, rate: rule.rate - 0.0025 } : rule,
  ),
  lapse: lapse?.map((rule) => ({ ...rule, rates: [...(rule.rates as number[]).slice(0, -1), 0.02] })),
});

/** Mortality, interest and lapse, for every product and in every basis that has them: eight steps to attribute. */
export const changeEverything = (bases: Bases): Bases =>
  changeEach(bases, (basis) => ({
    ...basis,
    mortality: basis.mortality.map(heavier),
    ...otherSections(basis),
  }));

/** The same three changes, in rules put first that only one product can match. */
export function changeOneProduct(bases: Bases, product: string): Bases {
  const changed = changeEverything(bases);
  const narrowed = (rules: readonly Rule[] = []): Rule[] =>
    rules
      .map((rule) => ({ ...rule, when: { product, ...(rule.when as Rule | undefined) } }))
      .filter(({ when }) => when.product === product);
  return Object.fromEntries(
    Object.entries(bases).map(([key, basis]) => {
      const { mortality, interest, lapse } = changed[key]!;
      return [
        key,
        {
          ...basis,
          mortality: [...narrowed(mortality), ...basis.mortality],
          interest: [...narrowed(interest), ...basis.interest],
          lapse: basis.lapse && [...narrowed(lapse), ...basis.lapse],
        },
      ];
    }),
  );
}
