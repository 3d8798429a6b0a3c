import { closest, type Model, namesIn, type PremiumsPerYear, rulesIn, type Sex } from "@basisbook/calc";
import { shiftDecimal } from "../cells/numbers.js";
import { type Choice, choicesOf, listed, quoted } from "../input/question.js";
import { withoutFormulaGuard } from "../reports/write-csv.js";
import { folded, indexOfName } from "../cells/row.js";
import type { RecordOptions } from "./file-options.js";
import type { CodeReading } from "./record-reading.js";
import type { Meaning, Read, RowReader } from "./row-reader.js";

type CodedField = keyof NonNullable<RecordOptions["codes"]>;

const vocabulary = <Value>(entries: readonly (readonly [Value, string])[]): ReadonlyMap<string, Value> =>
  new Map(entries.flatMap(([value, words]) => words.split(" ").map((word) => [word, value] as const)));

/** Digits are left out: 1 is male in some systems and female in others. */
const SEXES = vocabulary<Sex>([
  ["M", "m male man mannlich homme masculin masculino hombre"],
  ["F", "f female woman w weiblich femme feminin femenino mujer"],
  ["U", "u unisex"],
]);
/** S is left out: it is single in some systems and semi-annual in others. */
const FREQUENCIES = vocabulary<PremiumsPerYear>([
  [1, "1 a y annual annually yearly"],
  [2, "2 h sa semiannual semiannually halfyearly"],
  [4, "4 q quarterly"],
  [12, "12 m monthly"],
  ["continuous", "continuous"],
]);
const SMOKING = vocabulary([
  ["smoker", "smoker s sm smk tobacco"],
  ["nonsmoker", "nonsmoker n ns nsm nonsmk nonsmoking nontobacco nt"],
]);
/** The answers to a column that asks "smoker?". */
const SMOKER_FLAGS = vocabulary([
  ["smoker", "y yes true 1"],
  ["nonsmoker", "no false 0"],
]);
const MAX_QUESTIONS = 20;

/** A spreadsheet may have turned the code 12 into 12.0 or 012. */
const keyOf = (text: string): string =>
  /^\d+([.,]0+)?$/.test(text)
    ? String(parseInt(text))
    : /\d/.test(text)
      ? text.toLowerCase()
      : folded(text) || text;

/** What the `codes` option says that a cell stands for. */
export function meaningOf(
  { codes }: RecordOptions,
  field: CodedField,
  text: string,
): string | number | undefined {
  const entries = Object.entries(codes?.[field] ?? {});
  const entry =
    entries.find(([code]) => code === text) ?? entries.find(([code]) => keyOf(code.trim()) === keyOf(text));
  return entry?.[1];
}

const translated = (options: RecordOptions, field: CodedField, text: string): string =>
  String(meaningOf(options, field, text) ?? withoutFormulaGuard(text));

/** A smoker column is read through the codes of the risk class. */
const headingOf = (reader: RowReader, field: CodedField): string | undefined =>
  reader.heading(field) ?? (field === "riskClass" ? reader.heading("smoker") : undefined);

/** The codes that were given for the columns that the file has. */
export function codesGiven(reader: RowReader, { codes = {} }: RecordOptions): CodeReading[] {
  return Object.entries(codes).flatMap(([field, meanings]) => {
    const column = headingOf(reader, field as CodedField);
    if (column === undefined) return [];
    return Object.entries(meanings).map(([code, meant]) => ({
      column,
      code,
      meaning: field === "rating" && typeof meant === "number" ? `${shiftDecimal(meant, 2)}%` : String(meant),
    }));
  });
}

export function askAboutCode(
  reader: RowReader,
  field: CodedField,
  text: string,
  message: string,
  choices: readonly Choice[],
): void {
  if (reader.found.questions.length >= MAX_QUESTIONS) return;
  const rows = { column: headingOf(reader, field)!, value: text };
  reader.ask({ option: "codes", key: `${field}.${text}`, message, choices, rows });
}

function unknown<Value>(
  reader: RowReader,
  field: CodedField,
  text: string,
  what: string,
  choices: readonly (string | number)[],
): Meaning<Value> {
  askAboutCode(reader, field, text, `Which ${what} is ${quoted(text)}?`, choicesOf(choices));
  const meant =
    field === "product" && reader.found.questions.length < MAX_QUESTIONS
      ? closest(text, choices.map(String))
      : undefined;
  const fix = choices.length
    ? `Write ${listed(choices)}, or say what this stands for in codes.${field}.${field === "product" ? " To leave its rows out, set exclude." : ""}`
    : "None has been set up yet.";
  return { fault: `This is not a known ${what}. ${meant ? `Did you mean ${meant}? ` : ""}${fix}` };
}

function oneOf<Value extends string | number>(
  reader: RowReader,
  options: RecordOptions,
  field: CodedField,
  what: string,
  words: ReadonlyMap<string, Value>,
): Read<Value> {
  return reader.coded(field, false, (text) => {
    const value = words.get(keyOf(translated(options, field, text)));
    return value ? { value } : unknown(reader, field, text, what, [...new Set(words.values())]);
  });
}

export const sexReader = (reader: RowReader, options: RecordOptions): Read<Sex> =>
  oneOf(reader, options, "sex", "sex", SEXES);

export const frequencyReader = (reader: RowReader, options: RecordOptions): Read<PremiumsPerYear> =>
  oneOf(reader, options, "premiumsPerYear", "premium frequency", FREQUENCIES);

/** In the spelling of the known product, whatever the case and spacing in the file. */
export function productReader(reader: RowReader, options: RecordOptions, required: boolean): Read<string> {
  const { products, namedProducts = [] } = options;
  const codes = products ?? namedProducts;
  const known = (code: string): string | undefined => {
    // Punctuation counts here, since T10+ need not be T10.
    const plain = (text: string): string =>
      text
        .normalize("NFKC")
        .toLowerCase()
        .replace(/[\s_-]/g, "");
    const alike = codes.filter((product) => plain(product) === plain(code));
    if (alike.length === 1) return alike[0];
    return !products || products.includes(code) ? code : undefined;
  };
  let fallback = options.product === undefined ? undefined : known(options.product);
  if (options.product === undefined && !reader.has("product") && products?.length === 1) {
    fallback = products[0];
    reader.found.warnings.push(`No column holds the product, so every row was read as ${fallback}.`);
  } else if (!fallback && (options.product !== undefined || (required && !reader.has("product")))) {
    const reason =
      options.product === undefined
        ? "No column holds the product. Head one product, set columns.product to its heading, or set"
        : `There is no product ${quoted(options.product)}. Set`;
    reader.ask({
      option: "product",
      prompt:
        options.product === undefined
          ? "No column holds the product. Choose its column below, or say here which product every row is."
          : `There is no product ${quoted(options.product)}. Which product are the rows that name none?`,
      message: `${reason} product to ${listed(products ?? []) || "the code of every row"}.`,
      choices: choicesOf(products ?? []),
    });
  }
  const read = reader.coded("product", required && !fallback, (text) => {
    const value = known(translated(options, "product", text));
    return value ? { value } : unknown<string>(reader, "product", text, "product", products!);
  });
  return () => read() ?? fallback;
}

/** In the spelling of the rules that name it or, where none does, in lower case. */
export function riskClassReader(reader: RowReader, options: RecordOptions): Read<string> {
  const { riskClasses = [] } = options;
  const field = reader.has("riskClass") ? "riskClass" : "smoker";
  return reader.coded(field, false, (written) => {
    const text = translated(options, "riskClass", written);
    const named =
      riskClasses[indexOfName(riskClasses, text)] ??
      riskClasses.find((name) => name.toLowerCase() === text.toLowerCase());
    if (named && named.endsWith("+") === text.endsWith("+")) return { value: named };
    const word = keyOf(text);
    // Among risk classes, S may as well be standard.
    const smoking =
      field === "smoker"
        ? (SMOKING.get(word) ?? SMOKER_FLAGS.get(word))
        : word === "s"
          ? undefined
          : SMOKING.get(word);
    const alike = riskClasses.find((name) => smoking && SMOKING.get(folded(name)) === smoking);
    if (alike) return { value: alike };
    if (smoking && (field === "smoker" || smoking === word)) return { value: smoking };
    if (field === "smoker" || (word === "s" && riskClasses.length)) {
      return unknown(
        reader,
        "riskClass",
        written,
        "risk class",
        riskClasses.length ? riskClasses : ["smoker", "nonsmoker"],
      );
    }
    const oddity = `no rule names the risk class ${quoted(text)}, so only rules for any class apply. If it stands for ${listed(riskClasses)}, say so in codes.riskClass.`;
    if (riskClasses.length && !smoking && reader.found.offers.size < MAX_QUESTIONS) {
      const message = `Which risk class is ${quoted(written)}?`;
      reader.found.offers.set(written, {
        option: "codes",
        key: `riskClass.${written}`,
        message,
        choices: choicesOf(riskClasses),
      });
    }
    return {
      value: text.toLowerCase().replace(/\s+/g, " "),
      ...(riskClasses.length && !smoking && { oddity }),
    };
  });
}

/** Every risk class that a rule names, for the `riskClasses` option. */
export function riskClassesOf(
  bases: readonly Model["bases"][string][],
  products: readonly Pick<Model["products"][number], "cashValues" | "renewalRates">[] = [],
): string[] {
  return namesIn(rulesIn(bases, products), "riskClass");
}
