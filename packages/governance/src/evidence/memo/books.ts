import { TOTAL_KEYS, TOTALS } from "@basisbook/calc";
import { type Content, heading, list } from "./markup.js";

export const BOOKS = TOTAL_KEYS.map((key) => [key, TOTALS[key].label] as const);

/** The engine's own warnings say what each book leaves out. */
export function outsideTheBooks(warnings: readonly string[]): Content {
  return [heading("Warnings, and what is outside these figures"), list(warnings)];
}
