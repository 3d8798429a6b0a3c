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
const RATINGS = weighted([1, 18], [1.5, 1], [2, 1]);
const FREQUENCIES = weighted([1, 2], [4, 1], [12, 1]);
const FIRST_YEAR = 2011;
const LAST_YEAR = 2025;

/** Every day of the fifteen years of issue. */
const DAYS = Array.from({ length: 5479 }, (_, day) =>
  new Date(Date.UTC(FIRST_YEAR, 0, 1 + day)).toISOString().slice(0, 10),
);

export interface Sale {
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

function writeCsv(path: string, heading: string, rows: number, rowAt: (id: string) => string): Promise<void> {
  return pipeline(function* () {
    yield `${heading}\n`;
    for (let row = 0; row < rows;) {
      let text = "";
      for (const end = Math.min(rows, row + ROWS_A_WRITE); row < end; row++) {
        text += `${rowAt(`P${String(row + 1).padStart(8, "0")}`)}\n`;
      }
      yield text;
    }
  }, createWriteStream(path));
}

const LIFE_HEADING = "policy_id,product,issue_date,issue_age,sex,risk_class,sum_assured";
const lifeCells = (id: string, sale: Sale, day: number): string =>
  `${id},${sale.product},${DAYS[day]},${sale.issueAge},${sale.sex},${sale.riskClass},${sale.sumAssured}`;

/** One in twenty health policies is on a claim that began in the last three years. */
export function writePolicies(path: string, rows: number, mix: Mix): Promise<void> {
  const random = seeded(1);
  const sell = seller(random, mix);
  const heading = `${LIFE_HEADING},annual_premium,premiums_per_year,term_years,rating,claim_date`;
  return writeCsv(path, heading, rows, (id) => {
    const sale = sell();
    const { product, issueAge, sumAssured, rating, premiumsPerYear, termYears = "" } = sale;
    const { ages, price } = SALES[product]!;
    const day = random.between(0, DAYS.length - 1);
    const premium = sumAssured * price[0] * price[1] ** (issueAge - ages[0]) * (0.8 + random.fraction() / 2);
    const onClaim = (product === "DI" || product === "LTC") && random.fraction() < 0.05;
    const claimDate = onClaim ? DAYS[random.between(Math.max(day, DAYS.length - 1095), DAYS.length - 1)] : "";
    return `${lifeCells(id, sale, day)},${premium.toFixed(2)},${premiumsPerYear},${termYears},${rating},${claimDate}`;
  });
}

/** A line for each cohort and each year since its issue. */
export function actualsText(rows: number, mix: Mix): string {
  const lines = ["product,issue_year,date,premiums,benefits,in_force"];
  for (const [product, share] of Object.entries(mix)) {
    const { unit, price } = SALES[product]!;
    const issued = (rows * share * unit) / 30;
    for (let issueYear = FIRST_YEAR; issueYear <= LAST_YEAR; issueYear++) {
      for (let year = issueYear; year <= LAST_YEAR; year++) {
        const inForce = issued * 0.95 ** (year - issueYear);
        const [premiums, benefits] =
          product === "SPIA" ? [year === issueYear ? 13 : 0, 1] : [2 * price[0], price[0] / 2];
        const amounts = [premiums, benefits, 1].map((rate) => Math.round(rate * inForce));
        lines.push([product, issueYear, `${year}-07-01`, ...amounts].join());
      }
    }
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
    return `${lifeCells(id, sell(), day)},${status},${exit ?? ""}`;
  });
}
