import type { PolicyFileOptions, Question } from "@basisbook/formats";

type Value = Question["choices"][number]["value"];
export type Answer = Value | readonly Value[];

/** An option that may be one value or a list, as a list of texts. */
export const listOf = (given: PolicyFileOptions["inForce"]): string[] => [given ?? []].flat().map(String);

/** The options with one question answered. A question about a code has a key such as `sex.1`. */
export function answered(
  options: PolicyFileOptions,
  { option, key }: Pick<Question, "option" | "key">,
  answer: Answer,
): PolicyFileOptions {
  if (key === undefined) return { ...options, [option]: answer };
  if (option === "columns") return { ...options, columns: { ...options.columns, [key]: answer } };
  if (option === "exclude") {
    const values = [...listOf(options.exclude?.[key]), ...[answer].flat().map(String)];
    return { ...options, exclude: { ...options.exclude, [key]: [...new Set(values)] } };
  }
  const [field = "", ...code] = key.split(".");
  const codes: Record<string, object | undefined> = options.codes ?? {};
  return { ...options, codes: { ...codes, [field]: { ...codes[field], [code.join(".")]: answer } } };
}
