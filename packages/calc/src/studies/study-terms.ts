import { z } from "zod";
import { type Band, bandSchema } from "../documents/when.js";

/** What every study can be grouped by, if its census has the fields. Any other name is a census column. */
export const STUDY_FIELDS = [
  "policyYear",
  "attainedAge",
  "calendarYear",
  "issueAge",
  "issueYear",
  "product",
  "sex",
  "riskClass",
  "sumAssured",
] as const;

const name = z.string().trim().min(1).max(200);

const ascending = (bands: readonly Band[]): boolean =>
  bands.slice(1).every(([from], index) => (from ?? -Infinity) > (bands[index]![1] ?? Infinity));

const bandedSchema = z
  .strictObject({
    name: name.describe("A field or census column that holds numbers."),
    width: z.int().min(1).optional().describe("Bands of this many values each."),
    bands: z
      .array(bandSchema)
      .min(1)
      .max(200)
      .refine(ascending, "List the bands in ascending order, with no overlap.")
      .optional()
      .describe("These bands. Values outside them form bands of their own."),
  })
  .refine(({ width, bands }) => !width || !bands, "Give either width or bands, not both.");

/** Something to group by, whole or in bands. */
export type Grouping = z.infer<typeof bandedSchema>;
export const groupingOf = (given: string | Grouping): Grouping =>
  typeof given === "string" ? { name: given } : given;

export const groupingsSchema = z
  .array(z.union([name, bandedSchema]))
  .max(8, "Group by at most 8 things.")
  .refine(
    (by) => new Set(by.map((given) => groupingOf(given).name)).size === by.length,
    "Name each thing to group by once.",
  )
  .describe(`What to group by: ${STUDY_FIELDS.join(", ")} or any census column, whole or in bands.`);

const date = z.iso
  .date("Write a date as YYYY-MM-DD.")
  .refine((text) => text >= "1800" && text < "2201", "Give a date from 1800 to 2200.");

export const studyTermsSchema = z
  .strictObject({
    start: date.describe("Policy years count if they open on or after this date."),
    end: date.describe("The last day observed."),
    decrement: z.enum(["death", "lapse"]).describe("Which of the basis's rates are expected."),
    statuses: z.array(name).min(1).max(50).describe("The census's statuses that count as claims."),
    by: groupingsSchema.optional(),
  })
  .refine(({ start, end }) => start < end, { path: ["end"], error: "A study must end after it starts." });

/** What a study observes, whatever the basis. */
export type StudyTerms = z.infer<typeof studyTermsSchema>;

/** The names in `by` that a census reader has to keep as columns. */
export function censusColumnsOf({ by = [] }: Pick<StudyTerms, "by">): string[] {
  const fields: readonly string[] = STUDY_FIELDS;
  return by.map((given) => groupingOf(given).name).filter((column) => !fields.includes(column));
}
