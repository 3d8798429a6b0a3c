import { InputError } from "@basisbook/calc";

export interface Choice {
  readonly value: string | number | null;
  readonly label: string;
}

/** Something that a file leaves open, and the option that settles it. */
export interface Question {
  readonly option:
    | "part"
    | "sheet"
    | "column"
    | "where"
    | "unit"
    | "ageColumn"
    | "ultimateAges"
    | "improvementSign"
    | "compounding"
    | "blanks"
    | "expects"
    | "decimal"
    | "dateOrder"
    | "encoding"
    | "ageBasis"
    | "latestYear"
    | "product"
    | "inForce"
    | "exclude"
    | "columns"
    | "codes";
  /** For the options that are maps, the key to set: `where.Year`, `columns.issueAge`, and for `codes` the field and the code, `sex.1`. */
  readonly key?: string;
  /** For a document or a command line, so it names the option. */
  readonly message: string;
  /** The same question for a page, which has a control for the answer and so names no option. */
  readonly prompt?: string;
  readonly choices: readonly Choice[];
  /** An answer that fits what the file holds. Absent where the file gives no ground for one. */
  readonly suggested?: string | number;
  /** The answer is a list of any of the choices. */
  readonly multiple?: boolean;
  /** Of a question about a code: `exclude` settles it too, given this column and value. */
  readonly rows?: { readonly column: string; readonly value: string };
}

/** A refusal that an option lifts. */
export class OpenQuestions extends InputError {
  constructor(
    path: string,
    readonly questions: readonly Question[],
  ) {
    super(questions.map(({ message }) => ({ path, message })));
  }
}

export const ask = (path: string, question: Question): OpenQuestions => new OpenQuestions(path, [question]);

export const choicesOf = (values: readonly (string | number)[]): Choice[] =>
  values.map((value) => ({ value, label: String(value) }));

const LISTED = 12;

/** "a, b or c", with the middle of a long list left out. */
export function listed(values: readonly (string | number)[], conjunction = "or"): string {
  if (values.length > LISTED) {
    return `${values.slice(0, LISTED - 2).join(", ")}, … ${conjunction} ${values.at(-1)} (${values.length} in all)`;
  }
  return values.length < 2
    ? values.join("")
    : `${values.slice(0, -1).join(", ")} ${conjunction} ${values.at(-1)}`;
}

/** A value from a file, fit to print: short, and with control characters spelt out. */
export function quoted(value: string | number): string {
  const text = String(value);
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}…` : text);
}
