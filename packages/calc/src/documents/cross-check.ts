import { z } from "zod";

export type Complain = (path: readonly PropertyKey[], message: string) => void;

export const isMapping = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/**
 * A rule that spans several keys. Unlike a plain refinement it also runs when some of them are wrong, so that
 * every problem is reported at once; it must therefore take nothing about their values on trust.
 */
export function crossCheck(
  check: (given: Readonly<Record<string, unknown>>, complain: Complain) => void,
): z.core.$ZodCheck<unknown> {
  return z.superRefine(
    (value: unknown, context) => {
      if (!isMapping(value)) return;
      check(value, (path, message) => context.addIssue({ code: "custom", path: [...path], message }));
    },
    { when: () => true },
  );
}

export const exactlyOneOf = (first: string, second: string): z.core.$ZodCheck<unknown> =>
  crossCheck((given, complain) => {
    const count = [first, second].filter((key) => given[key] !== undefined).length;
    if (count !== 1) complain([], `Give either ${first} or ${second}${count ? ", not both" : ""}.`);
  });
