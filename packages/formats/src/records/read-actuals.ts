import type { Actual } from "@basisbook/calc";
import { LIMITS } from "../input/limits.js";
import { saysTotal, TOTALS_ROW } from "../cells/row.js";
import type { Source } from "../input/source.js";
import { productReader } from "./codes.js";
import type { RecordOptions } from "./file-options.js";
import { whole } from "./policy-fields.js";
import { readRecords, type RecordKind } from "./read-records.js";
import { type FileReading, noFindings, readingOf } from "./record-reading.js";
import type { NumberRule } from "./row-reader.js";

/** Reads past premiums and benefits by cohort. Throws one InputError with every problem in the file. */
export async function readActuals(
  source: Source,
  options: RecordOptions = {},
): Promise<{ actuals: Actual[]; read: FileReading }> {
  const found = noFindings();
  return { actuals: await readRecords(source, options, actualsFile(options), found), read: readingOf(found) };
}

export const MONEY: NumberRule = {
  kind: "money",
  required: true,
  check: (value) => (Math.abs(value) > 1e18 ? "This is too large. Correct it." : undefined),
};
const AMOUNTS = ["premiums", "benefits"] as const;
/** Columns that a file may lack, and a row may leave blank. */
const EXTRAS = ["acquisitionCosts", "carryover", "carryoverDeferredProfit"] as const;

export function actualsFile(options: RecordOptions): RecordKind<Actual, Actual[]> {
  const extraFields = options.asFirstRelease ? [] : EXTRAS;
  return {
    noun: "actuals",
    mostRows: LIMITS.actualsRows,
    layout: {
      fields: ["product", "issueYear", "date", "premiums", "benefits", "inForce", ...extraFields],
      required: ["issueYear", "date", "premiums", "benefits"],
    },
    start(reader) {
      const product = productReader(reader, options, true);
      const issueYear = reader.number("issueYear", whole(1800, 2200, true));
      const date = reader.date("date", true);
      const premiums = reader.number("premiums", MONEY);
      const benefits = reader.number("benefits", MONEY);
      const inForce = reader.number("inForce", {
        kind: "money",
        check: (value) => (value < 0 ? "This cannot be negative. Correct it." : MONEY.check!(value)),
      });
      const extras = extraFields.map(
        (field) => [field, reader.number(field, { ...MONEY, required: false })] as const,
      );
      const transitions = new Map<string, number>();
      const actuals: Actual[] = [];
      const seen = new Set<string>();
      const negative: Partial<Record<(typeof AMOUNTS)[number], { row: number; value: number }>> = {};
      return {
        read() {
          const actual: { -readonly [Key in keyof Actual]: Actual[Key] } = {
            product: product() ?? "",
            issueYear: issueYear() ?? 0,
            date: date() ?? "",
            premiums: premiums() ?? 0,
            benefits: benefits() ?? 0,
          };
          const amountInForce = inForce();
          if (saysTotal(actual.product) && !options.products && !/ /.test(actual.product))
            reader.fault("product", TOTALS_ROW);
          if (actual.date && parseInt(actual.date) < actual.issueYear)
            reader.fault("date", "This is before the cohort's issue year. Correct one of them.");
          if (amountInForce !== undefined) actual.inForce = amountInForce;
          for (const [field, read] of extras) {
            const amount = read();
            if (amount === undefined) continue;
            actual[field] = amount;
            if (amount < 0)
              reader.oddity(`column ${reader.heading(field)} is negative, and was read as it stands.`);
          }
          const carried = (["carryover", "carryoverDeferredProfit"] as const).find(
            (field) => field in actual,
          );
          if (carried) {
            const cohort = `${actual.product} ${actual.issueYear}`;
            if (transitions.has(cohort)) {
              reader.fault(
                carried,
                `This cohort has a carryover in row ${transitions.get(cohort)} already. Keep the one at transition, and leave the others blank.`,
              );
            } else transitions.set(cohort, reader.row.number);
          }
          return actual;
        },
        keep(actual, isSound) {
          if (!isSound) return;
          const row = reader.row.number;
          const key = JSON.stringify(actual);
          if (seen.has(key) && (actual.premiums || actual.benefits))
            reader.oddity("this repeats an earlier row in every field, and both were counted.");
          seen.add(key);
          for (const field of AMOUNTS.filter((name) => actual[name] < 0)) {
            negative[field] ??= { row, value: actual[field] };
            reader.oddity(`the ${field} are negative, and were read as a refund.`);
          }
          actuals.push(actual);
        },
        finish(report) {
          for (const field of AMOUNTS.filter(
            (name) => actuals.reduce((sum, actual) => sum + actual[name], 0) < 0,
          )) {
            const { row, value } = negative[field]!;
            report.add(
              row,
              reader.heading(field),
              value,
              `The ${field} add up to less than 0, as in a ledger that signs them. Write amounts received and paid as positive.`,
            );
          }
          return actuals;
        },
      };
    },
  };
}
