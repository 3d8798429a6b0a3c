import { literally } from "./terms.js";

/** Plain text. PostgreSQL's own headline would be markup, and would drop whatever looks like a tag. */
export interface SnippetPart {
  readonly text: string;
  readonly matched: boolean;
}

const [BEFORE, LENGTH] = [40, 160];

/** A line of the text from just before its first match, in parts that mark each word with one of these beginnings. */
export function snippetOf(whole: string, beginnings: readonly string[]): SnippetPart[] {
  const text = whole.replace(/\s+/g, " ").trim();
  const any = beginnings.map(literally).join("|") || "(?!)";
  const word = new RegExp(`(?<![\\p{L}\\p{N}])((?:${any})[\\p{L}\\p{M}\\p{N}]*)`, "iu");
  const first = text.search(word);
  const start = first > BEFORE ? Math.min(first, text.indexOf(" ", first - BEFORE) + 1 || first) : 0;
  const shown = text.slice(start, start + LENGTH).replace(/\p{Surrogate}$/u, "");
  return `${start > 0 ? "…" : ""}${shown}${start + shown.length < text.length ? "…" : ""}`
    .split(word)
    .map((part, index) => ({ text: part, matched: index % 2 === 1 }))
    .filter((part) => part.text !== "");
}
