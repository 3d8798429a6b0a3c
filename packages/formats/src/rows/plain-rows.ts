import { InputError } from "@basisbook/calc";
import { LIMITS, withCommas } from "../input/limits.js";

export interface RowEvents {
  openRow(number: string | undefined): void;
  cell(
    reference: string | undefined,
    style: string | undefined,
    type: string | undefined,
    stored: string | undefined,
  ): void;
  closeRow(): void;
}

const ROW_END = "</row>";
const ROW = /<row r="(\d+)"(?: [\w:]+="[^"<&]*")*>/y;
const CELL =
  /<c r="([A-Z]{1,3})\d+"(?: s="(\d+)")?(?: t="(\w+)")?(?:\/>|>(?:<v>([^<&\r]*)<\/v>|<is><t(?: xml:space="preserve")?>([^<&\r]*)<\/t><\/is>)?<\/c>)/y;

/**
 * Feeds a worksheet's text to an XML parser, but for the rows that are written in the plainest way, which is nearly
 * all of them. Those are matched directly, in a third of the time.
 */
export function plainRowsFirst(
  place: string,
  parser: { write(text: string): void; close(): void },
  events: RowEvents,
): typeof parser {
  let held = "";
  let isBetweenRows = false;
  /** In a comment, CDATA or an instruction, what looks like the end of a row need not be one. */
  let mayMislead = false;
  let isStart = true;

  const parse = (text: string): void => {
    mayMislead ||= /<[!?]/.test(isStart ? text.replace("<?xml", "") : text);
    isStart = false;
    parser.write(text);
    isBetweenRows = !mayMislead && text.endsWith(ROW_END);
  };
  const matchRow = (text: string, from: number, end: number): boolean => {
    ROW.lastIndex = from;
    const row = ROW.exec(text);
    if (!row) return false;
    // A row that turns out not to be plain is opened again by the parser, which starts it afresh.
    events.openRow(row[1]);
    for (CELL.lastIndex = ROW.lastIndex; CELL.lastIndex < end;) {
      const cell = CELL.exec(text);
      if (!cell) return false;
      events.cell(cell[1], cell[2], cell[3], cell[4] ?? cell[5]);
    }
    events.closeRow();
    return true;
  };

  return {
    write(piece) {
      const text = held + piece;
      let from = 0;
      for (let end; (end = text.indexOf(ROW_END, from)) >= 0; from = end + ROW_END.length) {
        if (!isBetweenRows || !matchRow(text, from, end)) parse(text.slice(from, end + ROW_END.length));
      }
      // Rows that end some other way, as under a namespace prefix, all go to the parser.
      const cut = !isBetweenRows || text.length - from > LIMITS.rowCharacters ? text.lastIndexOf(">") + 1 : 0;
      if (cut > from) parse(text.slice(from, (from = cut)));
      held = text.slice(from);
      if (held.length > LIMITS.rowCharacters) {
        throw InputError.at(
          place,
          `A cell is over the limit of ${withCommas(LIMITS.rowCharacters)} characters. Save the workbook again.`,
        );
      }
    },
    close() {
      parser.write(held);
      parser.close();
    },
  };
}
