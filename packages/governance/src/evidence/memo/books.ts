import { type Content, heading, list } from "./markup.js";

/** The engine's own warnings say what each book leaves out. */
export function outsideTheBooks(warnings: readonly string[]): Content {
  return [heading("Warnings, and what is outside these figures"), list(warnings)];
}
