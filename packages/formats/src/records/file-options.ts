import { fileReferenceSchema } from "@basisbook/calc";
import { z } from "zod";
import { FIELD_NAMES } from "./fields.js";

const { sheet, decimal, dateOrder } = fileReferenceSchema.shape;

const cellValue = z.union([z.string(), z.number(), z.boolean()]);

export const policyFileOptionsSchema = z
  .strictObject({
    sheet,
    columns: z
      .partialRecord(z.enum(FIELD_NAMES), z.string().min(1).nullable())
      .optional()
      .describe("The heading of each field's column, where it is not a usual one. null reads no column."),
    codes: z
      .partialRecord(
        z.enum(["product", "sex", "riskClass", "premiumsPerYear", "rating"]),
        z.record(z.string(), z.union([z.string().min(1), z.number()])),
      )
      .optional()
      .describe(
        'What the file\'s own codes mean, by field: { sex: { "1": M, "2": F }, rating: { B: 1.5 } }.',
      ),
    inForce: z
      .union([z.array(cellValue).min(1), cellValue])
      .optional()
      .describe("The statuses of the policies that are in force. Rows with any other are left out."),
    exclude: z
      .record(z.string().min(1), z.union([z.array(cellValue), cellValue]))
      .optional()
      .describe("The values that leave a row out, by the heading of their column: { JOINT_IND: [S] }."),
    product: z.string().min(1).optional().describe("The product of rows that name none."),
    decimal,
    dateOrder,
    latestYear: z
      .int()
      .min(1900)
      .max(2200)
      .optional()
      .describe("The latest year that a two-digit year can mean: with 2030, 30 is 2030 and 31 is 1931."),
    ageBasis: z
      .enum(["last-birthday", "nearest-birthday"])
      .optional()
      .describe("How an issue age is worked out from a birth date."),
    encoding: z
      .string()
      .min(1)
      .optional()
      .describe("The code page, where it is not UTF-8, UTF-16 or Windows-1252."),
  })
  .describe("How to read a file of policies or actuals, or a census.");
export type PolicyFileOptions = z.infer<typeof policyFileOptionsSchema>;

/** The options that a user gives, with what the caller knows. */
export interface RecordOptions extends PolicyFileOptions {
  /** The products that exist. Each row must then be of one of them. */
  readonly products?: readonly string[];
  /** For want of `products`: those that the rules name, so that term can be read as TERM. Others are allowed. */
  readonly namedProducts?: readonly string[];
  /** The classes that the rules name, so that NS can be read as nonsmoker and a stray class draws a warning. */
  readonly riskClasses?: readonly string[];
  /** The attributes that the rules name. Each is read from the column with that heading, which must be there. */
  readonly attributes?: readonly string[];
  /** Those of `attributes` that the file lacks are passed over, for the caller to judge. */
  readonly attributesIfPresent?: boolean;
  /** The date to which months in force are counted. */
  readonly valuationDate?: string;
  /** To redo what release 1.0.0 stored: a workbook's numbers and a table's number are taken as they stand. */
  readonly asFirstRelease?: boolean;
  readonly onProgress?: (fraction: number) => void;
}
