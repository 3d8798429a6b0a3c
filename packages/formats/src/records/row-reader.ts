import { type DateForm, isPlainDate, parseDate } from "../cells/dates.js";
import { type DecimalMark, parseNumber, plainNumber } from "../cells/numbers.js";
import { withCommas } from "../input/limits.js";
import { type Question, quoted } from "../input/question.js";
import { type Cell, isBlank, ownCopy, type Row, textOf } from "../cells/row.js";
import type { ColumnFormats, FormattedColumn } from "./column-formats.js";
import { type Field, FIELDS } from "./fields.js";
import type { Mapping } from "./map-columns.js";
import type { Findings } from "./record-reading.js";

/** Reads one field of the current row. Undefined for a blank, and for a bad cell once its fault is noted. */
export type Read<Value> = () => Value | undefined;

export interface Fault {
  readonly heading: string | undefined;
  readonly value: Cell;
  readonly message: string;
}

export interface NumberRule {
  readonly kind: "money" | "whole" | "multiple" | "count";
  readonly required?: boolean;
  /** What is wrong with a value, and the fix. */
  check?(value: number): string | undefined;
}

/** How databases, R and pandas write a blank. */
const NO_VALUE = /^(n\/?a|null|none|nat|\\n)?$/i;
/** Administration systems write these for a date that has not come. */
const NO_DATE = /^(9999\D?12\D?31|(12\D31|31\D12)\D9999|0+|0000-00-00)( [\d:.]+)?$/;
const REMEMBERED = 100_000;
const none = (): undefined => undefined;

/** Makes the reader of each field of a row, and holds that row's faults. */
export class RowReader {
  row: Row = { number: 0, cells: [] };
  readonly faults: Fault[] = [];
  /** What to say of each column's format, once the rows have been read. */
  readonly formatsRead: Partial<Record<Field, () => string | undefined>> = {};
  private readonly marks: Partial<Record<Field, FormattedColumn<DecimalMark>>> = {};
  private readonly oddities = new Map<string, { first: number; count: number }>();

  constructor(
    readonly mapping: Mapping,
    readonly found: Findings,
    private readonly formats: ColumnFormats,
    readonly ask: (question: Question) => void,
    /** The sheet's day numbers count from 1904. */
    private readonly from1904 = false,
  ) {}

  has(field: Field): boolean {
    return field in this.mapping;
  }

  heading(field: Field): string | undefined {
    return this.found.headings[this.mapping[field] ?? -1];
  }

  cell(field: Field): Cell {
    return this.row.cells[this.mapping[field] ?? -1] ?? "";
  }

  fault(field: Field, message: string): undefined {
    this.faults.push({ heading: this.heading(field), value: this.cell(field), message });
  }

  missing(field: Field): undefined {
    return this.fault(field, `No value is given for the ${FIELDS[field].label}. Fill it in.`);
  }

  /** Counts a row that can be used but may not be meant, toward one warning for all such rows. */
  oddity(message: string): void {
    const known = this.oddities.get(message);
    if (known) known.count += 1;
    else if (this.oddities.size < 20) this.oddities.set(message, { first: this.row.number, count: 1 });
  }

  warnings(): string[] {
    return [...this.oddities].map(
      ([message, { first, count }]) =>
        `Row ${first}${count > 1 ? ` and ${withCommas(count - 1)} more` : ""}: ${message}`,
    );
  }

  number(field: Field, { kind, required, check }: NumberRule): Read<number> {
    const at = this.mapping[field];
    if (at === undefined) return none;
    const column = this.formats.numbers(at, this.heading(field)!, kind === "money");
    this.marks[field] = column;
    let currency: string | undefined;
    this.formatsRead[field] = () =>
      [kind !== "whole" && column.format && `decimal ${column.format === "." ? "point" : "comma"}`, currency]
        .filter(Boolean)
        .join(", ");

    const written = (text: string): number | undefined => {
      if (NO_VALUE.test(text.trim())) {
        if (required) return this.missing(field);
        if (text.trim())
          this.oddity(`${quoted(text.trim())} in column ${column.heading} was read as a blank.`);
        return undefined;
      }
      const number = parseNumber(text, column.format ?? ".");
      if (!number) {
        const hasOtherMark = parseNumber(text, column.format === "," ? "." : ",");
        const mark = column.format === "," ? "comma" : "point";
        return this.fault(
          field,
          hasOtherMark
            ? `This column is read with a decimal ${mark}. Write every number in it that way.`
            : "This is not a number. Correct it.",
        );
      }
      if ((number.hasRateSign && kind !== "multiple") || (number.currency && kind !== "money")) {
        return this.fault(
          field,
          `The ${FIELDS[field].label} takes no ${number.currency ? "currency" : "percent"} sign. Check the column.`,
        );
      }
      if (number.currency && number.currency !== (currency ??= number.currency)) {
        return this.fault(field, `Earlier rows are in ${currency}. Convert every amount to one currency.`);
      }
      return number.value;
    };
    return () => {
      const cell = this.row.cells[at] ?? "";
      if (cell === "") return required ? this.missing(field) : undefined;
      const plain = typeof cell === "number" ? cell : plainNumber(cell, column.format === "," ? 44 : 46);
      const value = Number.isNaN(plain) ? written(cell as string) : plain;
      const fault = value === undefined ? undefined : check?.(value);
      return fault ? this.fault(field, fault) : value;
    };
  }

  /** The number in a row that is not used, which has no faults. */
  peekNumber(field: Field): number | undefined {
    const cell = this.cell(field);
    if (typeof cell === "number") return cell;
    return cell === "" ? undefined : parseNumber(cell, this.marks[field]?.format ?? ".")?.value;
  }

  /** As YYYY-MM-DD. */
  date(field: Field, required: boolean): Read<string> {
    const at = this.mapping[field];
    if (at === undefined) return none;
    const column = this.formats.dates(at, this.heading(field)!);
    const remembered = new Map<Cell, string>();
    let form: DateForm | undefined;
    this.formatsRead[field] = () =>
      form === "year last"
        ? column.format
        : form === "serial number" && this.from1904
          ? "days from 1904"
          : form;

    return () => {
      const cell = this.row.cells[at] ?? "";
      if (cell === "") return required ? this.missing(field) : undefined;
      if (form === "year first" && isPlainDate(cell)) return cell;
      const known = remembered.get(cell);
      if (known) return known;
      if (NO_VALUE.test(textOf(cell)) || NO_DATE.test(textOf(cell)))
        return required ? this.missing(field) : undefined;
      const written = parseDate(this.formats.inFull(cell), this.from1904);
      if (!written?.["day-first"] && !written?.["month-first"])
        return this.fault(field, "This is not a date. Write it as YYYY-MM-DD.");
      this.formats.requireCentury(column.heading, this.row.number, cell);
      if (written.form !== (form ??= written.form)) {
        return this.fault(
          field,
          `Earlier dates in this column have another form (${form}), as when a spreadsheet has swapped some days and months. Write them all as YYYY-MM-DD.`,
        );
      }
      const date = written[column.format ?? "day-first"];
      if (!date)
        return this.fault(
          field,
          `This column is read ${column.format}, and this date is not. Write every date in it the same way.`,
        );
      if (remembered.size < REMEMBERED) remembered.set(ownCopy(cell), date);
      return date;
    };
  }

  /** For a column with few distinct values: `meaning` is asked once for each, and gives a value or a fault. */
  coded<Value>(field: Field, required: boolean, meaning: (text: string) => Meaning<Value>): Read<Value> {
    const at = this.mapping[field];
    if (at === undefined) return none;
    const remembered = new Map<Cell, Meaning<Value>>();
    return () => {
      const cell = this.row.cells[at] ?? "";
      let meant = remembered.get(cell);
      if (!meant) {
        if (isBlank(cell)) return required ? this.missing(field) : undefined;
        meant = meaning(textOf(ownCopy(cell)));
        if (remembered.size < REMEMBERED) remembered.set(ownCopy(cell), meant);
      }
      if (meant.oddity) this.oddity(meant.oddity);
      return meant.fault ? this.fault(field, meant.fault) : meant.value;
    };
  }
}

export interface Meaning<Value> {
  readonly value?: Value;
  readonly fault?: string;
  readonly oddity?: string;
}
