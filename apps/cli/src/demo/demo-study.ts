import { pow } from "@basisbook/calc";
import { proposeFromStudy, runStudy } from "@basisbook/governance";
import type { Company } from "./company.js";
import { daysAfter } from "./demo-calendar.js";
import { seededRandom } from "./demo-policies.js";

const POLICIES = 8000;
const YEARS_OF_BUSINESS = 10;
/** By policy year. They are near the GAAP basis's at first, and above it from the third year. */
const LAPSES = [0.102, 0.083, 0.082, 0.074, 0.066];
const DIRECT_SALES_FACTOR = 1.25;
const DEATH_RATE = 0.002;

/** Every term policy sold in the ten years to `date`, with how it ended if it has. */
function censusCsv(date: string): string {
  const random = seededRandom(9_001);
  const rows = Array.from({ length: POLICIES }, (_, index) => {
    const issueDate = daysAfter(date, -Math.floor(random() * 365 * YEARS_OF_BUSINESS));
    const channel = random() < 0.3 ? "direct" : "agent";
    const life = [25 + Math.floor(random() * 36), random() < 0.54 ? "M" : "F"];
    const riskClass = random() < 0.82 ? "nonsmoker" : "smoker";
    const sumAssured = 50_000 * Math.ceil(1 + 12 * pow(random(), 2));
    let exit = ["Active", ""];
    for (let year = 0; year < YEARS_OF_BUSINESS && !exit[1]; year++) {
      const lapse = (LAPSES[year] ?? LAPSES.at(-1)!) * (channel === "direct" ? DIRECT_SALES_FACTOR : 0.9);
      const draw = random();
      const day = daysAfter(issueDate, 1 + Math.floor(365.25 * (year + random())));
      if (draw < lapse + DEATH_RATE && day <= date) exit = [draw < lapse ? "Lapse" : "Death", day];
    }
    return [`C${index + 1}`, "TERM", issueDate, ...life, riskClass, sumAssured, channel, ...exit].join();
  });
  const header = "policy_id,product,issue_date,issue_age,sex,risk_class,sum_assured,channel,status,term_date";
  return [header, ...rows, ""].join("\n");
}

/** A lapse study that the GAAP basis fails, and the proposal drafted from it. */
export async function studyTermLapses(company: Company, end: string, effectiveFrom: string): Promise<void> {
  const { installation, staff } = company;
  const firstYear = Number(end.slice(0, 4)) - 5;
  const { id } = await runStudy(installation, staff.actuary, {
    title: `Term lapses since ${firstYear}`,
    censusFileId: await company.upload(`term-census-${end}.csv`, censusCsv(end)),
    basisKey: "gaap",
    decrement: "lapse",
    statuses: ["Lapse"],
    start: `${firstYear}-01-01`,
    end,
    by: ["policyYear"],
  });
  await company.settle();
  const bands: [number, number | null][] = [
    [1, 2],
    [3, 4],
    [5, null],
  ];
  const by = ["product", { name: "policyYear", bands }];
  await proposeFromStudy(installation, staff.actuary, { id, by, effectiveFrom });
  await company.settle();
}
