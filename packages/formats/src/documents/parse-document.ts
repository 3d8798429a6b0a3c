import { InputError } from "@basisbook/calc";
import { LineCounter, parseDocument as parseYaml, stringify } from "yaml";
import { LIMITS, tooLarge } from "../input/limits.js";
import { OpenQuestions } from "../input/question.js";
import { readText } from "../rows/decode-text.js";
import type { Source } from "../input/source.js";
import { linesOfOddKeys, pastedCharacters } from "./pasted-characters.js";

const FIXES: Readonly<Record<string, string>> = {
  DUPLICATE_KEY: "This key is given twice. Keep one.",
  TAB_AS_INDENT: "YAML does not allow tabs for indenting. Use spaces.",
  MULTIPLE_DOCS: "A file holds one document. Remove this --- line, or split the file.",
};

/** Brackets and list dashes are counted before parsing, because the parser recurses. */
function isTooDeep(text: string): boolean {
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\\n]|\\.){0,1000}"|#.*|[[\]{}]/g)) {
    if (token === "[" || token === "{") depth += 1;
    if (token === "]" || token === "}") depth = Math.max(0, depth - 1);
    if (depth > LIMITS.documentDepth) return true;
  }
  return new RegExp(`(?:[-?] +){${LIMITS.documentDepth}}`).test(text);
}

/** Also true of a value that holds itself, which a YAML alias can make. */
function exceedsDepth(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => exceedsDepth(inner, levels - 1));
}

/** JSON or YAML. Both go through the YAML parser, which reports lines and, unlike JSON.parse, a key given twice. */
export function parseDocument(text: string, name: string): unknown {
  if (text.length > LIMITS.documentBytes) throw tooLarge(name, "This document", LIMITS.documentBytes);
  const tooDeep = (): InputError =>
    InputError.at(name, `This document is nested over the limit of ${LIMITS.documentDepth} levels.`);
  if (isTooDeep(text)) throw tooDeep();
  const lineCounter = new LineCounter();
  const document = parseYaml(text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n"), {
    lineCounter,
    prettyErrors: false,
    merge: true,
    stringKeys: true,
    logLevel: "error",
  });
  const faults = [...document.errors, ...document.warnings];
  if (faults.length) {
    const pasted = pastedCharacters(
      text,
      name,
      faults.map(({ pos }) => lineCounter.linePos(pos[0]).line),
    );
    throw new InputError(
      pasted.length
        ? pasted
        : faults.slice(0, 5).map(({ code, message, pos }) => {
            const { line, col } = lineCounter.linePos(pos[0]);
            return {
              path: `${name}, line ${line}, column ${col}`,
              message: FIXES[code] ?? `This is not valid JSON or YAML: ${message.slice(0, 200)}.`,
            };
          }),
    );
  }
  const inSyntax = pastedCharacters(text, name, linesOfOddKeys(document, lineCounter));
  if (inSyntax.length) throw new InputError(inSyntax);
  let value: unknown;
  try {
    value = document.toJS({ maxAliasCount: 1000 });
  } catch (error) {
    throw InputError.at(
      name,
      `This YAML's aliases cannot be followed (${(error as Error).message}). Write the values out.`,
    );
  }
  if (value === null) throw InputError.at(name, "This document is empty.");
  if (exceedsDepth(value, LIMITS.documentDepth)) throw tooDeep();
  return value;
}

/** Reads a JSON or YAML file in UTF-8, UTF-16 or Windows-1252. */
export async function readDocument(source: Source): Promise<unknown> {
  if (source.size > LIMITS.documentBytes) throw tooLarge(source.name, "This document", LIMITS.documentBytes);
  const text = await readText(source).catch((error: unknown) => {
    // A document has no options with which to answer.
    if (!(error instanceof OpenQuestions)) throw error;
    throw InputError.at(
      source.name,
      "This document is not UTF-8 or Windows-1252 throughout. Save it as UTF-8.",
    );
  });
  return parseDocument(text, source.name);
}

export function toYaml(value: unknown): string {
  return stringify(value, { aliasDuplicateObjects: false, lineWidth: 110 });
}
