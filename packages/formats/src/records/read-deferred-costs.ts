import type { DeferredCostBalance } from "@basisbook/calc";
import { saysTotal, TOTALS_ROW } from "../cells/row.js";
import { LIMITS } from "../input/limits.js";
import type { Source } from "../input/source.js";
import { productReader } from "./codes.js";
import type { RecordOptions } from "./file-options.js";
import { whole } from "./policy-fields.js";
import { MONEY } from "./read-actuals.js";
import { readRecords, type RecordKind } from "./read-records.js";
import { type FileReading, noFindings, readingOf } from "./record-reading.js";

/** Reads each cohort's deferred acquisition costs. Throws one InputError with every problem in the file. */
export async function readDeferredCosts(
  source: Source,
  options: RecordOptions = {},
): Promise<{ balances: DeferredCostBalance[]; read: FileReading }> {
  const found = noFindings();
  const balances = await readRecords(source, options, deferredCostsFile(options), found);
  return { balances, read: readingOf(found) };
}

function deferredCostsFile(options: RecordOptions): RecordKind<DeferredCostBalance, DeferredCostBalance[]> {
  return {
    noun: "balances",
    mostRows: LIMITS.actualsRows,
    layout: { fields: ["product", "issueYear", "balance"], required: ["issueYear", "balance"] },
    start(reader) {
      const product = productReader(reader, options, true);
      const issueYear = reader.number("issueYear", whole(1800, 2200, true));
      const balance = reader.number("balance", {
        ...MONEY,
        check: (value) => (value < 0 ? "A balance cannot be negative. Correct it." : MONEY.check!(value)),
      });
      const rows = new Map<string, number>();
      const balances: DeferredCostBalance[] = [];
      return {
        read() {
          const cohort = { product: product() ?? "", issueYear: issueYear() ?? 0, balance: balance() ?? 0 };
          const key = `${cohort.product} ${cohort.issueYear}`;
          if (saysTotal(cohort.product) && !options.products) reader.fault("product", TOTALS_ROW);
          else if (rows.has(key)) {
            reader.fault(
              "issueYear",
              `This cohort is in row ${rows.get(key)} already. Give each cohort one row.`,
            );
          } else if (cohort.product && cohort.issueYear) rows.set(key, reader.row.number);
          return cohort;
        },
        keep: (cohort, isSound) => void (isSound && balances.push(cohort)),
        finish: () => balances,
      };
    },
  };
}
