import { z } from "zod";
import { mortalityRuleSchema } from "./basis.js";
import { crossCheck } from "./cross-check.js";
import { isAnnuity, isHealth, KIND_NAMES, type ProductKind } from "./product-kinds.js";
import { interestRate } from "./table.js";
import { listed } from "./wording.js";

export const premiumsPerYearSchema = z.literal([1, 2, 4, 12, "continuous"]);
export type PremiumsPerYear = z.infer<typeof premiumsPerYearSchema>;

export const years = z.int().min(1).max(150);
const basisKey = z.string().min(1);

const kind = z.enum(KIND_NAMES);

const code = z.string().min(1).describe("The product's name in policy files and in rules.");

const terms = {
  kind: kind.describe("The kind of contract."),
  termYears: years
    .optional()
    .describe("Years of cover; for an annuity, from the end of the deferral. Default: for life."),
  premiumYears: years
    .optional()
    .describe("Years of premiums. Default: the term; for an annuity the deferral, and at least 1."),
  premiumsPerYear: premiumsPerYearSchema.optional().describe("How often premiums are paid. Default: 1."),
  cashValues: z
    .strictObject({
      mortality: z.array(mortalityRuleSchema).min(1).describe("The nonforfeiture mortality rules."),
      rate: interestRate.describe("The nonforfeiture interest rate."),
    })
    .optional()
    .describe("The basis of cash values under the Standard Nonforfeiture Law. Default: no cash values."),
  expiryAge: years.optional().describe("Term insurance: the age at which cover ends, in place of termYears."),
  levelYears: years.optional().describe("Term insurance: years of level premium. Default: the whole term."),
  renewalRates: z
    .array(mortalityRuleSchema)
    .min(1)
    .optional()
    .describe(
      "Term insurance: the guaranteed yearly premium after the level period, for each unit of sum assured.",
    ),
  policyFee: z
    .number()
    .min(0)
    .max(1e15)
    .optional()
    .describe("Term insurance: a yearly amount that is part of every premium. Default: 0."),
  deferralYears: z
    .int()
    .min(0)
    .max(150)
    .optional()
    .describe("Annuities: years before payments start. Default: 0."),
  paymentsPerYear: z.literal([1, 2, 4, 12]).optional().describe("Annuities: payments in a year. Default: 1."),
  timing: z
    .enum(["due", "immediate"])
    .optional()
    .describe("Annuities: paid at the start or the end of each period. Default: due."),
  waitingMonths: z
    .int()
    .min(0)
    .max(1800)
    .optional()
    .describe("Health: months on claim before benefits start. Default: 0."),
  benefitMonths: z
    .int()
    .min(1)
    .max(1800)
    .optional()
    .describe("Health: the most months that are paid. Default: no limit."),
};

const bases = z
  .strictObject({
    statutory: basisKey.describe("The key of the basis for statutory reserves."),
    gaap: basisKey.describe("The key of the basis for GAAP reserves."),
    solvency: basisKey.optional().describe("The key of the basis for Solvency II."),
    pricing: basisKey
      .optional()
      .describe("The key of the basis for gross premiums. Default: the GAAP basis."),
  })
  .describe("The bases that this product is valued and priced on.");

/** The terms that only some kinds have. */
const KINDS_BY_KEY: Partial<Record<keyof typeof terms, readonly ProductKind[]>> = {
  expiryAge: ["term"],
  levelYears: ["term"],
  renewalRates: ["term"],
  policyFee: ["term"],
  deferralYears: KIND_NAMES.filter(isAnnuity),
  paymentsPerYear: KIND_NAMES.filter(isAnnuity),
  timing: KIND_NAMES.filter(isAnnuity),
  waitingMonths: KIND_NAMES.filter(isHealth),
  benefitMonths: KIND_NAMES.filter(isHealth),
};

const termsFitTogether = crossCheck((product, complain) => {
  const known = kind.safeParse(product.kind).data;
  if (!known) return;
  for (const [key, kinds] of Object.entries(KINDS_BY_KEY)) {
    if (product[key] === undefined || kinds.includes(known)) continue;
    const fix =
      key === "paymentsPerYear" ? "For premiums, write premiumsPerYear." : "Remove it, or change the kind.";
    complain([key], `${key} is for ${listed(kinds, "and")} products, and this one is ${known}. ${fix}`);
  }
  const { termYears, premiumYears, deferralYears } = product;
  if (typeof termYears !== "number" || typeof premiumYears !== "number") return;
  const contractYears = termYears + (typeof deferralYears === "number" ? deferralYears : 0);
  if (premiumYears > contractYears) {
    complain(
      ["premiumYears"],
      `Premiums for ${premiumYears} years would outlast the contract. Write at most ${contractYears}, or lengthen termYears.`,
    );
  }
});

const renewalFitsTogether = crossCheck((product, complain) => {
  const { termYears, expiryAge, levelYears, renewalRates, premiumYears, cashValues } = product;
  if (termYears !== undefined && expiryAge !== undefined)
    complain(["expiryAge"], "Give either termYears or expiryAge, not both.");
  if (renewalRates === undefined) {
    if (typeof levelYears === "number" && typeof termYears === "number" && levelYears < termYears)
      complain(
        ["levelYears"],
        `The premium is level for ${levelYears} of ${termYears} years. Add renewalRates for the rest, or remove levelYears.`,
      );
    return;
  }
  if (cashValues !== undefined)
    complain(["cashValues"], "A product with renewalRates has no cash values. Remove one of the two.");
  if (premiumYears !== undefined && premiumYears !== termYears)
    complain(
      ["premiumYears"],
      "A product with renewalRates takes premiums for the whole term. Remove premiumYears: the level period is levelYears.",
    );
});

/** The terms of a contract. A quote needs no more than these. */
export const productTermsSchema = z
  .strictObject({ code: code.optional(), ...terms, bases: bases.optional() })
  .check(termsFitTogether, renewalFitsTogether)
  .describe("The terms of a contract.");
export type ProductTermsDocument = z.infer<typeof productTermsSchema>;

export const productSchema = z
  .strictObject({ code, ...terms, bases })
  .check(termsFitTogether, renewalFitsTogether)
  .describe("A product: the terms of a contract, and the bases that it is valued on.");
export type ProductDocument = z.infer<typeof productSchema>;
