import { InputError, type Problem } from "@basisbook/calc";
import { withCommas } from "./limits.js";
import { type Question, quoted } from "./question.js";

/** All the rows that have one fault in one column. */
export interface RowProblem {
  readonly column?: string;
  /** What is wrong, and the fix. */
  readonly message: string;
  readonly count: number;
  /** The first few. None for a fault of a whole column. */
  readonly examples: readonly { readonly row: number; readonly value: string; readonly note?: string }[];
}

export class RowProblems extends InputError {
  readonly groups: readonly (RowProblem & Problem)[];

  constructor(place: string, groups: readonly RowProblem[], questions: readonly Question[]) {
    super([
      ...questions.map(({ message }) => ({ path: place, message })),
      ...groups.map((group) => describe(place, group)),
    ]);
    this.groups = groups.map((group) => ({ path: place, ...group }));
  }
}

function describe(place: string, { column, message, count, examples }: RowProblem): Problem {
  const [first, ...others] = examples;
  const shown = others
    .map(({ row, value, note }) => `row ${row}${value && ` (${quoted(value)}${note ? `, ${note}` : ""})`}`)
    .join(", ");
  const rest = count > examples.length ? ` and ${withCommas(count - examples.length)} more` : "";
  const value = first?.value ? `${quoted(first.value)}${first.note ? ` (${first.note})` : ""}: ` : "";
  return {
    path: [place, first && `row ${first.row}`, column && `column ${column}`].filter(Boolean).join(", "),
    message: `${value}${message}${shown && ` Also ${shown}${rest}.`}`,
  };
}

/** What a workbook's cell holds when its formula has no result. */
export const UNCALCULATED = "#UNCALCULATED FORMULA";
export const NEVER_CALCULATED =
  "This formula was never calculated. Open the workbook in a spreadsheet, recalculate it and save it.";

const EXAMPLES = 5;
const GROUPS = 100;

interface Group extends RowProblem {
  count: number;
  readonly examples: RowProblem["examples"][number][];
}

/** Gathers problems by column and message, so that a million bad rows make a short list. */
export class ProblemReport {
  private readonly groups = new Map<string, Group>();

  /** `place` names the file and, in a workbook, the sheet. */
  constructor(private readonly place: string) {}

  /** `message` is the same for every row with this fault: what differs goes in `value` and `note`. */
  add(row: number, column: string | undefined, value: string | number, message: string, note?: string): void {
    if (value === UNCALCULATED) return this.add(row, column, "", NEVER_CALCULATED);
    const group = this.addWhole(column, message);
    if (!group) return;
    group.count += 1;
    if (group.examples.length < EXAMPLES)
      group.examples.push({ row, value: String(value).trim().slice(0, 200), ...(note && { note }) });
  }

  /** A fault of a column and not of any one row. */
  addWhole(column: string | undefined, message: string): Group | undefined {
    const key = `${column}\n${message}`;
    if (!this.groups.has(key) && this.groups.size < GROUPS)
      this.groups.set(key, { ...(column && { column }), message, count: 0, examples: [] });
    return this.groups.get(key);
  }

  throwIfAny(questions: readonly Question[] = []): void {
    if (this.groups.size || questions.length)
      throw new RowProblems(this.place, [...this.groups.values()], questions);
  }
}
