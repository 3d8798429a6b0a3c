import type { MarketPremium } from "@basisbook/calc";
import type { Source } from "../input/source.js";
import { riskClassReader, sexReader } from "./codes.js";
import type { RecordOptions } from "./file-options.js";
import { whole } from "./policy-fields.js";
import { readRecords, type RecordKind } from "./read-records.js";
import { type FileReading, noFindings, readingOf } from "./record-reading.js";
import type { NumberRule } from "./row-reader.js";

/** As many as a rate card can have rows. */
const MAX_ROWS = 5_000;

const positive = (required: boolean): NumberRule => ({
  kind: "money",
  required,
  check: (value) => (value > 0 && value <= 1e15 ? undefined : "Write an amount above 0."),
});

/** Reads competitors' yearly premiums, in a policy file's columns. Throws one InputError with every problem. */
export async function readMarketPremiums(
  source: Source,
  options: RecordOptions = {},
): Promise<{ market: MarketPremium[]; read: FileReading }> {
  const found = noFindings();
  return { market: await readRecords(source, options, marketFile(options), found), read: readingOf(found) };
}

function marketFile(options: RecordOptions): RecordKind<MarketPremium, MarketPremium[]> {
  return {
    noun: "market premiums",
    mostRows: MAX_ROWS,
    layout: {
      fields: ["issueAge", "annualPremium", "termYears", "sex", "riskClass", "smoker", "sumAssured"],
      required: ["issueAge", "annualPremium"],
      standIns: { riskClass: ["smoker"] },
    },
    start(reader) {
      const issueAge = reader.number("issueAge", whole(0, 150, true));
      const annualPremium = reader.number("annualPremium", positive(true));
      const termYears = reader.number("termYears", whole(1, 150, false));
      const sex = sexReader(reader, options);
      const riskClass = riskClassReader(reader, options);
      const sumAssured = reader.number("sumAssured", positive(false));
      const market: MarketPremium[] = [];
      return {
        read: () => ({
          issueAge: issueAge() ?? 0,
          annualPremium: annualPremium() ?? 0,
          termYears: termYears(),
          sex: sex(),
          riskClass: riskClass(),
          sumAssured: sumAssured(),
        }),
        keep: (premium, isSound) => void (isSound && market.push(premium)),
        finish: () => market,
      };
    },
  };
}
