import { InputError, type Problem } from "@basisbook/calc";
import { withCommas } from "./limits.js";
import { quoted } from "./question.js";

/** All the rows that have one fault in one column. */
export interface RowProblem {
  readonly column?: string;
  /** What is wrong, and the mend. */
  readonly message: string;
  readonly count: number;
  /** The first few. */
  readonly examples: readonly { readonly row: number; readonly value: string }[];
}

export class RowProblems extends InputError {
  constructor(
    place: string,
    readonly groups: readonly RowProblem[],
  ) {
    super(groups.map((group) => describe(place, group)));
  }
}

function describe(place: string, { column, message, count, examples }: RowProblem): Problem {
  const [first, ...others] = examples;
  const shown = others.map(({ row, value }) => `row ${row}${value && ` (${quoted(value)})`}`).join(", ");
  const rest = count > examples.length ? ` and ${withCommas(count - examples.length)} more` : "";
  return {
    path: `${place}, row ${first?.row}${column ? `, column ${column}` : ""}`,
    message: `${first?.value ? `${quoted(first.value)}: ` : ""}${message}${shown && ` Also ${shown}${rest}.`}`,
  };
}

const EXAMPLES = 5;
const GROUPS = 100;

/** Gathers problems by column and message, so that a million bad rows make a short list. */
export class ProblemReport {
  count = 0;
  private readonly groups = new Map<
    string,
    { column?: string; message: string; count: number; examples: { row: number; value: string }[] }
  >();

  /** `place` names the file and, in a workbook, the sheet. */
  constructor(readonly place: string) {}

  /** `message` is the same for every row with this fault: what differs goes in `value`. */
  add(row: number, column: string | undefined, value: string | number, message: string): void {
    this.count += 1;
    const key = `${column}\n${message}`;
    let group = this.groups.get(key);
    if (!group) {
      if (this.groups.size === GROUPS) return;
      this.groups.set(key, (group = { ...(column && { column }), message, count: 0, examples: [] }));
    }
    group.count += 1;
    if (group.examples.length < EXAMPLES)
      group.examples.push({ row, value: String(value).trim().slice(0, 200) });
  }

  throwIfAny(): void {
    if (this.count) throw new RowProblems(this.place, [...this.groups.values()]);
  }
}
