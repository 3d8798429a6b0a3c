import type { FilePreview, PolicyFileOptions } from "@basisbook/formats";

type Question = FilePreview["questions"][number];
type Answer = Question["choices"][number]["value"];

/** A question as a page asks it: without the sentences that say which option to set on a command line. */
export function asked({ message, option }: Pick<Question, "message" | "option">): string {
  const sentences = message.split(/(?<=[.?]) (?=[A-Z])/);
  return (
    sentences.filter((sentence) => !new RegExp(`\\b[Ss]et ${option}\\b`).test(sentence)).join(" ") || message
  );
}

/** The options with one question answered. A question about a code has a key such as `sex.1`. */
export function answered(
  options: PolicyFileOptions,
  { option, key }: Pick<Question, "option" | "key">,
  answer: Answer,
): PolicyFileOptions {
  if (key === undefined) return { ...options, [option]: answer };
  if (option === "columns") return { ...options, columns: { ...options.columns, [key]: answer } };
  const [field = "", ...code] = key.split(".");
  const codes: Record<string, object | undefined> = options.codes ?? {};
  return { ...options, codes: { ...codes, [field]: { ...codes[field], [code.join(".")]: answer } } };
}
