import { writeXtbml } from "@basisbook/formats";
import { daysAfter } from "../../../apps/cli/src/demo/demo-calendar.js";
import { csv } from "../../../apps/cli/src/demo/demo-extracts.js";
import { seededRandom } from "../../../apps/cli/src/demo/demo-policies.js";
import type { Life } from "../../../apps/cli/src/demo/demo-tables.js";

const each = <T>(length: number, make: (index: number) => T) =>
  Array.from({ length }, (_, index) => make(index));

/** Select for five years. */
export function tableFile(life: Life) {
  const level = (life.startsWith("male") ? 1 : 0.7) * (life.endsWith(" smoker") ? 2 : 1);
  const rate = (age: number, factor = 1) =>
    age === 120
      ? 1
      : Number((factor * (1 - Math.exp(-level * (0.00035 + 0.000011 * 1.108 ** age)))).toPrecision(4));
  return writeXtbml({
    ultimate: { ...each(121, (age) => rate(age)) },
    select: { ...each(95, (age) => each(5, (year) => rate(age + year, 0.5 + year / 10))) },
    source: { name: `Illustrative ${life} table` },
  });
}

/** Each product's issue age, sum assured and premium. */
const POLICIES = {
  TERM: [45, 250_000, 1100],
  WL: [45, 50_000, 900],
  WL20: [40, 50_000, 1100],
  SPIA: [65, 6000, 95_000],
  DI: [40, 24_000, 550],
  LTC: [55, 36_000, 750],
};

export const policiesCsv = (date: string) =>
  csv(
    "policy_id,product,issue_date,issue_age,sex,risk_class,sum_assured,annual_premium",
    Object.entries(POLICIES).flatMap(([product, [age, ...amounts]]) =>
      each(12, (index) => {
        const issueDate = daysAfter(date, -1000 - 700 * (index % 3));
        const life = [age, index % 2 ? "F" : "M", "nonsmoker"];
        return [
          `${product}-${index}`,
          product,
          issueDate,
          ...life,
          ...amounts.map((amount) => amount * (1 + index)),
        ].join();
      }),
    ),
  );

/** Term policies that lapse at 10% a year, which is above the GAAP basis. */
export function censusCsv(date: string) {
  const random = seededRandom(9_001);
  const rows = each(3000, (index) => {
    const issueDate = daysAfter(date, -Math.floor(random() * 3650));
    const exit = daysAfter(issueDate, 1 + Math.floor(-3650 * Math.log(random())));
    return [`C${index}`, "TERM", issueDate, 40, ...(exit <= date ? ["Lapse", exit] : ["Active", ""])].join();
  });
  return csv("policy_id,product,issue_date,issue_age,status,term_date", rows);
}
