import { InputError } from "./input-error.js";

/** The last guard: inputs that are each valid can still overflow together. Returns what it was given. */
export function allFinite<T>(result: T): T {
  if (typeof result === "number") {
    if (Number.isFinite(result)) return result;
    throw InputError.at(
      "",
      "A result is too large to compute. Check the amounts, multipliers and interest rates.",
    );
  }
  if (typeof result === "object") for (const key in result) allFinite(result[key]);
  return result;
}
