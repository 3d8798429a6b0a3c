import type { PolicyRecord } from "@basisbook/calc";
import { ageOn, isoDate } from "../cells/dates.js";
import { withoutFormulaGuard } from "../reports/write-csv.js";
import { saysTotal, textOf, TOTALS_ROW } from "../cells/row.js";
import { attributesReader } from "./attributes.js";
import { frequencyReader, productReader, riskClassReader, sexReader } from "./codes.js";
import { type Field, FIELDS, type Layout } from "./fields.js";
import type { RecordOptions } from "./file-options.js";
import { couldHold } from "./infer-columns.js";
import { monthsInForceReader } from "./months-in-force.js";
import { ratingReader } from "./ratings.js";
import type { NumberRule, Read, RowReader } from "./row-reader.js";

export const STAND_INS: Layout["standIns"] = {
  issueDate: ["issueMonth", "issueDay", "monthsInForce"],
  issueAge: ["birthDate"],
  riskClass: ["smoker"],
  premiumYears: ["premiumMonths"],
};

const LARGEST_AMOUNT = 1e15;
const LONGEST_ID = 200;
/** Nearly every id is such, and then none of the checks on an id can find anything. */
const PLAIN_ID = /^[\w-]*\d$/;

export const whole = (least: number, most: number, required: boolean, otherwise = ""): NumberRule => ({
  kind: "whole",
  required,
  check: (value) =>
    Number.isInteger(value) && value >= least && value <= most
      ? undefined
      : `Write a whole number from ${least} to ${most}${otherwise}.`,
});

const amount = (kind: "money" | "count", required: boolean): NumberRule => ({
  kind,
  required,
  check: (value) =>
    value < 0
      ? "This cannot be negative. Correct it."
      : value > LARGEST_AMOUNT
        ? "This is too large. Correct it."
        : undefined,
});

const OR_BLANK = ", or leave it blank for the product's";

export interface Needs {
  readonly issueDate: boolean;
  readonly issueAge: boolean;
  readonly sumAssured: boolean;
  readonly product: boolean;
}

/** Reads the current row as a policy. A field that is missing or bad is left undefined, or 0 where it cannot be. */
export function policyReader(reader: RowReader, options: RecordOptions, needs: Needs): () => PolicyRecord {
  const id = idReader(reader);
  const product = productReader(reader, options, needs.product);
  const byParts = !reader.has("issueDate") && !reader.has("monthsInForce") && reader.has("issueMonth");
  const issueYear = reader.number("issueYear", whole(1800, 2200, byParts));
  const isDated = needs.issueDate || reader.has("birthDate");
  const issueDate = byParts
    ? datePartsReader(reader)
    : reader.has("monthsInForce")
      ? monthsInForceReader(reader, options.valuationDate)
      : reader.date("issueDate", isDated);
  const issueAge = ageReader(reader, options, needs.issueAge);
  const sex = sexReader(reader, options);
  const riskClass = riskClassReader(reader, options);
  const sumAssured = reader.number("sumAssured", amount("money", needs.sumAssured));
  const annualPremium = reader.number("annualPremium", amount("money", false));
  const hasPremiums = reader.has("annualPremium");
  const premiumsPerYear = frequencyReader(reader, options);
  const termYears = reader.number("termYears", whole(1, 150, false, OR_BLANK));
  const premiumYears = premiumYearsReader(reader);
  const levelYears = levelYearsReader(reader);
  const attributes = attributesReader(reader, options);
  const rating = ratingReader(reader, options);
  const count = reader.number("count", amount("count", reader.has("count")));
  const claimDate = reader.date("claimDate", false);

  return () => {
    const year = issueYear();
    const issued = issueDate(year);
    const policy = {
      id: id(),
      product: product(),
      issueDate: issued,
      issueYear: year,
      issueAge: issueAge(issued) ?? 0,
      sex: sex(),
      riskClass: riskClass(),
      sumAssured: sumAssured() ?? 0,
      annualPremium: annualPremium(),
      premiumsPerYear: premiumsPerYear(),
      termYears: termYears(),
      premiumYears: premiumYears(),
      levelYears: levelYears(),
      attributes: attributes(),
      rating: rating(),
      count: count(),
      claimDate: claimDate(),
    };
    if (issued && year && !issued.startsWith(String(year)))
      reader.fault("issueYear", "This is not the year of the issue date. Correct one of them.");
    if (issued && policy.claimDate && policy.claimDate < issued)
      reader.fault("claimDate", "This claim date is before the issue date. Correct one of them.");
    if (!policy.sumAssured && needs.sumAssured && !reader.faults.length)
      reader.oddity("the sum assured is 0.");
    if (policy.annualPremium === undefined && hasPremiums)
      reader.oddity("there is no annual premium, so the basis's gross premium is charged.");
    return policy;
  };
}

export const levelYearsReader = (reader: RowReader): Read<number> =>
  reader.number("levelYears", whole(1, 150, false, OR_BLANK));

export function idReader(reader: RowReader): () => string {
  const at = reader.mapping.id;
  if (at === undefined) {
    reader.found.warnings.push(
      "No column holds the policy id, so the policies are numbered from 1 and duplicates cannot be found.",
    );
    return () => String(reader.found.rows);
  }
  return () => {
    const cell = reader.row.cells[at];
    if (typeof cell === "string" && cell.length <= LONGEST_ID && PLAIN_ID.test(cell)) return cell;
    const id = withoutFormulaGuard(textOf(cell));
    if (!id) reader.missing("id");
    else if (id.length > LONGEST_ID)
      reader.fault("id", `A policy id is limited to ${LONGEST_ID} characters. Check the column.`);
    else if (/\p{Cc}/u.test(id))
      reader.fault("id", "This id has a line break or a control character in it. Remove that.");
    else if (saysTotal(id)) reader.fault("id", TOTALS_ROW);
    else if (/^\d[.,]\d+E\+\d+$/.test(id))
      reader.oddity("a spreadsheet has rounded the policy id, as in 1.23457E+11.");
    return id.slice(0, LONGEST_ID);
  };
}

/** Prophet's model points give the year, month and day in a column each. */
function datePartsReader(reader: RowReader): (year: number | undefined) => string | undefined {
  if (!reader.has("issueYear")) askFor(reader, "issueYear", "There is an issue month, but no issue year.");
  if (!reader.has("issueDay"))
    reader.found.warnings.push(
      "No column holds the issue day, so each policy was read as issued on the first of its month.",
    );
  const month = reader.number("issueMonth", whole(1, 12, true));
  const day = reader.has("issueDay") ? reader.number("issueDay", whole(1, 31, true)) : (): number => 1;
  return (year) => {
    const [inMonth, onDay] = [month(), day()];
    if (!year || !inMonth || !onDay) return undefined;
    return (
      isoDate(year, inMonth, onDay) ??
      reader.fault("issueDay", "The month of issue has no such day. Correct it.")
    );
  };
}

function askFor(reader: RowReader, field: Field, reason: string): void {
  reader.ask({
    option: "columns",
    key: field,
    prompt: `${reason} Which column holds the ${FIELDS[field].label}?`,
    message: `${reason} Add that column, or set columns.${field} to its heading.`,
    choices: reader.found.ignored
      .filter((heading) => couldHold(field, reader.found.headings.indexOf(heading), reader.found))
      .map((heading) => ({ value: heading, label: heading })),
  });
}

function ageReader(
  reader: RowReader,
  { ageBasis }: RecordOptions,
  required: boolean,
): (issueDate: string | undefined) => number | undefined {
  if (!reader.has("birthDate"))
    return reader.number("issueAge", whole(0, 150, required || reader.has("issueAge")));
  if (!reader.has("issueDate") && !reader.has("issueMonth") && !reader.has("monthsInForce"))
    askFor(reader, "issueDate", "An age can be worked out from a birth date only with the issue date.");
  if (ageBasis)
    reader.found.warnings.push(
      `Issue ages were worked out from column ${reader.heading("birthDate")}, as age ${ageBasis.replace("-", " ")}.`,
    );
  else {
    reader.ask({
      option: "ageBasis",
      prompt: `Issue ages must come from the birth dates in column ${reader.heading("birthDate")}. Which age do your mortality tables use?`,
      message: `Issue ages must come from the birth dates in column ${reader.heading("birthDate")}. Set ageBasis to last-birthday or nearest-birthday, as your mortality tables are.`,
      choices: [
        { value: "last-birthday", label: "Age last birthday" },
        { value: "nearest-birthday", label: "Age nearest birthday" },
      ],
    });
  }
  const birthDate = reader.date("birthDate", true);
  return (issueDate) => {
    const born = birthDate();
    if (!born || !issueDate) return undefined;
    if (born > issueDate)
      return reader.fault("birthDate", "This birth date is after the issue date. Correct one of them.");
    const age = ageOn(issueDate, born, ageBasis ?? "last-birthday");
    return age > 150
      ? reader.fault("birthDate", "This is over 150 years before the issue date. Correct it.")
      : age;
  };
}

function premiumYearsReader(reader: RowReader): Read<number> {
  if (!reader.has("premiumMonths")) return reader.number("premiumYears", whole(1, 150, false, OR_BLANK));
  const months = reader.number("premiumMonths", {
    kind: "whole",
    check: (value) =>
      value % 12 === 0 && value >= 12 && value <= 1800
        ? undefined
        : "Premiums are paid for whole years. Write a multiple of 12.",
  });
  return () => {
    const given = months();
    return given && given / 12;
  };
}
