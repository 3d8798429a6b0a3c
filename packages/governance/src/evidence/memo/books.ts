import { type Content, heading, list } from "./markup.js";

export const BOOKS = [
  ["statutory", "Statutory"],
  ["gaap", "GAAP"],
  ["gaapBalanceSheet", "GAAP balance sheet"],
  ["solvency", "Solvency II"],
] as const;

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
