import { InputError, parseWith, type Problem } from "@basisbook/calc";
import {
  assumptionName,
  type Declaration,
  RISK_TIERS,
  sameAssumption,
  STEWARDSHIP_FIELDS,
} from "@basisbook/review";
import { z } from "zod";
import { stewardshipSchema } from "../input-fields.js";
import { type AssumptionInput, assumptionOf } from "./assumptions.js";

/** A fact that is not given stays as it is in the register. */
export interface DeclarationInput extends AssumptionInput {
  readonly review?: boolean | null;
  readonly owner?: string | null;
  readonly riskTier?: string | null;
  readonly source?: string | null;
  readonly limitations?: string | null;
  readonly reviewEveryMonths?: number | null;
}

const MAX_DECLARATIONS = 2000;

const factsSchema = stewardshipSchema.extend({
  riskTier: z.enum(RISK_TIERS).optional(),
  limitations: z.string().trim().max(5000, "Keep this to 5,000 characters.").optional(),
});

function declarationOf(given: DeclarationInput): Declaration {
  const assumption = assumptionOf(given);
  const stated = Object.entries(given).filter(([name, value]) => name in factsSchema.shape && value != null);
  const facts = parseWith(factsSchema, Object.fromEntries(stated));
  // A table is one assumption, so stating these here as well would give it two owners.
  const misplaced = assumption.kind === "table" && STEWARDSHIP_FIELDS.find((field) => field in facts);
  if (misplaced) throw InputError.at(misplaced, "For a table, give this beside its key under tables.");
  if (!given.review && stated.length === 0)
    throw InputError.at("", "Say that this is its review, or state something for its entry.");
  return { ...assumption, review: given.review ?? false, facts };
}

/** Refuses what is wrong for good. Whether each assumption exists depends on the day, and is left to a check. */
export function declarationsOf(given: readonly DeclarationInput[] | null | undefined): Declaration[] {
  if ((given?.length ?? 0) > MAX_DECLARATIONS)
    throw InputError.at("register", "Name at most 2,000 assumptions in one proposal.");
  const declarations: Declaration[] = [];
  const problems: Problem[] = [];
  for (const [at, one] of (given ?? []).entries()) {
    try {
      const declaration = declarationOf(one);
      if (declarations.some((other) => sameAssumption(other, declaration)))
        throw InputError.at("", `This proposal names ${assumptionName(declaration)} twice. Keep one.`);
      declarations.push(declaration);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.within(`register[${at}]`).problems);
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  return declarations;
}

export function inputDeclaring({ kind, key, section, review, facts }: Declaration): DeclarationInput {
  return { [kind]: key, section, review, ...facts };
}
