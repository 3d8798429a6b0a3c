import type { Problem } from "@basisbook/calc";
import { type Document, type LineCounter, visit } from "yaml";

const SPACES = "\\u00a0\\u2000-\\u200a\\u202f\\u205f\\u3000";
const INVISIBLE = "\\u200b\\u2060\\ufeff\\u00ad";

/** What a web page or a word processor puts in place of YAML's punctuation, where it stands as punctuation. */
const LOOK_ALIKES: readonly (readonly [RegExp, string])[] = [
  [
    new RegExp(`(?<=^[ -]*|[:,[{] *)[${SPACES}]`),
    "a no-break space, or another that is not a plain one. Replace it with a plain space",
  ],
  [new RegExp(`[${INVISIBLE}]`), "an invisible character. Delete it"],
  [/(?<=^ *)[–—−•](?= )/, "a dash or bullet that is not a hyphen. Replace it with -"],
  [/(?<=^[ -]*|[:,[{] *)[“”‘’„]/, 'a curly quotation mark. Replace it with "'],
  [/(?<=^[ -]*\w+)：/, "a full-width colon. Replace it with : and a space"],
];

/** The look-alikes on or just before the lines at fault. A parser often stumbles a line after the cause. */
export function pastedCharacters(text: string, name: string, faultyLines: readonly number[]): Problem[] {
  if (!faultyLines.length) return [];
  const lines = text.replace(/^\ufeff/, "").split(/\r\n?|\n/);
  const near = new Set(faultyLines.slice(0, 5).flatMap((line) => [line - 1, line, line + 1]));
  return [...near].flatMap((line) => {
    const written = lines[line - 1]?.slice(0, 1000).replace(/(^| )#.*/, "") ?? "";
    return LOOK_ALIKES.flatMap(([pattern, what]) => {
      const found = pattern.exec(written);
      if (!found) return [];
      const code = found[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
      return {
        path: `${name}, line ${line}, column ${found.index + 1}`,
        message: `U+${code} here is ${what}.`,
      };
    });
  });
}

/** The lines where a look-alike parses, but as part of a key or of a text, so that the document means something else. */
export function linesOfOddKeys(document: Document, lineCounter: LineCounter): number[] {
  const swallowed = new RegExp(`^[${SPACES}${INVISIBLE}]|^[\\w-]+:[${SPACES}]|^-[${SPACES}]`);
  const lines: number[] = [];
  visit(document, {
    Scalar(role, { type, value, range }, path) {
      const isStructure = role === "key" || path.length === 1 || typeof role === "number";
      if (type === "PLAIN" && isStructure && swallowed.test(String(value)) && range)
        lines.push(lineCounter.linePos(range[0]).line);
    },
  });
  return lines;
}
