import { z } from "zod";
import { crossCheck, isMapping } from "./cross-check.js";

/** The message for a rate that is out of range, most likely because it was typed in percent. */
export const notAFraction =
  (what: string) =>
  ({ input }: { input?: unknown }): string =>
    `${String(input)} is not a believable ${what}. Rates are fractions: for ${String(input)}%, write ${Number((Number(input) / 100).toPrecision(12))}.`;

export const probability = z
  .number()
  .min(0, "A rate cannot be negative.")
  .max(1, { error: notAFraction("rate, since it is above 1") });

/** A multiple this large was meant as a percentage. */
export const MULTIPLE_LIMIT = 50;

const notAPercentage = z.number().lt(MULTIPLE_LIMIT, { error: notAFraction("multiple") });
export const multiple = notAPercentage.min(0);
export const positiveMultiple = notAPercentage.positive();

const signedRate = (what: string, limit: number): z.ZodNumber =>
  z
    .number()
    .gt(-0.5, { error: notAFraction(what) })
    .lt(limit, { error: notAFraction(what) });
export const interestRate = signedRate("interest rate", 1);
export const inflationRate = signedRate("inflation rate", 1);
export const improvementRate = signedRate("yearly improvement", 0.5);

const age = z.string().regex(/^(0|[1-9]\d?|1[0-4]\d|150)$/, "An age is a whole number from 0 to 150.");
const calendarYear = z.string().regex(/^\d{4}$/, "A calendar year has four digits.");
const term = z.string().regex(/^\d+(\.\d+)?$/, "A term is a number of years, such as 0.5 or 10.");

const notEmpty = (what: string): z.core.$ZodCheck<object> =>
  z.refine((rates: object) => Object.keys(rates).length > 0, {
    error: `Give a rate for at least one ${what}.`,
    when: ({ issues }) => !issues.length,
  });

const file = z.string().min(1).describe("A path relative to this document or, on a server, an upload's id.");

/** Which part of a file to read, and the answers to what the file leaves ambiguous. */
const fileOptions = {
  part: z.int().min(1).optional().describe("Which table to read, from 1, in a file that holds several."),
  sheet: z.string().optional().describe("The sheet of a workbook."),
  column: z.string().optional().describe("The heading or letter of the column that holds the rates."),
  ageColumn: z
    .string()
    .optional()
    .describe(
      "The heading or letter of the column of ages or, for lapse rates and curves, of policy years or terms.",
    ),
  where: z
    .record(z.string(), z.union([z.string(), z.number()]))
    .optional()
    .describe("Reads only the rows that have these values, by column heading."),
  unit: z
    .enum(["fraction", "percent", "per-mille", "lx"])
    .optional()
    .describe("What the numbers are, where the file does not say."),
  ultimateAges: z
    .enum(["attained-age", "issue-age"])
    .optional()
    .describe(
      "issue-age says that each ultimate rate is listed at the issue age whose select period it follows.",
    ),
  improvementSign: z
    .enum(["positive", "negative"])
    .optional()
    .describe("The sign with which an improvement scale writes a fall in mortality."),
  compounding: z
    .enum(["annual", "semiannual", "quarterly", "monthly", "continuous"])
    .optional()
    .describe("How a file's spot rates are compounded. They are converted to annual effective."),
  blanks: z
    .enum(["zero", "previous", "skip"])
    .optional()
    .describe("What a blank rate stands for: 0, the rate before it, or no rate."),
  decimal: z.enum([".", ","]).optional().describe("The decimal mark, where the file leaves it in doubt."),
  dateOrder: z
    .enum(["day-first", "month-first"])
    .optional()
    .describe("How to read 01/02/2020, where the file leaves it in doubt."),
};

export const fileReferenceSchema = z.strictObject({ file, ...fileOptions }).describe("Rates held in a file.");
export type FileReference = z.infer<typeof fileReferenceSchema>;

export const tableSchema = z
  .strictObject({
    ultimate: z
      .record(age, probability)
      .check(notEmpty("age"))
      .optional()
      .describe("Yearly rates by attained age."),
    select: z
      .record(age, z.array(probability.nullable()).min(1))
      .optional()
      .describe("Yearly rates by issue age, then policy year. null is a blank in the published table."),
    makeham: z
      .strictObject({ a: z.number().min(0), b: z.number().min(0), c: z.number().positive() })
      .optional()
      .describe("Makeham's law: the force of mortality is a + b·cˣ, for ages 0 to 130."),
    file: file.optional(),
    ...fileOptions,
    selectRows: z
      .enum(["issue-age", "attained-age"])
      .optional()
      .describe(
        "attained-age says that a select row holds the rates of lives now at that age. Default: issue-age.",
      ),
    fill: z.literal("geometric").optional().describe("Fills the missing ages of an abridged table."),
  })
  .check(
    crossCheck((table, complain) => {
      const forms = [table.ultimate ?? table.select, table.makeham, table.file];
      if (forms.filter((form) => form !== undefined).length !== 1) {
        complain([], "Give exactly one of: ultimate (with select, if any), makeham, or file.");
      } else if (table.file === undefined) {
        for (const option of Object.keys(fileOptions).filter((key) => table[key] !== undefined)) {
          complain([option], `${option} says how to read a file, and this table has none. Remove it.`);
        }
      }
    }),
  )
  .describe("A table of yearly rates: written out, given by a formula, or held in a file.");
export type TableDocument = z.infer<typeof tableSchema>;

export const scaleSchema = z
  .record(age, z.union([improvementRate, z.record(calendarYear, improvementRate).check(notEmpty("year"))]))
  .check(notEmpty("age"))
  .describe("Yearly improvement by attained age: one rate, or a rate for each calendar year.");
export type Scale = z.infer<typeof scaleSchema>;

export const spotSchema = z
  .record(term, interestRate)
  .check(
    notEmpty("term"),
    crossCheck((spot, complain) => {
      const seen = new Set<number>();
      for (const years of Object.keys(spot)) {
        if (seen.has(Number(years)) && Number(years) >= 0)
          complain([years], "This term is given twice. Keep one.");
        seen.add(Number(years));
      }
    }),
  )
  .describe("Annual effective spot rates by term in years.");
export type SpotRates = z.infer<typeof spotSchema>;

export const isFileReference = (value: unknown): value is FileReference =>
  isMapping(value) && typeof value.file === "string";

/** Where rates that were read from a file came from. */
export interface TableSource {
  readonly name: string;
  readonly provider?: string;
  /** SHA-256 of the file's bytes. */
  readonly fileHash: string;
  /** The file is laid out as those are that give select rates by attained age, but does not say which it gives. */
  readonly selectRowsInDoubt?: true;
}

/** A table with its file, if it had one, read. */
export type Table = Omit<TableDocument, keyof FileReference> & { readonly source?: TableSource };

/** What a file of rates holds. */
export type FileRates = { readonly source: TableSource } & (
  | Pick<Table, "ultimate" | "select" | "selectRows">
  | { readonly rates: readonly number[] }
  | { readonly spot: SpotRates }
  | { readonly scale: Scale }
);
