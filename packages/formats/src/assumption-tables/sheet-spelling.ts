import { plainCell } from "@basisbook/calc";
import { dateOfSerial, serialOfDate } from "../cells/dates.js";
import type { Spelling } from "./spelling.js";

/** A sheet's cell is spelt as a letter for its type, and then what the workbook stores. An empty one is "". */
export const TAG = { number: "n", percent: "%", date: "d", text: "s", boolean: "b", error: "e" } as const;

const SECONDS_IN_A_DAY = 86_400;

function dateText(serial: number): string | number {
  const seconds = Math.round(serial * SECONDS_IN_A_DAY);
  const date = dateOfSerial(Math.floor(seconds / SECONDS_IN_A_DAY));
  const time = seconds % SECONDS_IN_A_DAY;
  if (!date) return serial;
  return time ? `${date} ${new Date(time * 1000).toISOString().slice(11, 19)}` : date;
}

export const sheetSpelling: Spelling = {
  read(spelt) {
    const [tag, stored] = [spelt[0], spelt.slice(1)];
    if (tag === TAG.number || tag === TAG.percent) return Number(stored) + 0;
    if (tag === TAG.date) return dateText(Number(stored));
    return plainCell(stored.trim());
  },
  text: (spelt) => (spelt[0] === TAG.text ? spelt.slice(1).trim() : String(sheetSpelling.read(spelt) ?? "")),
  write(cell, like) {
    const tag = like?.[0];
    if (cell === null) return "";
    if (typeof cell === "number") return (tag === TAG.percent ? tag : TAG.number) + String(cell);
    if (tag === TAG.boolean && (cell === "TRUE" || cell === "FALSE")) return tag + cell;
    const serial = tag === TAG.date && /^\d{4}-\d\d-\d\d$/.test(cell) ? serialOfDate(cell) : NaN;
    return serial > 60 && dateText(serial) === cell ? TAG.date + String(serial) : TAG.text + cell;
  },
};
