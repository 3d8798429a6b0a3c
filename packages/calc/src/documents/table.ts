import { z } from "zod";

const FRACTION_HINT = "Rates are fractions: write 0.04 for 4%.";

export const probability = z
  .number()
  .min(0, "A rate cannot be negative.")
  .max(1, `This rate is above 1. ${FRACTION_HINT}`);

export const interestRate = z
  .number()
  .gt(-0.5, `This interest rate is −50% or less. ${FRACTION_HINT}`)
  .lt(1, `This interest rate is 100% or more. ${FRACTION_HINT}`);

export const improvementRate = z
  .number()
  .gt(-0.5, `This improvement is −50% a year or less. ${FRACTION_HINT}`)
  .lt(0.5, `This improvement is 50% a year or more. ${FRACTION_HINT}`);

const age = z.string().regex(/^(0|[1-9]\d?|1[0-4]\d|150)$/, "An age is a whole number from 0 to 150.");
const calendarYear = z.string().regex(/^\d{4}$/, "A calendar year has four digits.");
const term = z.string().regex(/^\d+(\.\d+)?$/, "A term is a number of years, such as 0.5 or 10.");

/** Which part of a file to read, and the answers to what the file leaves ambiguous. */
const fileOptions = {
  part: z.int().min(1).optional(),
  sheet: z.string().optional(),
  column: z.string().optional(),
  where: z.record(z.string(), z.union([z.string(), z.number()])).optional(),
  unit: z.enum(["fraction", "percent", "per-mille", "lx"]).optional(),
  decimal: z.enum([".", ","]).optional(),
  dateOrder: z.enum(["day-first", "month-first"]).optional(),
};

/** `file` is a path beside the document or, on a server, an upload's id. */
export const fileReferenceSchema = z.strictObject({ file: z.string().min(1), ...fileOptions });
export type FileReference = z.infer<typeof fileReferenceSchema>;

const ratesByAge = z.record(age, probability);

export const tableSchema = z
  .strictObject({
    ultimate: ratesByAge.optional(),
    /** By issue age, then policy year. `null` is a blank in the published table. */
    select: z.record(age, z.array(probability.nullable()).min(1)).optional(),
    makeham: z
      .strictObject({ a: z.number().min(0), b: z.number().min(0), c: z.number().positive() })
      .optional(),
    file: z.string().min(1).optional(),
    ...fileOptions,
    selectRows: z.enum(["issue-age", "attained-age"]).optional(),
    fill: z.literal("geometric").optional(),
  })
  .refine(
    (table) => [table.ultimate ?? table.select, table.makeham, table.file].filter(Boolean).length === 1,
    "Give exactly one of: ultimate (with select, if any), makeham, or file.",
  );
export type TableDocument = z.infer<typeof tableSchema>;

/** Yearly improvement by attained age: one rate, or a rate for each calendar year. */
export const scaleSchema = z.record(age, z.union([improvementRate, z.record(calendarYear, improvementRate)]));
export type Scale = z.infer<typeof scaleSchema>;

/** Annual effective spot rates by term in years. */
export const spotSchema = z.record(term, interestRate);
export type SpotRates = z.infer<typeof spotSchema>;

/** Where rates that were read from a file came from. */
export interface TableSource {
  readonly name: string;
  readonly provider?: string;
  /** SHA-256 of the file's bytes. */
  readonly fileHash: string;
}

/** A table with its file, if it had one, read. */
export type Table = Omit<TableDocument, keyof FileReference> & { readonly source?: TableSource };

/** What a file of rates holds. */
export type FileRates = { readonly source: TableSource } & (
  | Pick<Table, "ultimate" | "select">
  | { readonly rates: readonly number[] }
  | { readonly spot: SpotRates }
  | { readonly scale: Scale }
);
