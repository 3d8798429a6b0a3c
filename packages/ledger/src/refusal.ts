type RefusalCode = "UNAUTHENTICATED" | "FORBIDDEN" | "NOT_FOUND" | "CONFLICT" | "LIMIT_EXCEEDED";

/** An expected failure whose message is safe to show. Bad input is calc's `InputError` instead. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  constructor(
    readonly code: RefusalCode,
    message: string,
  ) {
    super(message);
  }
}

export function found<T>(value: T | null | undefined, what: string): T {
  if (value == null) throw new Refusal("NOT_FOUND", `There is no ${what}.`);
  return value;
}
