import { z } from "zod";
import { type Complain, crossCheck } from "./cross-check.js";
import { fileReferenceSchema, interestRate, notAFraction, spotSchema } from "./table.js";

const date = z.iso.date("Write a date as YYYY-MM-DD.");
const spot = z.union([fileReferenceSchema, spotSchema]);
const between = z
  .enum(["log-linear", "step"])
  .optional()
  .describe("How to discount between the curve's terms. Default: log-linear.");

export const curveSchema = z
  .strictObject({ date: date.describe("The day on which the rates were observed."), spot, between })
  .describe("An interest curve, as it was observed on one day.");
export type CurveDocument = z.infer<typeof curveSchema>;

/** The keys with which a basis gives a rate, writes a curve out or names one. */
export const interestKeys = {
  rate: interestRate.optional().describe("One annual effective rate for every term."),
  spot: spot.optional(),
  between,
  curve: z.string().min(1).optional().describe("The key of a dated curve, in place of rate or spot."),
  spread: z
    .number()
    .gt(-0.2, { error: notAFraction("spread") })
    .lt(0.2, { error: notAFraction("spread") })
    .optional()
    .describe("Is added to the named curve's annual effective spot rate at every term."),
};

/** The keys with which an interest rule locks a named curve in. */
export const lockKeys = {
  at: date.optional().describe("The date whose curve is locked in."),
  version: z
    .int()
    .min(1)
    .optional()
    .describe(
      "The curve's version. A server fills this in, so that a later correction leaves the rule alone.",
    ),
};

function requireOneSource(given: Readonly<Record<string, unknown>>, complain: Complain): void {
  const stated = (...keys: string[]): string[] => keys.filter((key) => given[key] !== undefined);
  if (given.curve !== undefined) {
    for (const key of stated("rate", "spot", "between"))
      complain([key], `A named curve has its own rates and interpolation. Remove ${key}, or remove curve.`);
    return;
  }
  const count = stated("rate", "spot").length;
  if (count !== 1) complain([], `Give either rate or spot${count ? ", not both" : ""}.`);
  for (const key of stated("spread", "at", "version"))
    complain([key], `${key} is only for a named curve. Remove it, or name one with curve.`);
}

export const oneSource = crossCheck(requireOneSource);

export const lockedAtADate = crossCheck(({ curve, at }, complain) => {
  if (curve !== undefined && at === undefined)
    complain(["at"], "Interest from issue is locked in. Give the date whose curve to lock, as YYYY-MM-DD.");
});
