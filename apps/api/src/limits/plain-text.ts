import { InputError, type Problem } from "@basisbook/calc";
import { Refusal } from "@basisbook/ledger";

/** PostgreSQL can store neither, and neither has a form in canonical JSON that every reader agrees on. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;
export const UNSTORABLE_TEXT = "This text holds a NUL or half of a surrogate pair. Remove that character.";

/** Far deeper than any document, and far short of the call stack's end. */
const DEEPEST_JSON = 64;
const MAX_PROBLEMS = 20;

export function isStorable(text: string): boolean {
  return !UNSTORABLE.test(text);
}

/** Refuses JSON from a client if any string or key in it cannot be stored, or if it nests without end. */
export function checkText(json: unknown): void {
  const problems: Problem[] = [];
  const trail: (string | number)[] = [];

  function visit(value: unknown): void {
    if (typeof value === "string") {
      if (isStorable(value) || problems.length === MAX_PROBLEMS) return;
      const path = trail
        .map((step, at) => (typeof step === "number" ? `[${step}]` : at ? `.${step}` : step))
        .join("");
      problems.push({ path: path.replace(new RegExp(UNSTORABLE, "gu"), "\uFFFD"), message: UNSTORABLE_TEXT });
    } else if (typeof value === "object" && value !== null) {
      if (trail.length === DEEPEST_JSON) {
        throw new Refusal("LIMIT_EXCEEDED", `A value may nest at most ${DEEPEST_JSON} levels deep.`);
      }
      for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
        trail.push(key);
        visit(key);
        visit((value as Record<string | number, unknown>)[key]);
        trail.pop();
      }
    }
  }

  visit(json);
  if (problems.length > 0) throw new InputError(problems);
}
