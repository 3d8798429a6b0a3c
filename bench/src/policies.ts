import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { type Random, seeded, weighted } from "./random.js";

export const VALUATION_DATE = "2025-12-31";

/** The percentage of the policies that each product has. */
export type Mix = Readonly<Record<string, number>>;
export const LIFE_MIX: Mix = { TERM: 52, WL: 20, WL20: 10, ENDOW: 9, SPIA: 9 };
export const FULL_MIX: Mix = { TERM: 47, WL: 18, WL20: 9, ENDOW: 8, SPIA: 8, DI: 5, LTC: 5 };

/** The ages and amounts on sale, and the premium for a benefit of 1 at the youngest age with its yearly growth. */
const SALES: Readonly<Record<string, { ages: [number, number]; unit: number; price: [number, number] }>> = {
  TERM: { ages: [25, 65], unit: 10_000, price: [0.0009, 1.08] },
  WL: { ages: [25, 65], unit: 10_000, price: [0.008, 1.045] },
  WL20: { ages: [25, 65], unit: 10_000, price: [0.013, 1.035] },
  ENDOW: { ages: [25, 65], unit: 10_000, price: [0.038, 1.008] },
  SPIA: { ages: [60, 80], unit: 600, price: [17, 0.97] },
  DI: { ages: [25, 55], unit: 600, price: [0.014, 1.06] },
  LTC: { ages: [50, 75], unit: 600, price: [0.025, 1.06] },
};

const RISK_CLASSES = weighted(["nonsmoker", 4], ["smoker", 1]);
export const RATINGS = weighted([1, 18], [1.5, 1], [2, 1]);
export const FREQUENCIES = weighted([1, 2], [4, 1], [12, 1]);
const FIRST_YEAR = 2011;
const LAST_YEAR = 2025;

/** Every day of the fifteen years of issue. */
export const DAYS = Array.from({ length: 5479 }, (_, day) =>
  new Date(Date.UTC(FIRST_YEAR, 0, 1 + day)).toISOString().slice(0, 10),
);

interface Sale {
  readonly product: string;
  readonly issueAge: number;
  readonly sex: string;
  readonly riskClass: string;
  readonly sumAssured: number;
  readonly rating: number;
  readonly premiumsPerYear: number;
  readonly termYears: number | undefined;
}

/** Gives another policy each time that it is called. */
export function seller(random: Random, mix: Mix): () => Sale {
  const products = weighted(...Object.entries(mix));
  return () => {
    const product = random.oneOf(products);
    const { ages, unit } = SALES[product]!;
    return {
      product,
      issueAge: random.between(...ages),
      sex: random.oneOf(["M", "F"]),
      riskClass: random.oneOf(RISK_CLASSES),
      sumAssured: unit * random.between(5, 100),
      rating: product === "SPIA" ? 1 : random.oneOf(RATINGS),
      premiumsPerYear: product === "SPIA" ? 1 : random.oneOf(FREQUENCIES),
      termYears: product === "TERM" ? random.oneOf([10, 20, 30]) : undefined,
    };
  };
}

const ROWS_A_WRITE = 10_000;

/** A row for which `rowAt` gives nothing is left out. */
export function writeCsv(
  path: string,
  heading: string,
  rows: number,
  rowAt: (id: string, row: number) => string | undefined,
): Promise<void> {
  return pipeline(function* () {
    yield `${heading}\n`;
    for (let row = 0; row < rows;) {
      let text = "";
      for (const end = Math.min(rows, row + ROWS_A_WRITE); row < end; row++) {
        const line = rowAt(`P${String(row + 1).padStart(8, "0")}`, row);
        if (line !== undefined) text += `${line}\n`;
      }
      yield text;
    }
  }, createWriteStream(path));
}

const LIFE_HEADING = "policy_id,product,issue_date,issue_age,sex,risk_class,sum_assured";
const lifeCells = (id: string, sale: Sale, issued: string): string =>
  `${id},${sale.product},${issued},${sale.issueAge},${sale.sex},${sale.riskClass},${sale.sumAssured}`;

export const POLICY_HEADING = `${LIFE_HEADING},annual_premium,premiums_per_year,term_years,rating,claim_date`;

/** Gives a row for a policy sold on one of `days`. One in twenty health policies is on a claim that began in the last three years. */
export function policyWriter(random: Random, mix: Mix, days = DAYS): (id: string) => string {
  const sell = seller(random, mix);
  return (id) => {
    const sale = sell();
    const { product, issueAge, sumAssured, rating, premiumsPerYear, termYears = "" } = sale;
    const { ages, price } = SALES[product]!;
    const day = random.between(0, days.length - 1);
    const premium = sumAssured * price[0] * price[1] ** (issueAge - ages[0]) * (0.8 + random.fraction() / 2);
    const onClaim = (product === "DI" || product === "LTC") && random.fraction() < 0.05;
    const claimDate = onClaim ? days[random.between(Math.max(day, days.length - 1095), days.length - 1)] : "";
    return `${lifeCells(id, sale, days[day]!)},${premium.toFixed(2)},${premiumsPerYear},${termYears},${rating},${claimDate}`;
  };
}

export const writePolicies = (path: string, rows: number, mix: Mix): Promise<void> =>
  writeCsv(path, POLICY_HEADING, rows, policyWriter(seeded(1), mix));

interface Cohort {
  readonly product: string;
  readonly issueYear: number;
  amountsIn(year: number): [premiums: number, benefits: number, inForce: number];
}

export function cohortsOf(rows: number, mix: Mix, lastYear = LAST_YEAR): Cohort[] {
  return Object.entries(mix).flatMap(([product, share]) => {
    const { unit, price } = SALES[product]!;
    const issued = (rows * share * unit) / 30;
    return Array.from({ length: lastYear - FIRST_YEAR + 1 }, (_, index): Cohort => {
      const issueYear = FIRST_YEAR + index;
      return {
        product,
        issueYear,
        amountsIn(year) {
          const inForce = issued * 0.95 ** (year - issueYear);
          const [premiums, benefits] =
            product === "SPIA" ? [year === issueYear ? 13 : 0, 1] : [2 * price[0], price[0] / 2];
          return [premiums * inForce, benefits * inForce, inForce];
        },
      };
    });
  });
}

/** A line for each cohort and each year since its issue. */
export function actualsText(rows: number, mix: Mix): string {
  const lines = ["product,issue_year,date,premiums,benefits,in_force"];
  for (const { product, issueYear, amountsIn } of cohortsOf(rows, mix)) {
    for (let year = issueYear; year <= LAST_YEAR; year++)
      lines.push([product, issueYear, `${year}-07-01`, ...amountsIn(year).map(Math.round)].join());
  }
  return lines.join("\n");
}

/** Policies leave at about 5% a year, one in ten of them by death. */
export function writeCensus(path: string, rows: number): Promise<void> {
  const random = seeded(2);
  const sell = seller(random, LIFE_MIX);
  return writeCsv(path, `${LIFE_HEADING},status,term_date`, rows, (id) => {
    const day = random.between(0, DAYS.length - 1);
    const exit = DAYS[day + Math.ceil((-365 * Math.log(1 - random.fraction())) / 0.05)];
    const status = !exit ? "Active" : random.fraction() < 0.1 ? "Death" : "Lapse";
    return `${lifeCells(id, sell(), DAYS[day]!)},${status},${exit ?? ""}`;
  });
}
