import { policySchema, PROPOSAL_TABLE_LIMIT, tableKeySchema } from "@basisbook/calc";
import { z } from "zod";
import { RATE_SECTION_NAMES } from "./final-rates.js";

/** `pull` writes it beside the inputs. */
export const MANIFEST_PATH = "manifest.json";

const MAX_INPUTS = 5 * PROPOSAL_TABLE_LIMIT;
const MAX_MEASURES = 100;
const DEVICE_NAME = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** Whether a path names a file within its folder, and the same file on Windows, macOS and Linux. */
export function isInputPath(path: string): boolean {
  const isName = (part: string): boolean =>
    /^[^\p{Cc}\p{Cs}\\:*?"<>|]{1,200}(?<![. ])$/u.test(part) && !DEVICE_NAME.test(part);
  return path.length <= 400 && path.split("/").every(isName);
}

const calendarYear = z.int().min(1800).max(2300);

const ratesFields = {
  basis: z.string().min(1).max(64).optional().describe("A basis, whose final rates are written here."),
  section: z.enum(RATE_SECTION_NAMES).optional().describe("Which of the basis's rates."),
  for: z
    .strictObject(policySchema.shape)
    .pick({
      product: true,
      sex: true,
      riskClass: true,
      issueYear: true,
      issueAge: true,
      sumAssured: true,
      levelYears: true,
      attributes: true,
    })
    .partial()
    .optional()
    .describe("The policies whose rates these are. The first rule that matches them applies."),
  calendarYears: z
    .tuple([calendarYear, calendarYear])
    .refine(([from, to]) => from <= to, "Write the earlier year first.")
    .optional()
    .describe("[from, to], for mortality that improves. Default: the base year and the next 100."),
};

const sourceFields = { table: tableKeySchema.optional().describe("An assumption table."), ...ratesFields };

function checkSource(
  given: Readonly<Record<string, unknown>>,
  context: z.RefinementCtx,
  choices: readonly string[],
): void {
  const complain = (path: string[], message: string): void =>
    context.addIssue({ code: "custom", path, message });
  if (choices.filter((key) => given[key] !== undefined).length !== 1)
    return complain([], `Give exactly one of ${choices.join(", ")}.`);
  if (given.basis !== undefined && given.section === undefined)
    complain(["section"], `Say which of the basis's rates: ${RATE_SECTION_NAMES.join(", ")}.`);
  for (const key of Object.keys(ratesFields)) {
    if (given.basis === undefined && given[key] !== undefined)
      complain([key], "This is only for a basis. Leave it out.");
  }
}

const sourceSchema = z
  .strictObject(sourceFields)
  .superRefine((given, context) => checkSource(given, context, ["table", "basis"]));
export type InputSource = z.infer<typeof sourceSchema>;

const sheetsSchema = z
  .record(
    z
      .string()
      .regex(
        /^(?!')[^\p{Cc}:\\/?*[\]]{1,31}(?<!')$/u,
        "A sheet's name has 1 to 31 characters, and none of : \\ / ? * [ ].",
      ),
    sourceSchema,
  )
  .refine((sheets) => Object.keys(sheets).length > 0, "Give at least one sheet.")
  .refine(
    (sheets) =>
      new Set(Object.keys(sheets).map((name) => name.toLowerCase())).size === Object.keys(sheets).length,
    "Two sheets' names differ only in letter case. Rename one.",
  );

const inputSchema = z
  .strictObject({
    ...sourceFields,
    sheets: sheetsSchema.optional().describe("A workbook's sheets, by name."),
  })
  .superRefine((given, context) => checkSource(given, context, ["table", "basis", "sheets"]));

const inputsSchema = z
  .record(
    z
      .string()
      .refine(
        isInputPath,
        "Write a path within the model's folder, such as tables/lapse.csv: with / between folders, no .. and none of \\ : * ? \" < > |.",
      ),
    inputSchema,
  )
  .superRefine((inputs, context) => {
    const complain = (path: string[], message: string): void =>
      context.addIssue({ code: "custom", path, message });
    const paths = Object.keys(inputs);
    if (paths.length === 0) complain([], "Give at least one file that the model reads.");
    if (paths.length > MAX_INPUTS) return complain([], "A model may read at most 5,000 files. Split it.");
    const plain = (path: string): string => path.normalize("NFC").toLowerCase();
    const folders = new Set(
      paths.flatMap((path) =>
        [...plain(path).matchAll(/\//g)].map(({ index }) => plain(path).slice(0, index)),
      ),
    );
    const taken = new Set<string>();
    for (const path of paths) {
      if (plain(path).split("/")[0] === MANIFEST_PATH)
        complain([path], "The manifest is written here. Choose another path.");
      if (taken.has(plain(path)))
        complain([path], "Another path differs from this only in letter case. Rename one.");
      if (folders.has(plain(path))) complain([path], "Another path uses this as a folder. Rename one.");
      if (inputs[path]!.sheets && !/\.xls[xm]$/i.test(path))
        complain([path], "Only a workbook has sheets. End this path with .xlsx.");
      taken.add(plain(path));
    }
  });

const measureSchema = z.strictObject({
  threshold: z
    .number()
    .min(0)
    .lt(1, "A threshold is a fraction: write 0.01 for 1%.")
    .optional()
    .describe(
      "A move of this fraction or more is material. With no amount either, the approval policy's totalThreshold.",
    ),
  amount: z.number().min(0).optional().describe("So is a move of this amount or more."),
});
export type MeasureLimits = z.infer<typeof measureSchema>;

export const externalModelSchema = z
  .strictObject({
    runner: z
      .string()
      .min(1)
      .max(100)
      .optional()
      .describe("The one account that may report for it. Without one, results are entered by hand."),
    inputs: inputsSchema.describe("The files that it reads, by path."),
    measures: z
      .record(
        z
          .string()
          .regex(
            /^[\p{L}\p{N}_](?:[^\p{Cc}]{0,98}[^\p{Cc}\s])?$/u,
            "Use up to 100 characters, starting with a letter or digit.",
          ),
        measureSchema,
      )
      .refine(
        (measures) => Object.keys(measures).length <= MAX_MEASURES,
        "A model may have at most 100 measures.",
      )
      .optional()
      .describe("The figures that it reports, by name."),
    required: z
      .boolean()
      .optional()
      .describe("True by default where it has measures. False makes its figures advisory."),
  })
  .refine(({ required, measures = {} }) => !required || Object.keys(measures).length > 0, {
    path: ["measures"],
    error: "A required model needs figures to report. Give at least one measure.",
  })
  .describe("A model that runs outside Basisbook: the files that it reads, and the figures that it reports.");
export type ExternalModel = z.infer<typeof externalModelSchema>;

/** Who reports for a model, and what. */
export type ModelTerms = Omit<ExternalModel, "inputs">;

export const hasMeasures = ({ measures = {} }: ModelTerms): boolean => Object.keys(measures).length > 0;
export const isRequired = (model: ModelTerms): boolean => model.required ?? hasMeasures(model);

/** One table's place among a model's files. */
interface ModelInput {
  readonly path: string;
  readonly sheet?: string;
  readonly source: InputSource;
}

const byName = <T>(record: Readonly<Record<string, T>>): [string, T][] =>
  Object.entries(record).sort(([one], [other]) => (one < other ? -1 : 1));

/** By path, and then by sheet. */
export function inputsOf({ inputs }: Pick<ExternalModel, "inputs">): ModelInput[] {
  return byName(inputs).flatMap(([path, { sheets, ...source }]) =>
    sheets ? byName(sheets).map(([sheet, source]) => ({ path, sheet, source })) : [{ path, source }],
  );
}

export const placeOf = ({ path, sheet }: Omit<ModelInput, "source">): string =>
  sheet === undefined ? path : `${path}, sheet ${sheet}`;
