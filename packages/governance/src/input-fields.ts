import { InputError } from "@basisbook/calc";
import { z } from "zod";

const NAME = /^[\p{L}\p{N}]([\p{L}\p{N} ._+-]{0,62}[\p{L}\p{N}_+-])?$/u;
export const nameSchema = z
  .string()
  .regex(NAME, "Use 1 to 64 letters, digits, spaces and . _ + -, starting with a letter or digit.");

export const dateSchema = z.iso
  .date("Write a date as YYYY-MM-DD.")
  .refine((date) => date >= "1900" && date < "2200", "Give a date between 1900 and 2199.");

export const stewardshipSchema = z.object({
  owner: z.string().trim().min(1).max(200).optional(),
  source: z.string().trim().min(1).max(2000).optional(),
  reviewEveryMonths: z.int().min(1).max(120).optional(),
});

const LONGEST_REMARK = 20_000;

/** What someone wrote, trimmed, or null if they wrote nothing. */
export function checkRemark(text: string | null | undefined, path: string): string | null {
  if (text && text.length > LONGEST_REMARK) {
    throw InputError.at(path, "Keep this to 20,000 characters, and attach the rest as evidence.");
  }
  return text?.trim() || null;
}
