import { z } from "zod";
import { type Complain, crossCheck, exactlyOneOf, isMapping } from "./cross-check.js";
import { interestKeys, lockedAtADate, lockKeys, oneSource } from "./curve-schemas.js";
import {
  fileReferenceSchema,
  improvementRate,
  inflationRate,
  multiple,
  notAFraction,
  probability,
  scaleSchema,
  tableSchema,
} from "./table.js";
import { BAND, bandSchema, WHEN_DIMENSIONS, whenSchema } from "./when.js";
import { listed } from "./wording.js";

const amount = z.number().min(0);
const byYear = <T extends z.ZodType>(value: T): z.ZodArray<T> => z.array(value).min(1);
const LAST_GOES_ON = "The last value goes on for ever.";

const adjustments = z.array(
  z.strictObject({
    ages: bandSchema.optional().describe(`Attained ages. ${BAND}`),
    policyYears: bandSchema.optional().describe(`Policy years, from 1. ${BAND}`),
    factor: multiple.describe("Multiplies the rates within both bands."),
  }),
);

/** A product's cash values and renewal rates are written in this shape too. */
export const mortalityRuleSchema = z.strictObject({
  when: whenSchema,
  table: tableSchema,
  ultimateOnly: z.boolean().optional().describe("Ignores the table's select rates."),
  multiplier: multiple.optional().describe("Multiplies every rate: 0.9 is 90% of the table."),
  adjustments: adjustments
    .optional()
    .describe("Factors for some ages or policy years. Every one that holds is applied."),
  improvement: z
    .strictObject({
      baseYear: z.int().min(1800).max(2200).describe("The calendar year that the table's rates are for."),
      rate: improvementRate.optional().describe("One yearly improvement for every age."),
      table: z
        .union([
          fileReferenceSchema,
          z.strictObject({ scale: scaleSchema }),
          z.strictObject({ ultimate: scaleSchema }),
        ])
        .optional()
        .describe("An improvement scale: a file, or its rates under scale (or ultimate)."),
    })
    .check(exactlyOneOf("rate", "table"))
    .optional()
    .describe("Mortality improvement for each calendar year after the base year."),
});

const basisMortalityRule = mortalityRuleSchema.extend({
  xFactors: byYear(multiple)
    .optional()
    .describe(
      `Under xxx, multiples of the first segment's rates for the deficiency reserve, by policy year. ${LAST_GOES_ON}`,
    ),
});

const marginRule = z.strictObject({
  when: whenSchema,
  mortality: adjustments
    .optional()
    .describe("Factors on the final mortality rates. Every one that holds is applied."),
  lapse: multiple.optional().describe("Multiplies the final lapse rates, shock lapses included."),
  expenses: multiple.optional().describe("Multiplies atIssue and perPolicy."),
});

const conventions = z.strictObject({
  claims: z
    .enum(["end-of-year", "end-of-month", "start-of-month", "at-death"])
    .optional()
    .describe("When a death claim is paid. Default: end-of-year."),
  fractionalAges: z
    .enum(["udd", "constant-force"])
    .optional()
    .describe("How deaths are spread within a year. Default: udd."),
  lapses: z
    .enum(["anniversary", "monthly"])
    .optional()
    .describe("When policies lapse. Default: anniversary."),
  ageAt: z
    .enum(["month-start", "month-end"])
    .optional()
    .describe("With month-end, the twelfth month takes the next year's rate. Default: month-start."),
  reserves: z
    .enum(["exact", "mean"])
    .optional()
    .describe("Statutory reserves at the policy's month, or the mean of two anniversaries. Default: exact."),
});

const expenseRule = z.strictObject({
  when: whenSchema,
  atIssue: amount.optional().describe("An amount for each policy, paid at issue."),
  perPolicy: byYear(amount)
    .optional()
    .describe(`A yearly amount for each policy, by policy year. ${LAST_GOES_ON}`),
  ofPremium: byYear(
    z
      .number()
      .min(0)
      .max(3, { error: notAFraction("share of the premium") }),
  )
    .optional()
    .describe(`Commission as a fraction of the premium, by policy year. ${LAST_GOES_ON}`),
  inflation: inflationRate.optional().describe("Yearly growth of perPolicy, from issue."),
});

const morbidityRule = z.strictObject({
  when: whenSchema,
  incidence: tableSchema.describe("Yearly rates at which claims start, by attained age."),
  multiplier: multiple.optional().describe("Multiplies every incidence rate."),
  recovery: byYear(probability).optional().describe(`Yearly recovery rates by claim year. ${LAST_GOES_ON}`),
  claimantMortality: multiple.optional().describe("Claimants' mortality as a multiple of active lives'."),
});

const margin = z
  .number()
  .gt(-1)
  .max(10, { error: notAFraction("margin") });

export const COHORT_KEYS: readonly string[] = ["product", "issueYears"];

/** A cohort, which is a product and an issue year, has one locked-in curve. */
export function requireOneCurveForEachCohort(
  { method, interest }: Readonly<Record<string, unknown>>,
  complain: Complain,
): void {
  if (method !== "ldti" || !Array.isArray(interest)) return;
  interest.forEach((rule: unknown, index) => {
    const condition = isMapping(rule) && isMapping(rule.when) ? rule.when : {};
    for (const key of Object.keys(WHEN_DIMENSIONS).filter(
      (name) => condition[name] !== undefined && !COHORT_KEYS.includes(name),
    )) {
      complain(
        ["interest", index, "when", key],
        `An ldti basis locks in one curve for each cohort, so its interest rules may depend on product and issueYears only. Remove ${key}.`,
      );
    }
  });
}

const METHOD_NAMES = ["net-level", "fpt", "crvm", "xxx", "vm20-npr", "ldti", "best-estimate"] as const;

/** What a basis must state, unless it is derived, and what to write there. */
const REQUIRED = { method: listed(METHOD_NAMES, "or"), mortality: "a list", interest: "a list" };

const wholeUnlessDerived = crossCheck((basis, complain) => {
  if (basis.derivedFrom !== undefined) return;
  for (const [key, wanted] of Object.entries(REQUIRED))
    if (basis[key] === undefined) complain([key], `This is required. Write ${wanted}.`);
});

export const basisSchema = z
  .strictObject({
    derivedFrom: z
      .string()
      .min(1)
      .optional()
      .describe(
        "The key of the basis that gives every section that this one does not state, except margins.",
      ),
    method: z
      .enum(METHOD_NAMES)
      .optional()
      .describe(
        "The reserving method. fpt is full preliminary term; xxx and vm20-npr are for US term insurance; ldti is US GAAP after ASU 2018-12.",
      ),
    conventions: conventions.optional().describe("The timing of deaths, claims, lapses and reserves."),
    mortality: z
      .array(basisMortalityRule)
      .min(1)
      .optional()
      .describe("Mortality rules. Every policy must match one."),
    interest: z
      .array(
        z.strictObject({ when: whenSchema, ...interestKeys, ...lockKeys }).check(oneSource, lockedAtADate),
      )
      .min(1)
      .optional()
      .describe("Interest rules, for discounting from issue. Every policy must match one."),
    currentInterest: z
      .strictObject(interestKeys)
      .check(oneSource)
      .optional()
      .describe("The rate or curve at the valuation date, for the GAAP balance sheet and Solvency II."),
    lapse: z
      .array(
        z.strictObject({
          when: whenSchema,
          rates: z
            .union([byYear(probability), fileReferenceSchema])
            .describe(`Yearly lapse rates by policy year. ${LAST_GOES_ON}`),
          shockLapse: probability
            .optional()
            .describe(
              "The share of those still in force who leave as a level period ends and the premium is renewed.",
            ),
        }),
      )
      .optional()
      .describe("Lapse rules. A policy that matches none never lapses."),
    expenses: z
      .array(expenseRule)
      .optional()
      .describe("Expense rules. A policy that matches none has no expenses."),
    morbidity: z
      .array(morbidityRule)
      .optional()
      .describe("Claim rules for disability income and long-term care. Every such policy must match one."),
    margins: z
      .array(marginRule)
      .optional()
      .describe("Margins on the final rates. A policy that matches no rule has none."),
    pricing: z
      .strictObject({
        load: margin.optional().describe("The gross premium is the net premium × (1 + load)."),
        profit: margin
          .optional()
          .describe("The gross premium pays for expenses and benefits × (1 + profit)."),
      })
      .check(
        crossCheck(({ load, profit }, complain) => {
          if (load !== undefined && profit !== undefined)
            complain([], "Give either load or profit, not both.");
        }),
      )
      .optional()
      .describe("How the gross premium is set."),
    riskMargin: z
      .strictObject({
        costOfCapital: probability.describe("The yearly cost of holding capital, such as 0.06."),
        decay: probability.optional().describe("Year t's capital is weighted by decayᵗ. Default: 1."),
        floor: probability.optional().describe("The least that weight can be. Default: 0."),
      })
      .optional()
      .describe("The Solvency II risk margin."),
  })
  .check(wholeUnlessDerived, crossCheck(requireOneCurveForEachCohort))
  .meta({ anyOf: [{ required: Object.keys(REQUIRED) }, { required: ["derivedFrom"] }] })
  .describe("A basis: a reserving method and its assumptions. Rates are fractions: 0.04, not 4.");

/** A basis as its author wrote it: it may cite files, and no default is filled in. */
export type BasisDocument = z.infer<typeof basisSchema>;
