import { type DateOrder, dateEvidence, hasShortYear, withFullYear } from "../cells/dates.js";
import { decimalEvidence, type DecimalMark } from "../cells/numbers.js";
import { whichCentury, whichDateOrder, whichDecimalMark } from "../cells/questions.js";
import { type Question, quoted } from "../input/question.js";
import { type Cell, type Row, textOf } from "../cells/row.js";
import type { PolicyFileOptions } from "./file-options.js";

/** A column whose cells can be read two ways. `format` is decided once, before the first cell that needs it. */
export interface FormattedColumn<Format> {
  readonly at: number;
  readonly heading: string;
  format?: Format;
  /** Amounts of money, which seldom have three decimals. */
  readonly isMoney?: boolean;
}

/** One of the two things that a column can leave in doubt. */
interface Doubt<Format> {
  readonly columns: FormattedColumn<Format>[];
  evidence(cell: Cell | undefined): Format | "either" | undefined;
  /** What the kind of file implies, when nothing in it proves a format. */
  usual(column: FormattedColumn<Format>, cell: Cell): Format | undefined;
  question(heading: string, row: number, cell: Cell): Question;
}

/**
 * Decides each column's decimal mark or date order for the whole column: by the option, else by the column's own
 * cells however far down they are, else by the other columns, and else by asking.
 */
export class ColumnFormats {
  readonly warnings: string[] = [];
  private readonly marks: Doubt<DecimalMark>;
  private readonly orders: Doubt<DateOrder>;

  constructor(
    private readonly options: PolicyFileOptions,
    file: { readonly hasCommas: boolean; readonly dateOrder?: DateOrder | undefined },
    /** The data rows, from the top again. */
    private readonly rowsAgain: () => AsyncIterable<readonly Row[]>,
    private readonly ask: (question: Question) => void,
  ) {
    this.marks = {
      columns: [],
      evidence: decimalEvidence,
      // Where commas part the cells, the point is the decimal mark; but 250.000 is an odd way to write 250 of money.
      usual: ({ isMoney = false }, cell) =>
        file.hasCommas && isMoney === String(cell).includes(",") ? "." : undefined,
      question: whichDecimalMark,
    };
    this.orders = {
      columns: [],
      evidence: (cell) => (!cell || isIso(cell) ? undefined : dateEvidence(this.inFull(cell))),
      // No country writes the month first with points between.
      usual: (_, cell) => file.dateOrder ?? (/^\s*\d+\. ?\d+\./.test(String(cell)) ? "day-first" : undefined),
      question: (heading, row, cell) => whichDateOrder(heading, row, this.inFull(cell)),
    };
  }

  numbers(at: number, heading: string, isMoney: boolean): FormattedColumn<DecimalMark> {
    const column = { at, heading, isMoney, format: this.options.decimal };
    this.marks.columns.push(column);
    return column;
  }

  dates(at: number, heading: string): FormattedColumn<DateOrder> {
    const column = { at, heading, format: this.options.dateOrder };
    this.orders.columns.push(column);
    return column;
  }

  /** The date with a four-digit year. Until `latestYear` is given, this year stands in, so that reading can go on. */
  inFull(cell: Cell): Cell {
    return hasShortYear(cell)
      ? withFullYear(cell, this.options.latestYear ?? new Date().getFullYear())
      : cell;
  }

  requireCentury(heading: string, row: number, cell: Cell): void {
    if (this.options.latestYear === undefined && hasShortYear(cell))
      this.ask(whichCentury(heading, row, cell));
  }

  /** Decides every format that these rows need. */
  async settle(rows: readonly Row[]): Promise<void> {
    await this.settleDoubt(this.marks, rows, ".");
    await this.settleDoubt(this.orders, rows, "day-first");
  }

  private async settleDoubt<Format>(
    doubt: Doubt<Format>,
    rows: readonly Row[],
    meanwhile: Format,
  ): Promise<void> {
    const open = (): FormattedColumn<Format>[] => doubt.columns.filter(({ format }) => format === undefined);
    const doubtful = open().flatMap((column) => {
      const row = vote(doubt, column, rows);
      return row ? [{ column, row }] : [];
    });
    if (!doubtful.length) return;
    for await (const batch of this.rowsAgain()) {
      for (const column of open()) vote(doubt, column, batch);
      if (doubtful.every(({ column }) => column.format !== undefined)) return;
    }
    const proved = [...new Set(doubt.columns.flatMap(({ format }) => format ?? []))] as Format[];
    for (const { column, row } of doubtful.filter(({ column }) => column.format === undefined)) {
      const cell = row.cells[column.at]!;
      column.format = proved.length === 1 ? proved[0] : proved.length ? undefined : doubt.usual(column, cell);
      const question = doubt.question(column.heading, row.number, cell);
      const assumed = question.choices.find(({ value }) => value === column.format)?.label;
      if (assumed) {
        this.warnings.push(
          `Nothing in column ${column.heading} proves how to read ${quoted(textOf(cell))} (row ${row.number}), so it was read as the rest of the file suggests. ${assumed}. If that is wrong, set ${question.option}.`,
        );
        continue;
      }
      this.ask(question);
      column.format = meanwhile;
    }
  }
}

const isIso = (cell: Cell): boolean => typeof cell === "string" && cell.length === 10 && cell[4] === "-";

/** Sets the format that most of these rows prove. If none does, returns the first row that needs one. */
function vote<Format>(
  doubt: Doubt<Format>,
  column: FormattedColumn<Format>,
  rows: readonly Row[],
): Row | undefined {
  const votes = new Map<Format, number>();
  let doubtful: Row | undefined;
  for (const row of rows) {
    const evidence = doubt.evidence(row.cells[column.at]);
    if (evidence === "either") doubtful ??= row;
    else if (evidence !== undefined) votes.set(evidence, (votes.get(evidence) ?? 0) + 1);
  }
  column.format = [...votes].sort((a, b) => b[1] - a[1])[0]?.[0];
  return votes.size ? undefined : doubtful;
}
