import { TOTAL_KEYS, TOTALS } from "@basisbook/calc";
import { type Content, heading, list } from "./markup.js";

export const BOOKS = TOTAL_KEYS.map((key) => [key, TOTALS[key].label] as const);

/** The engine's own warnings say what each book leaves out. */
export function outsideTheBooks({
  warnings,
  solvency,
}: {
  warnings: readonly string[];
  solvency?: unknown;
}): Content {
  const noSolvency = "There is no Solvency II figure: no product valued here names a solvency basis.";
  return [
    heading("Warnings, and what is outside these figures"),
    list(solvency ? warnings : [...warnings, noSolvency]),
  ];
}
